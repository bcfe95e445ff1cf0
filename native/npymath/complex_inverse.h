// The logarithms, and the inverse circular and hyperbolic functions. On a branch cut, the sign of
// zero picks the side.
//
// The formulas are those of Kahan, "Branch Cuts for Complex Elementary Functions" (1987). The
// limiting forms of asin and acos, far out and beside the real axis, are those of Hull, Fairgrieve
// and Tang, ACM TOMS 23 (1997).
#ifndef NPY_COMPLEX_INVERSE_H
#define NPY_COMPLEX_INVERSE_H

#include "complex_exact.h"
#include "complex_sqrt.h"

// Given the larger part, whether log|z| may be so near zero that it needs |z|^2 - 1 exactly.
static inline bool is_near_unit_circle(Real major) { return major >= 0.5 && major < 1.5; }

static Real log_modulus(Complex z) {
  if (!is_finite(z)) return is_infinite(z) ? NPY_INFINITYF : NPY_NANF;
  const Real x = F(fabs)(z.real), y = F(fabs)(z.imag);
  const Real major = larger(x, y), minor = smaller(x, y);
  if (minor == 0) return F(log)(major);
  if (is_near_unit_circle(major)) return F(log1p)(squares_plus(major, minor, -1)) / 2;
  if (major > 1 / NEGLIGIBLE || major < NEGLIGIBLE) {
    const Real ratio = minor / major;
    return F(log)(major) + F(log1p)(ratio * ratio) / 2;
  }
  return F(log)(x * x + y * y) / 2;
}

static Complex complex_log(Complex z) { return pack(log_modulus(z), F(atan2)(z.imag, z.real)); }
static Complex complex_log2(Complex z) { return scale(complex_log(z), F(NPY_LOG2E)); }
static Complex complex_log10(Complex z) { return scale(complex_log(z), F(NPY_LOG10E)); }

static Complex complex_log1p(Complex z) {
  const Real x = z.real, y = z.imag;
  if (!is_finite(z) || !is_near_unit_circle(larger(F(fabs)(1 + x), F(fabs)(y))))
    return complex_log(pack(1 + x, y));
  // As in NumPy, the real part at -0 is +0.
  if (y == 0 && x > -1) return pack(x == 0 ? 0 : F(log1p)(x), y);
  return pack(F(log1p)(squares_plus(x, y, 2 * x)) / 2, F(atan2)(y, 1 + x));
}

// asin(x + iy), or with `cosine` the conjugate of acos(x + iy), for y >= 0 or NaN.
static Complex upper_arc(Real x, Real y, bool cosine) {
  const Complex z = pack(x, y);
  const Real size = F(fabs)(x);
  if (x == 0 && isnan(y)) return pack(cosine ? F(NPY_PI_2) : x, y);
  if (!is_finite(z) || larger(size, y) > 1 / EPSILON)
    return pack(cosine ? F(atan2)(y, x) : F(atan2)(x, y), log_modulus(z) + LN2);
  if (y < NEGLIGIBLE && size != 1) {
    const Real offset = y / F(sqrt)(F(fabs)(1 - size) * (1 + size));
    if (size < 1) return pack(cosine ? F(acos)(x) : F(asin)(x), offset);
    const Real arc_cosine = x > 0 ? offset : F(NPY_PI);
    return pack(cosine ? arc_cosine : F(copysign)(F(NPY_PI_2), x), F(acosh)(size));
  }
  // All four parts are positive, so nothing cancels.
  const Complex below = complex_sqrt(pack(1 - x, y)), above = complex_sqrt(pack(1 + x, y));
  const Real angle = cosine ? 2 * F(atan2)(below.real, above.real)
                            : F(atan2)(x, below.real * above.real + below.imag * above.imag);
  return pack(angle, F(asinh)(below.real * above.imag + below.imag * above.real));
}

static Complex complex_asin(Complex z) {
  const Complex w = upper_arc(z.real, F(fabs)(z.imag), false);
  return pack(w.real, F(copysign)(w.imag, z.imag));
}

static Complex complex_acos(Complex z) {
  const Complex w = upper_arc(z.real, F(fabs)(z.imag), true);
  return pack(w.real, -F(copysign)(w.imag, z.imag));
}

static Complex complex_acosh(Complex z) {
  const Complex w = upper_arc(z.real, F(fabs)(z.imag), true);
  return pack(w.imag, isnan(z.imag) ? w.real : F(copysign)(w.real, z.imag));
}

// atanh(x + iy) for x, y >= 0 or NaN.
static Complex first_quadrant_atanh(Real x, Real y) {
  if (isinf(x) || isinf(y)) return pack(0, isnan(y) ? y : F(NPY_PI_2));
  if (isnan(x) || isnan(y)) return pack(x == 0 ? 0 : NPY_NANF, NPY_NANF);
  if (larger(x, y) > 1 / EPSILON) {
    const Real half_modulus = F(hypot)(x / 2, y / 2);
    return pack(x / half_modulus / 4 / half_modulus, F(NPY_PI_2));
  }
  if (x == 1 && y < NEGLIGIBLE) return pack((LN2 - F(log)(y)) / 2, y == 0 ? 0 : F(NPY_PI_4));
  if (y == 0 && x < 1) return pack(F(atanh)(x), 0);
  // Beside a part that is exactly zero, an underflow in a square could not be told from a true one.
  const Real a = x < NEGLIGIBLE ? 0 : x, b = y < NEGLIGIBLE ? 0 : y;
  return pack(F(log1p)(4 * x / ((1 - x) * (1 - x) + b * b)) / 4,
              F(atan2)(2 * y, -squares_plus(a, b, -1)) / 2);
}

static Complex complex_atanh(Complex z) {
  const Complex w = first_quadrant_atanh(F(fabs)(z.real), F(fabs)(z.imag));
  return pack(F(copysign)(w.real, z.real), F(copysign)(w.imag, z.imag));
}

static Complex complex_asinh(Complex z) { return swap_parts(complex_asin(swap_parts(z))); }
static Complex complex_atan(Complex z) { return swap_parts(complex_atanh(swap_parts(z))); }

#endif
