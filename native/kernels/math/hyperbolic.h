// The hyperbolic functions and their inverses, from exp and log held in two floats.
#ifndef ND_KERNELS_MATH_HYPERBOLIC_H
#define ND_KERNELS_MATH_HYPERBOLIC_H

#include "kernels/math/exp.h"
#include "kernels/math/log.h"

// Below this, x^2 is lost beside 1; above its reciprocal, 1 is lost beside x^2.
#define LINEAR ((real)1 / (1 << (FRACTION_BITS / 2 + 2)))
// From here on, exp(-x) is lost beside exp(x).
#define ONE_SIDED (EXP_DOMINANT / 2)

// Puts exp(a) / 2 in the lanes beyond ONE_SIDED. That is finite a little further than exp(a).
OUT_OF_LINE reals with_half_exp(reals a, reals result) {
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

#if ND_PRECISION == 32 && ND_HAS_LOOKUP32
#include "kernels/math/hyperbolic_table.h"

// Where a table of 32 fits in registers, a polynomial for each piece is twice as fast.
ND_INLINE reals vector_tanh(reals x) {
  enum { SHIFT = FRACTION_BITS - 2, PIECE = 1 << SHIFT };
  const int32_t first = (int32_t)bits_of(0.0625f) - PIECE;
  const mask a = nd_clamp_i32((mask)magnitude(x), 0, (int32_t)bits_of(11));
  const mask piece = nd_clamp_i32(a - first, 0, INT32_MAX) >> SHIFT;
  const reals t = (reals)a - zeroed(piece == 0, (reals)((a & -PIECE) | PIECE / 2));
  reals sum = nd_lookup32_f32(TANH_PIECES[5], piece);
  ND_UNROLLED
  for (int i = 4; i >= 0; i--) sum = mul_add(sum, t, nd_lookup32_f32(TANH_PIECES[i], piece));
  if (ND_UNLIKELY(any_above((words)magnitude(x), bits_of(INFINITE)))) sum = pick(is_nan(x), x, sum);
  return (reals)((mask)sum | nd_sign_bit_f32(x));
}
#else
// With e = exp(2a) - 1, tanh(a) = e / (e + 2).
ND_INLINE reals vector_tanh(reals x) {
  const reals a = magnitude(x);
  const mask unchanged = below(a, LINEAR) | is_nan(x);
  const reals inside = zeroed(unchanged, at_most(a, ONE_SIDED));
  const pair e = expm1_pair(inside + inside);
  return pick(unchanged, x, with_sign_of(rounded(pair_quotient(e, pair_plus(e, splat(2)))), x));
}
#endif

// ln(a + sqrt(a^2 + addend)) for a finite a and an addend of 1 or -1. For a large a it is ln(2a).
ND_INLINE reals log_of_root_sum(reals a, real addend) {
  const mask large = above(a, 1 / LINEAR);
  const reals moderate = pick(large, splat(1), a);
  const pair radicand = normalized(pair_plus(exact_product(moderate, moderate), splat(addend)));
  const pair sum = pair_plus(pair_root(radicand), moderate);
  const pair argument = {pick(large, a, sum.high), zeroed(large, sum.low)};
  return rounded(log_of_pair(argument, zeroed(~large, splat(1))));
}

ND_INLINE reals vector_arcsinh(reals x) {
  const reals a = magnitude(x);
  const mask unchanged = below(a, LINEAR) | above(a, MAX_FINITE);
  return pick(unchanged, x, with_sign_of(log_of_root_sum(zeroed(unchanged, a), 1), x));
}

ND_INLINE reals vector_arccosh(reals x) {
  const reals a = magnitude(x);
  const mask outside = sign_set(x) | below(a, 1), special = outside | above(a, MAX_FINITE);
  const reals result = log_of_root_sum(pick(special, splat(1), x), -1);
  return ND_UNLIKELY(any(special)) ? with_log_limits(x, (mask){0}, outside, result) : result;
}

// arctanh(a) = ln((1 + a) / (1 - a)) / 2.
ND_INLINE reals vector_arctanh(reals x) {
  const reals a = magnitude(x), one = splat(1);
  const mask linear = below(a, LINEAR), special = ~below(a, 1);
  const reals inside = zeroed(linear | special, a);
  const pair ratio = pair_quotient(ordered_sum(one, inside), ordered_sum(one, -inside));
  reals result = pick(linear, a, rounded(log_of_pair(ratio, splat(-0.0))) * (real)0.5);
  if (ND_UNLIKELY(any(special))) result = with_log_limits(a, a == 1, special, result);
  return with_sign_of(result, x);
}

#endif
