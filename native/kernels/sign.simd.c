// negative and absolute.
#include <math.h>

#include "kernels/family.h"
#include "kernels/math/hypot.h"

#define UNSIGNED_LOOPS(tag, unused)               \
  ND_UNARY_LOOP(negative_##tag, tag, tag, 0u - x) \
  ND_UNARY_LOOP(absolute_##tag, tag, tag, x)
// The most negative value is its own absolute value.
#define SIGNED_LOOPS(tag, unused) \
  ND_UNARY_LOOP(absolute_##tag, tag, tag, x < 0 ? (nd_##tag)(0 - (nd_u64)x) : x)

ND_UNARY_LOOP(absolute_b8, b8, b8, x != 0)
ND_FOR_UNSIGNED(UNSIGNED_LOOPS, )
ND_FOR_SIGNED(SIGNED_LOOPS, )

ND_UNARY_LOOP(negative_f16, f16, f16, x ^ 0x8000)
ND_UNARY_LOOP(negative_f32, f32, f32, -x)
ND_UNARY_LOOP(negative_f64, f64, f64, -x)
ND_UNARY_LOOP(negative_c64, c64, c64, (nd_c64){-x.real, -x.imag})
ND_UNARY_LOOP(negative_c128, c128, c128, (nd_c128){-x.real, -x.imag})

ND_UNARY_LOOP(absolute_f16, f16, f16, x & 0x7fff)
ND_UNARY_LOOP(absolute_f32, f32, f32, fabsf(x))
ND_UNARY_LOOP(absolute_f64, f64, f64, fabs(x))

static nd_status absolute_c64(ND_LOOP_PARAMETERS) {
  nd_moduli_f32(args[1], steps[1], args[0], steps[0], dimensions[0]);
  return ND_OK;
}

static nd_status absolute_c128(ND_LOOP_PARAMETERS) {
  nd_moduli_f64(args[1], steps[1], args[0], steps[0], dimensions[0]);
  return ND_OK;
}

// clang-format off
static const nd_ufunc_loop NEGATIVE[] = {
    ND_ROWS_WRAPPING(ND_WRAPPING_UNARY, negative)
    ND_FOR_INEXACT(ND_ROW_UNARY, negative)
};
static const nd_ufunc_loop ABSOLUTE[] = {
    ND_ROW_UNARY(b8, absolute)
    ND_FOR_INTEGERS(ND_ROW_UNARY, absolute)
    ND_FOR_FLOATS(ND_ROW_UNARY, absolute)
    {{ND_c64, ND_f32}, absolute_c64},
    {{ND_c128, ND_f64}, absolute_c128},
};
// clang-format on

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("negative", 1, 1, NEGATIVE), .promote = nd_promote_refusing_bool},
    {ND_UFUNC("absolute", 1, 1, ABSOLUTE), .flags = ND_UFUNC_QUIET},
};

ND_FAMILY(sign, UFUNCS);
