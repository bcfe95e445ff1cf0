// The smooth forms of max(x, 0), for both_precisions.h.
//
// In an exponential tail, rounding the argument t would cost about |t| ULP, so t is held as two
// floats. Binary exponents are kept apart until the end, so that only the result can leave the
// range.

// An argument with this binary exponent is beyond every tail; with the other, it is lost beside 1.
#define VAST_EXPONENT 18
#define TINY_EXPONENT (-LIMIT(MANT_DIG) - 2)

typedef struct {
  REAL high, low;
} F(twofold);

ND_INLINE F(twofold) F(halves)(REAL x) {
  const REAL spread = x * ((REAL)(1ULL << (LIMIT(MANT_DIG) + 1) / 2) + 1);
  const REAL high = spread - (spread - x);
  return (F(twofold)){high, x - high};
}

// Dekker's product, for operands near 1. Where fma is emulated it is slow, or in MinGW inexact.
ND_INLINE F(twofold) F(full_product)(REAL x, REAL y) {
  const F(twofold) a = F(halves)(x), b = F(halves)(y);
  const REAL high = x * y;
  return (F(twofold)){high,
                      a.high * b.high - high + a.high * b.low + a.low * b.high + a.low * b.low};
}

static REAL F(underflowed)(REAL sign) {
  npy_set_floatstatus(NPY_FPE_UNDERFLOW);
  return F(copysign)(0, sign);
}

static REAL F(swish)(REAL x, REAL beta) {
  if (isunordered(x, beta)) return x + beta;
  if (x == 0 || beta == 0) return x / 2;
  const bool rising = (x > 0) == (beta > 0);
  if (isinf(x) || isinf(beta)) return rising ? x : F(copysign)(0, x);

  int x_exponent, beta_exponent;
  const REAL fraction = F(frexp)(x, &x_exponent);
  const F(twofold) product = F(full_product)(fraction, F(frexp)(beta, &beta_exponent));
  const int exponent = x_exponent + beta_exponent;
  if (exponent < TINY_EXPONENT) return x / 2;
  if (exponent > VAST_EXPONENT) return rising ? x : F(underflowed)(x);
  const REAL scale = F(ldexp)(1, exponent), t = product.high * scale;
  if (rising) return t > LIMIT(MANT_DIG) ? x : x / (1 + F(exp)(-t));

  // exp(t) = 2^n power, with ln(2) in two parts of which the first multiplies exactly.
  const int n = (int)(t * F(NPY_LOG2E) - LITERAL(0.5));
  const REAL rest = product.low * scale - n * LITERAL(1.9082149292705878161442656807550013436e-10);
  const REAL power = F(exp)(t - n * LITERAL(0x1.62e42feep-1) + rest);
  const REAL divisor = n < TINY_EXPONENT ? 1 : 1 + F(ldexp)(power, n);
  return F(ldexp)(fraction * power / divisor, x_exponent + n);
}

ND_INLINE bool F(is_smooth_ramp)(REAL x, REAL a) {
  return isfinite(x) && x != 0 && isfinite(a) && isgreater(a, 0);
}

// What both ramps are for all other arguments.
static REAL F(ramp_limit)(REAL x, REAL a) {
  if (isunordered(x, a)) return x + a;
  if (a < 0 || (isinf(a) && x == -INFINITY)) return domain_error();
  if (x == 0 || isinf(a)) return F(fabs)(a);
  return x > 0 ? x : 0;
}

static REAL F(hyperbolicRamp)(REAL x, REAL a) {
  if (!F(is_smooth_ramp)(x, a)) return F(ramp_limit)(x, a);
  if (x > 0) return x / 2 + F(hypot)(x / 2, a);
  // The values at x and -x have the product a^2.
  const REAL scale = F(are_vast)(x, a) ? LITERAL(0.25) : 1, half = x * (scale / -2);
  return a * (a * scale / (half + F(hypot)(half, a * scale)));
}

// max(x, 0) + a log2(1 + 2^-t), where t = |x| / a.
static REAL F(exponentialRamp)(REAL x, REAL a) {
  if (!F(is_smooth_ramp)(x, a)) return F(ramp_limit)(x, a);
  int x_exponent, a_exponent;
  const REAL top = F(frexp)(F(fabs)(x), &x_exponent), bottom = F(frexp)(a, &a_exponent);
  const int exponent = x_exponent - a_exponent;
  if (exponent < TINY_EXPONENT) return a;
  if (exponent > VAST_EXPONENT) return x > 0 ? x : F(underflowed)(1);
  const REAL scale = F(ldexp)(1, exponent), quotient = top / bottom, t = quotient * scale;
  if (x > 0) return t > LIMIT(MANT_DIG) ? x : x + a * (F(log1p)(F(exp2)(-t)) * F(NPY_LOG2E));

  const F(twofold) back = F(full_product)(quotient, bottom);
  const int n = (int)(t + LITERAL(0.5));
  const REAL power = F(exp2)(n - t - (top - back.high - back.low) / bottom * scale);
  if (-n < TINY_EXPONENT) return F(ldexp)(bottom * power * F(NPY_LOG2E), a_exponent - n);
  return a * (F(log1p)(F(ldexp)(power, -n)) * F(NPY_LOG2E));
}

#undef VAST_EXPONENT
#undef TINY_EXPONENT
