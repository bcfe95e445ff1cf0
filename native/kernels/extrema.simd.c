// maximum and minimum, which propagate NaN; fmax and fmin, which pass over it.
#include "simd/plain_floats.h"

#include "kernels/complex_order.h"
#include "kernels/family.h"
#include "kernels/reducing_loops.h"
#include "simd/extremes.h"

ND_FOLDED_LOOPS(maximum, b8, (x | y) != 0)
ND_FOLDED_LOOPS(minimum, b8, (x != 0) & (y != 0))

#define INTEGER_LOOPS(tag, unused)             \
  ND_FOLDED_LOOPS(maximum, tag, x > y ? x : y) \
  ND_FOLDED_LOOPS(minimum, tag, x < y ? x : y)

ND_FOR_INTEGERS(INTEGER_LOOPS, )

// On vectors, `side` chooses y if it is strictly beyond x, and y is also taken where `lost` is NaN.
// The scalar form branches on the data, so even wide strided operands are worth gathering.
#define FLOAT_LOOPS(tag, name, keeps_x, side, lost)                                         \
  ND_INLINE bool name##_keeps_##tag(nd_##tag x, nd_##tag y) { return keeps_x; }             \
  ND_INLINE nd_##tag name##_of_##tag(nd_##tag x, nd_##tag y) { return keeps_x ? x : y; }    \
  ND_INLINE nd_##tag##v name##_of_##tag##v(nd_##tag##v x, nd_##tag##v y) {                  \
    return nd_where_nan_##tag(lost, y, nd_##side##_##tag(y, x));                            \
  }                                                                                         \
  ND_BINARY_LOOP(name##_each_##tag, tag, tag, tag, name##_of_##tag(x, y))                   \
  static nd_status name##_##tag(ND_LOOP_PARAMETERS) {                                       \
    const nd_intp size = ND_SIZE(tag);                                                      \
    const bool strided = nd_is_strided(steps[0], size) || nd_is_strided(steps[1], size);    \
    if (!nd_should_gather(dimensions[0], strided, steps[2], size))                          \
      return name##_each_##tag(args, dimensions, steps, context);                           \
    return ND_RUN_GATHERED(name##_each_##tag, 2, ND_SIZE(tag), ND_SIZE(tag), ND_SIZE(tag)); \
  }                                                                                         \
  ND_SCAN_LOOP(name, tag, name##_of_##tag(x, y))                                            \
  ND_FLOAT_FOLD(name, tag, name##_of_##tag, name##_of_##tag##v)

ND_FOR_C_FLOATS(FLOAT_LOOPS, maximum, ((x >= y) | (x != x)), higher, y)
ND_FOR_C_FLOATS(FLOAT_LOOPS, minimum, ((x <= y) | (x != x)), lower, y)
ND_FOR_C_FLOATS(FLOAT_LOOPS, fmax, ((x >= y) | (y != y)), higher, x)
ND_FOR_C_FLOATS(FLOAT_LOOPS, fmin, ((x <= y) | (y != y)), lower, x)
ND_SCAN_LOOP(maximum, f16, maximum_keeps_f32(ND_WIDEN_HALF(x), ND_WIDEN_HALF(y)) ? x : y)
ND_SCAN_LOOP(minimum, f16, minimum_keeps_f32(ND_WIDEN_HALF(x), ND_WIDEN_HALF(y)) ? x : y)
ND_SCAN_LOOP(fmax, f16, fmax_keeps_f32(ND_WIDEN_HALF(x), ND_WIDEN_HALF(y)) ? x : y)
ND_SCAN_LOOP(fmin, f16, fmin_keeps_f32(ND_WIDEN_HALF(x), ND_WIDEN_HALF(y)) ? x : y)
ND_HALF_LOOP(maximum, 2, 1)
ND_HALF_LOOP(minimum, 2, 1)
ND_HALF_LOOP(fmax, 2, 1)
ND_HALF_LOOP(fmin, 2, 1)

#define COMPLEX_LOOPS(tag, name, keeps_x)                             \
  ND_SCALAR_BINARY_LOOP(name##_##tag, tag, tag, tag, keeps_x ? x : y) \
  ND_SCAN_LOOP(name, tag, keeps_x ? x : y)

ND_FOR_COMPLEX(COMPLEX_LOOPS, maximum, (ND_COMPLEX_ISNAN(x) | ND_COMPLEX_PRECEDES(y, <=, x)))
ND_FOR_COMPLEX(COMPLEX_LOOPS, minimum, (ND_COMPLEX_ISNAN(x) | ND_COMPLEX_PRECEDES(x, <=, y)))
ND_FOR_COMPLEX(COMPLEX_LOOPS, fmax, (ND_COMPLEX_ISNAN(y) | ND_COMPLEX_PRECEDES(y, <=, x)))
ND_FOR_COMPLEX(COMPLEX_LOOPS, fmin, (ND_COMPLEX_ISNAN(y) | ND_COMPLEX_PRECEDES(x, <=, y)))

// Complex NaNs differ in their other part, and NumPy reports the first.
// clang-format off
#define TABLE(name, without_nan) \
  static const nd_ufunc_loop name##_loops[] = { \
      ND_ROW_FOLDED(b8, without_nan) \
      ND_FOR_INTEGERS(ND_ROW_FOLDED, without_nan) \
      ND_ROW_SCANNED(f16, name) \
      ND_FOR_C_FLOATS(ND_ROW_FOLDED, name) \
      ND_FOR_COMPLEX(ND_ROW_IN_ORDER, name) \
  };
// clang-format on

TABLE(maximum, maximum)
TABLE(minimum, minimum)
TABLE(fmax, maximum)
TABLE(fmin, minimum)

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("maximum", 2, 1, maximum_loops), .flags = ND_UFUNC_REORDERABLE | ND_UFUNC_QUIET},
    {ND_UFUNC("minimum", 2, 1, minimum_loops), .flags = ND_UFUNC_REORDERABLE | ND_UFUNC_QUIET},
    {ND_UFUNC("fmax", 2, 1, fmax_loops), .flags = ND_UFUNC_REORDERABLE | ND_UFUNC_QUIET},
    {ND_UFUNC("fmin", 2, 1, fmin_loops), .flags = ND_UFUNC_REORDERABLE | ND_UFUNC_QUIET},
};

ND_FAMILY(extrema, UFUNCS);
