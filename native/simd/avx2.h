// The vocabulary of simd/vector.h for AVX2 with FMA and F16C.
#include <immintrin.h>

ND_INLINE nd_f32v nd_sqrt_f32(nd_f32v x) { return _mm256_sqrt_ps(x); }
ND_INLINE nd_f64v nd_sqrt_f64(nd_f64v x) { return _mm256_sqrt_pd(x); }

#define ND_HAS_FMA 1
ND_INLINE nd_f32v nd_mul_add_f32(nd_f32v a, nd_f32v b, nd_f32v c) {
  return _mm256_fmadd_ps(a, b, c);
}
ND_INLINE nd_f64v nd_mul_add_f64(nd_f64v a, nd_f64v b, nd_f64v c) {
  return _mm256_fmadd_pd(a, b, c);
}

ND_INLINE bool nd_any_32(nd_i32v mask) { return _mm256_movemask_ps((__m256)mask) != 0; }
ND_INLINE bool nd_any_64(nd_i64v mask) { return _mm256_movemask_pd((__m256d)mask) != 0; }

ND_INLINE nd_f64v nd_widen_low(nd_f32v x) { return _mm256_cvtps_pd(_mm256_castps256_ps128(x)); }
ND_INLINE nd_f64v nd_widen_high(nd_f32v x) { return _mm256_cvtps_pd(_mm256_extractf128_ps(x, 1)); }
ND_INLINE nd_f32v nd_narrow(nd_f64v low, nd_f64v high) {
  return _mm256_set_m128(_mm256_cvtpd_ps(high), _mm256_cvtpd_ps(low));
}

ND_INLINE nd_f64v nd_lookup16_f64(
    const double *table,
    nd_i64v index) { // Four loads, since the gather instruction is slow on many processors.
  index &= 15;
  return (nd_f64v){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}

ND_INLINE nd_f32v nd_load_halves(const void *from) {
  return _mm256_cvtph_ps(_mm_loadu_si128(from));
}

ND_INLINE void nd_store_halves(void *to, nd_f32v v) {
  _mm_storeu_si128(to, _mm256_cvtps_ph(v, _MM_FROUND_TO_NEAREST_INT));
}

#define ND_HAS_MASKED_STORE(itemsize) ((itemsize) == 4 || (itemsize) == 8)

ND_INLINE void nd_store_selected(char *to, const char *from, int from_advances, const char *mask,
                                 int itemsize) {
  ND_UNROLLED
  for (int part = 0; part < itemsize; part++) {
    __m256i items = _mm256_loadu_si256((const void *)(from + (from_advances ? 32 * part : 0)));
    int64_t bytes = 0;
    memcpy(&bytes, mask + 32 / itemsize * part, 32 / itemsize);
    __m256i lanes = itemsize == 4
                        ? _mm256_cmpgt_epi32(_mm256_cvtepu8_epi32(_mm_cvtsi64_si128(bytes)),
                                             _mm256_setzero_si256())
                        : _mm256_cmpgt_epi64(_mm256_cvtepu8_epi64(_mm_cvtsi64_si128(bytes)),
                                             _mm256_setzero_si256());
    _mm256_maskstore_epi32((void *)(to + 32 * part), lanes, items);
  }
}

#include "simd/avx_transpose.h"

ND_INLINE nd_f32v nd_lookup16_f32(const float *table, nd_i32v index) {
  return _mm256_blendv_ps(_mm256_permutevar8x32_ps(nd_load_f32(table), (__m256i)index),
                          _mm256_permutevar8x32_ps(nd_load_f32(table + 8), (__m256i)index),
                          (__m256)((nd_u32v)index << 28));
}
