// Logarithms of the gamma and beta functions. The C library's lgamma writes to a global.
#include "kernels/lab/special/basics.h"

enum { STIRLING_FROM = 8 };

// ln Gamma(x) - ((x - 1/2) ln x - x + ln sqrt(2 pi)), for x >= STIRLING_FROM.
static inline Real stirling_error(Real x) {
  const Real inverse = small_inverse(x);
  return inverse * FITTED(STIRLING, inverse * inverse);
}

// ln Gamma(1 + x), for x from -1/2 to STIRLING_FROM. Both zeros are factors, and +0.
static Real moderate_log_gamma1p(Real x) { return x * ((x - 1) * FITTED(LOG_GAMMA, 1 + x)) + 0; }

Real F(nd_log_gamma1p)(Real x) {
  if (isnan(x)) return x;
  if (x >= STIRLING_FROM)
    return (x + 0.5) * (F(log)(x) - 1) + (LOG_SQRT_2PI + 0.5 + stirling_error(x));
  if (x >= -0.5) return moderate_log_gamma1p(x);
  return x > -1 ? moderate_log_gamma1p(1 + x) - F(log)(1 + x) : invalid_nan();
}

// ln |Gamma(x + low)|. The low part of a sum matters only beside the negative poles.
static Real log_gamma(Real x, Real low) {
  if (!isfinite(x)) return F(fabs)(x);
  if (x >= 0.5) return F(nd_log_gamma1p)(x - 1);
  if (x > -0.5) return (F(fabs)(x) < NEGLIGIBLE ? 0 : moderate_log_gamma1p(x)) - F(log)(F(fabs)(x));
  const Real offset = F(fabs)(x - F(round)(x) + low);
  if (offset == 0) return pole();
  return F(log)(F(NPY_PI) / F(sin)(F(NPY_PI) * offset)) - F(nd_log_gamma1p)(-x);
}

// Adds to a compensated sum.
static inline void accumulate(Pair *sum, Real term) {
  if (isfinite(sum->high + term)) {
    const Pair next = exact_sum(sum->high, term);
    *sum = (Pair){next.high, sum->low + next.low};
  } else {
    sum->high += term;
  }
}

static inline Real total(Pair sum) { return sum.high + sum.low; }

typedef struct {
  F(nd_reader) read;
  const char *items;
  nd_intp step, n;
} Vector;

static inline Real element(const Vector *x, nd_intp i) {
  return x->read(x->items + i * x->step, 0);
}

static Real log_beta_by_definition(const Vector *x) {
  Pair sum = {0, 0}, result = {0, 0};
  for (nd_intp i = 0; i < x->n; i++) {
    const Real value = element(x, i);
    accumulate(&sum, value);
    accumulate(&result, log_gamma(value, 0));
  }
  if (isfinite(sum.high)) sum = exact_sum(sum.high, sum.low);
  accumulate(&result, -log_gamma(sum.high, sum.low));
  return total(result);
}

// For positive values whose largest, at `place`, is in reach of Stirling's formula. The leading
// terms of the definition then cancel on paper, and leave logarithms of ratios to the largest.
static Real log_beta_by_ratios(const Vector *x, nd_intp place, Real largest) {
  const Real log_largest = F(log)(largest);
  Pair others = {0, 0}, result = {0, 0};
  for (nd_intp i = 0; i < x->n; i++) {
    if (i == place) continue;
    const Real value = element(x, i);
    accumulate(&others, value);
    if (value < STIRLING_FROM) {
      accumulate(&result,
                 log_gamma(value, 0) + (value < NEGLIGIBLE ? 0 : value * (1 - log_largest)));
    } else {
      const Real minor_terms = LOG_SQRT_2PI - F(log)(value) / 2 + stirling_error(value);
      accumulate(&result, value * F(log)(value / largest) + minor_terms);
    }
  }
  const Real rest = total(others);
  if (rest < NEGLIGIBLE) return total(result);
  if (rest < largest * NEGLIGIBLE) return total(result) - rest;
  const Real growth = F(log1p)(rest / largest); // ln(sum / largest)
  accumulate(&result, (0.5 - largest) * growth);
  accumulate(&result, -rest * growth);
  if (largest < 1 / EPSILON)
    accumulate(&result, stirling_error(largest) - stirling_error(largest + rest));
  return total(result);
}

Real F(nd_log_beta)(F(nd_reader) read, const char *items, nd_intp step, nd_intp n) {
  if (n == 0) return invalid_nan();
  const Vector x = {read, items, step, n};
  Real largest = 0;
  nd_intp place = 0;
  bool is_positive = true;
  for (nd_intp i = 0; i < n; i++) {
    const Real value = element(&x, i);
    if (isnan(value)) return value;
    is_positive &= value > 0;
    if (value > largest) largest = value, place = i;
  }
  if (n == 1) return 0;
  if (!is_positive || largest < STIRLING_FROM) return log_beta_by_definition(&x);
  return isinf(largest) ? -largest : log_beta_by_ratios(&x, place, largest);
}
