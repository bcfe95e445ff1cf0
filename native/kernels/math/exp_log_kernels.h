// Defines the loops that both precisions have, in the one that ND_PRECISION selects.
//
// Some chains of dependent operations are longer than a processor looks ahead. Those functions come
// in two stages, and their loops start on the next vector while they finish the present one. A
// first stage takes any input and raises no flag.
#ifndef ND_KERNELS_MATH_EXP_LOG_KERNELS_H
#define ND_KERNELS_MATH_EXP_LOG_KERNELS_H

#include "kernels/math/exp_log_loops.h"
#include "kernels/math/hyperbolic.h"
#include "kernels/math/pow.h"
#include "kernels/vector_loops.h"

#define TAG SIZED(f)
#define load SIZED(nd_load_f)
#define store SIZED(nd_store_f)

// The vector `count` places after byte `at`, or else the last one.
ND_INLINE reals load_ahead(const char *items, nd_intp at, int count, nd_intp end) {
  return load(items + nd_min(at + count * ND_VECTOR_BYTES, end - ND_VECTOR_BYTES));
}

#define FROM_WHOLE_VECTORS(name, nin)                                                   \
  nd_status ND_EXP_LOG_LOOP(name, TAG)(ND_LOOP_PARAMETERS) {                            \
    return nd_run_in_whole_vectors(args, dimensions, steps, context, name##_whole, nin, \
                                   sizeof(real), ND_LANES(real));                       \
  }

#define STAGED_LOOP(name, State, start)                         \
  static nd_status name##_whole(ND_LOOP_PARAMETERS) {           \
    const char *xs = args[0];                                   \
    char *results = args[1];                                    \
    const nd_intp end = dimensions[0] * (nd_intp)sizeof(real);  \
    State state = start(load(xs));                              \
    for (nd_intp at = 0; at < end; at += ND_VECTOR_BYTES) {     \
      const State next = start(load_ahead(xs, at, 1, end));     \
      store(results + at, finish_##name(load(xs + at), state)); \
      state = next;                                             \
    }                                                           \
    return ND_OK;                                               \
  }                                                             \
  FROM_WHOLE_VECTORS(name, 1)

// A loop that makes a call has to rebuild its constants in every round. So name_run takes ordinary
// vectors from byte `at` until it meets another, and returns where that is.
#define RUN static __attribute__((noinline)) nd_intp

#define FROM_RUNS(name, is_unusual)                                                    \
  static nd_status name##_whole(ND_LOOP_PARAMETERS) {                                  \
    const nd_intp end = dimensions[0] * (nd_intp)sizeof(real);                         \
    for (nd_intp at = 0; at < end; at += ND_VECTOR_BYTES) {                            \
      if (!is_unusual(load(args[0] + at))) at = name##_run(args[1], args[0], at, end); \
      if (at < end) store(args[1] + at, name##_unusual(load(args[0] + at)));           \
    }                                                                                  \
    return ND_OK;                                                                      \
  }                                                                                    \
  FROM_WHOLE_VECTORS(name, 1)

#define LOG_LOOP(name)                                                          \
  RUN name##_run(char *results, const char *xs, nd_intp at, nd_intp end) {      \
    log_reduced reduced = reduce_log(load(xs + at));                            \
    for (; at < end && !is_unusual_log(load(xs + at)); at += ND_VECTOR_BYTES) { \
      const log_reduced next = reduce_log(load_ahead(xs, at, 1, end));          \
      store(results + at, finish_##name(reduced));                              \
      reduced = next;                                                           \
    }                                                                           \
    return at;                                                                  \
  }                                                                             \
  FROM_RUNS(name, is_unusual_log)

LOG_LOOP(log)
LOG_LOOP(log2)
LOG_LOOP(log10)
STAGED_LOOP(arcsinh, pair, start_arcsinh)
STAGED_LOOP(arccosh, pair, start_arccosh)
STAGED_LOOP(arctanh, pair, start_arctanh)

RUN power_run(char *results, const char *xs, const char *ys, nd_intp at, nd_intp end) {
  pair logarithm = normalized(log_pair(reduce_log(load(xs + at))));
  log_reduced reduced = reduce_log(load_ahead(xs, at, 1, end));
  for (; at < end && !is_unusual_power(load(xs + at), load(ys + at)); at += ND_VECTOR_BYTES) {
    const pair exponent = pair_times(logarithm, load(ys + at));
    if (leaves_normal_range(exponent)) break;
    logarithm = normalized(log_pair(reduced));
    reduced = reduce_log(load_ahead(xs, at, 2, end));
    store(results + at, exp_normal(reduce_exp_pair(exponent)));
  }
  return at;
}

static nd_status power_whole(ND_LOOP_PARAMETERS) {
  const char *xs = args[0], *ys = args[1];
  const nd_intp end = dimensions[0] * (nd_intp)sizeof(real);
  for (nd_intp at = 0; at < end; at += ND_VECTOR_BYTES) {
    if (!is_unusual_power(load(xs + at), load(ys + at))) at = power_run(args[2], xs, ys, at, end);
    if (at < end) store(args[2] + at, power_unusual(load(xs + at), load(ys + at)));
  }
  return ND_OK;
}
FROM_WHOLE_VECTORS(power, 2)

#define ORDINARY_LOOP(name)                                                      \
  RUN name##_run(char *results, const char *xs, nd_intp at, nd_intp end) {       \
    for (; at < end && !is_unusual_##name(load(xs + at)); at += ND_VECTOR_BYTES) \
      store(results + at, ordinary_##name(load(xs + at)));                       \
    return at;                                                                   \
  }                                                                              \
  FROM_RUNS(name, is_unusual_##name)

ORDINARY_LOOP(exp)
ORDINARY_LOOP(log1p)

#define PLAIN_LOOP(name, tag) ND_DEFINE_EXP_LOG_LOOP(UNARY, name, tag, vector_##name)
PLAIN_LOOP(exp2, TAG)
PLAIN_LOOP(expm1, TAG)
PLAIN_LOOP(sinh, TAG)
PLAIN_LOOP(cosh, TAG)

#if TANH_BY_PIECES
PLAIN_LOOP(tanh, TAG)
#else
STAGED_LOOP(tanh, pair, start_tanh)
#endif

#endif
