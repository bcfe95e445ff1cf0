// The inverse sine, cosine and tangent.

// k pi / 4 + u + u series, for a whole k from 0 to 4.
ND_INLINE VECTOR T(add_octants)(VECTOR k, VECTOR u, VECTOR series) {
  return MUL_ADD(k, SPLAT(T(QUARTER_PI)[0]), u) + MUL_ADD(u, series, k * T(QUARTER_PI)[1]);
}

// Above 1/2, arccos(a) = 2 arcsin(sqrt(z)) with z = (1 - a) / 2. Above 1, the root is invalid.
typedef struct {
  LANE_SET central;
  VECTOR root, series;
} T(arcsine_parts);

ND_INLINE T(arcsine_parts) T(split_arcsine)(VECTOR a) {
  const LANE_SET central = T(below)(a, SPLAT(0.5));
  const VECTOR outer = MUL_ADD(a, SPLAT(-0.5), SPLAT(0.5)), z = T(choose)(central, a * a, outer);
  return (T(arcsine_parts)){central, T(nd_sqrt)(outer), z * POLYNOMIAL(z, ARCSINE)};
}

// Brings the size of x down to `limit`, and its tiny lanes to zero.
ND_INLINE VECTOR T(moderated)(VECTOR x, REAL limit) {
  const VECTOR a = T(nd_abs)(x);
  const VECTOR size = T(choose)(T(between)(a, limit, INFINITY), SPLAT(limit), a);
  return T(flip_sign)(T(zero_in)(T(is_tiny)(a), size), (BITS)x);
}

// Far outside the domain, the series would overflow.
ND_INLINE bool T(is_unusual_arcsin)(VECTOR x) { return T(is_extreme)(x, 2); }
ND_INLINE bool T(is_unusual_arccos)(VECTOR x) { return T(is_extreme)(x, 2); }

ND_INLINE VECTOR T(ordinary_arcsin)(VECTOR x) {
  const VECTOR a = T(nd_abs)(x);
  const T(arcsine_parts) parts = T(split_arcsine)(a);
  const VECTOR u = T(choose)(parts.central, a, parts.root * -2);
  const VECTOR k = T(zero_in)(parts.central, SPLAT(2));
  // The head can pass 1 when the result does not, so its rounding error is carried into the tail.
  const VECTOR base = k * T(QUARTER_PI)[0], head = base + u;
  const VECTOR lost = MUL_ADD(k, SPLAT(T(QUARTER_PI)[1]), base - head + u);
  return T(flip_sign)(head + MUL_ADD(u, parts.series, lost), (BITS)x);
}

OUT_OF_LINE VECTOR T(any_arcsin)(VECTOR x) {
  return T(keep_tiny)(x, T(ordinary_arcsin)(T(moderated)(x, 2)));
}

ND_INLINE VECTOR T(ordinary_arccos)(VECTOR x) {
  const T(arcsine_parts) parts = T(split_arcsine)(T(nd_abs)(x));
  const VECTOR u = T(choose)(parts.central, -x, T(flip_sign)(parts.root + parts.root, (BITS)x));
  const VECTOR k = 2 - T(zero_in)(parts.central, T(flip_sign)(SPLAT(2), (BITS)x));
  return T(add_octants)(k, u, parts.series);
}

OUT_OF_LINE VECTOR T(any_arccos)(VECTOR x) {
  const VECTOR tiny = T(choose)(T(is_tiny)(T(nd_abs)(x)), x, SPLAT(0));
  return T(ordinary_arccos)(T(moderated)(x, 2)) - tiny;
}

// The angle, from 0 to pi, of a point whose coordinates have the magnitudes `small` and `big`.
// `steep` says that y is the big one, and `leftward` that x is negative.
ND_INLINE VECTOR T(direction_of)(VECTOR small, VECTOR big, LANE_SET steep, LANE_SET leftward) {
  // From a ratio of 1/2, measure from the diagonal. The difference is then exact.
  const LANE_SET diagonal = T(below)(big, small + small);
  VECTOR t = T(choose)(diagonal, small - big, small) / T(choose)(diagonal, small + big, big);
  const VECTOR z = t * t;
  VECTOR k = T(choose)(diagonal, SPLAT(1), T(choose)(steep, SPLAT(2), SPLAT(0)));
  k = T(choose)(leftward, 4 - k, k);
  t = T(choose)(steep ^ leftward, -t, t);
  return T(add_octants)(k, t, z * POLYNOMIAL(z, ARCTANGENT));
}

