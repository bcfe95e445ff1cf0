// The powers that NumPy takes without a logarithm. They are computed in the operands' own
// precision and in NumPy's order of operations, so they have its bits and flags.
#ifndef NPY_COMPLEX_INTEGER_POWER_H
#define NPY_COMPLEX_INTEGER_POWER_H

#include "complex_basics.h"

enum { MULTIPLIED_EXPONENTS_BELOW = 100 };

// Smith's division (CACM Algorithm 116) of 1 + 0i. The terms in zero decide the signs of zeros.
static Complex reciprocal(Complex z) {
  const Real x = F(fabs)(z.real), y = F(fabs)(z.imag);
  if (x == 0 && y == 0) return pack(1 / x, 0 / y);
  if (x >= y) {
    const Real ratio = z.imag / z.real;
    return scale(pack(1, 0 + negated(ratio)), 1 / (z.real + z.imag * ratio));
  }
  const Real ratio = z.real / z.imag;
  return scale(pack(ratio + 0, -1), 1 / (z.imag + z.real * ratio));
}

static Complex integer_power(Complex base, int n) {
  if (n == 1) return base;
  if (n == 2) return multiply(base, base);
  if (n == 3) return multiply(base, multiply(base, base));
  Complex power = pack(1, 0);
  for (int bits = n < 0 ? -n : n;; base = multiply(base, base)) {
    if (bits & 1) power = multiply(power, base);
    if ((bits >>= 1) == 0) break;
  }
  return n < 0 ? reciprocal(power) : power;
}

// Handles a zero base and a small whole exponent, and returns false for the rest.
static bool try_algebraic_power(Complex base, Complex exponent, Complex *power) {
  const Real n = exponent.real;
  if (n == 0 && exponent.imag == 0) {
    *power = pack(1, 0);
  } else if (base.real == 0 && base.imag == 0) {
    *power = n > 0 ? pack(0, 0) : pack(invalid_nan(), NPY_NANF);
  } else if (exponent.imag == 0 && F(fabs)(n) < MULTIPLIED_EXPONENTS_BELOW && n == (int)n) {
    *power = integer_power(base, (int)n);
  } else {
    return false;
  }
  return true;
}

#endif
