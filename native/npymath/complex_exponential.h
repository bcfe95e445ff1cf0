// The exponentials, and the hyperbolic and circular functions. Where Annex G leaves a sign or the
// invalid flag open, the choice is that of NumPy on Linux.
#ifndef NPY_COMPLEX_EXPONENTIAL_H
#define NPY_COMPLEX_EXPONENTIAL_H

#include "complex_exact.h"

// The largest whole arguments at which exp2 and exp are finite.
#define EXP2_LIMIT (LIMIT(MAX_EXP) - 1)
#define EXP_LIMIT ((int)(EXP2_LIMIT * NPY_LOGE2))

static inline Complex unit_at(Real angle) {
  if (isless(F(fabs)(angle), EPSILON)) return pack(1, angle);
  return pack(F(cos)(angle), F(sin)(angle));
}

// z * power(x), in steps, since a part may be finite where power(x) is not. Three steps take the
// smallest subnormal to infinity.
static inline Complex scale_by_power(Complex z, Real (*power)(Real), Real x, Real limit) {
  for (int step = 0; step < 2 && x > limit; step++, x -= limit) z = scale(z, power(limit));
  return scale(z, power(smaller(x, limit)));
}

// For a z that is not finite, and has an imaginary part.
static Complex special_exp(Complex z) {
  const Real x = z.real, y = z.imag;
  if (isnan(x) && isnan(y)) return z;
  if (!isinf(x)) return pack(invalid_nan(), NPY_NANF);
  if (isfinite(y)) return scale(unit_at(y), F(exp)(x));
  return x < 0 ? pack(0, F(copysign)(0, y)) : pack(x, y - y);
}

static Complex complex_exp(Complex z) {
  if (z.imag == 0) return pack(F(exp)(z.real), z.imag);
  if (!is_finite(z)) return special_exp(z);
  return scale_by_power(unit_at(z.imag), F(exp), z.real, EXP_LIMIT);
}

// The unit number at the angle y ln 2, which is carried in twice the precision.
static Complex unit_at_ln2_times(Real y) {
  if (F(fabs)(y) > 1 / EPSILON) return unit_at(y * LN2);
  // The three literals add up to ln 2.
  const Real ln2_low =
      (0x1.62e42fefa39efp-1 - LN2) + 0x1.abc9e3b39803fp-56 + 0x1.7b57a079a1934p-111;
  const Pair angle = exact_product(y, LN2);
  return multiply(unit_at(angle.high), unit_at(angle.low + y * ln2_low));
}

static Complex complex_exp2(Complex z) {
  if (z.imag == 0) return pack(F(exp2)(z.real), z.imag);
  if (!is_finite(z)) return special_exp(pack(z.real, z.imag * LN2));
  // A subnormal angle would lose digits that a large modulus brings back into view.
  if (F(fabs)(z.imag) < NEGLIGIBLE && z.real > 2) {
    const Complex w = scale_by_power(pack(1, z.imag), F(exp2), z.real - 1, EXP2_LIMIT);
    return pack(w.real * 2, w.imag * (2 * LN2));
  }
  return scale_by_power(unit_at_ln2_times(z.imag), F(exp2), z.real, EXP2_LIMIT);
}

// Annex G has no expm1. For infinities and NaN, NumPy's values are those of the last formula.
static Complex complex_expm1(Complex z) {
  const Real x = z.real, y = z.imag;
  if (is_finite(z)) {
    if (y == 0) return pack(F(expm1)(x), y);
    if (F(fabs)(x) > 1) {
      const Complex w = complex_exp(z);
      return pack(w.real - 1, w.imag);
    }
  }
  const Complex unit = unit_at(y);
  const Real half_sine = F(sin)(y / 2);
  return pack(F(expm1)(x) * unit.real - 2 * half_sine * half_sine, F(exp)(x) * unit.imag);
}

// (a sinh x, b cosh x) for the pair (a, b), and any x but NaN.
static Complex times_sinh_and_cosh(Complex pair, Real x) {
  const Real size = F(fabs)(x);
  if (size <= EXP_LIMIT || isinf(x)) return pack(pair.real * F(sinh)(x), pair.imag * F(cosh)(x));
  const Complex start =
      scale(pack(x < 0 ? -pair.real : pair.real, pair.imag), F(exp)(EXP_LIMIT) / 2);
  return scale_by_power(start, F(exp), size - EXP_LIMIT, EXP_LIMIT);
}

static Complex complex_sinh(Complex z) {
  const Real x = z.real, y = z.imag;
  if (y == 0) return pack(F(sinh)(x), y);
  if (isnan(x)) return pack(x, x);
  if (isfinite(y)) return times_sinh_and_cosh(unit_at(y), x);
  if (x == 0) return pack(x, y - y);
  return isinf(x) ? pack(NPY_INFINITYF, y - y) : pack(invalid_nan(), NPY_NANF);
}

static Complex complex_cosh(Complex z) {
  const Real x = z.real, y = z.imag;
  if (isnan(x)) return pack(x, y == 0 ? y : x);
  if (y == 0) return pack(F(cosh)(x), F(copysign)(0, x) * y);
  if (isfinite(y)) return swap_parts(times_sinh_and_cosh(swap_parts(unit_at(y)), x));
  if (x == 0) return pack(y - y, 0);
  return pack(isinf(x) ? NPY_INFINITYF : y - y, y - y);
}

// Kahan, "Branch Cuts for Complex Elementary Functions" (1987).
static Complex complex_tanh(Complex z) {
  const Real x = z.real, y = z.imag;
  if (y == 0) return pack(F(tanh)(x), y);
  if (!isfinite(y)) {
    if (isinf(x)) return pack(F(copysign)(1, x), F(copysign)(0, y));
    return pack(x == 0 ? x : NPY_NANF, y - y);
  }
  if (isnan(x)) return pack(x, x);
  if (x == 0) return pack(x, F(tan)(y));
  if (F(fabs)(x) > LIMIT(MANT_DIG) / 2) {
    const Complex unit = unit_at(y);
    const Real decay = F(exp)(-F(fabs)(x));
    return pack(F(copysign)(1, x), 4 * unit.real * unit.imag * decay * decay);
  }
  const Real tangent = F(tan)(y), secant_squared = 1 + tangent * tangent;
  const Real sinh_x = F(sinh)(x), cosh_x = F(sqrt)(1 + sinh_x * sinh_x);
  const Real divisor = 1 + secant_squared * sinh_x * sinh_x;
  return pack(secant_squared * cosh_x * sinh_x / divisor, tangent / divisor);
}

static Complex complex_sin(Complex z) { return swap_parts(complex_sinh(swap_parts(z))); }
static Complex complex_cos(Complex z) { return complex_cosh(pack(-z.imag, z.real)); }
static Complex complex_tan(Complex z) { return swap_parts(complex_tanh(swap_parts(z))); }

#endif
