// The vocabulary of simd/vector.h for baseline x86-64.
#include <emmintrin.h>

#include "npymath/npy_half.h"

ND_INLINE nd_f32v nd_sqrt_f32(nd_f32v x) { return _mm_sqrt_ps(x); }
ND_INLINE nd_f64v nd_sqrt_f64(nd_f64v x) { return _mm_sqrt_pd(x); }

#define ND_HAS_FMA 0
ND_INLINE nd_f32v nd_mul_add_f32(nd_f32v a, nd_f32v b, nd_f32v c) { return a * b + c; }
ND_INLINE nd_f64v nd_mul_add_f64(nd_f64v a, nd_f64v b, nd_f64v c) { return a * b + c; }

ND_INLINE bool nd_any_32(nd_i32v mask) { return _mm_movemask_ps((__m128)mask) != 0; }
ND_INLINE bool nd_any_64(nd_i64v mask) { return _mm_movemask_pd((__m128d)mask) != 0; }

ND_INLINE nd_f64v nd_widen_low(nd_f32v x) { return _mm_cvtps_pd(x); }
ND_INLINE nd_f64v nd_widen_high(nd_f32v x) { return _mm_cvtps_pd(_mm_movehl_ps(x, x)); }
ND_INLINE nd_f32v nd_narrow(nd_f64v low, nd_f64v high) {
  return _mm_movelh_ps(_mm_cvtpd_ps(low), _mm_cvtpd_ps(high));
}

ND_INLINE nd_f64v nd_lookup16_f64(const double *table, nd_i64v index) {
  return (nd_f64v){table[index[0] & 15], table[index[1] & 15]};
}

ND_INLINE nd_f32v nd_load_halves(const void *from) {
  npy_half halves[4];
  memcpy(halves, from, sizeof halves);
  nd_f32v v;
  for (int lane = 0; lane < 4; lane++) v[lane] = npy_half_to_float(halves[lane]);
  return v;
}

ND_INLINE void nd_store_halves(void *to, nd_f32v v) {
  npy_half halves[4];
  for (int lane = 0; lane < 4; lane++) halves[lane] = npy_float_to_half(v[lane]);
  memcpy(to, halves, sizeof halves);
}

#define ND_HAS_MASKED_STORE(itemsize) 0
#define nd_store_selected(to, from, from_advances, mask, itemsize) ((void)0)

#define ND_TRANSPOSE_SIDE_32 4
ND_INLINE void nd_transpose_32(char *to, ptrdiff_t to_step, const char *from, ptrdiff_t from_step) {
  __m128 a = nd_load_f32(from), b = nd_load_f32(from + from_step);
  __m128 c = nd_load_f32(from + 2 * from_step), d = nd_load_f32(from + 3 * from_step);
  _MM_TRANSPOSE4_PS(a, b, c, d);
  nd_store_f32(to, a);
  nd_store_f32(to + to_step, b);
  nd_store_f32(to + 2 * to_step, c);
  nd_store_f32(to + 3 * to_step, d);
}

#define ND_TRANSPOSE_SIDE_64 2
ND_INLINE void nd_transpose_64(char *to, ptrdiff_t to_step, const char *from, ptrdiff_t from_step) {
  __m128d a = nd_load_f64(from), b = nd_load_f64(from + from_step);
  nd_store_f64(to, _mm_unpacklo_pd(a, b));
  nd_store_f64(to + to_step, _mm_unpackhi_pd(a, b));
}
