// Square transposes in 256-bit registers, shared by AVX2 and AVX-512. Loading each register as two
// halves does the cross-lane step in the load unit.

ND_INLINE __m256 nd_load_two_halves(const char *low, const char *high) {
  __m256 v = _mm256_castps128_ps256(_mm_loadu_ps((const void *)low));
  return _mm256_insertf128_ps(v, _mm_loadu_ps((const void *)high), 1);
}

#define ND_TRANSPOSE_SIDE_32 8
ND_INLINE void nd_transpose_32(char *to, ptrdiff_t to_step, const char *from, ptrdiff_t from_step) {
  ND_UNROLLED
  for (int half = 0; half < 2; half++, from += 16, to += 4 * to_step) {
    __m256 a = nd_load_two_halves(from, from + 4 * from_step);
    __m256 b = nd_load_two_halves(from + from_step, from + 5 * from_step);
    __m256 c = nd_load_two_halves(from + 2 * from_step, from + 6 * from_step);
    __m256 d = nd_load_two_halves(from + 3 * from_step, from + 7 * from_step);
    __m256 ab_low = _mm256_unpacklo_ps(a, b), ab_high = _mm256_unpackhi_ps(a, b);
    __m256 cd_low = _mm256_unpacklo_ps(c, d), cd_high = _mm256_unpackhi_ps(c, d);
    _mm256_storeu_ps((void *)to, _mm256_shuffle_ps(ab_low, cd_low, 0x44));
    _mm256_storeu_ps((void *)(to + to_step), _mm256_shuffle_ps(ab_low, cd_low, 0xee));
    _mm256_storeu_ps((void *)(to + 2 * to_step), _mm256_shuffle_ps(ab_high, cd_high, 0x44));
    _mm256_storeu_ps((void *)(to + 3 * to_step), _mm256_shuffle_ps(ab_high, cd_high, 0xee));
  }
}

#define ND_TRANSPOSE_SIDE_64 4
ND_INLINE void nd_transpose_64(char *to, ptrdiff_t to_step, const char *from, ptrdiff_t from_step) {
  ND_UNROLLED
  for (int half = 0; half < 2; half++, from += 16, to += 2 * to_step) {
    __m256d a = (__m256d)nd_load_two_halves(from, from + 2 * from_step);
    __m256d b = (__m256d)nd_load_two_halves(from + from_step, from + 3 * from_step);
    _mm256_storeu_pd((void *)to, _mm256_unpacklo_pd(a, b));
    _mm256_storeu_pd((void *)(to + to_step), _mm256_unpackhi_pd(a, b));
  }
}
