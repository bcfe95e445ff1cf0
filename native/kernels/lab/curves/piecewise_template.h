// Steps, pulses and semivariograms, for both_precisions.h.
//
// A curve between two levels is measured from the nearer end. That makes it exact at both, and
// keeps the digits of a result that approaches a level of zero.

static REAL F(deadzone)(REAL x, REAL low, REAL high) {
  if (isnan(x)) return x;
  return isless(x, low) ? x - low : isgreater(x, high) ? x - high : 0;
}

static REAL F(step)(REAL x, REAL a, REAL below, REAL at, REAL above) {
  if (isunordered(x, a)) return x + a;
  return x < a ? below : x > a ? above : at;
}

// Whether a difference of the two could overflow, or is not a finite number.
ND_INLINE bool F(are_vast)(REAL a, REAL b) {
  return !(islessequal(F(fabs)(a), LIMIT(MAX) / 2) && islessequal(F(fabs)(b), LIMIT(MAX) / 2));
}

// from + (to - from) u factor. The weight comes in two parts since their product could underflow.
ND_INLINE REAL F(advance)(REAL from, REAL to, REAL u, REAL factor) {
  if (!F(are_vast)(from, to)) return from + (to - from) * u * factor;
  if (isfinite(from) && isfinite(to)) return from + (to / 2 - from / 2) * u * (2 * factor);
  return from * (1 - u * factor) + to * u * factor;
}

// A point's distances from the ends of an interval, and the interval's width, in some common unit.
typedef struct {
  REAL behind, ahead, width;
} F(place);

// For x strictly between a and b. An infinite end is out of reach.
ND_INLINE F(place) F(locate)(REAL x, REAL a, REAL b) {
  if (ND_UNLIKELY(F(are_vast)(a, b))) {
    if (isinf(a) && isfinite(b)) return (F(place)){1, 0, 1};
    if (isinf(b) && isfinite(a)) return (F(place)){0, 1, 1};
    x /= 2, a /= 2, b /= 2;
  }
  return (F(place)){F(fabs)(x - a), F(fabs)(b - x), F(fabs)(b - a)};
}

// `mean_slope` is the curve's height over u, on the unit square, about whose centre it is
// symmetric.
ND_INLINE REAL F(transition)(REAL x, REAL a, REAL b, REAL fa, REAL fb, REAL mean_slope(REAL)) {
  if (isnan(x)) return x;
  if (isgreater(a, b)) return domain_error();
  if (islessequal(x, a)) return fa;
  if (isgreaterequal(x, b)) return fb;
  const F(place) at = F(locate)(x, a, b);
  const bool late = isless(at.ahead, at.behind);
  const REAL u = (late ? at.ahead : at.behind) / at.width;
  return F(advance)(late ? fb : fa, late ? fa : fb, u, mean_slope(u));
}

static inline REAL F(linear_slope)(REAL u) { return 1; }
static inline REAL F(cubic_slope)(REAL u) { return u * (3 - 2 * u); }
static inline REAL F(quintic_slope)(REAL u) { return u * (u * (10 + u * (6 * u - 15))); }

ND_INLINE REAL F(linearstep)(REAL x, REAL a, REAL b, REAL fa, REAL fb) {
  return F(transition)(x, a, b, fa, fb, F(linear_slope));
}

ND_INLINE REAL F(smoothstep3)(REAL x, REAL a, REAL b, REAL fa, REAL fb) {
  return F(transition)(x, a, b, fa, fb, F(cubic_slope));
}

ND_INLINE REAL F(smoothstep5)(REAL x, REAL a, REAL b, REAL fa, REAL fb) {
  return F(transition)(x, a, b, fa, fb, F(quintic_slope));
}

