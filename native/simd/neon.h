// The vocabulary of simd/vector.h for arm64.
#include <arm_neon.h>

ND_INLINE nd_f32v nd_sqrt_f32(nd_f32v x) { return (nd_f32v)vsqrtq_f32((float32x4_t)x); }
ND_INLINE nd_f64v nd_sqrt_f64(nd_f64v x) { return (nd_f64v)vsqrtq_f64((float64x2_t)x); }

#define ND_HAS_FMA 1
ND_INLINE nd_f32v nd_mul_add_f32(nd_f32v a, nd_f32v b, nd_f32v c) {
  return (nd_f32v)vfmaq_f32((float32x4_t)c, (float32x4_t)a, (float32x4_t)b);
}
ND_INLINE nd_f64v nd_mul_add_f64(nd_f64v a, nd_f64v b, nd_f64v c) {
  return (nd_f64v)vfmaq_f64((float64x2_t)c, (float64x2_t)a, (float64x2_t)b);
}

ND_INLINE bool nd_any_32(nd_i32v mask) { return vmaxvq_u32((uint32x4_t)mask) != 0; }
ND_INLINE bool nd_any_64(nd_i64v mask) { return vmaxvq_u32((uint32x4_t)mask) != 0; }

ND_INLINE nd_f64v nd_widen_low(nd_f32v x) {
  return (nd_f64v)vcvt_f64_f32(vget_low_f32((float32x4_t)x));
}
ND_INLINE nd_f64v nd_widen_high(nd_f32v x) { return (nd_f64v)vcvt_high_f64_f32((float32x4_t)x); }
ND_INLINE nd_f32v nd_narrow(nd_f64v low, nd_f64v high) {
  return (nd_f32v)vcvt_high_f32_f64(vcvt_f32_f64((float64x2_t)low), (float64x2_t)high);
}

ND_INLINE nd_f64v nd_lookup16_f64(const double *table, nd_i64v index) {
  return (nd_f64v){table[index[0] & 15], table[index[1] & 15]};
}

ND_INLINE nd_f32v nd_load_halves(const void *from) {
  return (nd_f32v)vcvt_f32_f16(vreinterpret_f16_u8(vld1_u8(from)));
}

ND_INLINE void nd_store_halves(void *to, nd_f32v v) {
  vst1_u8(to, vreinterpret_u8_f16(vcvt_f16_f32((float32x4_t)v)));
}

#define ND_HAS_MASKED_STORE(itemsize) 0
#define nd_store_selected(to, from, from_advances, mask, itemsize) ((void)0)

#define ND_TRANSPOSE_SIDE_32 4
ND_INLINE void nd_transpose_32(char *to, ptrdiff_t to_step, const char *from, ptrdiff_t from_step) {
  float32x4_t a = (float32x4_t)nd_load_f32(from), b = (float32x4_t)nd_load_f32(from + from_step);
  float32x4_t c = (float32x4_t)nd_load_f32(from + 2 * from_step);
  float32x4_t d = (float32x4_t)nd_load_f32(from + 3 * from_step);
  float32x4x2_t ac = vzipq_f32(a, c), bd = vzipq_f32(b, d);
  nd_store_f32(to, (nd_f32v)vzip1q_f32(ac.val[0], bd.val[0]));
  nd_store_f32(to + to_step, (nd_f32v)vzip2q_f32(ac.val[0], bd.val[0]));
  nd_store_f32(to + 2 * to_step, (nd_f32v)vzip1q_f32(ac.val[1], bd.val[1]));
  nd_store_f32(to + 3 * to_step, (nd_f32v)vzip2q_f32(ac.val[1], bd.val[1]));
}

#define ND_TRANSPOSE_SIDE_64 2
ND_INLINE void nd_transpose_64(char *to, ptrdiff_t to_step, const char *from, ptrdiff_t from_step) {
  float64x2_t a = (float64x2_t)nd_load_f64(from), b = (float64x2_t)nd_load_f64(from + from_step);
  nd_store_f64(to, (nd_f64v)vzip1q_f64(a, b));
  nd_store_f64(to + to_step, (nd_f64v)vzip2q_f64(a, b));
}
