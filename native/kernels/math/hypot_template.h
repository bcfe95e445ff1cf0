// The body of hypot.h.

// One Newton step on the exact residual makes exact cases exact. It moves the root by about an ULP,
// so a reciprocal within 6%, read off the bits, serves for its division.
ND_INLINE VECTOR T(length_of)(VECTOR small, VECTOR big) {
  const VECTOR big_square = big * big, root = T(nd_sqrt)(MUL_ADD(small, small, big_square));
  const VECTOR square = root * root;
  const VECTOR excess =
      T(less_product)(square - big_square, small, small) +
      (T(less_product)(big_square, big, big) - T(less_product)(square, root, root));
  const VECTOR half_inverse = (VECTOR)((BITS)SPLAT(1) + (BITS)SPLAT(0.475) - (BITS)root);
  return MUL_ADD(-excess, half_inverse, root);
}

// Scales the longer side to about 1. Infinity wins over NaN.
OUT_OF_LINE VECTOR T(unusual_length)(VECTOR small, VECTOR big, LANE_SET infinite) {
  big = T(zero_in)(infinite, big);
  small = T(zero_in)(infinite, small);
  const VECTOR binade = (VECTOR)((BITS)big & (BITS)SPLAT(INFINITY));
  const VECTOR unit =
      T(smaller)(T(larger)(binade, SPLAT(SMALLEST_NORMAL)), SPLAT(1 / SMALLEST_NORMAL));
  const VECTOR inverse = (VECTOR)((BITS)SPLAT(1) + (BITS)SPLAT(1) - (BITS)unit);
  return T(choose)(infinite, SPLAT(INFINITY), T(length_of)(small * inverse, big * inverse) * unit);
}

ND_INLINE VECTOR T(nd_hypot)(VECTOR x, VECTOR y) {
  const VECTOR a = T(nd_abs)(x), b = T(nd_abs)(y);
  const VECTOR big = T(larger)(a, b), shorter = T(smaller)(a, b);
  const VECTOR small = T(zero_in)(T(far_apart)(shorter, big, BY_WIDTH(14, 29)), shorter);
  if (ND_UNLIKELY(T(either)(T(nonzero_below)(big, BY_WIDTH(0x1p-34f, 0x1p-400)),
                            T(below)(SPLAT(BY_WIDTH(0x1p62f, 0x1p500)), big))))
    return T(unusual_length)(small, big, T(is_infinite)(a) | T(is_infinite)(b));
  return T(length_of)(small, big);
}

// Every other item of two vectors, from item `first`.
ND_INLINE VECTOR T(alternate_items)(VECTOR low, VECTOR high, int first) {
  BITS places;
  ND_UNROLLED
  for (int lane = 0; lane < ND_LANES(REAL); lane++) places[lane] = (unsigned)(2 * lane + first);
#ifdef __clang__
  VECTOR items;
  ND_UNROLLED
  for (int lane = 0; lane < ND_LANES(REAL); lane++)
    items[lane] = (lane < ND_LANES(REAL) / 2 ? low : high)[places[lane] % ND_LANES(REAL)];
  return items;
#else
  return __builtin_shuffle(low, high, places);
#endif
}

ND_INLINE VECTOR T(moduli_at)(const char *pairs) {
  const VECTOR low = T(nd_load)(pairs), high = T(nd_load)(pairs + ND_VECTOR_BYTES);
  return T(nd_hypot)(T(alternate_items)(low, high, 0), T(alternate_items)(low, high, 1));
}

ND_INLINE void T(nd_moduli)(char *to, nd_intp to_step, const char *from, nd_intp from_step,
                            nd_intp n) {
  enum { LANES = ND_LANES(REAL), SIZE = sizeof(REAL) };
  nd_intp done = 0;
  if (from_step == 2 * SIZE && to_step == SIZE) {
    for (; done + LANES <= n; done += LANES)
      T(nd_store)(to + done * SIZE, T(moduli_at)(from + done * 2 * SIZE));
  }
  for (; done < n; done += LANES) {
    const nd_intp count = nd_min(n - done, LANES);
    REAL pairs[2 * LANES] = {0}, moduli[LANES];
    for (nd_intp i = 0; i < count; i++)
      memcpy(pairs + 2 * i, from + (done + i) * from_step, 2 * SIZE);
    T(nd_store)(moduli, T(moduli_at)((const char *)pairs));
    for (nd_intp i = 0; i < count; i++) memcpy(to + (done + i) * to_step, moduli + i, SIZE);
  }
}