// The s that solves 3 s^2 - 2 s^3 = gap / width <= 1 / 2. The first form is exact in the middle but
// cancels near zero; the second takes roots first, since the quotient could underflow.
static REAL F(cubic_root)(REAL gap, REAL width) {
  if (isgreater(gap, width / 4)) return (1 - 2 * F(sin)(F(asin)(1 - 2 * (gap / width)) / 3)) / 2;
  const REAL angle = F(asin)(F(sqrt)(gap) / F(sqrt)(width)) / 3, sine = F(sin)(angle);
  return sine * (F(sqrt)(3) * F(cos)(angle) + sine);
}

static REAL F(invsmoothstep3)(REAL y, REAL a, REAL b, REAL fa, REAL fb) {
  if (isnan(y) || isunordered(fa, fb)) return NAN;
  if (fa == fb || (y < fa && y < fb) || (y > fa && y > fb)) return domain_error();
  if (y == fa) return a;
  if (y == fb) return b;
  const F(place) at = F(locate)(y, fa, fb);
  const bool late = at.ahead < at.behind;
  const REAL s = F(cubic_root)(late ? at.ahead : at.behind, at.width);
  return F(advance)(late ? b : a, late ? a : b, s, 1);
}

static REAL F(trapezoidPulse)(REAL x, REAL a, REAL b, REAL c, REAL d, REAL amplitude) {
  if (isnan(x) || isunordered(a, b) || isunordered(c, d)) return NAN;
  if (a > b || b > c || c > d) return domain_error();
  if (x <= a || x >= d) return 0;
  if (b <= x && x <= c) return amplitude;
  const F(place) at = F(locate)(x, x < b ? a : d, x < b ? b : c);
  return amplitude * (at.behind / at.width);
}

static REAL F(semivar_exponential)(REAL h, REAL nugget, REAL sill, REAL range) {
  if (h == 0) return nugget;
  // So far out, what is left of the rise is lost beside the sill.
  const bool far = isgreater(h, F(fabs)(range)) && range >= 0 && h / LIMIT(MANT_DIG) > range;
  if (far && islessequal(F(fabs)(nugget), F(fabs)(sill))) return sill;
  const REAL r = h / range;
  if (isgreater(r, LITERAL(0.25))) return F(advance)(sill, nugget, F(exp)(-3 * r), 1);
  return F(advance)(nugget, sill, -F(expm1)(-3 * r), 1);
}

// `rising` is the mean slope from lag zero, and `settling` that back from the range.
ND_INLINE REAL F(bounded_model)(REAL h, REAL nugget, REAL sill, REAL range, REAL rising(REAL),
                                REAL settling(REAL)) {
  if (h == 0) return nugget;
  if (isgreater(h, range)) return sill;
  const REAL r = h / range;
  if (!isgreater(r, LITERAL(0.5))) return F(advance)(nugget, sill, r, rising(r));
  const REAL rest = (range - h) / range;
  return F(advance)(sill, nugget, rest, settling(rest));
}

static inline REAL F(parabola_rising)(REAL r) { return 2 - r; }
static inline REAL F(parabola_settling)(REAL rest) { return rest; }
static inline REAL F(sphere_settling)(REAL rest) { return rest * (3 - rest) / 2; }
static inline REAL F(sphere_rising)(REAL r) {
  return isless(F(fabs)(r), LIMIT(EPSILON)) ? LITERAL(1.5) : (3 - r * r) / 2; // no underflow
}

ND_INLINE REAL F(semivar_linear)(REAL h, REAL nugget, REAL sill, REAL range) {
  return F(bounded_model)(h, nugget, sill, range, F(linear_slope), F(linear_slope));
}

ND_INLINE REAL F(semivar_spherical)(REAL h, REAL nugget, REAL sill, REAL range) {
  return F(bounded_model)(h, nugget, sill, range, F(sphere_rising), F(sphere_settling));
}

ND_INLINE REAL F(semivar_parabolic)(REAL h, REAL nugget, REAL sill, REAL range) {
  return F(bounded_model)(h, nugget, sill, range, F(parabola_rising), F(parabola_settling));
}
