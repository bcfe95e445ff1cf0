// The body of lanes.h.

#ifdef __AVX512F__
// Compilers do not keep the result of a comparison operator in a mask register.
typedef BY_WIDTH(__mmask16, __mmask8) LANE_SET;

ND_INLINE LANE_SET T(below)(VECTOR a, VECTOR b) {
  return BY_WIDTH(_mm512_cmplt_epu32_mask, _mm512_cmplt_epu64_mask)((__m512i)a, (__m512i)b);
}
ND_INLINE LANE_SET T(within_bits)(BITS a, BITS low, BITS end) {
  return T(below)((VECTOR)(a - low), (VECTOR)(end - low));
}
ND_INLINE LANE_SET T(has_bit)(BITS a, int position) {
  const __m512i bit = (__m512i)(((BITS){0} + 1) << position);
  return BY_WIDTH(_mm512_test_epi32_mask, _mm512_test_epi64_mask)((__m512i)a, bit);
}
ND_INLINE bool T(either)(LANE_SET a, LANE_SET b) {
  return !BY_WIDTH(_kortestz_mask16_u8, _kortestz_mask8_u8)(a, b);
}
ND_INLINE VECTOR T(choose)(LANE_SET set, VECTOR inside, VECTOR outside) {
  return BY_WIDTH(_mm512_mask_blend_ps, _mm512_mask_blend_pd)(set, outside, inside);
}
ND_INLINE VECTOR T(smaller)(VECTOR a, VECTOR b) {
  return (VECTOR)BY_WIDTH(_mm512_min_epu32, _mm512_min_epu64)((__m512i)a, (__m512i)b);
}
ND_INLINE VECTOR T(larger)(VECTOR a, VECTOR b) {
  return (VECTOR)BY_WIDTH(_mm512_max_epu32, _mm512_max_epu64)((__m512i)a, (__m512i)b);
}
#else
typedef BY_WIDTH(nd_i32v, nd_i64v) LANE_SET;

// Signs of differences stand in for comparisons, which SSE2 lacks for 64-bit integers.
ND_INLINE LANE_SET T(has_bit)(BITS a, int position) {
  return (LANE_SET)(a << (SIGN_POSITION - position)) >> SIGN_POSITION;
}
ND_INLINE LANE_SET T(below)(VECTOR a, VECTOR b) {
  return T(has_bit)((BITS)a - (BITS)b, SIGN_POSITION);
}
ND_INLINE LANE_SET T(within_bits)(BITS a, BITS low, BITS end) {
  return T(has_bit)((a - end) & ~(a - low), SIGN_POSITION);
}
ND_INLINE bool T(either)(LANE_SET a, LANE_SET b) { return BY_WIDTH(nd_any_32, nd_any_64)(a | b); }
ND_INLINE VECTOR T(choose)(LANE_SET set, VECTOR inside, VECTOR outside) {
  return T(nd_select)(set, inside, outside);
}
ND_INLINE VECTOR T(smaller)(VECTOR a, VECTOR b) { return T(choose)(T(below)(a, b), a, b); }
ND_INLINE VECTOR T(larger)(VECTOR a, VECTOR b) { return T(choose)(T(below)(a, b), b, a); }
#endif

ND_INLINE bool T(some)(LANE_SET set) { return T(either)(set, set); }

// low <= a <= high
ND_INLINE LANE_SET T(between)(VECTOR a, REAL low, REAL high) {
  return T(within_bits)((BITS)a, (BITS)SPLAT(low), (BITS)SPLAT(high) + 1);
}
// 0 < a < end
ND_INLINE LANE_SET T(nonzero_below)(VECTOR a, REAL end) {
  return T(within_bits)((BITS)a, (BITS){0} + 1, (BITS)SPLAT(end));
}
ND_INLINE LANE_SET T(is_infinite)(VECTOR a) { return T(between)(a, INFINITY, INFINITY); }
ND_INLINE LANE_SET T(is_nan)(VECTOR a) { return T(below)(SPLAT(INFINITY), a); }

// For small <= big: whether their exponent fields, with the fractions, differ by more than
// `binades`.
ND_INLINE LANE_SET T(far_apart)(VECTOR small, VECTOR big, int binades) {
  const BITS gap = ((BITS){0} + (unsigned)binades) << FRACTION_BITS;
  return T(below)((VECTOR)gap, (VECTOR)((BITS)big - (BITS)small));
}

ND_INLINE VECTOR T(zero_in)(LANE_SET set, VECTOR x) { return T(choose)(set, SPLAT(0), x); }

// Negates x in the lanes where the top bit of `sign` is set.
ND_INLINE VECTOR T(flip_sign)(VECTOR x, BITS sign) {
  return (VECTOR)((BITS)x ^ (sign & (BITS)SPLAT(-0.0)));
}

// c - a b without rounding the product, for c near a b.
ND_INLINE VECTOR T(less_product)(VECTOR c, VECTOR a, VECTOR b) {
  if (ND_HAS_FMA) return MUL_ADD(-a, b, c);
  const BITS upper_half = ~(BITS){0} << BY_WIDTH(12, 27);
  const VECTOR a_high = (VECTOR)((BITS)a & upper_half), a_low = a - a_high;
  const VECTOR b_high = (VECTOR)((BITS)b & upper_half), b_low = b - b_high;
  return c - a_high * b_high - a_high * b_low - a_low * b_high - a_low * b_low;
}

// A long polynomial runs as two chains in x^2, which halves its latency.
ND_INLINE VECTOR T(evaluate)(VECTOR x, const REAL *coefficients, int count) {
  int next = count - 1;
  VECTOR sum = SPLAT(coefficients[next--]);
  if (count > 6) {
    const VECTOR square = x * x;
    VECTOR other = SPLAT(coefficients[next--]);
    ND_UNROLLED
    for (; next >= 2; next -= 2) {
      sum = MUL_ADD(sum, square, SPLAT(coefficients[next]));
      other = MUL_ADD(other, square, SPLAT(coefficients[next - 1]));
    }
    sum = MUL_ADD(sum, x, other);
  }
  ND_UNROLLED
  for (; next >= 0; next--) sum = MUL_ADD(sum, x, SPLAT(coefficients[next]));
  return sum;
}
