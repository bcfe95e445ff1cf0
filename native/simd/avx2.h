// The vocabulary of simd/vector.h for AVX2 with FMA and F16C.
#include <immintrin.h>

ND_INLINE nd_f32v nd_sqrt_f32(nd_f32v x) { return _mm256_sqrt_ps(x); }
ND_INLINE nd_f64v nd_sqrt_f64(nd_f64v x) { return _mm256_sqrt_pd(x); }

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
