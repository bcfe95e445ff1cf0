// Defines the loops that both precisions have, in the one that ND_PRECISION selects.
//
// The logarithm's chain of dependent operations is longer than a processor looks ahead. So its
// loops start on later vectors while they finish the present one.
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

#define FROM_WHOLE_VECTORS(name, nin)                                                  \
  nd_status ND_EXP_LOG_LOOP(name, TAG)(ND_LOOP_PARAMETERS) {                           \
    return nd_run_in_whole_vectors(args, dimensions, steps, context, name##_whole, nin, \
                                   sizeof(real), ND_LANES(real));                      \
  }

#define LOGARITHM_LOOP(name)                                                \
  static nd_status name##_whole(ND_LOOP_PARAMETERS) {                       \
    const char *xs = args[0];                                               \
    char *results = args[1];                                                \
    const nd_intp end = dimensions[0] * (nd_intp)sizeof(real);              \
    log_reduced reduced = reduce_log(load(xs));                             \
    for (nd_intp at = 0; at < end; at += ND_VECTOR_BYTES) {                 \
      const log_reduced next = reduce_log(load_ahead(xs, at, 1, end));      \
      store(results + at, finish_##name(load(xs + at), reduced));           \
      reduced = next;                                                       \
    }                                                                       \
    return ND_OK;                                                           \
  }                                                                         \
  FROM_WHOLE_VECTORS(name, 1)

LOGARITHM_LOOP(log)
LOGARITHM_LOOP(log2)
LOGARITHM_LOOP(log10)

static nd_status power_whole(ND_LOOP_PARAMETERS) {
  const char *xs = args[0], *ys = args[1];
  char *results = args[2];
  const nd_intp end = dimensions[0] * (nd_intp)sizeof(real);
  pair logarithm = normalized(log_pair(reduce_log(load(xs))));
  log_reduced reduced = reduce_log(load_ahead(xs, 0, 1, end));
  for (nd_intp at = 0; at < end; at += ND_VECTOR_BYTES) {
    const log_reduced next_reduced = reduce_log(load_ahead(xs, at, 2, end));
    const pair next_logarithm = normalized(log_pair(reduced));
    store(results + at, finish_power(load(xs + at), load(ys + at), logarithm));
    logarithm = next_logarithm;
    reduced = next_reduced;
  }
  return ND_OK;
}
FROM_WHOLE_VECTORS(power, 2)

#define PLAIN_LOOP(name, tag) ND_DEFINE_EXP_LOG_LOOP(UNARY, name, tag, vector_##name)
PLAIN_LOOP(exp, TAG)
PLAIN_LOOP(exp2, TAG)
PLAIN_LOOP(expm1, TAG)
PLAIN_LOOP(log1p, TAG)
PLAIN_LOOP(sinh, TAG)
PLAIN_LOOP(cosh, TAG)
PLAIN_LOOP(tanh, TAG)
PLAIN_LOOP(arcsinh, TAG)
PLAIN_LOOP(arccosh, TAG)
PLAIN_LOOP(arctanh, TAG)

#endif
