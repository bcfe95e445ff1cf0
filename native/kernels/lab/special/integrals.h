// The exponential integral E1 and the first Debye function.
#include "kernels/lab/special/basics.h"

// E1(x) for x <= 1/2, the edge of the domain included.
static Real small_expint(Real x) {
  if (x <= 0) return x == 0 ? pole() : invalid_nan();
  const Real entire_part = x < NEGLIGIBLE ? 0 : x * FITTED(EXPINT_SMALL, x);
  return entire_part - F(NPY_EULER) - F(log)(x);
}

// e^x E1(x) for x >= 1/2.
static inline Real scaled_expint(Real x) {
  return x <= 4 ? FITTED(EXPINT, x) : FITTED(EXPINT_TAIL, small_inverse(x)) / x;
}

Real F(nd_expint1)(Real x) {
  if (isnan(x)) return x;
  return x <= 0.5 ? small_expint(x) : F(exp)(-x) * scaled_expint(x);
}

Real F(nd_log_expint1)(Real x) {
  if (isnan(x)) return x;
  if (x < 0.125) return F(log)(small_expint(x));
  if (x > 1 / NEGLIGIBLE) return -x;
  if (x > 0.5) return F(log)(scaled_expint(x)) - x;
  // The zero is a factor of its own, so that the result is accurate right beside it.
  Real distance = x;
  for (int i = 0; i < ND_COUNT_OF(EXPINT_ROOT); i++) distance -= EXPINT_ROOT[i];
  return distance * FITTED(LOG_EXPINT, x);
}

static inline Real positive_debye(Real x) {
  if (x <= 4) return 1 - x / 4 + x * x * FITTED(DEBYE, x * x);
  if (x > LIMIT(MANT_DIG)) return ZETA_2 / x;
  // The integral from x to infinity is Li2(q) - x ln(1 - q).
  const Real q = F(exp)(-x);
  return (ZETA_2 - q * (FITTED(DILOGARITHM, q) + x * FITTED(LOGARITHM, q))) / x;
}

Real F(nd_debye1)(Real x) {
  if (isnan(x)) return x;
  const Real size = F(fabs)(x);
  if (size < NEGLIGIBLE) return 1;
  if (x < -1 / EPSILON) return size / 2;
  return positive_debye(size) + (x < 0 ? size / 2 : 0);
}
