// What the special functions share. Like npymath's complex functions, they are written once for any
// precision: the including file defines Real, Complex, F(name) and LIMIT(name).
//
// Many of their branches only keep an intermediate value from raising a flag that the result does
// not deserve.
#ifndef ND_KERNELS_LAB_SPECIAL_BASICS_H
#define ND_KERNELS_LAB_SPECIAL_BASICS_H

#include "kernels/lab/special/special.h"
#include "npymath/complex_exact.h"

#if LIMIT(MANT_DIG) > 64
#include "kernels/lab/special/constants_113.h"
#elif LIMIT(MANT_DIG) > 53
#include "kernels/lab/special/constants_64.h"
#else
#include "kernels/lab/special/constants_53.h"
#endif

static inline Real overflowed(void) {
  npy_set_floatstatus_overflow();
  return INFINITY;
}

static inline Real underflowed(void) {
  npy_set_floatstatus_underflow();
  return 0;
}

static inline Real pole(void) {
  npy_set_floatstatus_divbyzero();
  return INFINITY;
}

// The value of a fitted ratio of polynomials at t >= 0.
#define FITTED(table, t) ratio_at(table, ND_COUNT_OF(table), t)

static inline __attribute__((always_inline)) Real ratio_at(const Real (*table)[2], int count,
                                                           Real t) {
  if (t < NEGLIGIBLE) return table[0][0];
  Real numerator = table[count - 1][0], denominator = table[count - 1][1];
#if LIMIT(MANT_DIG) == 53
#pragma GCC unroll 16
#endif
  for (int i = count - 2; i >= 0; i--) {
    numerator = numerator * t + table[i][0];
    denominator = denominator * t + table[i][1];
  }
  return numerator / denominator;
}

// 1 / x for x > 0, or zero where that is negligible.
static inline Real small_inverse(Real x) { return x < 1 / NEGLIGIBLE ? 1 / x : 0; }

#endif
