// The body of cbrt.h.

// a^(-1/3) within 4%, from a third of the bits. Of a float64, only the upper word matters.
ND_INLINE VECTOR T(guess_inverse_cbrt)(VECTOR a) {
  const nd_f32v third = __builtin_convertvector((nd_i32v)a, nd_f32v) * (1.0f / 3);
  return (VECTOR)(T(CBRT_SEED) - (nd_u32v) __builtin_convertvector(third, nd_i32v));
}

// Before its last rounding the result is within a third of an ULP, so cubes have exact roots.
ND_INLINE VECTOR T(cube_root_of)(VECTOR a) {
  const VECTOR guess = T(guess_inverse_cbrt)(a), square = guess * guess;
  const VECTOR factor = POLYNOMIAL(MUL_ADD(-(a * guess), square, SPLAT(1)), CBRT);
  const VECTOR inverse_square = square * factor;
  const VECTOR root = a * inverse_square, slope = inverse_square * (REAL)(1.0 / 3);
  return MUL_ADD(T(less_product)(a, root * root, root), slope, root);
}

// Beyond these, the Newton step could underflow or overflow.
#define LEAST_CUBE BY_WIDTH(0x1p-72f, 0x1p-900)
#define GREATEST_CUBE BY_WIDTH(0x1p120f, 0x1p1000)

OUT_OF_LINE VECTOR T(any_cbrt)(VECTOR x) {
  const VECTOR a = T(nd_abs)(x);
  const LANE_SET small = T(below)(a, SPLAT(LEAST_CUBE)), infinite = T(is_infinite)(a);
  const LANE_SET large = T(between)(a, GREATEST_CUBE, INFINITY);
  const REAL step = BY_WIDTH(0x1p30f, 0x1p60), cube = step * step * step;
  const VECTOR in = T(choose)(small, SPLAT(cube), T(choose)(large, SPLAT(1 / cube), SPLAT(1)));
  const VECTOR out = T(choose)(small, SPLAT(1 / step), T(choose)(large, SPLAT(step), SPLAT(1)));
  const VECTOR root = T(cube_root_of)(T(zero_in)(infinite, a) * in) * out;
  return T(choose)(infinite, x, T(flip_sign)(root, (BITS)x));
}

ND_INLINE bool T(is_unusual_cbrt)(VECTOR x) {
  const VECTOR a = T(nd_abs)(x);
  return T(either)(T(nonzero_below)(a, LEAST_CUBE), T(between)(a, GREATEST_CUBE, INFINITY));
}

ND_INLINE VECTOR T(ordinary_cbrt)(VECTOR x) {
  return T(flip_sign)(T(cube_root_of)(T(nd_abs)(x)), (BITS)x);
}
