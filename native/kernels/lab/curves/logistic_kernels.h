// The logistic family on vectors of the float type that ND_PRECISION selects. Each function is
// written in e = exp(-|x|), which cannot overflow and leaves nothing to cancel.
#ifndef ND_KERNELS_LAB_CURVES_LOGISTIC_KERNELS_H
#define ND_KERNELS_LAB_CURVES_LOGISTIC_KERNELS_H

#include "kernels/lab/curves/logistic.h"
#include "kernels/math/exp.h"
#include "kernels/math/log.h"
#include "kernels/vector_loops.h"

// For ~sign_set(x), GCC picks an AVX-512 instruction that waits for the previous vector's result.
ND_INLINE mask sign_clear(reals x) { return sign_set(-x); }

// exp(-|x|). In the `absorbed` lanes it matters only beside 1, so it stops short of underflow.
ND_INLINE reals decay(reals x, mask absorbed) {
  reals a = magnitude(x);
  a = pick(absorbed & above(a, EXP_DOMINANT) & ~is_nan(x), splat(EXP_DOMINANT), a);
  // Zeros are common, and this keeps them on the fast branch.
  return vector_exp(-pick(below(a, NEGLIGIBLE), splat(NEGLIGIBLE), a));
}

ND_INLINE reals logistic_of_decay(reals e, mask negative) {
  return pick(negative, e, splat(1)) / (1 + e);
}

ND_INLINE reals vector_logistic(reals x) {
  return logistic_of_decay(decay(x, sign_clear(x)), sign_set(x));
}

// With (1 + e)^2 as (1 - e)^2 + 4 e, rounding cannot take the result above 1 / 4.
ND_INLINE reals vector_logisticDeriv(reals x) {
  const reals e = decay(x, (mask){0});
  return e / mul_add(1 - e, 1 - e, 4 * e);
}

ND_INLINE reals vector_logLogistic(reals x) {
  return -(vector_log1p(decay(x, sign_set(x))) - zeroed(sign_clear(x), x));
}

// Whether a lane is NaN, or so large or small that an exact product could leave the range.
ND_INLINE mask is_extreme(reals x) {
  return above(magnitude(x), 1 / NEGLIGIBLE) | (below(magnitude(x), NEGLIGIBLE) & (x != 0));
}

// Rounding t = beta x would cost |t| ULP in the left tail, so it comes as a pair.
ND_INLINE reals swish_of_product(reals x, pair t) {
  const mask negative = sign_set(t.high);
  const reals a = magnitude(t.high);
  const reals bounded = pick(negative, a, at_most(a, EXP_DOMINANT));
  const mask tiny = below(a, NEGLIGIBLE);
  const pair exponent = {zeroed(tiny, -bounded), zeroed(tiny | ~negative, t.low)};
  return x * logistic_of_decay(exp_normal(reduce_exp_pair(exponent)), negative);
}

OUT_OF_LINE reals swish_unusual(reals x, reals beta, mask unusual) {
  const reals plain = zeroed(unusual, x);
  reals result = swish_of_product(plain, exact_product(plain, zeroed(unusual, beta)));
  for (int i = 0; i < ND_LANES(real); i++) {
    if (unusual[i]) result[i] = (real)nd_scalar_swish(x[i], beta[i]);
  }
  return result;
}

ND_INLINE reals vector_swish(reals x, reals beta) {
  const mask extreme = is_extreme(x) | is_extreme(beta);
  const pair t = exact_product(zeroed(extreme, x), zeroed(extreme, beta));
  const mask unusual = extreme | (t.high < -EXP_NORMAL);
  return ND_UNLIKELY(any(unusual)) ? swish_unusual(x, beta, unusual) : swish_of_product(x, t);
}

#define LOOP_(arity, name, tag) ND_##arity##_VECTOR_LOOP(name, tag, vector_##name)
#define LOOP(arity, name, tag) LOOP_(arity, name, tag)
#define TABLE(name) ND_TARGETED(name)

LOOP(UNARY, logistic, SIZED(f))
LOOP(UNARY, logisticDeriv, SIZED(f))
LOOP(UNARY, logLogistic, SIZED(f))
LOOP(BINARY, swish, SIZED(f))

const nd_logistic_loops TABLE(SIZED(nd_logistic_f)) = {logistic, logisticDeriv, logLogistic, swish};

#endif
