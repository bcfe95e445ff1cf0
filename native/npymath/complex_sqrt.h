// The square root, by Kahan's formula.
#ifndef NPY_COMPLEX_SQRT_H
#define NPY_COMPLEX_SQRT_H

#include "complex_basics.h"

// A power of two whose square takes any subnormal well into the normal range.
#define UPSCALE (1 / EPSILON)

// sqrt((x + |x + iy|) / 2) for finite x, y >= 0.
static Real larger_root_part(Real x, Real y) {
  const Real size = larger(x, y);
  // Beside a huge part, a small one would only underflow.
  if (size > LIMIT(MAX) / 4 && smaller(x, y) < 1) return F(sqrt)(x > y ? x : y / 2);
  const Real root_scale = size > LIMIT(MAX) / 4 ? 0.5 : size < 4 * LIMIT(MIN) ? UPSCALE : 1;
  x *= root_scale * root_scale;
  y *= root_scale * root_scale;
  return F(sqrt)((x + F(hypot)(x, y)) / 2) / root_scale;
}

static Complex complex_sqrt(Complex z) {
  const Real x = F(fabs)(z.real), y = F(fabs)(z.imag);
  if (isinf(y)) return pack(y, z.imag);
  if (isnan(x) || (isnan(y) && !isinf(x))) return pack(NPY_NANF, NPY_NANF);
  Real major, minor;
  if (y == 0 || isinf(x)) {
    major = F(sqrt)(x);
    minor = isnan(y) ? y : 0;
  } else {
    major = larger_root_part(x, y);
    minor = x == 0 ? major : y / major / 2;
  }
  return z.real < 0 ? pack(minor, F(copysign)(major, z.imag))
                    : pack(major, F(copysign)(minor, z.imag));
}

#endif
