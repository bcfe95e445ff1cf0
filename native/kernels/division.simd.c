// floorDivide, remainder, fmod, divmod.
#include <math.h>

#include "kernels/integer_division.h"
#include "kernels/lanes.h"
#include "kernels/pair_adapter.h"
#include "kernels/vector_loops.h"
#include "simd/rounding.h"

// Python's floored division, for any operands. x - rest is a multiple of y but for rounding, so
// their quotient is taken to the nearest whole number. `f` is the C library's suffix.
#define SCALAR_DIVISION(tag, f)                                                               \
  ND_INLINE bool opposes_##tag(nd_##tag rest, nd_##tag y) {                                   \
    return rest != 0 && rest == rest && !signbit(rest) != !signbit(y);                        \
  }                                                                                           \
  static nd_##tag any_remainder_##tag(nd_##tag x, nd_##tag y) {                               \
    const nd_##tag rest = fmod##f(x, y);                                                      \
    return opposes_##tag(rest, y) ? rest + y : copysign##f(rest, y);                          \
  }                                                                                           \
  static nd_##tag any_floor_divide_##tag(nd_##tag x, nd_##tag y) {                            \
    if (y == 0) return x / y;                                                                 \
    /* A rest this far below x changes nothing, and takes fmod a step for each binade. */     \
    const bool dwarfs =                                                                       \
        isfinite(x) && isgreater(fabs##f(x), 1) && isless(fabs##f(y), fabs##f(x) * 0x1p-56f); \
    const nd_##tag rest = dwarfs ? 0 : fmod##f(x, y),                                         \
                   quotient = (x - rest) / y - opposes_##tag(rest, y);                        \
    if (quotient == 0) return copysign##f(0, x / y);                                          \
    const nd_##tag whole = floor##f(quotient);                                                \
    return isgreater(quotient - whole, 0.5f) ? whole + 1 : whole;                             \
  }                                                                                           \
  static nd_##tag any_fmod_##tag(nd_##tag x, nd_##tag y) { return fmod##f(x, y); }

SCALAR_DIVISION(f32, f)
SCALAR_DIVISION(f64, )

#if ND_HAS_FMA
// The same results, for magnitudes from 1 / range to range and quotients below `limit`. There the
// truncated float quotient is right or one too large, and a fused multiply-add leaves the exact
// rest.
#define VECTOR_DIVISION(tag, bits, range, limit)                                            \
  ND_INLINE nd_##tag##v divided_##tag(nd_##tag##v x, nd_##tag##v y, division_result wanted, \
                                      nd_##tag (*otherwise)(nd_##tag, nd_##tag)) {          \
    typedef nd_##tag##v Vector;                                                             \
    typedef nd_i##bits##v Mask;                                                             \
    const Vector a = nd_abs_##tag(x), b = nd_abs_##tag(y), one = nd_splat_##tag(1);         \
    if (nd_any_##bits((nd_outside_##tag(a, 1 / range, range) & (a != 0)) |                  \
                      nd_outside_##tag(b, 1 / range, range)) ||                             \
        nd_any_##bits(a >= b * limit))                                                      \
      return nd_each_lane_##tag(otherwise, x, y);                                           \
    Vector quotient = nd_trunc_##tag(a / b), rest = nd_mul_add_##tag(-quotient, b, a);      \
    const Mask too_large = rest < 0;                                                        \
    rest += (Vector)(too_large & (Mask)b);                                                  \
    if (wanted == TRUNCATED_REMAINDER) return nd_copysign_##tag(rest, x);                   \
    const Mask signs = (Mask)x ^ (Mask)y, steps_down = (signs < 0) & (rest != 0);           \
    if (wanted == FLOOR_REMAINDER)                                                          \
      return nd_copysign_##tag(nd_select_##tag(steps_down, b - rest, rest), y);             \
    quotient += (Vector)(steps_down & (Mask)one) - (Vector)(too_large & (Mask)one);         \
    return nd_copysign_##tag(quotient, (Vector)signs);                                      \
  }

VECTOR_DIVISION(f32, 32, 0x1p60f, 0x1p21f)
VECTOR_DIVISION(f64, 64, 0x1p500, 0x1p50)

#define FLOAT_LOOP(tag, name, wanted)                                   \
  ND_INLINE nd_##tag##v name##_of_##tag(nd_##tag##v x, nd_##tag##v y) { \
    return divided_##tag(x, y, wanted, any_##name##_##tag);             \
  }                                                                     \
  ND_BINARY_VECTOR_LOOP(name##_##tag, tag, name##_of_##tag)
#else
#define FLOAT_LOOP(tag, name, wanted) \
  ND_SCALAR_BINARY_LOOP(name##_##tag, tag, tag, tag, any_##name##_##tag(x, y))
#endif

ND_FOR_C_FLOATS(FLOAT_LOOP, floor_divide, FLOOR_QUOTIENT)
ND_FOR_C_FLOATS(FLOAT_LOOP, remainder, FLOOR_REMAINDER)
ND_FOR_C_FLOATS(FLOAT_LOOP, fmod, TRUNCATED_REMAINDER)
ND_PAIR_LOOP(divmod, f32, 2, floor_divide, remainder)
ND_PAIR_LOOP(divmod, f64, 2, floor_divide, remainder)
ND_HALF_LOOP(floor_divide, 2, 1)
ND_HALF_LOOP(remainder, 2, 1)
ND_HALF_LOOP(fmod, 2, 1)
ND_HALF_LOOP(divmod, 2, 2)

#define ROW_PAIR(tag, name) {{ND_##tag, ND_##tag, ND_##tag, ND_##tag}, name##_##tag},
#define TABLE(INTEGER_ROW, ROW, name)                                             \
  static const nd_ufunc_loop name##_loops[] = {ND_FOR_INTEGERS(INTEGER_ROW, name) \
                                                   ND_FOR_FLOATS(ROW, name)};

TABLE(ND_ROW_SCANNED, ND_ROW_BINARY, floor_divide)
TABLE(ND_ROW_SCANNED, ND_ROW_BINARY, remainder)
TABLE(ND_ROW_SCANNED, ND_ROW_BINARY, fmod)
TABLE(ROW_PAIR, ROW_PAIR, divmod)

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("floorDivide", 2, 1, floor_divide_loops), .cost = 16},
    {ND_UFUNC("remainder", 2, 1, remainder_loops), .cost = 16},
    {ND_UFUNC("fmod", 2, 1, fmod_loops), .cost = 16},
    {ND_UFUNC("divmod", 2, 2, divmod_loops), .cost = 32},
};

ND_FAMILY(division, UFUNCS);
