// log, log2, log10 and log1p. With x = 2^k z, and c the five leading bits of z, rounded,
// ln(x) = k ln(2) + ln(c) + 2 atanh(s), where s = (z - c) / (z + c).
#ifndef ND_KERNELS_MATH_LOG_H
#define ND_KERNELS_MATH_LOG_H

#include "kernels/math/exp_log_constants.h"

typedef struct {
  reals k, centre, offset; // the offset is z - c
  reals inverse;           // 1 / (z + c)
  words exponent;          // k, in the place of a float's exponent
  mask index;
} log_reduced;

// The centre lies in [0.75, 1.5), so nothing cancels near x = 1. Unless x is positive and normal
// the result means nothing, but it is finite and raises no flag.
ND_INLINE log_reduced reduce_log(reals x) {
  const word step = EXPONENT_UNIT / 16;
  const words nearest = ((words)x + step / 2) & -step;
  const words biased = (nearest + EXPONENT_UNIT / 2) >> FRACTION_BITS;
  const words exponent = (biased << FRACTION_BITS) - bits_of(1);
  const reals centre = (reals)(nearest - exponent), z = (reals)((words)x - exponent);
  return (log_reduced){
      .k = (reals)(biased | bits_of(INTEGER_RANGE)) - (INTEGER_RANGE + BIAS),
      .centre = centre,
      .offset = z - centre,
      .inverse = 1 / (z + centre),
      .exponent = exponent,
      .index = (mask)(nearest >> (FRACTION_BITS - 4)),
  };
}

// x must be positive and finite.
ND_INLINE log_reduced reduce_log_any(reals x) {
  const mask subnormal = below(x, MIN_NORMAL);
  log_reduced reduced = reduce_log(x * pick(subnormal, splat(INTEGER_RANGE), splat(1)));
  reduced.k -= zeroed(~subnormal, splat(FRACTION_BITS));
  return reduced;
}

// The logarithm to about 12 bits beyond the precision, not normalized. `offset_low` extends the
// offset; adding -0 for none costs nothing.
ND_INLINE pair log_extended(log_reduced x, reals offset_low) {
  const reals twice_centre = x.centre + x.centre, two = splat(2);
  const reals s = x.offset * x.inverse, square = s * s;
  const reals left = residual(x.offset, s, twice_centre);
  const reals s_low = (residual(left, s, x.offset) + offset_low) * x.inverse;
  const reals series = horner(square, LOG_SERIES, ND_COUNT_OF(LOG_SERIES));
  const reals rest = mul_add(square, mul_add(s, series, s_low), s_low);

  const reals base = mul_add(x.k, splat(LOG_STEP.high), lookup(LOG_CENTRES_HIGH, x.index));
  const reals base_low = mul_add(x.k, splat(LOG_STEP.low), lookup(LOG_CENTRES_LOW, x.index));
  const pair sum = ordered_sum(base, s + s);
  return (pair){sum.high, mul_add(two, rest, base_low + sum.low)};
}

ND_INLINE pair log_pair(log_reduced x) { return log_extended(x, splat(-0.0)); }

// ln(x 2^doublings) for x >= MIN_NORMAL. Above 1 / NEGLIGIBLE the low part must be zero.
ND_INLINE pair log_of_pair(pair x, reals doublings) {
  log_reduced reduced = reduce_log(x.high);
  // Twice 2^-k, since that itself has no such encoding for the largest x.
  const reals scale = (reals)(bits_of(2) - reduced.exponent);
  const pair offset = ordered_sum(reduced.offset, x.low * scale * (real)0.5);
  reduced.offset = offset.high;
  reduced.k += doublings;
  return log_extended(reduced, offset.low);
}

// Completes a function that is -inf at `pole` lanes, undefined at `outside` lanes unless they are
// NaN, and its own argument at NaN and +inf.
ND_INLINE reals with_log_limits(reals x, mask pole, mask outside, reals result) {
  outside &= ~(pole | is_nan(x));
  raise_divide_by_zero(pole);
  raise_invalid(outside);
  result = pick(above(magnitude(x), MAX_FINITE), x, result);
  return pick(pole, splat(-INFINITE), pick(outside, splat(NOT_A_NUMBER), result));
}

ND_INLINE bool is_unusual_log(reals x) { return any_outside(x, MIN_NORMAL, MAX_FINITE); }

#define DEFINE_LOGARITHM(name, from_natural)                                   \
  OUT_OF_LINE reals name##_unusual(reals x) {                                  \
    const mask zero = x == 0, negative = sign_set(x);                          \
    const mask special = zero | negative | above(magnitude(x), MAX_FINITE);    \
    const pair natural = log_pair(reduce_log_any(pick(special, splat(1), x))); \
    return with_log_limits(x, zero, negative, rounded(from_natural));          \
  }                                                                            \
  ND_INLINE reals finish_##name(log_reduced reduced) {                         \
    const pair natural = log_pair(reduced);                                    \
    return rounded(from_natural);                                              \
  }

// The extra bits make every representable result exact.
DEFINE_LOGARITHM(log, natural)
DEFINE_LOGARITHM(log2, pair_times_constant(natural, LOG2_E))
DEFINE_LOGARITHM(log10, pair_times_constant(natural, LOG10_E))

OUT_OF_LINE reals log1p_unusual(reals x) {
  const reals a = magnitude(x);
  const mask negligible = below(a, NEGLIGIBLE), outside = sign_set(x) & ~below(a, 1);
  const reals inside = zeroed(negligible | outside | above(a, MAX_FINITE), x);
  const pair sum = exact_sum(inside, zeroed(above(magnitude(inside), 1 / NEGLIGIBLE), splat(1)));
  const reals result = pick(negligible, x, rounded(log_of_pair(sum, splat(-0.0))));
  return with_log_limits(x, x == -1, outside, result);
}

ND_INLINE bool is_unusual_log1p(reals x) {
  return any_outside(magnitude(x), NEGLIGIBLE, 1 / NEGLIGIBLE) || is_unusual_log(x + 1);
}

ND_INLINE reals ordinary_log1p(reals x) {
  return rounded(log_of_pair(exact_sum(x, splat(1)), splat(-0.0)));
}

ND_INLINE reals vector_log1p(reals x) {
  return is_unusual_log1p(x) ? log1p_unusual(x) : ordinary_log1p(x);
}

#endif
