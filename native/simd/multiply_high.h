// Vectors of narrow integers, and the upper halves of unsigned products.
#ifndef ND_SIMD_MULTIPLY_HIGH_H
#define ND_SIMD_MULTIPLY_HIGH_H

#include "simd/vector.h"

typedef int8_t nd_i8v __attribute__((vector_size(ND_VECTOR_BYTES)));
typedef uint8_t nd_u8v __attribute__((vector_size(ND_VECTOR_BYTES)));
typedef int16_t nd_i16v __attribute__((vector_size(ND_VECTOR_BYTES)));
typedef uint16_t nd_u16v __attribute__((vector_size(ND_VECTOR_BYTES)));

#ifdef NPY_CPU_AMD64

#if defined(__AVX512F__)
#define ND_ON_INTEGERS(operation, a, b) _mm512_##operation((__m512i)a, (__m512i)b)
#elif defined(__AVX2__)
#define ND_ON_INTEGERS(operation, a, b) _mm256_##operation((__m256i)a, (__m256i)b)
#else
#define ND_ON_INTEGERS(operation, a, b) _mm_##operation((__m128i)a, (__m128i)b)
#endif

ND_INLINE nd_u16v nd_multiply_high_u16(nd_u16v a, nd_u16v b) {
  return (nd_u16v)ND_ON_INTEGERS(mulhi_epu16, a, b);
}

// The whole product of the lower 32 bits of each lane.
ND_INLINE nd_u64v nd_multiply_lower_halves(nd_u64v a, nd_u64v b) {
  return (nd_u64v)ND_ON_INTEGERS(mul_epu32, a, b);
}

#else

ND_INLINE nd_u16v nd_multiply_high_u16(nd_u16v a, nd_u16v b) {
  const uint32x4_t low = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
  const uint32x4_t high = vmull_high_u16((uint16x8_t)a, (uint16x8_t)b);
  return (nd_u16v)vuzp2q_u16((uint16x8_t)low, (uint16x8_t)high);
}

ND_INLINE nd_u64v nd_multiply_lower_halves(nd_u64v a, nd_u64v b) {
  return (nd_u64v)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
}

#endif

ND_INLINE nd_u32v nd_multiply_high_u32(nd_u32v a, nd_u32v b) {
  const nd_u64v even = nd_multiply_lower_halves((nd_u64v)a, (nd_u64v)b);
  const nd_u64v odd = nd_multiply_lower_halves((nd_u64v)a >> 32, (nd_u64v)b >> 32);
  return (nd_u32v)(even >> 32 | (odd & 0xffffffff00000000));
}

ND_INLINE nd_u64v nd_multiply_high_u64(nd_u64v a, nd_u64v b) {
  const nd_u64v lowest = nd_multiply_lower_halves(a, b);
  const nd_u64v middle = nd_multiply_lower_halves(a >> 32, b) + (lowest >> 32);
  const nd_u64v carried = nd_multiply_lower_halves(a, b >> 32) + (middle & 0xffffffff);
  return nd_multiply_lower_halves(a >> 32, b >> 32) + (middle >> 32) + (carried >> 32);
}

#endif
