// The minimum and the maximum at once. Floats are compared as integer keys: that order is total, so
// the compiler may regroup it, and every grouping gives the same bits.
#include "simd/plain_floats.h"

#include <math.h>

#include "kernels/lab/search/search.h"
#include "transfer/loop_templates.h"

enum { STREAMS = 4 }; // parts of a line that are read in step, to shorten the chain of comparisons
enum { LONG_VECTORS = 256 };

#define LESSER(x, y) ((x) < (y) ? (x) : (y))
#define GREATER(x, y) ((x) > (y) ? (x) : (y))

#define INTEGER_KEYS(tag, unused)                                                      \
  ND_INLINE nd_##tag key_##tag(nd_##tag x) { return x; }                               \
  ND_INLINE void put_range_##tag(char *ranges, nd_intp k, nd_intp count, nd_##tag low, \
                                 nd_##tag high) {                                      \
    nd_put_##tag(ranges, k, low);                                                      \
    nd_put_##tag(ranges, count + k, high);                                             \
  }

// A key is its own inverse. NaNs lie beyond the infinities, on the side of their sign.
#define FLOAT_KEYS(tag, bits, infinity, nan)                                                       \
  ND_INLINE nd_i##bits key_##tag(nd_i##bits x) { return x ^ (x >> (bits - 1) & INT##bits##_MAX); } \
  ND_INLINE void put_range_##tag(char *ranges, nd_intp k, nd_intp count, nd_i##bits low,           \
                                 nd_i##bits high) {                                                \
    const bool has_nan = (low < ~(infinity)) | (high > (infinity));                                \
    put_range_i##bits(ranges, k, count, has_nan ? (nan) : key_##tag(low),                          \
                      has_nan ? (nan) : key_##tag(high));                                          \
  }

ND_FOR_INTEGERS(INTEGER_KEYS, )
FLOAT_KEYS(f32, 32, 0x7f800000, 0x7fc00000)
FLOAT_KEYS(f64, 64, 0x7ff0000000000000, 0x7ff8000000000000)

