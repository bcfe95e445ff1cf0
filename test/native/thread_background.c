// Background calls: their cancellation, and their share of the threads.
#include <stdatomic.h>

#include "kernels/builtins.h"
#include "runtime/pool.h"
#include "runtime/thread.h"
#include "support/arrays.h"
#include "ufunc/gufunc.h"
#include "ufunc/reduce.h"

static int32_t flag;
static const int32_t zero;
static const nd_cancellation BY_FLAG = {&flag}, NEVER = {&zero};

static void set_flag(int32_t value) { __atomic_store_n(&flag, value, __ATOMIC_RELAXED); }

static bool comes_to(_Atomic int *value, int expected) {
  const int64_t deadline = nd_monotonic_nanoseconds() + (int64_t)20e9;
  while (*value != expected) {
    if (nd_monotonic_nanoseconds() > deadline) return false;
    nd_thread_yield();
  }
  return true;
}

static nd_status in_background(nd_intp count, int threads, nd_worker worker, void *context,
                               nd_error *error) {
  if (!nd_begin_background(BY_FLAG)) return nd_fail(error, ND_VALUE_ERROR, "not admitted");
  const nd_status status = nd_parallel(count, threads, worker, context, error);
  nd_end_background();
  return status;
}

enum { LAST_TASK = 50, MANY_TASKS = 100000 };

// The flag is cleared again, which must not let a job with missing tasks pass as complete.
static nd_status cancel_midway(void *done, nd_tasks *tasks, nd_error *error) {
  for (nd_intp task; nd_next_task(tasks, &task);) {
    if (++*(_Atomic int *)done >= LAST_TASK) set_flag(1);
  }
  set_flag(0);
  return ND_OK;
}

TEST(a_cancelled_job_stops_between_tasks_and_fails) {
  nd_pool_set_threads(4);
  for (int threads = 1; threads <= 4; threads++) {
    _Atomic int done = 0;
    set_flag(0);
    CHECK_FAILS(in_background(MANY_TASKS, threads, cancel_midway, &done, &last_error), ND_CANCELLED,
                "cancelled");
    CHECK(done >= LAST_TASK && done < LAST_TASK + threads);
  }
}

TEST(the_flag_means_nothing_once_the_call_has_ended) {
  _Atomic int done = 0;
  set_flag(1);
  CHECK(in_background(MANY_TASKS, 2, cancel_midway, &done, &last_error) == ND_CANCELLED);
  CHECK(done == 0 && !nd_is_cancellable());
  CHECK_OK(nd_parallel(MANY_TASKS, 2, cancel_midway, &done, &last_error));
  CHECK(done == MANY_TASKS);
}

static _Thread_local bool is_caller;
static _Atomic int asked_elsewhere;

static bool is_abandoned(void *questions) {
  asked_elsewhere += !is_caller;
  return ++*(int *)questions == 3;
}

static nd_status drain(void *context, nd_tasks *tasks, nd_error *error) {
  for (nd_intp task; nd_next_task(tasks, &task);) continue;
  return ND_OK;
}

TEST(the_host_is_asked_on_the_calling_thread_and_can_cancel) {
  int questions = 0;
  is_caller = true;
  CHECK(nd_begin_background((nd_cancellation){&zero, is_abandoned, &questions}));
  const nd_status status = nd_parallel(ND_MAX_SIZE, 2, drain, NULL, &last_error);
  nd_end_background();
  CHECK(status == ND_CANCELLED && asked_elsewhere == 0);
}

// A background job that runs until it is cancelled, on a thread of its own.
static _Atomic int inside_endless_job;
static nd_status endless_status;

static nd_status work_endlessly(void *context, nd_tasks *tasks, nd_error *error) {
  inside_endless_job++;
  for (nd_intp task; nd_next_task(tasks, &task);) nd_thread_yield();
  inside_endless_job--;
  return ND_OK;
}

static void run_endless_job(void) {
  nd_error error;
  endless_status = in_background(ND_MAX_SIZE, nd_pool_threads(), work_endlessly, NULL, &error);
}

static void beside_endless_job(int threads, bool (*check)(void)) {
  static nd_thread_entry entry = {run_endless_job};
  nd_thread caller;
  nd_pool_set_threads(threads);
  set_flag(0);
  CHECK(nd_thread_start(&caller, &entry));
  const bool passed = comes_to(&inside_endless_job, threads) && check();
  set_flag(1);
  nd_thread_join(caller);
  CHECK(passed && endless_status == ND_CANCELLED);
}

static bool displaces_one_helper(void) {
  const bool displaced = nd_begin_background(NEVER) && comes_to(&inside_endless_job, 2);
  nd_end_background();
  return displaced && comes_to(&inside_endless_job, 3);
}

TEST(a_helper_gives_way_to_another_background_call_and_comes_back) {
  beside_endless_job(3, displaces_one_helper);
}

// Succeeds once the foreground job has every thread but the background caller.
static nd_status await_helpers(void *inside, nd_tasks *tasks, nd_error *error) {
  ++*(_Atomic int *)inside;
  if (is_caller)
    return comes_to(inside, 3) && comes_to(&inside_endless_job, 1) ? ND_STOP : ND_VALUE_ERROR;
  for (nd_intp task; nd_next_task(tasks, &task);) nd_thread_yield();
  --*(_Atomic int *)inside;
  return ND_OK;
}

