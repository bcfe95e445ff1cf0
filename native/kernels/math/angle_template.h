// Tiny angles, and the reduction of the others to a quadrant.

ND_INLINE LANE_SET T(is_tiny)(VECTOR a) { return T(nonzero_below)(a, TINY_ANGLE); }

// For answers that are never exact, although the arithmetic that gave them was.
ND_INLINE void T(flag_subnormals)(VECTOR a) {
  if (T(some)(T(nonzero_below)(a, SMALLEST_NORMAL))) npy_set_floatstatus_underflow();
}

// Puts x in the tiny lanes of an odd function's result.
ND_INLINE VECTOR T(keep_tiny)(VECTOR x, VECTOR result) {
  const VECTOR a = T(nd_abs)(x);
  T(flag_subnormals)(a);
  return T(choose)(T(is_tiny)(a), x, result);
}

// n pi / 2 + high + low. The last two bits of `quadrant` are those of n.
typedef struct {
  VECTOR high, low;
  BITS quadrant;
} T(angle);

// Up to here, reduce_moderate keeps enough bits even next to a multiple of pi / 2.
#define MODERATE_ANGLE (ND_HAS_FMA ? BY_WIDTH(0x1p17f, 0x1p40) : 0x1p20f)

#if BY_WIDTH(ND_HAS_FMA, 1)
// Cody and Waite's reduction. The first subtraction is exact.
ND_INLINE T(angle) T(reduce_moderate)(VECTOR a) {
  const VECTOR rounder = SPLAT(BY_WIDTH(0x1.8p23f, 0x1.8p52));
  const VECTOR shifted = MUL_ADD(a, SPLAT(T(TWO_OVER_PI)[0]), rounder), n = shifted - rounder;
#if ND_HAS_FMA
  const REAL *parts = T(HALF_PI);
  const VECTOR first = MUL_ADD(n, SPLAT(-parts[0]), a);
  // Not fused, which keeps first - high exact.
  const VECTOR high = first - n * parts[1];
  const VECTOR low = MUL_ADD(n, SPLAT(-parts[2]), MUL_ADD(n, SPLAT(-parts[1]), first - high));
#else
  const REAL *parts = HALF_PI_IN_SHORT_PARTS;
  const VECTOR first = a - n * parts[0], second = first - n * parts[1];
  const VECTOR high = second - n * parts[2];
  const VECTOR low =
      (first - second - n * parts[1]) + (second - high - n * parts[2]) - n * parts[3];
#endif
  return (T(angle)){high, low, (BITS)shifted};
}
#endif

#if BY_WIDTH(0, 1)
// Takes any magnitude. Infinity becomes NaN, and raises the invalid flag.
OUT_OF_LINE angle_f64 reduce_any_f64(nd_f64v a) {
  const lane_set_f64 large = between_f64(a, MODERATE_ANGLE, 0x1.fffffffffffffp1023);
  angle_f64 angle = reduce_moderate_f64(zero_in_f64(large, a));
  if (!some_f64(large)) return angle;
  const nd_f64v remaining = choose_f64(large, a, SPLAT(0));
  for (int lane = 0; lane < ND_LANES(double); lane++) {
    if (remaining[lane] == 0) continue;
    double high, low;
    angle.quadrant[lane] = (uint64_t)nd_reduce_large_angle(remaining[lane], &high, &low);
    angle.high[lane] = high;
    angle.low[lane] = low;
  }
  return angle;
}
#else
ND_INLINE angle_f32 narrow_angles(angle_f64 first, angle_f64 second) {
  const nd_f32v high = nd_narrow(first.high, second.high);
  const nd_f32v low = nd_narrow(first.high - nd_widen_low(high) + first.low,
                                second.high - nd_widen_high(high) + second.low);
  // The quadrants cross over as the last bits of floats just above 2^23.
  const nd_u64v carrier = (nd_u64v)nd_splat_f64(0x1p23);
  const nd_f32v quadrant = nd_narrow((nd_f64v)(carrier | (first.quadrant & 3) << 29),
                                     (nd_f64v)(carrier | (second.quadrant & 3) << 29));
  return (angle_f32){high, low, (nd_u32v)quadrant};
}

#if !ND_HAS_FMA
ND_INLINE angle_f32 reduce_moderate_f32(nd_f32v a) {
  return narrow_angles(reduce_moderate_f64(nd_widen_low(a)), reduce_moderate_f64(nd_widen_high(a)));
}
#endif

OUT_OF_LINE angle_f32 reduce_any_f32(nd_f32v a) {
  const lane_set_f32 large = between_f32(a, MODERATE_ANGLE, INFINITY);
  const angle_f32 moderate = reduce_moderate_f32(zero_in_f32(large, a));
  if (!some_f32(large)) return moderate;
  const angle_f32 wide =
      narrow_angles(reduce_any_f64(nd_widen_low(a)), reduce_any_f64(nd_widen_high(a)));
  return (angle_f32){
      choose_f32(large, wide.high, moderate.high), choose_f32(large, wide.low, moderate.low),
      (nd_u32v)choose_f32(large, (nd_f32v)wide.quadrant, (nd_f32v)moderate.quadrant)};
}
#endif

// Whether x has a lane that is tiny, or at least `limit` in size.
ND_INLINE bool T(is_extreme)(VECTOR x, REAL limit) {
  const VECTOR a = T(nd_abs)(x);
  return T(either)(T(is_tiny)(a), T(between)(a, limit, INFINITY));
}

// Tiny lanes count as zero.
ND_INLINE T(angle) T(reduce_with_care)(VECTOR x) {
  const VECTOR a = T(nd_abs)(x);
  return T(reduce_any)(T(zero_in)(T(is_tiny)(a), a));
}
