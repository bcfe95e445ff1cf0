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

typedef struct {
  nd_cancellation cancellation;
  unsigned polls;         // by the calling thread
  _Atomic bool cancelled; // stays set, whatever the flag's owner does afterwards
} background_call;

typedef struct job {
  nd_worker worker;
  void *context;
  nd_error *error;
  background_call *background; // NULL for a foreground job
  int seats;
  int vacancies, arrivals; // guarded by pool.lock
  bool is_posted;          // guarded by pool.lock
  struct job *next;        // guarded by pool.lock
  _Atomic int helpers_at_work;
  _Atomic int status;
  _Atomic int fp_flags;
  share shares[ND_MAX_THREADS];
} job;

struct nd_tasks {
  job *job; // NULL when the caller works alone
  int seat, shares_left;
  bool is_helper, gave_way;
  nd_intp next, end;
};

static struct {
  nd_mutex lock;
  nd_mutex stop_lock;
  nd_condition wake;
  job *jobs;
  nd_thread helpers[ND_MAX_THREADS];
  int started, sleeping;
  _Atomic bool stopping;
  _Atomic int background_calls;
  _Atomic int at_work; // background callers, callers of posted jobs, and helpers in a job
  _Atomic int foreground_vacancies;
  _Atomic int threads;     // zero until first asked
  _Atomic unsigned posted; // changes whenever polling helpers should look at `jobs`
} pool = {.lock = ND_MUTEX_INITIALIZER,
          .stop_lock = ND_MUTEX_INITIALIZER,
          .wake = ND_CONDITION_INITIALIZER};

static _Thread_local struct {
  background_call own, *background; // a helper points at its job's
  bool is_counted;                  // in pool.at_work
} this_thread;

bool nd_is_cancellable(void) { return this_thread.background != NULL; }

bool nd_is_cancelled(void) {
  background_call *call = this_thread.background;
  if (!call) return false;
  const nd_cancellation *by = &call->cancellation;
  const bool asks = call == &this_thread.own && by->is_abandoned && ++call->polls % 8 == 0;
  if (__atomic_load_n(by->flag, __ATOMIC_RELAXED) || (asks && by->is_abandoned(by->host)))
    call->cancelled = true;
  return call->cancelled;
}

nd_status nd_check_cancelled(nd_error *error) {
  return nd_is_cancelled() ? nd_fail(error, ND_CANCELLED, "the call was cancelled") : ND_OK;
}

// Only background calls bring the limit into force: synchronous callers are the user's own threads.
static bool exceeds_limit(int at_work) {
  return pool.background_calls > 0 && at_work > pool.threads;
}

// If this helper should leave its job, takes it off pool.at_work. The others take over its share.
static bool give_way(const job *job) {
  if (pool.stopping || (job->background && pool.foreground_vacancies > 0)) {
    pool.at_work--;
    return true;
  }
  for (int at_work = pool.at_work; exceeds_limit(at_work);) {
    if (atomic_compare_exchange_weak(&pool.at_work, &at_work, at_work - 1)) return true;
  }
  return false;
}

