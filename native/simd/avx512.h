// The vocabulary of simd/vector.h for AVX-512 F, DQ, CD, BW and VL.
#include <immintrin.h>

ND_INLINE nd_f32v nd_sqrt_f32(nd_f32v x) { return _mm512_sqrt_ps(x); }
ND_INLINE nd_f64v nd_sqrt_f64(nd_f64v x) { return _mm512_sqrt_pd(x); }

#define ND_HAS_FMA 1
ND_INLINE nd_f32v nd_mul_add_f32(nd_f32v a, nd_f32v b, nd_f32v c) {
  return _mm512_fmadd_ps(a, b, c);
}
ND_INLINE nd_f64v nd_mul_add_f64(nd_f64v a, nd_f64v b, nd_f64v c) {
  return _mm512_fmadd_pd(a, b, c);
}

ND_INLINE bool nd_any_32(nd_i32v mask) {
  return _mm512_test_epi32_mask((__m512i)mask, (__m512i)mask) != 0;
}
ND_INLINE bool nd_any_64(nd_i64v mask) {
  return _mm512_test_epi64_mask((__m512i)mask, (__m512i)mask) != 0;
}

ND_INLINE nd_f64v nd_widen_low(nd_f32v x) { return _mm512_cvtps_pd(_mm512_castps512_ps256(x)); }
ND_INLINE nd_f64v nd_widen_high(nd_f32v x) { return _mm512_cvtps_pd(_mm512_extractf32x8_ps(x, 1)); }
ND_INLINE nd_f32v nd_narrow(nd_f64v low, nd_f64v high) {
  return _mm512_insertf32x8(_mm512_castps256_ps512(_mm512_cvtpd_ps(low)), _mm512_cvtpd_ps(high), 1);
}

ND_INLINE nd_f64v nd_lookup16_f64(const double *table, nd_i64v index) {
  return _mm512_permutex2var_pd(nd_load_f64(table), (__m512i)index, nd_load_f64(table + 8));
}

ND_INLINE nd_f32v nd_load_halves(const void *from) {
  return _mm512_cvtph_ps(_mm256_loadu_si256(from));
}

ND_INLINE void nd_store_halves(void *to, nd_f32v v) {
  _mm256_storeu_si256(to, _mm512_maskz_cvtps_ph(0xffff, v, _MM_FROUND_TO_NEAREST_INT));
}

#define ND_HAS_MASKED_STORE(itemsize) ((itemsize) <= 8)

ND_INLINE void nd_store_selected(char *to, const char *from, int from_advances, const char *mask,
                                 int itemsize) {
  __m512i bytes = _mm512_loadu_si512(mask);
  uint64_t selected = _mm512_test_epi8_mask(bytes, bytes);
  ND_UNROLLED
  for (int part = 0; part < itemsize; part++, to += 64) {
    __m512i items = _mm512_loadu_si512(from + (from_advances ? 64 * part : 0));
    uint64_t lanes = selected >> (64 / itemsize * part);
    if (itemsize == 1) _mm512_mask_storeu_epi8(to, lanes, items);
    if (itemsize == 2) _mm512_mask_storeu_epi16(to, (__mmask32)lanes, items);
    if (itemsize == 4) _mm512_mask_storeu_epi32(to, (__mmask16)lanes, items);
    if (itemsize == 8) _mm512_mask_storeu_epi64(to, (__mmask8)lanes, items);
  }
}

#include "simd/avx_transpose.h"

ND_INLINE nd_f32v nd_lookup16_f32(const float *table, nd_i32v index) {
  return _mm512_permutexvar_ps((__m512i)index, nd_load_f32(table));
}

ND_INLINE bool nd_any_above_32(nd_u32v x, uint32_t limit) {
  return _mm512_cmpgt_epu32_mask((__m512i)x, _mm512_set1_epi32((int32_t)limit)) != 0;
}
ND_INLINE bool nd_any_above_64(nd_u64v x, uint64_t limit) {
  return _mm512_cmpgt_epu64_mask((__m512i)x, _mm512_set1_epi64((int64_t)limit)) != 0;
}

#define ND_HAS_LOOKUP32 1
ND_INLINE nd_f32v nd_lookup32_f32(const float *table, nd_i32v index) {
  return _mm512_permutex2var_ps(nd_load_f32(table), (__m512i)index, nd_load_f32(table + 16));
}
ND_INLINE nd_i32v nd_clamp_i32(nd_i32v x, int32_t low, int32_t high) {
  const __m512i raised = _mm512_max_epi32((__m512i)x, _mm512_set1_epi32(low));
  return (nd_i32v)_mm512_min_epi32(raised, _mm512_set1_epi32(high));
}
