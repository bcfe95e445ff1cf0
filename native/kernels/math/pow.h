// x^y as exp(y ln(x)), with the logarithm and the product held in two floats. The error before the
// last rounding is under half a unit, so every representable power is exact.
#ifndef ND_KERNELS_MATH_POW_H
#define ND_KERNELS_MATH_POW_H

#include "kernels/math/exp.h"
#include "kernels/math/log.h"

OUT_OF_LINE reals exp_of_any_pair(pair x) {
  const reals a = magnitude(x.high);
  const pair clamped = {with_sign_of(at_most(a, EXP_CLAMP), x.high),
                        zeroed(above(a, EXP_CLAMP), x.low)};
  return exp_any(reduce_exp_pair(clamped));
}

ND_INLINE bool leaves_normal_range(pair exponent) {
  return ND_UNLIKELY(any_above((words)magnitude(exponent.high), bits_of(EXP_NORMAL)));
}

ND_INLINE reals exp_of_pair(pair x) {
  return leaves_normal_range(x) ? exp_of_any_pair(x) : exp_normal(reduce_exp_pair(x));
}

typedef struct {
  mask whole;
  words odd; // in the place of the sign
} parity;

// b must be finite and not negative.
ND_INLINE parity parity_of(reals b) {
  const reals shift = zeroed(~below(b, INTEGER_RANGE), splat(INTEGER_RANGE)), shifted = b + shift;
  const mask whole = shifted - shift == b;
  const mask has_units = whole & below(b, 2 * INTEGER_RANGE);
  return (parity){whole, (words)shifted << (ND_PRECISION - 1) & (words)has_units};
}

// The special cases are those of C11, F.10.4.4.
OUT_OF_LINE reals power_unusual(reals x, reals y) {
  const reals a = magnitude(x), b = magnitude(y), clamped = at_most(b, 1 / NEGLIGIBLE);
  const parity exponent = parity_of(clamped);
  const mask zero = a == 0, infinite_y = above(b, MAX_FINITE);
  const mask extreme_x = zero | above(a, MAX_FINITE);
  const mask invalid = sign_set(x) & ~(extreme_x | exponent.whole);
  const mask special = extreme_x | infinite_y | invalid;

  const reals tame_y = zeroed(special | below(b, NEGLIGIBLE), with_sign_of(clamped, y));
  const pair logarithm = normalized(log_pair(reduce_log_any(pick(special, splat(1), a))));
  reals result = exp_of_pair(pair_times(logarithm, tame_y));
  if (any(special)) {
    const mask undefined = invalid | is_nan(x) | is_nan(y);
    const mask one = (y == 0) | (x == 1) | ((a == 1) & (b == INFINITE));
    const reals limit = zeroed(below(a, 1) ^ sign_set(y), splat(INFINITE));
    result = pick(special & ~one, pick(undefined, splat(NOT_A_NUMBER), limit), result);
    raise_invalid(invalid);
    raise_divide_by_zero(zero & sign_set(y) & ~(one | infinite_y));
  }
  return (reals)((words)result | ((words)x & exponent.odd));
}

ND_INLINE bool is_unusual_power(reals x, reals y) {
  return is_unusual_log(x) || any_outside(magnitude(y), NEGLIGIBLE, 1 / NEGLIGIBLE);
}

#endif
