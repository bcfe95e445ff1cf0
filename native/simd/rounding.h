// nd_rint, nd_floor, nd_ceil and nd_trunc, each _f32 and _f64. They keep the sign of a zero result,
// and raise no flag for a quiet NaN.
#ifndef ND_SIMD_ROUNDING_H
#define ND_SIMD_ROUNDING_H

#include "simd/vector.h"

#define ND_DEFINE_ROUNDING(name, on_f32, on_f64)                             \
  ND_INLINE nd_f32v nd_##name##_f32(nd_f32v x) { return (nd_f32v)(on_f32); } \
  ND_INLINE nd_f64v nd_##name##_f64(nd_f64v x) { return (nd_f64v)(on_f64); }

#if defined(__AVX2__)

#if defined(__AVX512F__)
#define ND_ROUND(suffix, x, mode) _mm512_roundscale_##suffix(x, mode | _MM_FROUND_NO_EXC)
#else
#define ND_ROUND(suffix, x, mode) _mm256_round_##suffix(x, mode | _MM_FROUND_NO_EXC)
#endif
#define ND_DEFINE_ROUNDING_MODE(name, mode) \
  ND_DEFINE_ROUNDING(name, ND_ROUND(ps, x, mode), ND_ROUND(pd, x, mode))

ND_DEFINE_ROUNDING_MODE(rint, _MM_FROUND_TO_NEAREST_INT)
ND_DEFINE_ROUNDING_MODE(floor, _MM_FROUND_TO_NEG_INF)
ND_DEFINE_ROUNDING_MODE(ceil, _MM_FROUND_TO_POS_INF)
ND_DEFINE_ROUNDING_MODE(trunc, _MM_FROUND_TO_ZERO)

#elif defined(NPY_CPU_AMD64)

// Floats from `whole` up have no fraction, so adding and subtracting it rounds a smaller one. NaNs
// are zeroed before each ordering comparison, which would raise the invalid flag.
#define ND_DEFINE_ROUNDING_BY_ADDITION(tag, Vector, Mask, whole)                   \
  ND_INLINE Vector nd_one_if_less_##tag(Vector x, Vector y) {                      \
    const Mask ordered = x == x;                                                   \
    const Mask less = (Vector)((Mask)x & ordered) < (Vector)((Mask)y & ordered);   \
    return (Vector)(less & (Mask)nd_splat_##tag(1));                               \
  }                                                                                \
  ND_INLINE Vector nd_rint_##tag(Vector x) {                                       \
    const Vector size = nd_abs_##tag(x);                                           \
    const Mask small = (Vector)((Mask)size & (x == x)) < whole;                    \
    const Vector shift = (Vector)(small & (Mask)nd_splat_##tag(whole));            \
    return (Vector)((Mask)(size + shift - shift) | nd_sign_bit_##tag(x));          \
  }                                                                                \
  ND_INLINE Vector nd_floor_##tag(Vector x) {                                      \
    const Vector nearest = nd_rint_##tag(x);                                       \
    return nearest - nd_one_if_less_##tag(x, nearest);                             \
  }                                                                                \
  ND_INLINE Vector nd_ceil_##tag(Vector x) { return -nd_floor_##tag(-x); }         \
  ND_INLINE Vector nd_trunc_##tag(Vector x) {                                      \
    return (Vector)((Mask)nd_floor_##tag(nd_abs_##tag(x)) | nd_sign_bit_##tag(x)); \
  }

ND_DEFINE_ROUNDING_BY_ADDITION(f32, nd_f32v, nd_i32v, 0x1p23f)
ND_DEFINE_ROUNDING_BY_ADDITION(f64, nd_f64v, nd_i64v, 0x1p52)

#else

ND_DEFINE_ROUNDING(rint, vrndnq_f32((float32x4_t)x), vrndnq_f64((float64x2_t)x))
ND_DEFINE_ROUNDING(floor, vrndmq_f32((float32x4_t)x), vrndmq_f64((float64x2_t)x))
ND_DEFINE_ROUNDING(ceil, vrndpq_f32((float32x4_t)x), vrndpq_f64((float64x2_t)x))
ND_DEFINE_ROUNDING(trunc, vrndq_f32((float32x4_t)x), vrndq_f64((float64x2_t)x))

#endif

#endif
