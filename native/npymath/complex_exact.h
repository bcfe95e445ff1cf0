// Sums and products without rounding error, for the places where a formula cancels.
#ifndef NPY_COMPLEX_EXACT_H
#define NPY_COMPLEX_EXACT_H

#include "complex_basics.h"

// The unevaluated sum high + low.
typedef struct {
  Real high, low;
} Pair;

// Knuth's two-sum.
static inline Pair exact_sum(Real a, Real b) {
  const Real sum = a + b, b_share = sum - a;
  return (Pair){sum, (a - (sum - b_share)) + (b - b_share)};
}

// Veltkamp's split into two numbers of half the digits.
static inline Pair split(Real x) {
  const Real scaled = x * ((Real)(1ull << (LIMIT(MANT_DIG) + 1) / 2) + 1);
  const Real high = scaled - (scaled - x);
  return (Pair){high, x - high};
}

// Dekker's product, because fma is emulated slowly or wrongly on some targets.
static inline Pair exact_product(Real a, Real b) {
  const Pair x = split(a), y = split(b);
  const Real product = a * b;
  return (Pair){product,
                x.high * y.high - product + x.high * y.low + x.low * y.high + x.low * y.low};
}

// x^2 + y^2 + addend as if in threefold precision: SumK of Ogita, Rump and Oishi.
static inline Real squares_plus(Real x, Real y, Real addend) {
  const Real rough = x * x + y * y + addend;
  if (addend >= 0) return rough;
  const Pair xx = exact_product(x, x), yy = exact_product(y, y);
  Real terms[] = {addend, xx.high, yy.high, xx.low, yy.low};
  for (int pass = 0; pass < 2; pass++) {
    for (int i = 1; i < 5; i++) {
      const Pair sum = exact_sum(terms[i - 1], terms[i]);
      terms[i - 1] = sum.low;
      terms[i] = sum.high;
    }
    // Without deep cancellation one pass is enough.
    if (F(fabs)(rough) > -addend / 1024) break;
  }
  return terms[0] + terms[1] + terms[2] + terms[3] + terms[4];
}

#endif