static bool takes_the_helpers(void) {
  _Atomic int inside = 0;
  is_caller = true;
  return nd_parallel(ND_MAX_SIZE, 4, await_helpers, &inside, &last_error) == ND_STOP &&
         comes_to(&inside_endless_job, 4);
}

TEST(a_foreground_job_takes_the_helpers_and_returns_them) {
  beside_endless_job(4, takes_the_helpers);
}

static bool lowers_the_limit(void) {
  nd_pool_set_threads(1);
  const bool admitted = nd_begin_background(NEVER);
  nd_end_background();
  return inside_endless_job == 1 && !admitted;
}

TEST(a_lower_limit_does_not_wait_for_a_background_job_and_admits_no_more) {
  beside_endless_job(3, lowers_the_limit);
}

enum { CALLERS = 2, LIMIT = 3, JOBS = 40, TASKS = 30 };
static _Atomic int begun, finished, running, excesses, complete_jobs;

// Plain counters, so that ThreadSanitizer also checks that results are published.
static nd_status count_running(void *visits, nd_tasks *tasks, nd_error *error) {
  for (nd_intp task; nd_next_task(tasks, &task); running--) {
    excesses += ++running > LIMIT;
    ((int *)visits)[task]++;
    nd_thread_yield();
  }
  return ND_OK;
}

static void submit_background_jobs(void) {
  begun += nd_begin_background(NEVER);
  comes_to(&begun, CALLERS);
  for (int job = 0; job < JOBS; job++) {
    int visits[TASKS] = {0};
    nd_error error;
    bool complete = nd_parallel(TASKS, 8, count_running, visits, &error) == ND_OK;
    for (int task = 0; task < TASKS; task++) complete &= visits[task] == 1;
    complete_jobs += complete;
  }
  finished++;
  comes_to(&finished, CALLERS);
  nd_end_background();
}

TEST(background_calls_and_their_helpers_stay_within_the_limit) {
  static nd_thread_entry entry = {submit_background_jobs};
  nd_thread callers[CALLERS];
  nd_pool_set_threads(LIMIT);
  begun = finished = excesses = complete_jobs = 0;
  for (int i = 0; i < CALLERS; i++) CHECK(nd_thread_start(&callers[i], &entry));
  for (int i = 0; i < CALLERS; i++) nd_thread_join(callers[i]);
  CHECK(begun == CALLERS && excesses == 0 && complete_jobs == CALLERS * JOBS);
}

static nd_status compute(const char *name, int nin, nd_array input, nd_array *result) {
  const nd_ufunc *ufunc = nd_builtin_at(nd_builtin_index(name));
  nd_array operands[ND_MAX_OPERANDS] = {input};
  if (nin == 2) operands[1] = input;
  nd_gufunc_call call = {{operands, .casting = ND_CAST_UNSAFE, .allocator = &test_allocator}};
  for (int i = 0; i < ND_MAX_CORE_NAMES; i++) call.sizes[i] = -1;
  int fp_flags;
  const nd_reduce_call reduction = {
      .shape = {.axes = 3, .out = &operands[1], .allocator = &test_allocator}, .input = &input};
  const nd_status status =
      ufunc->spec.signature    ? nd_gufunc_run(ufunc, &call, &fp_flags, &last_error)
      : nin == ufunc->spec.nin ? nd_ufunc_call(ufunc, &call.call, &fp_flags, &last_error)
                               : nd_ufunc_reduce(ufunc, &reduction, &fp_flags, &last_error);
  *result = operands[nin];
  return status;
}

static int64_t cancel_at;

static void cancel_later(void) {
  while (nd_monotonic_nanoseconds() < cancel_at) nd_thread_yield();
  set_flag(1);
}

TEST(an_operation_cancelled_at_any_moment_fails_or_gives_the_whole_result) {
  static nd_thread_entry entry = {cancel_later};
  static const struct {
    const char *name;
    int nin, side;
  } OPERATIONS[] = {{"add", 2, 300},          {"add", 1, 400},       {"matmul", 2, 100},
                    {"inv", 1, 100},          {"svdReduced", 1, 40}, {"eigh", 1, 40},
                    {"euclideanPdist", 1, 80}};
  FOR_ROUNDS (4 * ND_COUNT_OF(OPERATIONS)) {
    const char *name = OPERATIONS[round / 4].name;
    const int nin = OPERATIONS[round / 4].nin, side = OPERATIONS[round / 4].side;
    const nd_array input = filled(c_array(F64, SHAPE(side, side)), -9, 9);
    nd_array expected, actual;
    nd_pool_set_threads(random_int(1, 3));
    const int64_t start = nd_monotonic_nanoseconds();
    CHECK_OK(compute(name, nin, input, &expected));
    const int64_t now = nd_monotonic_nanoseconds();
    cancel_at = now + (now - start) * random_int(0, 120) / 100;

    const bool from_the_start = round % 4 == 0;
    nd_thread canceller;
    set_flag(from_the_start);
    CHECK(nd_thread_start(&canceller, &entry) && nd_begin_background(BY_FLAG));
    const nd_status status = compute(name, nin, input, &actual);
    nd_end_background();
    nd_thread_join(canceller);
    CHECK_THAT(status == ND_CANCELLED ||
                   (!from_the_start && status == ND_OK && same_bytes(&actual, &expected)),
               "%s gave status %d", name, status);
  }
}
