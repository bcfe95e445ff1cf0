// The vector vocabulary, at the width of the instruction set being compiled for.
//
// Arithmetic, comparisons and shifts are the compiler's vector operators. Each instruction set's
// header adds the same few operations that operators cannot express:
//
//   nd_sqrt_f32, nd_sqrt_f64          correctly rounded square roots
//   nd_mul_add_f32, nd_mul_add_f64    a * b + c, with one rounding where ND_HAS_FMA is 1
//   nd_any_32, nd_any_64              whether any lane of a mask is set
//   nd_widen_low, nd_widen_high       half of an nd_f32v as an nd_f64v; nd_narrow is the inverse
//   nd_any_above_32, nd_any_above_64  whether any unsigned lane exceeds a limit, whose top bit is 0
//   nd_lookup16_f32, nd_lookup16_f64  table[index & 15] in each lane
//   nd_lookup32_f32, nd_clamp_i32     table[index & 31], and a clamp; present with ND_HAS_LOOKUP32
//   nd_load_halves, nd_store_halves   one nd_f32v from or to float16 values
//   nd_store_selected                 of ND_VECTOR_BYTES items, those with a non-zero mask byte;
//                                     present where ND_HAS_MASKED_STORE(itemsize) holds
//   nd_transpose_32, nd_transpose_64  a square of ND_TRANSPOSE_SIDE_32 or _64 items
#ifndef ND_SIMD_VECTOR_H
#define ND_SIMD_VECTOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "simd/cpu.h"

#if defined(__AVX512F__)
#define ND_VECTOR_BYTES 64
#elif defined(__AVX2__)
#define ND_VECTOR_BYTES 32
#else
#define ND_VECTOR_BYTES 16
#endif

#define ND_LANES(Type) ((ptrdiff_t)(ND_VECTOR_BYTES / sizeof(Type)))

// Promises that no iteration of the next loop reads what another one writes.
#ifdef __clang__
#define ND_INDEPENDENT_ITERATIONS _Pragma("clang loop vectorize(assume_safety) interleave_count(1)")
#else
#define ND_INDEPENDENT_ITERATIONS _Pragma("GCC ivdep")
#endif
// Unrolls a short loop of constant length, so that the arrays it indexes stay in registers.
#define ND_UNROLLED _Pragma("GCC unroll 16")

typedef float nd_f32v __attribute__((vector_size(ND_VECTOR_BYTES)));
typedef double nd_f64v __attribute__((vector_size(ND_VECTOR_BYTES)));
typedef int32_t nd_i32v __attribute__((vector_size(ND_VECTOR_BYTES)));
typedef int64_t nd_i64v __attribute__((vector_size(ND_VECTOR_BYTES)));
typedef uint32_t nd_u32v __attribute__((vector_size(ND_VECTOR_BYTES)));
typedef uint64_t nd_u64v __attribute__((vector_size(ND_VECTOR_BYTES)));

// Subtracting zero keeps every value, and GCC makes one broadcast of it. Clang would subtract.
#ifdef __clang__
typedef float nd_f32_splat __attribute__((ext_vector_type(ND_VECTOR_BYTES / 4)));
typedef double nd_f64_splat __attribute__((ext_vector_type(ND_VECTOR_BYTES / 8)));
#define ND_SPLAT_(tag, x) ((nd_##tag##v)(nd_##tag##_splat)(x))
#else
#define ND_SPLAT_(tag, x) ((x) - (nd_##tag##v){0})
#endif

// Loads and stores take any address. A comparison yields a Mask whose lanes are 0 or -1.
#define ND_DEFINE_VECTOR_BASICS(tag, Scalar, Vector, Mask)                                    \
  ND_INLINE Vector nd_load_##tag(const void *from) {                                          \
    Vector v;                                                                                 \
    memcpy(&v, from, sizeof v);                                                               \
    return v;                                                                                 \
  }                                                                                           \
  ND_INLINE void nd_store_##tag(void *to, Vector v) { memcpy(to, &v, sizeof v); }             \
  ND_INLINE Vector nd_splat_##tag(Scalar x) { return ND_SPLAT_(tag, x); }                     \
  /* Swaps the lanes that lie `distance`, a constant power of two, apart. */                  \
  ND_INLINE Vector nd_exchange_##tag(Vector v, int distance) {                                \
    Vector exchanged;                                                                         \
    ND_UNROLLED                                                                               \
    for (int lane = 0; lane < ND_LANES(Scalar); lane++) exchanged[lane] = v[lane ^ distance]; \
    return exchanged;                                                                         \
  }                                                                                           \
  ND_INLINE Vector nd_select_##tag(Mask mask, Vector if_set, Vector if_clear) {               \
    return (Vector)((mask & (Mask)if_set) | (~mask & (Mask)if_clear));                        \
  }

ND_DEFINE_VECTOR_BASICS(f32, float, nd_f32v, nd_i32v)
ND_DEFINE_VECTOR_BASICS(f64, double, nd_f64v, nd_i64v)

// These work on the bits, so they raise no flag.
#define ND_DEFINE_SIGN_OPERATIONS(tag, Vector, Mask)                                           \
  ND_INLINE Mask nd_sign_bit_##tag(Vector x) { return (Mask)x & (Mask)nd_splat_##tag(-0.0); }  \
  ND_INLINE Vector nd_abs_##tag(Vector x) { return (Vector)((Mask)x ^ nd_sign_bit_##tag(x)); } \
  ND_INLINE Vector nd_copysign_##tag(Vector x, Vector sign) {                                  \
    return (Vector)((Mask)nd_abs_##tag(x) | nd_sign_bit_##tag(sign));                          \
  }

ND_DEFINE_SIGN_OPERATIONS(f32, nd_f32v, nd_i32v)
ND_DEFINE_SIGN_OPERATIONS(f64, nd_f64v, nd_i64v)

#if defined(__AVX512F__)
#include "simd/avx512.h"
#elif defined(__AVX2__)
#include "simd/avx2.h"
#elif defined(NPY_CPU_AMD64)
#include "simd/sse2.h"
#else
#include "simd/neon.h"
#endif

#if ND_VECTOR_BYTES == 16
ND_INLINE nd_f32v nd_lookup16_f32(const float *table, nd_i32v index) {
  index &= 15;
  return (nd_f32v){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}
#endif

#if ND_VECTOR_BYTES < 64
#define ND_HAS_LOOKUP32 0
ND_INLINE bool nd_any_above_32(nd_u32v x, uint32_t limit) {
  return nd_any_32((nd_i32v)((limit - x) | x) >> 31);
}
ND_INLINE bool nd_any_above_64(nd_u64v x, uint64_t limit) {
  return nd_any_64((nd_i64v)((limit - x) | x) >> 63);
}
#endif

#endif
