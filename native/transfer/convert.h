// Conversions of one value that C leaves undefined or would round twice.
#ifndef ND_TRANSFER_CONVERT_H
#define ND_TRANSFER_CONVERT_H

#include "npymath/npy_bits.h"
#include "transfer/loop_templates.h"

// Truncates toward zero. NaN and values out of range give the most negative integer and the invalid
// flag, as they do in NumPy on x86-64, here on every platform. The range test is on the bits, so it
// vectorises and raises nothing itself. `too_low` is the first magnitude that is out of range
// below.
#define ND_DEFINE_TRUNCATE(from, to, Bits, to_bits, from_bits, limit, too_low)          \
  ND_INLINE nd_##to nd_truncate_##from##_##to(nd_##from x, int *raised) {               \
    const Bits bits = (Bits)to_bits(x), magnitude = bits & ~(Bits)to_bits(-0.0);        \
    const Bits in_range =                                                               \
        -(Bits)(magnitude < (Bits)(bits < 0 ? to_bits(too_low) : to_bits(limit)));      \
    *raised |= (int)(~in_range & NPY_FPE_INVALID);                                      \
    return (nd_##to)from_bits((bits & in_range) | ((Bits)to_bits(-limit) & ~in_range)); \
  }

ND_DEFINE_TRUNCATE(f32, i32, int32_t, npy_float_to_bits, npy_float_from_bits, 0x1p31f,
                   0x1.000002p31f)
ND_DEFINE_TRUNCATE(f64, i32, int64_t, npy_double_to_bits, npy_double_from_bits, 0x1p31, 0x1p31 + 1)

#if defined(NPY_CPU_AMD64) && !defined(__AVX512DQ__)
// There is no such conversion in vectors, and the scalar instruction behaves as described.
ND_INLINE nd_i64 nd_truncate_f32_i64(nd_f32 x, int *raised) {
  return _mm_cvttss_si64(_mm_set_ss(x));
}
ND_INLINE nd_i64 nd_truncate_f64_i64(nd_f64 x, int *raised) {
  return _mm_cvttsd_si64(_mm_set_sd(x));
}
#else
ND_DEFINE_TRUNCATE(f32, i64, int32_t, npy_float_to_bits, npy_float_from_bits, 0x1p63f,
                   0x1.000002p63f)
ND_DEFINE_TRUNCATE(f64, i64, int64_t, npy_double_to_bits, npy_double_from_bits, 0x1p63,
                   0x1p63 + 2048)
#endif

// Negative values wrap, as they do through a signed integer. Those from 2^63 to 2^64 are halved on
// the way, since a guarded unsigned conversion may be moved ahead of its guard.
ND_INLINE nd_u64 nd_truncate_f64_u64(nd_f64 x, int *raised) {
  const uint64_t bits = npy_double_to_bits(x);
  const uint64_t halved = bits >> 52 == npy_double_to_bits(0x1p63) >> 52;
  return (nd_u64)nd_truncate_f64_i64(npy_double_from_bits(bits - (halved << 52)), raised) << halved;
}

ND_INLINE nd_u64 nd_truncate_f32_u64(nd_f32 x, int *raised) {
  return nd_truncate_f64_u64(x, raised);
}

// Narrows to float32 rounding to odd, after which rounding to float16 gives what one direct
// rounding would (Boldo and Melquiond's rule: the intermediate needs two bits more than the
// target).
ND_INLINE nd_f32 nd_narrow_to_odd(nd_f64 x) {
  const uint64_t dropped = ((uint64_t)1 << 29) - 1, bits = npy_double_to_bits(x);
  return (nd_f32)npy_double_from_bits((bits | ((bits & dropped) + dropped)) & ~dropped);
}

#endif
