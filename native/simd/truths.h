// Masks of 64-bit lanes as bools. Under AVX2 the compiler narrows them with three times the
// shuffles that saturating packs need.
#ifndef ND_SIMD_TRUTHS_H
#define ND_SIMD_TRUTHS_H

#include "simd/vector.h"

#define ND_HAS_STORE_TRUTHS (ND_VECTOR_BYTES == 32)

#if ND_HAS_STORE_TRUTHS
// Writes a byte for each lane of eight masks.
ND_INLINE void nd_store_truths(char *to, const nd_i64v *masks) {
  __m256i pairs[4];
  ND_UNROLLED
  for (int i = 0; i < 4; i++)
    pairs[i] = _mm256_packs_epi32((__m256i)masks[2 * i], (__m256i)masks[2 * i + 1]);
  const __m256i bytes = _mm256_abs_epi8(_mm256_packs_epi16(_mm256_packs_epi32(pairs[0], pairs[1]),
                                                           _mm256_packs_epi32(pairs[2], pairs[3])));
  // Packs work within each half, which so holds two lanes of every mask.
  const __m128i low = _mm256_castsi256_si128(bytes), high = _mm256_extracti128_si256(bytes, 1);
  _mm_storeu_si128((void *)to, _mm_unpacklo_epi16(low, high));
  _mm_storeu_si128((void *)(to + 16), _mm_unpackhi_epi16(low, high));
}
#endif

#endif
