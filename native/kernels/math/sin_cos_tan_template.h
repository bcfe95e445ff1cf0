// The sine, cosine and tangent.

// The sine of `angle` plus a number of right angles. Both series end in one addition of a small
// tail to an exact head, which keeps the error below 1 ULP.
ND_INLINE VECTOR T(sine_of)(T(angle) angle, unsigned right_angles) {
  const VECTOR r = angle.high, z = r * r, half = r * (REAL)0.5;
  const VECTOR sine = r + MUL_ADD(r, MUL_ADD(z, POLYNOMIAL(z, SINE), -half * angle.low), angle.low);

  const VECTOR head = MUL_ADD(-half, r, SPLAT(1)), lost = MUL_ADD(-half, r, 1 - head);
  const VECTOR cosine = head + MUL_ADD(z * z, POLYNOMIAL(z, COSINE), MUL_ADD(-r, angle.low, lost));

  const BITS quadrant = angle.quadrant + right_angles;
  const VECTOR result = T(choose)(T(has_bit)(quadrant, 0), cosine, sine);
  return T(flip_sign)(result, quadrant << (SIGN_POSITION - 1));
}

ND_INLINE VECTOR T(tangent_of)(T(angle) angle) {
  const VECTOR r = angle.high, z = r * r;
  const VECTOR tail = MUL_ADD(r * z, POLYNOMIAL(z, TANGENT), MUL_ADD(z, angle.low, angle.low));
  const VECTOR t = r + tail;
  const LANE_SET odd = T(has_bit)(angle.quadrant, 0);
  // With a constant in the even lanes, a compiler could divide by t first, and so by zero.
  const VECTOR q = -1 / T(choose)(odd, t, t + 2);
  // Inverting the rounded t comes close to 2 ULPs. That can be checked for every float32 only.
  return T(choose)(odd, BY_WIDTH(q, MUL_ADD(q * q, r - t + tail, q)), t);
}

OUT_OF_LINE VECTOR T(any_sin)(VECTOR x) {
  return T(keep_tiny)(x, T(flip_sign)(T(sine_of)(T(reduce_with_care)(x), 0), (BITS)x));
}

OUT_OF_LINE VECTOR T(any_cos)(VECTOR x) { return T(sine_of)(T(reduce_with_care)(x), 1); }

OUT_OF_LINE VECTOR T(any_tan)(VECTOR x) {
  return T(keep_tiny)(x, T(flip_sign)(T(tangent_of)(T(reduce_with_care)(x)), (BITS)x));
}

ND_INLINE bool T(is_unusual_sin)(VECTOR x) { return T(is_extreme)(x, MODERATE_ANGLE); }
ND_INLINE bool T(is_unusual_cos)(VECTOR x) { return T(is_extreme)(x, MODERATE_ANGLE); }
ND_INLINE bool T(is_unusual_tan)(VECTOR x) { return T(is_extreme)(x, MODERATE_ANGLE); }

ND_INLINE VECTOR T(ordinary_sin)(VECTOR x) {
  return T(flip_sign)(T(sine_of)(T(reduce_moderate)(T(nd_abs)(x)), 0), (BITS)x);
}

ND_INLINE VECTOR T(ordinary_cos)(VECTOR x) {
  return T(sine_of)(T(reduce_moderate)(T(nd_abs)(x)), 1);
}

ND_INLINE VECTOR T(ordinary_tan)(VECTOR x) {
  return T(flip_sign)(T(tangent_of)(T(reduce_moderate)(T(nd_abs)(x))), (BITS)x);
}
