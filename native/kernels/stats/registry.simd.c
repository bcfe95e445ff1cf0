// The kernels of the statistics: positions of extremes, and terms that a reduction adds up.
#include "simd/plain_floats.h"

#include <math.h>

#include "kernels/complex_order.h"
#include "kernels/family.h"
#include "kernels/stats/long_terms.h"
#include "kernels/stats/vector_finders.h"
#include "ufunc/search_bytes.h"

#define ITSELF(x) (x)
#define ITSELF_ORDERS_NAN false
#define TRUTH(x) (((x) != 0) & 1)
#define TRUTH_ORDERS_NAN false
// The bits of a float16, as a signed magnitude. Both zeros give 0.
#define HALF_KEY(x) ((((x)&0x7fff) ^ ((x) >> 15)) - ((x) >> 15))
#define HALF_KEY_ORDERS_NAN true

// Integers pass the test for floats too, and the compiler drops it.
#define UNEQUAL(x) ((x) != (x))
#define HALF_IS_NAN(x) (((x)&0x7fff) > 0x7c00)
#define IS_NAT(x) ((x) == ND_NAT)

#define FINDERS(name, tag, lane, KEY, IS_NAN, low, high)           \
  ND_VECTOR_FINDER(lowest_##name, tag, lane, KEY, IS_NAN, <, high) \
  ND_VECTOR_FINDER(highest_##name, tag, lane, KEY, IS_NAN, >, low)
#define INTEGER_FINDERS(bits)                                                           \
  FINDERS(i##bits, i##bits, i##bits, ITSELF, UNEQUAL, INT##bits##_MIN, INT##bits##_MAX) \
  FINDERS(u##bits, u##bits, i##bits, ITSELF, UNEQUAL, 0, UINT##bits##_MAX)

// Along a line of bools, the first that has the winning value ends the search.
static nd_intp first_bool(const nd_line *line, bool wanted) {
  if (line->step == 1) {
    const nd_hit_lines hits = {line->items, 1, line->n, .seeks_zero = !wanted};
    return nd_max(ND_TARGETED(nd_hit_counters).first(&hits, 0), 0);
  }
  for (nd_intp i = 0; i < line->n; i++) {
    if ((line->items[i * line->step] != 0) == wanted) return i;
  }
  return 0;
}

#define BOOL_FINDER(name, beats, worst)                                                   \
  ND_FINDER_BASICS(name, i8, i8, TRUTH, UNEQUAL, beats)                                   \
  ND_FINDER_KEYS(name, i8, TRUTH, UNEQUAL, worst)                                         \
  ND_FINDER_COLUMNS(name, i8, i8, TRUTH, UNEQUAL, beats, worst)                           \
  static nd_intp name##_in_line(const nd_line *line) { return first_bool(line, !worst); } \
  static const nd_finder name = {name##_in_line, name##_in_columns, name##_is_nan};

BOOL_FINDER(lowest_b8, <, 1)
BOOL_FINDER(highest_b8, >, 0)
INTEGER_FINDERS(8)
INTEGER_FINDERS(16)
INTEGER_FINDERS(32)
INTEGER_FINDERS(64)
FINDERS(f16, i16, i16, HALF_KEY, HALF_IS_NAN, -0x7c00, 0x7c00)
FINDERS(f32, f32, i32, ITSELF, UNEQUAL, -INFINITY, INFINITY)
FINDERS(f64, f64, i64, ITSELF, UNEQUAL, -INFINITY, INFINITY)
// NaT is the lowest int64, so it wins that search as it is.
ND_VECTOR_FINDER(highest_time, i64, i64, ITSELF, IS_NAT, >, INT64_MIN)
#define lowest_time lowest_i64

static nd_status describe_as_given(const nd_descr *const *inputs, nd_descr *descrs,
                                   nd_error *error) {
  if (inputs[0]->type == descrs[0].type) descrs[0] = nd_native_descr(inputs[0]);
  return ND_OK;
}

#define POSITION_ROW(tag, side, loop) {{ND_##tag, ND_i64}, loop, &side##_##tag},
#define DESCRIBED_ROW(tag, finder) \
  {{ND_##tag, ND_i64}, nd_position_loop, &finder, .describe = describe_as_given},

// clang-format off
#define INEXACT_ROWS(side, loop) \
  ND_FOR_FLOATS(POSITION_ROW, side, loop) \
  ND_FOR_COMPLEX(POSITION_ROW, nd_##side, loop) \
  POSITION_ROW(fld, nd_##side, loop) \
  POSITION_ROW(cld, nd_##side, loop)

#define POSITION_TABLES(name, side) \
  static const nd_ufunc_loop name[] = { \
      POSITION_ROW(b8, side, nd_position_loop) \
      ND_FOR_INTEGERS(POSITION_ROW, side, nd_position_loop) \
      INEXACT_ROWS(side, nd_position_loop) \
      DESCRIBED_ROW(timedelta, side##_time) \
      DESCRIBED_ROW(datetime, side##_time) \
      DESCRIBED_ROW(bytes, nd_##side##_text) \
      DESCRIBED_ROW(str, nd_##side##_text) \
  }; \
  static const nd_ufunc_loop NAN_##name[] = {INEXACT_ROWS(side, nd_nan_position_loop)};
// clang-format on

POSITION_TABLES(ARGMIN, lowest)
POSITION_TABLES(ARGMAX, highest)

const nd_finder *ND_TARGETED(nd_finder_for)(nd_type type, bool highest) {
  for (int i = 0; i < ND_COUNT_OF(ARGMIN); i++) {
    if (ARGMIN[i].types[0] == type) return (highest ? ARGMAX : ARGMIN)[i].data;
  }
  return NULL;
}

// `unless` masks bits, because the compiler will not vectorise arithmetic under a condition.
#define REAL_TERMS(tag, unused)                                        \
  ND_INLINE nd_##tag squared_##tag(nd_##tag x) { return x * x; }       \
  ND_INLINE nd_##tag unless_##tag(bool dropped, nd_##tag x) {          \
    union {                                                            \
      nd_##tag value;                                                  \
      bits_##tag bits;                                                 \
    } item = {x};                                                      \
    item.bits &= (bits_##tag)dropped - 1;                              \
    return item.value;                                                 \
  }                                                                    \
  ND_BINARY_LOOP(replace_nan_##tag, tag, tag, tag, x != x ? y : x)     \
  ND_BINARY_LOOP(deviation_##tag, tag, tag, tag, squared_##tag(x - y)) \
  ND_BINARY_LOOP(nan_deviation_##tag, tag, tag, tag, unless_##tag(x != x, squared_##tag(x - y)))

#define COMPLEX_TERMS(tag, part)                                                       \
  ND_INLINE nd_##part squared_distance_##tag(nd_##tag x, nd_##tag y) {                 \
    return squared_##part(x.real - y.real) + squared_##part(x.imag - y.imag);          \
  }                                                                                    \
  ND_SCALAR_BINARY_LOOP(replace_nan_##tag, tag, tag, tag, ND_COMPLEX_ISNAN(x) ? y : x) \
  ND_BINARY_LOOP(deviation_##tag, tag, tag, part, squared_distance_##tag(x, y))        \
  ND_SCALAR_BINARY_LOOP(nan_deviation_##tag, tag, tag, part,                           \
                        ND_COMPLEX_ISNAN(x) ? 0 : squared_distance_##tag(x, y))

typedef uint32_t bits_f32;
typedef uint64_t bits_f64;
ND_BINARY_LOOP(replace_nan_f16, f16, f16, f16, HALF_IS_NAN(x) ? y : x)
ND_FOR_C_FLOATS(REAL_TERMS, )
COMPLEX_TERMS(c64, f32)
COMPLEX_TERMS(c128, f64)

// clang-format off
static const nd_ufunc_loop REPLACE_NAN[] = {
    ND_FOR_INEXACT(ND_ROW_BINARY, replace_nan)
    ND_ROW_BINARY(fld, nd_replace_nan)
    ND_ROW_BINARY(cld, nd_replace_nan)
};

#define DEVIATION_TABLE(table, name) \
  static const nd_ufunc_loop table[] = { \
      ND_FOR_C_FLOATS(ND_ROW_BINARY, name) \
      {{ND_c64, ND_c64, ND_f32}, name##_c64}, \
      {{ND_c128, ND_c128, ND_f64}, name##_c128}, \
      ND_ROW_BINARY(fld, nd_##name) \
      {{ND_cld, ND_cld, ND_fld}, nd_##name##_cld}, \
  };
// clang-format on

DEVIATION_TABLE(DEVIATION, deviation)
DEVIATION_TABLE(NAN_DEVIATION, nan_deviation)

static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("argmin", 1, 1, "(m?,n)->(m?)", ARGMIN), .flags = ND_UFUNC_QUIET},
    {ND_GUFUNC("argmax", 1, 1, "(m?,n)->(m?)", ARGMAX), .flags = ND_UFUNC_QUIET},
    {ND_GUFUNC("nanargmin", 1, 1, "(m?,n)->(m?)", NAN_ARGMIN), .flags = ND_UFUNC_QUIET},
    {ND_GUFUNC("nanargmax", 1, 1, "(m?,n)->(m?)", NAN_ARGMAX), .flags = ND_UFUNC_QUIET},
    // x, or y where x is NaN.
    {ND_UFUNC("replaceNan", 2, 1, REPLACE_NAN)},
    // |x - y|^2; the second gives 0 where x is NaN.
    {ND_UFUNC("squaredDeviation", 2, 1, DEVIATION), .promote = nd_promote_integers_to_float64},
    {ND_UFUNC("nanSquaredDeviation", 2, 1, NAN_DEVIATION)},
};

ND_FAMILY(stats, UFUNCS);
