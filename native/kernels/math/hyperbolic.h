// The hyperbolic functions and their inverses, from exp and log held in two floats.
#ifndef ND_KERNELS_MATH_HYPERBOLIC_H
#define ND_KERNELS_MATH_HYPERBOLIC_H

#include "kernels/math/exp.h"
#include "kernels/math/log.h"

// Below this, x^2 is lost beside 1; above its reciprocal, 1 is lost beside x^2.
static const real LINEAR = (real)1 / (1 << (FRACTION_BITS / 2 + 2));
// From here on, exp(-x) is lost beside exp(x).
static const real ONE_SIDED = EXP_DOMINANT / 2;

// Puts exp(a) / 2 in the lanes beyond ONE_SIDED. That is finite a little further than exp(a).
OUT_OF_LINE reals with_half_exp(reals a, reals result) {
  if (!is_unusual_exp(a)) return pick(above(a, ONE_SIDED), ordinary_exp(a) * (real)0.5, result);
  const exp_reduced reduced = reduce_exp(tamed(a, EXP_CLAMP));
  const reals half = with_exp_limits(a, scale_any(exp_fraction(reduced), reduced.n - 16));
  return pick(above(a, ONE_SIDED), half, result);
}

// With e = exp(a) - 1, sinh(a) = (e + e / (e + 1)) / 2.
ND_INLINE reals vector_sinh(reals x) {
  const reals a = magnitude(x);
  const mask linear = below(a, LINEAR), large = above(a, ONE_SIDED);
  const pair e = expm1_pair(zeroed(linear | large, a));
  const reals whole = rounded(e);
  reals result = pick(linear, a, (e.high + (e.low + whole / (whole + 1))) * (real)0.5);
  if (ND_UNLIKELY(any(large))) result = with_half_exp(a, result);
  return with_sign_of(result, x);
}

ND_INLINE reals vector_cosh(reals x) {
  const reals a = magnitude(x);
  const mask large = above(a, ONE_SIDED);
  const reals e = exp_normal(reduce_exp(zeroed(below(a, LINEAR) | large, a)));
  const reals result = (e + 1 / e) * (real)0.5;
  return ND_UNLIKELY(any(large)) ? with_half_exp(a, result) : result;
}

#define TANH_BY_PIECES (ND_PRECISION == 32 && ND_HAS_LOOKUP32)
#if TANH_BY_PIECES
#include "kernels/math/hyperbolic_table.h"

// Where a table of 32 fits in registers, a polynomial for each piece is faster.
ND_INLINE reals tanh_finite(reals x) {
  const reals a = magnitude(x);
  const mask clamped = nd_clamp_i32((mask)a, (int32_t)bits_of(0.06f), (int32_t)bits_of(11));
  const mask piece = clamped >> (FRACTION_BITS - 2);
  const reals t = a - nd_lookup32_f32(TANH_CENTRES, piece);
  reals sum = nd_lookup32_f32(TANH_PIECES[5], piece);
  ND_UNROLLED
  for (int i = 4; i >= 0; i--) sum = mul_add(sum, t, nd_lookup32_f32(TANH_PIECES[i], piece));
  return (reals)((mask)sum | nd_sign_bit_f32(x));
}

ND_INLINE reals vector_tanh(reals x) {
  const reals a = magnitude(x);
  if (!ND_UNLIKELY(any_above((words)a, bits_of(MAX_FINITE)))) return tanh_finite(x);
  return pick(is_nan(x), x, tanh_finite(with_sign_of(at_most(a, MAX_FINITE), x)));
}
#else
// With e = exp(2a) - 1, tanh(a) = e / (e + 2).
ND_INLINE pair start_tanh(reals x) {
  const reals a = magnitude(x), inside = zeroed(below(a, LINEAR), at_most(a, ONE_SIDED));
  return expm1_pair(inside + inside);
}

ND_INLINE reals finish_tanh(reals x, pair e) {
  const reals result = rounded(pair_quotient(e, pair_plus(e, splat(2))));
  return pick(below(magnitude(x), LINEAR) | is_nan(x), x, with_sign_of(result, x));
}
#endif

// a + sqrt(a^2 + addend), for an addend of 1 or -1. A large a stands for 2a, which may overflow.
ND_INLINE pair root_sum(reals a, real addend) {
  const mask large = above(a, 1 / LINEAR);
  const reals moderate = pick(large, splat(1), a);
  const pair radicand = normalized(pair_plus(exact_product(moderate, moderate), splat(addend)));
  return pick_pair(large, as_pair(at_most(a, MAX_FINITE)),
                   pair_plus(pair_root(radicand), moderate));
}

ND_INLINE reals log_of_root_sum(reals a, pair sum) {
  return rounded(log_of_pair(sum, zeroed(~above(a, 1 / LINEAR), splat(1))));
}

ND_INLINE pair start_arcsinh(reals x) { return root_sum(flushed(magnitude(x), LINEAR), 1); }

ND_INLINE reals finish_arcsinh(reals x, pair sum) {
  const reals a = magnitude(x);
  // The sign comes last, or Clang folds it and the choice into a vpternlog with the wrong table.
  return with_sign_of(pick(below(a, LINEAR) | above(a, MAX_FINITE), a, log_of_root_sum(a, sum)), x);
}

ND_INLINE mask under_one(reals x) { return sign_set(x) | below(magnitude(x), 1); }

ND_INLINE pair start_arccosh(reals x) { return root_sum(pick(under_one(x), splat(1), x), -1); }

ND_INLINE reals finish_arccosh(reals x, pair sum) {
  const reals result = log_of_root_sum(magnitude(x), sum);
  return any_outside(x, 1, MAX_FINITE) ? with_log_limits(x, (mask){0}, under_one(x), result)
                                       : result;
}

// arctanh(a) = ln((1 + a) / (1 - a)) / 2.
ND_INLINE pair start_arctanh(reals x) {
  const reals a = magnitude(x), inside = pick(below(a, 1), flushed(a, LINEAR), splat(0));
  return pair_quotient(ordered_sum(splat(1), inside), ordered_sum(splat(1), -inside));
}

ND_INLINE reals finish_arctanh(reals x, pair ratio) {
  const reals a = magnitude(x);
  const mask special = ~below(a, 1);
  reals result = pick(below(a, LINEAR), a, rounded(log_of_pair(ratio, splat(-0.0))) * (real)0.5);
  if (ND_UNLIKELY(any(special))) result = with_log_limits(a, a == 1, special, result);
  return with_sign_of(result, x);
}

#endif
