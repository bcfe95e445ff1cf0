// What the complex functions share. The complex_*.h files are private, and written for any
// precision: the including file defines the types Real and Complex, F(name) to add the precision's
// suffix to a name, and LIMIT(name) to add its <float.h> prefix.
#ifndef NPY_COMPLEX_BASICS_H
#define NPY_COMPLEX_BASICS_H

#include <float.h>
#include <math.h>
#include <stdbool.h>

#include "npy_math.h"

#define EPSILON LIMIT(EPSILON)
// Below this a number vanishes beside 1, and even beside the distance from 1 to its neighbours.
#define NEGLIGIBLE (EPSILON * EPSILON)
#define LN2 F(NPY_LOGE2)

static inline Complex pack(Real real, Real imag) { return (Complex){real, imag}; }
static inline Complex swap_parts(Complex z) { return pack(z.imag, z.real); }
static inline bool is_finite(Complex z) { return isfinite(z.real) && isfinite(z.imag); }
static inline bool is_infinite(Complex z) { return isinf(z.real) || isinf(z.imag); }
static inline Real larger(Real a, Real b) { return a > b ? a : b; }
static inline Real smaller(Real a, Real b) { return a < b ? a : b; }

static inline Real invalid_nan(void) {
  npy_set_floatstatus_invalid();
  return NPY_NANF;
}

// A subnormal part may come out of exact operations, as in sin(x) = x, and still be inexact.
static inline Complex flag_subnormal(Complex z) {
  if (fpclassify(z.real) == FP_SUBNORMAL || fpclassify(z.imag) == FP_SUBNORMAL)
    npy_set_floatstatus_underflow();
  return z;
}

// A negation that cannot be folded into a subtraction. Given a sum beside a difference, GCC
// computes both in each lane, which raises false flags, or fuses them with the products.
static inline Real negated(Real x) {
  volatile Real result = -x;
  return result;
}

static inline Complex scale(Complex z, Real factor) {
  return pack(z.real * factor, z.imag * factor);
}

static inline Complex multiply(Complex a, Complex b) {
  return pack(a.real * b.real + negated(a.imag * b.imag), a.real * b.imag + a.imag * b.real);
}

#endif
