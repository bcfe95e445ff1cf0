// negative, positive, absolute, fabs, conjugate, sign, copysign, heaviside.
#include "simd/plain_floats.h"

#include <math.h>

#include "kernels/copy_loop.h"
#include "kernels/family.h"
#include "kernels/math/hypot.h"
#include "kernels/reducing_loops.h"
#include "kernels/vector_loops.h"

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

#define MODULUS_LOOP(tag, part)                                               \
  static nd_status absolute_##tag(ND_LOOP_PARAMETERS) {                       \
    const bool strided = nd_is_strided(steps[0], ND_SIZE(tag));               \
    if (nd_should_gather(dimensions[0], strided, steps[1], ND_SIZE(part)))    \
      return ND_RUN_GATHERED(absolute_##tag, 1, ND_SIZE(tag), ND_SIZE(part)); \
    nd_moduli_##part(args[1], steps[1], args[0], steps[0], dimensions[0]);    \
    return ND_OK;                                                             \
  }

MODULUS_LOOP(c64, f32)
MODULUS_LOOP(c128, f64)

ND_UNARY_LOOP(conjugate_c64, c64, c64, (nd_c64){x.real, -x.imag})
ND_UNARY_LOOP(conjugate_c128, c128, c128, (nd_c128){x.real, -x.imag})

ND_BINARY_LOOP(copysign_f16, f16, f16, f16, (x & 0x7fff) | (y & 0x8000))
ND_BINARY_LOOP(copysign_f32, f32, f32, f32, copysignf(x, y))
ND_BINARY_LOOP(copysign_f64, f64, f64, f64, copysign(x, y))

#define SIGN_LOOP(tag, ...) ND_UNARY_LOOP(sign_##tag, tag, tag, __VA_ARGS__)

ND_FOR_UNSIGNED(SIGN_LOOP, x != 0)
ND_FOR_SIGNED(SIGN_LOOP, (x > 0) - (x < 0))

#define HEAVISIDE_OF(x, at_zero) (x > 0 ? 1 : x < 0 ? 0 : x == 0 ? at_zero : x)

#define STEP_LOOPS(tag, Mask)                                                    \
  ND_INLINE nd_##tag##v sign_of_##tag(nd_##tag##v x) {                           \
    const Mask unit = (Mask)nd_copysign_##tag(nd_splat_##tag(1), x);             \
    return nd_select_##tag(x != x, x, (nd_##tag##v)(unit & (x != 0)));           \
  }                                                                              \
  ND_INLINE nd_##tag##v heaviside_of_##tag(nd_##tag##v x, nd_##tag##v at_zero) { \
    const nd_##tag##v step = (nd_##tag##v)((Mask)nd_splat_##tag(1) & (x > 0));   \
    return nd_select_##tag(x != x, x, nd_select_##tag(x == 0, at_zero, step));   \
  }                                                                              \
  ND_UNARY_VECTOR_LOOP(sign_##tag, tag, sign_of_##tag)                           \
  ND_BINARY_VECTOR_LOOP(heaviside_##tag, tag, heaviside_of_##tag)                \
  ND_SCAN_LOOP(heaviside, tag, HEAVISIDE_OF(x, y))

STEP_LOOPS(f32, nd_i32v)
STEP_LOOPS(f64, nd_i64v)
ND_HALF_LOOP(sign, 1, 1)
ND_HALF_LOOP(heaviside, 2, 1)
ND_HALF_SCAN_LOOP(heaviside, HEAVISIDE_OF(x, y))

// x / |x|. Of an infinite modulus, only a direction along an axis is known.
#define COMPLEX_SIGN_LOOP(tag, Part, f)                                               \
  ND_INLINE nd_##tag direction_##tag(nd_##tag x) {                                    \
    const Part size = hypot##f(x.real, x.imag);                                       \
    if (size == 0) return (nd_##tag){0, 0};                                           \
    if (isfinite(size)) return (nd_##tag){x.real / size, x.imag / size};              \
    if (isnan(size) || (isinf(x.real) && isinf(x.imag))) return (nd_##tag){NAN, NAN}; \
    if (isinf(x.real)) return (nd_##tag){copysign##f(1, x.real), 0};                  \
    return (nd_##tag){0, copysign##f(1, x.imag)};                                     \
  }                                                                                   \
  ND_SCALAR_UNARY_LOOP(sign_##tag, tag, tag, direction_##tag(x))

ND_BEGIN_EXACT_FLAGS
COMPLEX_SIGN_LOOP(c64, nd_f32, f)
COMPLEX_SIGN_LOOP(c128, nd_f64, )
ND_END_EXACT_FLAGS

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
static const nd_ufunc_loop CONJUGATE[] = {
    ND_FOR_INTEGERS(ND_ROW_COPY, )
    ND_FOR_FLOATS(ND_ROW_COPY, )
    ND_FOR_COMPLEX(ND_ROW_UNARY, conjugate)
};
static const nd_ufunc_loop SIGN[] = {
    ND_FOR_INTEGERS(ND_ROW_UNARY, sign)
    ND_FOR_FLOATS(ND_ROW_UNARY, sign)
    {{ND_c64, ND_c64}, sign_c64, .signals = true},
    {{ND_c128, ND_c128}, sign_c128, .signals = true},
};
// clang-format on
static const nd_ufunc_loop POSITIVE[] = {ND_FOR_NUMBERS(ND_ROW_COPY, )};
static const nd_ufunc_loop FABS[] = {ND_FOR_FLOATS(ND_ROW_UNARY, absolute)};
static const nd_ufunc_loop COPYSIGN[] = {ND_FOR_FLOATS(ND_ROW_BINARY, copysign)};
static const nd_ufunc_loop HEAVISIDE[] = {ND_FOR_FLOATS(ND_ROW_SCANNED, heaviside)};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("negative", 1, 1, NEGATIVE), .promote = nd_promote_refusing_bool},
    {ND_UFUNC("absolute", 1, 1, ABSOLUTE), .flags = ND_UFUNC_QUIET},
    {ND_UFUNC("positive", 1, 1, POSITIVE), .promote = nd_promote_refusing_bool},
    {ND_UFUNC("fabs", 1, 1, FABS)},
    {ND_UFUNC("conjugate", 1, 1, CONJUGATE)},
    {ND_UFUNC("sign", 1, 1, SIGN), .flags = ND_UFUNC_QUIET, .promote = nd_promote_refusing_bool},
    {ND_UFUNC("copysign", 2, 1, COPYSIGN)},
    {ND_UFUNC("heaviside", 2, 1, HEAVISIDE), .flags = ND_UFUNC_QUIET},
};

ND_FAMILY(sign, UFUNCS);
