#include "runtime/pool.h"

#include <stdatomic.h>

#include "runtime/cpu_count.h"
#include "runtime/fp_flags.h"
#include "runtime/thread.h"

// Each thread must have at least this much to do: about 5 microseconds of streaming.
#define WORK_PER_THREAD 360000.0
// An idle helper polls this long before it sleeps, which bridges the gaps in a run of calls.
#define POLL_NANOSECONDS 100000

// A seat's share of the tasks. Giving each thread the same stretch call after call keeps its data
// in that core's cache; a thread that finishes early takes from the others.
typedef struct {
  _Alignas(ND_CACHE_LINE) _Atomic nd_intp next;
  nd_intp end;
} share;

typedef struct job {
  nd_worker worker;
  void *context;
  nd_error *error;
  int seats;
  int seats_taken;  // guarded by pool.lock
  struct job *next; // guarded by pool.lock
  _Atomic int helpers_at_work;
  _Atomic int status;
  _Atomic int fp_flags;
  share shares[ND_MAX_THREADS];
} job;

struct nd_tasks {
  job *job; // NULL when the caller works alone
  int seat, shares_left;
  nd_intp next, end;
};

static struct {
  nd_mutex lock;
  nd_mutex stop_lock;
  nd_condition wake;
  job *jobs;
  nd_thread helpers[ND_MAX_THREADS];
  int started, sleeping;
  bool stopping;
  _Atomic int threads;     // zero until first asked
  _Atomic unsigned posted; // changes whenever polling helpers should look at `jobs`
} pool = {.lock = ND_MUTEX_INITIALIZER,
          .stop_lock = ND_MUTEX_INITIALIZER,
          .wake = ND_CONDITION_INITIALIZER};

bool nd_next_task(nd_tasks *tasks, nd_intp *task) {
  job *job = tasks->job;
  if (!job) return (*task = tasks->next++) < tasks->end;
  while (tasks->shares_left > 0 &&
         atomic_load_explicit(&job->status, memory_order_relaxed) == ND_OK) {
    share *share = &job->shares[tasks->seat];
    *task = atomic_fetch_add_explicit(&share->next, 1, memory_order_relaxed);
    if (*task < share->end) return true;
    tasks->seat = (tasks->seat + 1) % job->seats;
    tasks->shares_left--;
  }
  return false;
}

static void work_on(job *job, int seat) {
  nd_tasks tasks = {.job = job, .seat = seat, .shares_left = job->seats};
  nd_error error;
  nd_status status = job->worker(job->context, &tasks, &error);
  int expected = ND_OK;
  if (status != ND_OK && atomic_compare_exchange_strong(&job->status, &expected, status) &&
      status != ND_STOP) {
    *job->error = error;
  }
}

static job *job_with_free_seat(void) {
  job *job = pool.jobs;
  while (job && job->seats_taken == job->seats) job = job->next;
  return job;
}

// True if something was posted before the time ran out.
static bool poll_for_work(unsigned seen) {
  int64_t deadline = nd_monotonic_nanoseconds() + POLL_NANOSECONDS;
  do {
    for (int turn = 0; turn < 64; turn++) {
      if (atomic_load_explicit(&pool.posted, memory_order_relaxed) != seen) return true;
      nd_spin_pause();
    }
    // The core may be wanted, by the garbage collector's threads for one.
    nd_thread_yield();
  } while (nd_monotonic_nanoseconds() < deadline);
  return false;
}

static void help(void) {
  bool worth_polling = true;
  nd_mutex_lock(&pool.lock);
  while (!pool.stopping) {
    job *job = job_with_free_seat();
    if (job) {
      int seat = job->seats_taken++;
      job->helpers_at_work++;
      nd_mutex_unlock(&pool.lock);
      nd_clear_fp_flags();
      work_on(job, seat);
      job->fp_flags |= nd_fp_flags();
      job->helpers_at_work--; // the job may be gone after this
      worth_polling = true;
      nd_mutex_lock(&pool.lock);
    } else if (worth_polling) {
      unsigned seen = pool.posted;
      nd_mutex_unlock(&pool.lock);
      worth_polling = poll_for_work(seen);
      nd_mutex_lock(&pool.lock);
    } else {
      pool.sleeping++;
      nd_condition_wait(&pool.wake, &pool.lock);
      pool.sleeping--;
      worth_polling = true;
    }
  }
  nd_mutex_unlock(&pool.lock);
}