// `lane` is the type of the keys.
#define RANGES(tag, lane)                                                                        \
  ND_INLINE void widen_##tag(const char *items, nd_intp n, nd_intp step, nd_##lane *low,         \
                             nd_##lane *high) {                                                  \
    for (nd_intp i = 0; i < n; i++) {                                                            \
      const nd_##lane key = key_##tag(nd_get_##lane(items + i * step, 0));                       \
      *low = LESSER(key, *low);                                                                  \
      *high = GREATER(key, *high);                                                               \
    }                                                                                            \
  }                                                                                              \
  /* Reads `length` items, a multiple of the vector's, from each of four places. */              \
  ND_INLINE void widen_streams_##tag(const char *const *from, nd_intp length, nd_##lane *low,    \
                                     nd_##lane *high) {                                          \
    for (nd_intp i = 0; i < (length & -ND_LANES(nd_##lane)); i++) {                              \
      const nd_##lane a = key_##tag(nd_get_##lane(from[0], i)),                                  \
                      b = key_##tag(nd_get_##lane(from[1], i)),                                  \
                      c = key_##tag(nd_get_##lane(from[2], i)),                                  \
                      d = key_##tag(nd_get_##lane(from[3], i));                                  \
      const nd_##lane low_ab = LESSER(a, b), low_cd = LESSER(c, d), high_ab = GREATER(a, b),     \
                      high_cd = GREATER(c, d), least = LESSER(low_ab, low_cd),                   \
                      most = GREATER(high_ab, high_cd);                                          \
      *low = LESSER(least, *low);                                                                \
      *high = GREATER(most, *high);                                                              \
    }                                                                                            \
  }                                                                                              \
  /* At least a vector's worth. A long line's streams are aligned, and a short one's overlap. */ \
  ND_INLINE void widen_contiguous_##tag(const char *items, nd_intp n, nd_##lane *low,            \
                                        nd_##lane *high) {                                       \
    const nd_intp size = ND_SIZE(lane), lanes = ND_LANES(nd_##lane), round = STREAMS * lanes;    \
    if (n > LONG_VECTORS * lanes) {                                                              \
      const nd_intp head = (nd_intp)(-(uintptr_t)items % ND_VECTOR_BYTES) / size,                \
                    tail = (n - head) % round;                                                   \
      widen_##tag(items, head, size, low, high);                                                 \
      widen_##tag(items + (n - tail) * size, tail, size, low, high);                             \
      items += head * size;                                                                      \
      n -= head + tail;                                                                          \
    }                                                                                            \
    const nd_intp length = (n + round - 1) / round * lanes;                                      \
    const char *from[STREAMS];                                                                   \
    ND_UNROLLED                                                                                  \
    for (int s = 0; s < STREAMS; s++) from[s] = items + nd_min(s * length, n - length) * size;   \
    widen_streams_##tag(from, length, low, high);                                                \
  }                                                                                              \
  static void in_lines_##tag(const nd_lines *group, char *ranges) {                              \
    const nd_lines lines = *group;                                                               \
    const nd_intp n = lines.first.n, step = nd_abs(lines.first.step);                            \
    const char *items = lines.first.items + nd_min(lines.first.step, 0) * (n - 1);               \
    const bool is_wide = step == ND_SIZE(lane) && n >= nd_max(ND_LANES(nd_##lane), 12);          \
    for (nd_intp k = 0; k < lines.count; k++) {                                                  \
      const char *line = items + k * lines.across;                                               \
      nd_##lane low = key_##tag(nd_get_##lane(line, 0)), high = low;                             \
      if (is_wide)                                                                               \
        widen_contiguous_##tag(line, n, &low, &high);                                            \
      else                                                                                       \
        widen_##tag(line + step, n - 1, step, &low, &high);                                      \
      put_range_##tag(ranges, k, lines.count, low, high);                                        \
    }                                                                                            \
  }                                                                                              \
  static void in_columns_##tag(const nd_lines *group, char *ranges) {                            \
    enum { MOST = ND_WIDEST_STRIP / sizeof(nd_##lane) };                                         \
    _Alignas(ND_CACHE_LINE) nd_##lane lows[MOST], highs[MOST];                                   \
    const nd_line line = group->first;                                                           \
    const nd_intp count = group->count;                                                          \
    for (nd_intp k = 0; k < count; k++)                                                          \
      lows[k] = highs[k] = key_##tag(nd_get_##lane(line.items, k));                              \
    for (nd_intp i = 1; i < line.n; i += 2) {                                                    \
      const char *row = line.items + i * line.step,                                              \
                 *next = i + 1 < line.n ? row + line.step : row;                                 \
      ND_INDEPENDENT_ITERATIONS                                                                  \
      for (nd_intp k = 0; k < count; k++) {                                                      \
        const nd_##lane a = key_##tag(nd_get_##lane(row, k)),                                    \
                        b = key_##tag(nd_get_##lane(next, k)), least = LESSER(a, b),             \
                        most = GREATER(a, b);                                                    \
        lows[k] = LESSER(least, lows[k]);                                                        \
        highs[k] = GREATER(most, highs[k]);                                                      \
      }                                                                                          \
    }                                                                                            \
    for (nd_intp k = 0; k < count; k++) put_range_##tag(ranges, k, count, lows[k], highs[k]);    \
  }

#define INTEGER_RANGES(tag, unused) RANGES(tag, tag)
ND_FOR_INTEGERS(INTEGER_RANGES, )
RANGES(f32, i32)
RANGES(f64, i64)

static bool precedes_fld(nd_fld x, nd_fld y) {
  return isless(x, y) || (x == y && signbit(x) && !signbit(y));
}

static void in_lines_fld(const nd_lines *group, char *ranges) {
  for (nd_intp k = 0; k < group->count; k++) {
    const nd_line line = nd_line_of(group, k);
    nd_fld low = INFINITY, high = -INFINITY;
    for (nd_intp i = 0; i < line.n; i++) {
      const nd_fld x = nd_get_fld(line.items + i * line.step, 0);
      if (x != x) {
        low = high = NAN;
        break;
      }
      if (precedes_fld(x, low)) low = x;
      if (precedes_fld(high, x)) high = x;
    }
    nd_put_fld(ranges, k, low);
    nd_put_fld(ranges, group->count + k, high);
  }
}

#define CASE(tag, as)                                                         \
  case ND_##tag:                                                              \
    (nd_are_columns(group) ? in_columns_##as : in_lines_##as)(group, ranges); \
    break;
#define OWN_CASE(tag, unused) CASE(tag, tag)

void ND_TARGETED(nd_find_ranges)(const nd_lines *group, char *ranges) {
  switch (group->first.descr->type) {
    ND_FOR_INTEGERS(OWN_CASE, )
    ND_FOR_C_FLOATS(OWN_CASE, )
    CASE(timedelta, i64)
    CASE(datetime, i64)
  default: in_lines_fld(group, ranges);
  }
}
