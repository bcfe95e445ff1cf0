// (1 + x)^y - 1, and the Yeo-Johnson transform and its inverse, which are built on it.
//
// Each is expm1(t) for an exponent t = y ln(1 + x). That magnifies the rounding error of t about t
// times, so a large power is computed from an exact base and exponent instead.
#include "kernels/lab/special/basics.h"

enum { LARGE_EXPONENT = 6 };

// From here on, not even the largest divisor brings e^t back into range.
#define HOPELESS_EXPONENT (2 * LIMIT(MAX_EXP) * LN2)
// Up to here a number can be split, or multiplied by any logarithm.
#define ROOMY (LIMIT(MAX) * 0x1p-130)

static inline Pair exactly(Real x) { return (Pair){x, 0}; }

// For finite x > -1. C libraries tune log far better than log1p.
static inline Real log_of_one_plus(Real x) {
  const Real sum = 1 + x;
  return F(log)(sum) + (x - (sum - 1)) / sum;
}

// a b, if that is at most ROOMY. One factor may be larger.
static Pair wide_product(Pair a, Real b) {
  const Real shift = F(fabs)(a.high) > ROOMY ? 0x1p-64 : F(fabs)(b) > ROOMY ? 0x1p64 : 1;
  const Pair product = exact_product(a.high * shift, b / shift);
  return (Pair){product.high, product.low + a.low * b};
}

static Pair reciprocal(Pair x) {
  const Real high = 1 / x.high;
  const Pair unit = wide_product(x, high);
  return (Pair){high, (1 - unit.high - unit.low) * high};
}

// y times a logarithm, or something as huge where that would overflow.
static inline Real exponent_of(Real y, Real logarithm) {
  return y * (F(fabs)(y) > ROOMY && F(fabs)(logarithm) > 1 ? F(copysign)(1, logarithm) : logarithm);
}

// The square root of (1 + x)^y, which stays in range for longer. `logarithm` is ln(1 + x).
static Real root_of_power(Pair x, Pair y, Real logarithm) {
  if (F(fabs)(x.high) < F(sqrt)(EPSILON)) {
    const Pair t = wide_product(y, x.high);
    const Real curvature = F(fabs)(x.high) < NEGLIGIBLE ? 0 : x.high * (x.high / 3 - 0.5);
    return F(exp)(t.high / 2) * F(exp)((t.low + y.high * x.low + t.high * curvature) / 2);
  }
  const Pair rough = exact_sum(1, x.high), base = exact_sum(rough.high, rough.low + x.low);
  const Real excess = F(fabs)(base.low) > NEGLIGIBLE * base.high ? base.low / base.high : 0;
  return F(pow)(base.high, y.high / 2) * F(exp)((y.high * excess + y.low * logarithm) / 2);
}

// ((1 + x)^y - 1) / divisor, for finite x > -1. Neither x nor y is zero.
static inline Real scaled_growth(Real x, Pair y, Real divisor) {
  const Real logarithm = log_of_one_plus(x), t = exponent_of(y.high, logarithm);
  if (t <= LARGE_EXPONENT) return F(expm1)(t) / divisor;
  if (isinf(y.high)) return INFINITY;
  if (t > HOPELESS_EXPONENT) return overflowed();
  const Real root = root_of_power(exactly(x), y, logarithm);
  return (root - 1) / divisor * (root + 1);
}

Real F(nd_pow1pm1)(Real x, Real y) {
  if (isnan(x) || isnan(y)) return x + y;
  if (x < -1) return invalid_nan();
  if (x == 0 || y == 0) return 0;
  if (x == -1) return y > 0 ? -1 : pole();
  if (isinf(x)) return y > 0 ? x : -1;
  return scaled_growth(x, exactly(y), 1);
}

// ((1 + x)^lambda - 1) / lambda, for x > 0.
static inline Real transform(Real x, Pair lambda) {
  const Real size = F(fabs)(lambda.high);
  if (isinf(x)) return lambda.high < 0 ? -1 / lambda.high : x;
  if (size < NEGLIGIBLE || (x < NEGLIGIBLE && size < 1)) return log_of_one_plus(x);
  return scaled_growth(x, lambda, lambda.high);
}

// (lambda y)^(1 / lambda) - 1, where the product may be out of range.
static Real huge_inverse_transform(Real y, Pair lambda) {
  const Real logarithm = F(log)(y) + F(log)(lambda.high), t = logarithm / lambda.high;
  if (t <= LARGE_EXPONENT) return F(expm1)(t);
  if (t > HOPELESS_EXPONENT) return overflowed();
  const Pair power = reciprocal(lambda);
  const Real correction = power.low * logarithm + power.high * power.high * lambda.low;
  return F(pow)(y, power.high) * (F(pow)(lambda.high, power.high) * F(exp)(correction)) - 1;
}

// (1 + lambda y)^(1 / lambda) - 1, for y > 0.
static inline Real inverse_transform(Real y, Pair lambda) {
  const Real size = F(fabs)(lambda.high);
  if (isinf(y) || isinf(size)) return lambda.high < 0 ? invalid_nan() : isinf(y) ? y : 0;
  if (size == 0 || (size < NEGLIGIBLE * EPSILON && y < 1 / EPSILON)) return F(expm1)(y);
  if (y < NEGLIGIBLE && size < 1) return y;
  if (size > 1 ? y > ROOMY / size : y * size > ROOMY)
    return lambda.high < 0 ? invalid_nan() : huge_inverse_transform(y, lambda);

  const Real x = lambda.high * y;
  Real logarithm;
  if (x > -0.5) {
    logarithm = log_of_one_plus(x);
  } else {
    const Real base = 1 + x + wide_product(lambda, y).low;
    // The transform's limit, -1 / lambda, may round to just beyond the pole.
    if (base <= 0) return x < -1 ? invalid_nan() : pole();
    logarithm = F(log)(base);
  }
  if (size < 1 && F(fabs)(logarithm) > HOPELESS_EXPONENT * size) return overflowed();
  const Real t = logarithm / lambda.high;
  if (t <= LARGE_EXPONENT) return F(expm1)(t);
  const Real root = root_of_power(wide_product(lambda, y), reciprocal(lambda), logarithm);
  return root * root - 1;
}

// lambda for a positive x, and 2 - lambda for a negative one. Tables spare a branch on the sign.
static inline Pair lambda_for(Real x, Real lambda) {
  static const Real offsets[] = {0, 2}, signs[] = {1, -1};
  const Real offset = offsets[x < 0], term = signs[x < 0] * lambda, size = F(fabs)(lambda);
  if (size < NEGLIGIBLE || size > 1 / NEGLIGIBLE) return exactly(offset + term);
  return exact_sum(offset, term);
}

Real F(nd_yeo_johnson)(Real x, Real lambda) {
  if (isnan(x) || isnan(lambda)) return x + lambda;
  return x == 0 ? x : F(copysign)(transform(F(fabs)(x), lambda_for(x, lambda)), x);
}

Real F(nd_inv_yeo_johnson)(Real y, Real lambda) {
  if (isnan(y) || isnan(lambda)) return y + lambda;
  return y == 0 ? y : F(copysign)(inverse_transform(F(fabs)(y), lambda_for(y, lambda)), y);
}
