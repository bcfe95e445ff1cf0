// logaddexp where exp(x) + exp(y) is close to 1, as log1p(expm1(larger) + exp(smaller)) with both
// terms to about 100 bits.
#ifndef ND_KERNELS_MATH_LOGADDEXP_CANCELLING_H
#define ND_KERNELS_MATH_LOGADDEXP_CANCELLING_H

#include "kernels/math/exp.h"

// Small sums are formed LIFT times too large, so that their low parts stay normal.
#define LIFT_BITS 256
#define LIFT 0x1p256

// Replaces each of two values, at most ln(2) in magnitude, by its expm1: Taylor's series at a 64th
// of it, then six times expm1(2r) = expm1(r) (expm1(r) + 2). The two chains run side by side.
ND_INLINE void expm1_in_full(pair values[2]) {
  enum { TERMS = 12, HALVINGS = 6 };
  pair r[2];
  ND_UNROLLED
  for (int i = 0; i < 2; i++)
    values[i] = r[i] = pair_scaled(values[i], splat(1.0 / (1 << HALVINGS)));
  real coefficient = 1; // TERMS! / (j - 1)!, which is exact
  for (int j = TERMS; j > 1; j--) {
    coefficient *= j;
    ND_UNROLLED
    for (int i = 0; i < 2; i++)
      values[i] = pair_product(pair_plus(values[i], splat(coefficient)), r[i]);
  }
  ND_UNROLLED
  for (int i = 0; i < 2; i++) values[i] = pair_quotient(values[i], as_pair(splat(coefficient)));
  for (int j = 0; j < HALVINGS; j++) {
    ND_UNROLLED
    for (int i = 0; i < 2; i++) values[i] = pair_product(pair_plus(values[i], splat(2)), values[i]);
  }
}

ND_INLINE pair in_natural_units(reals x, bool binary) {
  return binary ? pair_times_constant(as_pair(x), LN2) : as_pair(x);
}

// x in natural units, less k ln(2).
ND_INLINE pair less_binades(reals x, reals k, bool binary) {
  if (binary) return in_natural_units(x - k, true);
  const pair whole = pair_times_constant(as_pair(k), LN2);
  return exact_sum(x - whole.high, -whole.low);
}

// Corrects `result` in `lanes`, where it must be under a hundredth of `larger` in magnitude.
OUT_OF_LINE reals add_cancelling(mask lanes, reals larger, reals smaller, bool binary,
                                 reals result) {
  static const real LOG1P_SERIES[] = {-1. / 2, 1. / 3, -1. / 4, 1. / 5, -1. / 6, 1. / 7, -1. / 8};
  larger = zeroed(~lanes, larger);
  smaller = zeroed(~lanes, smaller);
  const mask linear = below(magnitude(larger), NEGLIGIBLE * NEGLIGIBLE);
  const reals shifted = smaller * (binary ? 1 : LOG2_E.high) + ROUNDER;
  pair terms[] = {in_natural_units(zeroed(linear, larger), binary),
                  less_binades(smaller, shifted - ROUNDER, binary)};
  expm1_in_full(terms);

  const pair deficit = pick_pair(linear, in_natural_units(larger * LIFT, binary),
                                 pair_scaled(terms[0], splat(LIFT)));
  const reals scale = scale_normal(splat(1), ((words)shifted + LIFT_BITS) << 4);
  pair excess = pair_sum(deficit, pair_scaled(pair_plus(terms[1], splat(1)), scale));
  const reals t = flushed(excess.high, NEGLIGIBLE * LIFT) / LIFT;
  excess.low += excess.high * t * horner(t, LOG1P_SERIES, ND_COUNT_OF(LOG1P_SERIES));
  if (binary) excess = pair_times_constant(excess, LOG2_E);
  return pick(lanes, rounded(excess) / LIFT, result);
}

#endif