static void post(job *job) {
  static nd_thread_entry entry = {help};
  int wanted = job->seats - 1;
  nd_mutex_lock(&pool.lock);
  job->next = pool.jobs;
  pool.jobs = job;
  // If a thread cannot be started, the others take over its share.
  while (!pool.stopping && pool.started < wanted &&
         nd_thread_start(&pool.helpers[pool.started], &entry)) {
    pool.started++;
  }
  int to_wake = (int)nd_min(wanted, pool.sleeping);
  nd_mutex_unlock(&pool.lock);
  pool.posted++;
  while (to_wake-- > 0) nd_condition_signal(&pool.wake);
}

static void withdraw(job *finished) {
  nd_mutex_lock(&pool.lock);
  job **link = &pool.jobs;
  while (*link != finished) link = &(*link)->next;
  *link = finished->next;
  nd_mutex_unlock(&pool.lock);
  // Each helper is inside its last task, so the wait is short.
  for (unsigned turn = 1; finished->helpers_at_work > 0; turn++) {
    nd_spin_pause();
    if (turn % 256 == 0) nd_thread_yield();
  }
}

static __attribute__((noinline)) nd_status
run_with_helpers(nd_intp count, int seats, nd_worker worker, void *context, nd_error *error) {
  job job;
  job.worker = worker;
  job.context = context;
  job.error = error;
  job.seats = seats;
  job.seats_taken = 1;
  atomic_init(&job.helpers_at_work, 0);
  atomic_init(&job.status, ND_OK);
  atomic_init(&job.fp_flags, 0);
  for (int seat = 0; seat < seats; seat++) {
    atomic_init(&job.shares[seat].next, count * seat / seats);
    job.shares[seat].end = count * (seat + 1) / seats;
  }
  post(&job);
  work_on(&job, 0);
  withdraw(&job);
  npy_set_floatstatus(job.fp_flags);
  return (nd_status)job.status;
}

nd_status nd_parallel(nd_intp count, int threads, nd_worker worker, void *context,
                      nd_error *error) {
  int seats = (int)nd_min(nd_min(threads, ND_MAX_THREADS), count);
  if (seats > 1) return run_with_helpers(count, seats, worker, context, error);
  nd_tasks tasks = {.end = count};
  return worker(context, &tasks, error);
}

int nd_threads_for(double work) {
  if (work < 2 * WORK_PER_THREAD) return 1;
  int available = nd_pool_threads();
  return work >= available * WORK_PER_THREAD ? available : (int)(work / WORK_PER_THREAD);
}

int nd_pool_threads(void) {
  int unset = 0;
  if (pool.threads == 0) {
    atomic_compare_exchange_strong(&pool.threads, &unset,
                                   (int)nd_min(nd_usable_cpu_count(), ND_MAX_THREADS));
  }
  return pool.threads;
}

void nd_pool_set_threads(int threads) {
  threads = (int)nd_max(1, nd_min(threads, ND_MAX_THREADS));
  if (atomic_exchange(&pool.threads, threads) > threads) nd_pool_stop();
}

void nd_pool_stop(void) {
  nd_mutex_lock(&pool.stop_lock);
  nd_mutex_lock(&pool.lock);
  pool.stopping = true;
  int started = pool.started;
  nd_mutex_unlock(&pool.lock);
  pool.posted++;
  for (int i = 0; i < started; i++) nd_condition_signal(&pool.wake);
  for (int i = 0; i < started; i++) nd_thread_join(pool.helpers[i]);
  nd_mutex_lock(&pool.lock);
  pool.started = 0;
  pool.stopping = false;
  nd_mutex_unlock(&pool.lock);
  nd_mutex_unlock(&pool.stop_lock);
}
