// The process-wide thread pool. The calling thread always works on its own job, so a job finishes
// however busy the pool is; idle helpers join it when they can.
#ifndef ND_RUNTIME_POOL_H
#define ND_RUNTIME_POOL_H

#include "runtime/error.h"

enum { ND_MAX_THREADS = 64 };

// One thread's access to the tasks of a job.
typedef struct nd_tasks nd_tasks;

// Claims a task number. False once all are claimed, the job has failed, stopped or been cancelled,
// or this thread is a helper that is wanted elsewhere.
bool nd_next_task(nd_tasks *tasks, nd_intp *task);

// Runs each time that a thread joins a job: it sets up, claims tasks while it can, and cleans up.
typedef nd_status (*nd_worker)(void *context, nd_tasks *tasks, nd_error *error);

// Runs tasks 0 to count - 1 and returns the first status other than ND_OK. Floating-point flags
// raised on any thread end up raised on the caller's. After ND_CANCELLED, as after any failure,
// some tasks may not have run.
nd_status nd_parallel(nd_intp count, int threads, nd_worker worker, void *context, nd_error *error);

// How many threads repay their cost on `work`, counted in bytes streamed or the time of as many.
int nd_threads_for(double work);

int nd_pool_threads(void);
void nd_pool_set_threads(int threads);

// Ends the helpers. They start again on demand.
void nd_pool_stop(void);

// What cancels a background call.
typedef struct {
  const int32_t *flag;              // any thread sets it to other than zero
  bool (*is_abandoned)(void *host); // optional; asked now and then, on the calling thread only
  void *host;
} nd_cancellation;

// Makes this thread's work a background call, until nd_end_background. Such a call counts against
// the thread limit, yields its helpers to other calls, and can be cancelled.
// False, with no effect, if background calls fill the limit or this thread is in one.
bool nd_begin_background(nd_cancellation cancellation);
void nd_end_background(void);

// Whether this thread is working on a background call, as its caller or as a helper.
bool nd_is_cancellable(void);

// For long loops outside nd_parallel. Once true, it stays so for the rest of the call.
bool nd_is_cancelled(void);
nd_status nd_check_cancelled(nd_error *error);

#endif
