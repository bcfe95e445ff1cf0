// reciprocal, and the conversions between degrees and radians.
#include "simd/plain_floats.h"

#include <math.h>

#include "kernels/family.h"
#include "npymath/npy_math.h"

// NumPy converts the float 1 / x. `of_zero` is what x86-64 makes of that infinity.
#define INTEGER_LOOP(tag, is_unit, of_zero)                                      \
  ND_UNARY_LOOP(reciprocal_##tag, tag, tag,                                      \
                (raised |= -(x == 0) & (NPY_FPE_DIVIDEBYZERO | NPY_FPE_INVALID), \
                 (x & -(nd_##tag)(is_unit)) | (of_zero & -(nd_##tag)(x == 0))))

ND_FOR_UNSIGNED(INTEGER_LOOP, x == 1, 0)
INTEGER_LOOP(i8, (x == 1) | (x == -1), 0)
INTEGER_LOOP(i16, (x == 1) | (x == -1), 0)
INTEGER_LOOP(i32, (x == 1) | (x == -1), INT32_MIN)
INTEGER_LOOP(i64, (x == 1) | (x == -1), INT64_MIN)

#define FLOAT_LOOPS(tag, unused)                                      \
  ND_UNARY_LOOP(reciprocal_##tag, tag, tag, 1 / x)                    \
  ND_UNARY_LOOP(radians_##tag, tag, tag, x *((nd_##tag)NPY_PI / 180)) \
  ND_UNARY_LOOP(degrees_##tag, tag, tag, x *(180 / (nd_##tag)NPY_PI))

ND_FOR_C_FLOATS(FLOAT_LOOPS, )
ND_HALF_LOOP(reciprocal, 1, 1)
ND_HALF_LOOP(radians, 1, 1)
ND_HALF_LOOP(degrees, 1, 1)

// A choice made on the bits. The compiler turns `?:` into branches around the divisions.
#define PICK(Part, Bits)                                                               \
  ND_INLINE Part pick_##Part(Bits first, Part a, Part b) {                             \
    const union {                                                                      \
      Part value;                                                                      \
      Bits bits;                                                                       \
    } x = {a}, y = {b}, picked = {.bits = (x.bits & -first) | (y.bits & (first - 1))}; \
    return picked.value;                                                               \
  }

PICK(nd_f32, nd_u32)
PICK(nd_f64, nd_u64)

// Smith's division, with a numerator of 1.
#define COMPLEX_LOOP(tag, Part, abs)                                                             \
  ND_INLINE nd_##tag inverse_##tag(nd_##tag x) {                                                 \
    const bool flat = abs(x.imag) <= abs(x.real);                                                \
    const Part large = pick_##Part(flat, x.real, x.imag),                                        \
               small = pick_##Part(flat, x.imag, x.real);                                        \
    const Part ratio = small / large, size = large + small * ratio;                              \
    return (nd_##tag){pick_##Part(flat, 1, ratio) / size, pick_##Part(flat, -ratio, -1) / size}; \
  }                                                                                              \
  ND_UNARY_LOOP(reciprocal_##tag, tag, tag, inverse_##tag(x))

ND_BEGIN_EXACT_FLAGS
COMPLEX_LOOP(c64, nd_f32, fabsf)
COMPLEX_LOOP(c128, nd_f64, fabs)
ND_END_EXACT_FLAGS

static const nd_ufunc_loop RECIPROCAL[] = {ND_FOR_NUMBERS(ND_ROW_UNARY, reciprocal)};
static const nd_ufunc_loop RADIANS[] = {ND_FOR_FLOATS(ND_ROW_UNARY, radians)};
static const nd_ufunc_loop DEGREES[] = {ND_FOR_FLOATS(ND_ROW_UNARY, degrees)};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("reciprocal", 1, 1, RECIPROCAL), .cost = 8},
    {ND_UFUNC("deg2rad", 1, 1, RADIANS)},
    {ND_UFUNC("radians", 1, 1, RADIANS)},
    {ND_UFUNC("rad2deg", 1, 1, DEGREES)},
    {ND_UFUNC("degrees", 1, 1, DEGREES)},
};

ND_FAMILY(scaling, UFUNCS);