bool nd_next_task(nd_tasks *tasks, nd_intp *task) {
  job *job = tasks->job;
  if (!job) return (*task = tasks->next++) < tasks->end && !nd_is_cancelled();
  if (job->background && nd_is_cancelled()) return false;
  if (tasks->is_helper && (tasks->gave_way = tasks->gave_way || give_way(job))) return false;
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

// Returns whether the thread gave way before the tasks ran out.
static bool work_on(job *job, int seat) {
  nd_tasks tasks = {.job = job, .seat = seat, .shares_left = job->seats, .is_helper = seat > 0};
  nd_error error;
  nd_status status = job->worker(job->context, &tasks, &error);
  int expected = ND_OK;
  if (status != ND_OK && atomic_compare_exchange_strong(&job->status, &expected, status) &&
      status != ND_STOP) {
    *job->error = error;
  }
  return tasks.gave_way;
}

// With pool.lock held, as for the next two.
static void add_vacancies(job *job, int count) {
  job->vacancies += count;
  if (!job->background) pool.foreground_vacancies += count;
}

// The newest foreground job that wants a helper, or else the newest background one.
static job *job_to_join(void) {
  if (exceeds_limit(pool.at_work + 1)) return NULL;
  const bool foreground = pool.foreground_vacancies > 0;
  job *job = pool.jobs;
  while (job && (job->vacancies == 0 || (foreground && job->background))) job = job->next;
  return job;
}

static void join(job *job) {
  const int seat = 1 + job->arrivals;
  job->arrivals = seat % (job->seats - 1);
  add_vacancies(job, -1);
  job->helpers_at_work++;
  pool.at_work++;
  nd_mutex_unlock(&pool.lock);
  this_thread.background = job->background;
  nd_clear_fp_flags();
  const bool gave_way = work_on(job, seat);
  job->fp_flags |= nd_fp_flags();
  if (gave_way) {
    nd_mutex_lock(&pool.lock);
    if (job->is_posted) add_vacancies(job, 1);
    nd_mutex_unlock(&pool.lock);
  } else {
    pool.at_work--;
  }
  job->helpers_at_work--; // the job may be gone after this
  nd_mutex_lock(&pool.lock);
}

// Called with pool.lock held, which it releases.
static void unlock_and_wake(int wanted) {
  int to_wake = (int)nd_min(wanted, pool.sleeping);
  nd_mutex_unlock(&pool.lock);
  if (wanted > 0) pool.posted++;
  while (to_wake-- > 0) nd_condition_signal(&pool.wake);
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
  this_thread.is_counted = true; // whenever it runs a task
  nd_mutex_lock(&pool.lock);
  while (!pool.stopping) {
    job *job = job_to_join();
    if (job) {
      join(job);
      worth_polling = true;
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
  job->is_posted = true;
  add_vacancies(job, wanted);
  // If a thread cannot be started, the others take over its share.
  while (!pool.stopping && pool.started < wanted &&
         nd_thread_start(&pool.helpers[pool.started], &entry)) {
    pool.started++;
  }
  unlock_and_wake(wanted);
}

static void withdraw(job *finished) {
  nd_mutex_lock(&pool.lock);
  job **link = &pool.jobs;
  while (*link != finished) link = &(*link)->next;
  *link = finished->next;
  finished->is_posted = false;
  add_vacancies(finished, -finished->vacancies);
  // The caller's place under the limit may have come free.
  unlock_and_wake(job_to_join() != NULL);
  // Each helper is inside its last task, so the wait is short.
  for (unsigned turn = 1; finished->helpers_at_work > 0; turn++) {
    nd_spin_pause();
    if (turn % 256 != 0) continue;
    nd_thread_yield();
    nd_is_cancelled(); // the helpers cannot ask the host themselves
  }
}

static __attribute__((noinline)) nd_status
run_with_helpers(nd_intp count, int seats, nd_worker worker, void *context, nd_error *error) {
  job job;
  job.worker = worker;
  job.context = context;
  job.error = error;
  job.seats = seats;
  job.background = this_thread.background;
  job.vacancies = job.arrivals = 0;
  atomic_init(&job.helpers_at_work, 0);
  atomic_init(&job.status, ND_OK);
  atomic_init(&job.fp_flags, 0);
  for (int seat = 0; seat < seats; seat++) {
    atomic_init(&job.shares[seat].next, count * seat / seats);
    job.shares[seat].end = count * (seat + 1) / seats;
  }
  const bool was_counted = this_thread.is_counted;
  this_thread.is_counted = true;
  if (!was_counted) pool.at_work++;
  post(&job);
  work_on(&job, 0);
  if (!was_counted) pool.at_work--;
  this_thread.is_counted = was_counted;
  withdraw(&job);
  npy_set_floatstatus(job.fp_flags);
  return (nd_status)job.status;
}

nd_status nd_parallel(nd_intp count, int threads, nd_worker worker, void *context,
                      nd_error *error) {
  int seats = (int)nd_min(nd_min(threads, ND_MAX_THREADS), count);
  ND_TRY(seats > 1 ? run_with_helpers(count, seats, worker, context, error)
                   : worker(context, &(nd_tasks){.end = count}, error));
  return nd_check_cancelled(error);
}

bool nd_begin_background(nd_cancellation cancellation) {
  const int limit = nd_pool_threads();
  nd_mutex_lock(&pool.lock);
  const bool admitted = !this_thread.background && pool.background_calls < limit;
  if (admitted) {
    pool.background_calls++;
    pool.at_work++;
    this_thread.own.cancellation = cancellation;
    this_thread.own.cancelled = false;
    this_thread.background = &this_thread.own;
    this_thread.is_counted = true;
  }
  nd_mutex_unlock(&pool.lock);
  return admitted;
}

void nd_end_background(void) {
  if (!this_thread.background) return;
  this_thread.background = NULL;
  this_thread.is_counted = false;
  nd_mutex_lock(&pool.lock);
  pool.background_calls--;
  pool.at_work--;
  unlock_and_wake(job_to_join() != NULL);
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
