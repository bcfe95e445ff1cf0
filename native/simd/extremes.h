// Choices between float vectors that x86 makes in one instruction, but not from the operators.
//
//   nd_higher_tag(x, y), nd_lower_tag(x, y)   x where it is strictly so, and otherwise y
//   nd_where_nan_tag(tested, x, y)            x where `tested` is NaN, and otherwise y
#ifndef ND_SIMD_EXTREMES_H
#define ND_SIMD_EXTREMES_H

#include "simd/vector.h"

#define ND_DEFINE_EXTREMES(tag, higher, lower, where_nan)                                      \
  ND_INLINE nd_##tag##v nd_higher_##tag(nd_##tag##v x, nd_##tag##v y) { return higher; }       \
  ND_INLINE nd_##tag##v nd_lower_##tag(nd_##tag##v x, nd_##tag##v y) { return lower; }         \
  ND_INLINE nd_##tag##v nd_where_nan_##tag(nd_##tag##v tested, nd_##tag##v x, nd_##tag##v y) { \
    return where_nan;                                                                          \
  }

#if defined(__AVX512F__)
#define ND_EXTREMES(tag, s)                                           \
  ND_DEFINE_EXTREMES(tag, _mm512_max_##s(x, y), _mm512_min_##s(x, y), \
                     _mm512_mask_mov_##s(x, _mm512_cmp_##s##_mask(tested, tested, _CMP_ORD_Q), y))
#elif defined(__AVX2__)
#define ND_EXTREMES(tag, s)                                           \
  ND_DEFINE_EXTREMES(tag, _mm256_max_##s(x, y), _mm256_min_##s(x, y), \
                     _mm256_blendv_##s(y, x, _mm256_cmp_##s(tested, tested, _CMP_UNORD_Q)))
#elif defined(NPY_CPU_AMD64)
#define ND_EXTREMES(tag, s)                                     \
  ND_DEFINE_EXTREMES(tag, _mm_max_##s(x, y), _mm_min_##s(x, y), \
                     nd_select_##tag(tested != tested, x, y))
#else
#define ND_EXTREMES(tag, s)                                                           \
  ND_DEFINE_EXTREMES(tag, nd_select_##tag(x > y, x, y), nd_select_##tag(x < y, x, y), \
                     nd_select_##tag(tested != tested, x, y))
#endif

ND_EXTREMES(f32, ps)
ND_EXTREMES(f64, pd)

#endif
