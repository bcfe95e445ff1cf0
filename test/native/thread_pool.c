#include <stdatomic.h>

#include "npymath/npy_fpstatus.h"
#include "runtime/pool.h"
#include "runtime/thread.h"
#include "support/harness.h"

enum { MAX_TASKS = 500 };

// Plain counters, so that ThreadSanitizer also checks that the pool publishes its results.
static nd_status count_visits(void *visits, nd_tasks *tasks, nd_error *error) {
  for (nd_intp task; nd_next_task(tasks, &task);) ((int *)visits)[task]++;
  return ND_OK;
}

static bool runs_each_task_once(int count, int threads) {
  int visits[MAX_TASKS] = {0};
  nd_error error;
  bool correct = nd_parallel(count, threads, count_visits, visits, &error) == ND_OK;
  for (int task = 0; task < MAX_TASKS; task++) correct &= visits[task] == (task < count);
  return correct;
}

TEST(every_task_runs_once) {
  FOR_ROUNDS (200)
    CHECK(runs_each_task_once(round < 9 ? round : random_int(0, MAX_TASKS), 1 + round % 7));
  CHECK(runs_each_task_once(MAX_TASKS, 10 * ND_MAX_THREADS));
}

// A job in which a helper acts while the caller waits for it.
typedef struct {
  nd_status status;
  int fp_flags;
  _Atomic bool acted;
} errand;

static _Thread_local bool is_caller;

static nd_status act_on_helper(void *context, nd_tasks *tasks, nd_error *error) {
  errand *self = context;
  if (!is_caller) {
    npy_set_floatstatus(self->fp_flags);
    self->acted = true;
    return nd_fail(error, self->status, "from a helper");
  }
  const int64_t deadline = nd_monotonic_nanoseconds() + (int64_t)20e9;
  while (!self->acted && nd_monotonic_nanoseconds() < deadline) nd_thread_yield();
  // A job that ends early has more tasks than could be claimed before the deadline.
  for (nd_intp task; self->status != ND_OK && nd_next_task(tasks, &task);) {
    if (nd_monotonic_nanoseconds() > deadline) self->acted = false;
    if (!self->acted) break;
  }
  return ND_OK;
}

static nd_status send_helper(nd_status status, int fp_flags) {
  errand job = {status, fp_flags};
  is_caller = true;
  const nd_status outcome = nd_parallel(ND_MAX_SIZE, 2, act_on_helper, &job, &last_error);
  CHECK(job.acted);
  return outcome;
}

TEST(an_error_on_a_helper_ends_the_job_and_reaches_the_caller) {
  CHECK_FAILS(send_helper(ND_INDEX_ERROR, 0), ND_INDEX_ERROR, "from a helper");
  CHECK(runs_each_task_once(MAX_TASKS, 2));
}

TEST(a_stop_ends_the_job_without_a_message) {
  last_error.message[0] = '\0';
  CHECK(send_helper(ND_STOP, 0) == ND_STOP && last_error.message[0] == '\0');
}

TEST(flags_of_helpers_reach_the_caller_and_do_not_linger) {
  for (int flags = 15; flags >= 0; flags--) {
    CHECK_OK(send_helper(ND_OK, flags));
    CHECK(npy_clear_floatstatus() == flags);
  }
}

TEST(helpers_start_again_after_a_stop_and_wake_from_sleep) {
  FOR_ROUNDS (10) {
    nd_pool_stop();
    CHECK_OK(send_helper(ND_OK, 0));
    const int64_t asleep = nd_monotonic_nanoseconds() + 2000000;
    while (nd_monotonic_nanoseconds() < asleep) nd_thread_yield();
    CHECK_OK(send_helper(ND_OK, 0));
  }
}

static _Atomic int correct_jobs;

static void submit_jobs(void) {
  for (int job = 0; job < 100; job++) {
    correct_jobs += runs_each_task_once(5 * job, 2 + job % 3);
    if (job % 25 == 0) nd_pool_stop();
  }
}

TEST(several_callers_share_and_stop_the_pool) {
  static nd_thread_entry entry = {submit_jobs};
  nd_thread callers[4];
  correct_jobs = 0;
  for (int i = 0; i < 4; i++) CHECK(nd_thread_start(&callers[i], &entry));
  for (int i = 0; i < 4; i++) nd_thread_join(callers[i]);
  CHECK(correct_jobs == 400);
}

TEST(the_count_follows_the_work_and_the_setting) {
  nd_pool_set_threads(5);
  CHECK(nd_threads_for(1000) == 1 && nd_threads_for(1e18) == 5);
  nd_pool_set_threads(0);
  CHECK(nd_pool_threads() == 1 && nd_threads_for(1e18) == 1);
  nd_pool_set_threads(1000);
  CHECK(nd_pool_threads() == ND_MAX_THREADS);
}
