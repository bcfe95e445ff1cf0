// Square transposes of one- and two-byte items, with rows of 16 bytes at every vector width.
#ifndef ND_SIMD_NARROW_TRANSPOSE_H
#define ND_SIMD_NARROW_TRANSPOSE_H

#include "simd/vector.h"

#ifdef NPY_CPU_AMD64
typedef __m128i nd_row;

ND_INLINE nd_row nd_interleave_low(nd_row a, nd_row b, int size) {
  return size == 1 ? _mm_unpacklo_epi8(a, b) : _mm_unpacklo_epi16(a, b);
}
ND_INLINE nd_row nd_interleave_high(nd_row a, nd_row b, int size) {
  return size == 1 ? _mm_unpackhi_epi8(a, b) : _mm_unpackhi_epi16(a, b);
}
#else
typedef uint8x16_t nd_row;

ND_INLINE nd_row nd_interleave_low(nd_row a, nd_row b, int size) {
  return size == 1 ? vzip1q_u8(a, b) : (nd_row)vzip1q_u16((uint16x8_t)a, (uint16x8_t)b);
}
ND_INLINE nd_row nd_interleave_high(nd_row a, nd_row b, int size) {
  return size == 1 ? vzip2q_u8(a, b) : (nd_row)vzip2q_u16((uint16x8_t)a, (uint16x8_t)b);
}
#endif

#define ND_NARROW_TRANSPOSE_SIDE(size) (16 / (size))

// Each perfect shuffle moves one bit of an item's row number into its column number, and one back.
ND_INLINE void nd_transpose_narrow(char *to, ptrdiff_t to_step, const char *from,
                                   ptrdiff_t from_step, int size) {
  const int side = ND_NARROW_TRANSPOSE_SIDE(size);
  nd_row rows[16], shuffled[16];
  ND_UNROLLED
  for (int i = 0; i < side; i++) memcpy(&rows[i], from + i * from_step, sizeof(nd_row));
  ND_UNROLLED
  for (int round = 0; round < 5 - size; round++) {
    ND_UNROLLED
    for (int i = 0; i < side / 2; i++) {
      shuffled[2 * i] = nd_interleave_low(rows[i], rows[i + side / 2], size);
      shuffled[2 * i + 1] = nd_interleave_high(rows[i], rows[i + side / 2], size);
    }
    ND_UNROLLED
    for (int i = 0; i < side; i++) rows[i] = shuffled[i];
  }
  ND_UNROLLED
  for (int i = 0; i < side; i++) memcpy(to + i * to_step, &rows[i], sizeof(nd_row));
}

#endif