// From here, the arctangent rounds to pi / 2.
#define VERTICAL_SLOPE BY_WIDTH(0x1p28f, 0x1p60)

ND_INLINE bool T(is_unusual_arctan)(VECTOR x) { return T(is_extreme)(x, VERTICAL_SLOPE); }

// Measures from the nearest of the slopes 0, 1 and infinity.
ND_INLINE VECTOR T(ordinary_arctan)(VECTOR x) {
  const VECTOR a = T(nd_abs)(x), one = SPLAT(1);
  const LANE_SET rising = T(below)(SPLAT(0.5), a), steep = T(below)(SPLAT(2), a);
  const VECTOR t = T(choose)(steep, -one, T(choose)(rising, a - 1, a)) /
                   T(choose)(steep, a, T(choose)(rising, a + 1, one));
  const VECTOR k = T(choose)(steep, SPLAT(2), T(choose)(rising, one, SPLAT(0))), z = t * t;
  return T(flip_sign)(T(add_octants)(k, t, z * POLYNOMIAL(z, ARCTANGENT)), (BITS)x);
}

OUT_OF_LINE VECTOR T(any_arctan)(VECTOR x) {
  return T(keep_tiny)(x, T(ordinary_arctan)(T(moderated)(x, VERTICAL_SLOPE)));
}

// Coordinates in this range neither overflow in a sum nor hide a subnormal partner's true ratio.
#define LEAST_COORDINATE BY_WIDTH(0x1p-90f, 0x1p-900)
#define GREATEST_COORDINATE BY_WIDTH(0x1p126f, 0x1p1022)
// A ratio of more binades than these is its own arctangent, and vanishes beside pi / 2.
#define NEGLIGIBLE_SLOPE BY_WIDTH(28, 60)

// If it takes the lane sets as arguments, Clang 19 never finishes compiling it for AVX-512.
OUT_OF_LINE VECTOR T(unusual_direction)(VECTOR height, VECTOR x) {
  const VECTOR width = T(nd_abs)(x), one = SPLAT(1);
  const LANE_SET steep = T(below)(width, height), leftward = T(has_bit)((BITS)x, SIGN_POSITION);
  VECTOR small = T(smaller)(height, width), big = T(larger)(height, width);
  const LANE_SET infinite = T(is_infinite)(big), origin = T(between)(big, 0, 0);
  small = T(choose)(infinite, T(choose)(T(is_infinite)(small), one, SPLAT(0)), small);
  big = T(choose)(infinite | origin, one, big);

  const VECTOR up =
      T(choose)(T(below)(big, SPLAT(LEAST_COORDINATE)), SPLAT(1 / LEAST_COORDINATE), one);
  small *= up;
  big *= up;
  const LANE_SET flat = T(far_apart)(small, big, NEGLIGIBLE_SLOPE);
  const VECTOR down = T(choose)(T(below)(big, SPLAT(GREATEST_COORDINATE)), one, SPLAT(0.25));
  const VECTOR angle = T(direction_of)(T(zero_in)(flat, small) * down, big * down, steep, leftward);

  const LANE_SET ratio_only = flat & ~(steep | leftward);
  const VECTOR ratio = T(choose)(ratio_only, small, SPLAT(0)) / big;
  T(flag_subnormals)(ratio);
  return T(choose)(ratio_only, ratio, angle);
}

ND_INLINE VECTOR T(nd_arctan2)(VECTOR y, VECTOR x) {
  const VECTOR height = T(nd_abs)(y), width = T(nd_abs)(x);
  const VECTOR small = T(smaller)(height, width), big = T(larger)(height, width);
  const LANE_SET steep = T(below)(width, height), leftward = T(has_bit)((BITS)x, SIGN_POSITION);
  const LANE_SET flat = T(far_apart)(small, big, NEGLIGIBLE_SLOPE) & T(below)(SPLAT(0), small);
  const LANE_SET extreme = ~T(between)(big, LEAST_COORDINATE, GREATEST_COORDINATE);
  const VECTOR angle = ND_UNLIKELY(T(either)(flat, extreme))
                           ? T(unusual_direction)(height, x)
                           : T(direction_of)(small, big, steep, leftward);
  return T(flip_sign)(angle, (BITS)y);
}
