// The process-wide thread pool. The calling thread always works on its own job, so a job finishes
// however busy the pool is; idle helpers join it when they can.
#ifndef ND_RUNTIME_POOL_H
#define ND_RUNTIME_POOL_H

#include "runtime/error.h"

enum { ND_MAX_THREADS = 64 };

// One thread's access to the tasks of a job.
typedef struct nd_tasks nd_tasks;

// Claims a task number. False once all are claimed, or the job has failed or stopped.
bool nd_next_task(nd_tasks *tasks, nd_intp *task);

// Runs once on each thread that takes part: it sets up, claims tasks until none is left, cleans up.
typedef nd_status (*nd_worker)(void *context, nd_tasks *tasks, nd_error *error);

// Runs tasks 0 to count - 1 and returns the first status other than ND_OK. Floating-point flags
// raised on any thread end up raised on the caller's.
nd_status nd_parallel(nd_intp count, int threads, nd_worker worker, void *context, nd_error *error);

// How many threads repay their cost on `work`, counted in bytes streamed or the time of as many.
int nd_threads_for(double work);

int nd_pool_threads(void);
void nd_pool_set_threads(int threads);

// Ends the helpers. They start again on demand.
void nd_pool_stop(void);

#endif
