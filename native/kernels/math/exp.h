// exp, exp2 and expm1, from exp(x) = 2^(n / 16) exp(r) with an integer n and |r| <= ln(2) / 32.
#ifndef ND_KERNELS_MATH_EXP_H
#define ND_KERNELS_MATH_EXP_H

#include "kernels/math/exp_log_constants.h"
#include "npymath/npy_math.h"

// Up to EXP2_NORMAL in magnitude, 2^x is a normal number; at EXP2_CLAMP it is far out of range.
static const real EXP2_NORMAL = (real)(BIAS - 2);
static const real EXP2_CLAMP = (real)(BIAS + FRACTION_BITS + 8);
static const real EXP_NORMAL = EXP2_NORMAL * (real)NPY_LOGE2;
static const real EXP_CLAMP = EXP2_CLAMP * (real)NPY_LOGE2;
// From here on, 1 is lost beside exp(x).
static const real EXP_DOMINANT = (real)(FRACTION_BITS + 6) * (real)NPY_LOGE2;
// Adding this leaves the nearest integer in the low bits.
static const real ROUNDER = INTEGER_RANGE * 3 / 2;
static const real ROUNDER_OF_STEPS = ROUNDER / 16, STEPS_PER_UNIT = 16 * (real)NPY_LOG2E;

typedef struct {
  words n; // in the low bits, above which lie those of ROUNDER
  pair r;
} exp_reduced;

ND_INLINE exp_reduced reduce_exp(reals x) {
  const reals shifted = mul_add(x, splat(STEPS_PER_UNIT), splat(ROUNDER)), n = shifted - ROUNDER;
  return (exp_reduced){(words)shifted, {mul_add(n, splat(-EXP_STEP.high), x), n * -EXP_STEP.low}};
}

ND_INLINE exp_reduced reduce_exp_pair(pair x) {
  exp_reduced reduced = reduce_exp(x.high);
  reduced.r.low += x.low;
  return reduced;
}

// Unless `precise`, r is rounded, which is enough for a result of one float.
ND_INLINE exp_reduced reduce_exp2(reals x, bool precise) {
  const reals shifted = x + ROUNDER_OF_STEPS, rest = x - (shifted - ROUNDER_OF_STEPS);
  const pair r =
      precise ? pair_times_constant(as_pair(rest), LN2) : (pair){rest * LN2.high, splat(-0.0)};
  return (exp_reduced){(words)shifted, r};
}

// x 2^floor(n / 16), which must be normal.
ND_INLINE reals scale_normal(reals x, words n) {
  return (reals)((words)x + (n >> 4 << FRACTION_BITS));
}

// The same in two products, so that it can overflow or become subnormal.
ND_INLINE reals scale_any(reals x, words n) {
  const words half = n >> 5 << 4;
  const reals result = scale_normal(x, half) * scale_normal(splat(1), n - half);
  // The product may be exact although x was rounded.
  raise_underflow(below(result, MIN_NORMAL));
  return result;
}

ND_INLINE reals exp_series(reals r) { return horner(r, EXP_SERIES, ND_COUNT_OF(EXP_SERIES)); }

// The result before scaling, near [1, 2).
ND_INLINE reals exp_fraction(exp_reduced x) {
  const reals r = rounded(x.r), power = lookup(EXP_POWERS, (mask)x.n);
  const reals growth = mul_add(r * r, exp_series(r), r + lookup(EXP_POWER_ERRORS, (mask)x.n));
  return mul_add(power, growth, power);
}

ND_INLINE reals exp_normal(exp_reduced x) { return scale_normal(exp_fraction(x), x.n); }
ND_INLINE reals exp_any(exp_reduced x) { return scale_any(exp_fraction(x), x.n); }

// exp(x) + addend, for an addend of 1, 0 or -1 and a normal exp(x). The error is about a
// thousandth of the last place of exp(x).
ND_INLINE pair exp_plus(exp_reduced x, real addend) {
  const reals r = rounded(x.r), power = scale_normal(lookup(EXP_POWERS, (mask)x.n), x.n);
  const reals error = lookup(EXP_POWER_ERRORS, (mask)x.n);
  const reals rest = mul_add(r * r, exp_series(r), mul_add(error, r, error) + x.r.low);
  const pair base = exact_sum(power, splat(addend)), linear = exact_product(power, x.r.high);
  const pair sum = ordered_sum(base.high, linear.high);
  const pair total = ordered_sum(sum.high, power * rest);
  return (pair){total.high, total.low + (sum.low + (base.low + linear.low))};
}

// Brings x within `limit`, and makes zero of what is negligible or not finite.
ND_INLINE reals tamed(reals x, real limit) {
  const reals a = magnitude(x);
  return zeroed(below(a, NEGLIGIBLE) | above(a, MAX_FINITE), with_sign_of(at_most(a, limit), x));
}

ND_INLINE reals with_exp_limits(reals x, reals result) {
  return pick(above(magnitude(x), MAX_FINITE), zeroed(x == -INFINITE, x), result);
}

OUT_OF_LINE reals exp_unusual(reals x) {
  return with_exp_limits(x, exp_any(reduce_exp(tamed(x, EXP_CLAMP))));
}

ND_INLINE bool is_unusual_exp(reals x) { return any_outside(magnitude(x), NEGLIGIBLE, EXP_NORMAL); }
ND_INLINE reals ordinary_exp(reals x) { return exp_normal(reduce_exp(x)); }
ND_INLINE reals vector_exp(reals x) { return is_unusual_exp(x) ? exp_unusual(x) : ordinary_exp(x); }

OUT_OF_LINE reals exp2_unusual(reals x) {
  return with_exp_limits(x, exp_any(reduce_exp2(tamed(x, EXP2_CLAMP), false)));
}

ND_INLINE reals vector_exp2(reals x) {
  if (any_outside(magnitude(x), NEGLIGIBLE, EXP2_NORMAL)) return exp2_unusual(x);
  return exp_normal(reduce_exp2(x, false));
}

ND_INLINE pair expm1_pair(reals x) { return exp_plus(reduce_exp(x), -1); }

OUT_OF_LINE reals expm1_unusual(reals x) {
  const reals a = magnitude(x);
  const mask large = above(a, EXP_DOMINANT), negative = sign_set(x);
  reals result = pick(large, splat(-1), rounded(expm1_pair(tamed(x, EXP_DOMINANT))));
  if (any(large & ~negative)) {
    result = pick(large & ~negative, vector_exp(pick(large & ~negative, x, splat(1))), result);
  }
  return pick(below(a, NEGLIGIBLE) | is_nan(x), x, result);
}

ND_INLINE reals vector_expm1(reals x) {
  if (any_outside(magnitude(x), NEGLIGIBLE, EXP_DOMINANT)) return expm1_unusual(x);
  return rounded(expm1_pair(x));
}

#endif
