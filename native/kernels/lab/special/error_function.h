// erfcx, and the normal distribution in terms of it.
#include "kernels/lab/special/basics.h"

// In any precision, exp(x^2 / 2) is out of range from here on.
enum { GAUSSIAN_REACH = 160 };

// For x >= 0. Its condition number is below 1, so a rounded argument does no harm.
static inline Real positive_erfcx(Real x) {
  if (x <= 8) return FITTED(ERFCX, x);
  const Real inverse = small_inverse(x);
  return FITTED(ERFCX_TAIL, inverse * inverse) / x;
}

// exp(factor x^2), for a power of two and x >= 0. Rounding the square would cost x^2 ulps.
static inline Real exp_of_square(Real factor, Real x) {
  if (x < EPSILON) return 1;
  const Pair square = exact_product(x, x);
  return F(exp)(factor * square.high) * (1 + factor * square.low);
}

Real F(nd_erfcx)(Real x) {
  if (isnan(x)) return x;
  if (x >= 0) return positive_erfcx(x);
  if (x < -GAUSSIAN_REACH) return isinf(x) ? -x : overflowed();
  return 2 * exp_of_square(1, -x) - positive_erfcx(-x);
}

// exp(x^2 / 2) Phi(-x), for x >= 0.
static inline Real scaled_normal_tail(Real x) {
  return x < NEGLIGIBLE ? 0.5 : positive_erfcx(x * F(NPY_SQRT1_2)) / 2;
}

// Phi(-x), for x >= 0.
static inline Real normal_tail(Real x) {
  if (x > GAUSSIAN_REACH) return isinf(x) ? 0 : underflowed();
  return exp_of_square(-0.5, x) * scaled_normal_tail(x);
}

Real F(nd_normal_cdf)(Real x) {
  // A table spares a branch on the sign, which real data makes unpredictable.
  static const Real offsets[] = {0, 1}, signs[] = {1, -1};
  if (isnan(x)) return x;
  if (x > 13) return 1;
  const bool is_right = x > 0;
  return offsets[is_right] + signs[is_right] * normal_tail(F(fabs)(x));
}

Real F(nd_normal_log_cdf)(Real x) {
  if (isnan(x)) return x;
  if (x > -NEGLIGIBLE) return F(log1p)(-normal_tail(F(fabs)(x)));
  return isinf(x) ? x : F(log)(scaled_normal_tail(-x)) - x / 2 * x;
}
