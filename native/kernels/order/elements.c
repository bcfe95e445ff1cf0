#include "kernels/order/elements.h"

#include <math.h>
#include <string.h>

#include "kernels/complex_order.h"
#include "transfer/long_double_item.h"

#define READ(tag, item) (*(const nd_##tag *)(const void *)(item))
#define WRITE(tag, item, value) (*(nd_##tag *)(void *)(item) = (value))
#define READ_BOOL(tag, item) (READ(tag, item) != 0)
#define READ_LONG(tag, item) nd_get_##tag(item, 0)
#define WRITE_LONG(tag, item, value) nd_put_##tag(item, 0, value)

// Every item is stored and only the count depends on the test, so scattered NaNs cost no branch.
#define GATHER(tag, read, write, is_missing)                                         \
  static nd_intp gather_##tag(char *to, const char *from, nd_intp n, nd_intp step) { \
    nd_intp count = 0;                                                               \
    for (nd_intp i = 0; i < n; i++) {                                                \
      const nd_##tag x = read(tag, from + i * step);                                 \
      write(tag, to + count * (nd_intp)sizeof x, x);                                 \
      count += !(is_missing);                                                        \
    }                                                                                \
    return count;                                                                    \
  }

GATHER(b8, READ_BOOL, WRITE, false)
ND_FOR_UNSIGNED(GATHER, READ, WRITE, false)
GATHER(f16, READ, WRITE, npy_half_isnan(x))
ND_FOR_C_FLOATS(GATHER, READ, WRITE, x != x)
ND_FOR_COMPLEX(GATHER, READ, WRITE, ND_COMPLEX_ISNAN(x))
GATHER(fld, READ_LONG, WRITE_LONG, x != x)
GATHER(cld, READ_LONG, WRITE_LONG, ND_COMPLEX_ISNAN(x))
GATHER(timedelta, READ, WRITE, x == ND_NAT)

nd_gatherer nd_gatherer_for(nd_type type) {
  static const nd_gatherer GATHERERS[ND_TYPE_COUNT] = {
      gather_b8,  gather_u8,   gather_u8,  gather_u16, gather_u16,       gather_u32,
      gather_u32, gather_u64,  gather_u64, gather_f16, gather_f32,       gather_f64,
      gather_c64, gather_c128, gather_fld, gather_cld, gather_timedelta, gather_timedelta};
  return GATHERERS[type];
}

#define COMBINER(name) \
  static void name(char *result, const char *lower, const char *upper, const nd_position *at)

// Interpolation starts from the nearer end, so that both ends are exact. `gap` is y - x.
#define COMBINED(type, x, y, gap)                                     \
  (at->combination == ND_PICK      ? (type)(x)                        \
   : at->combination == ND_AVERAGE ? ((type)(x) + (y)) / 2            \
   : at->fraction < 0.5            ? (x) + (gap) * (type)at->fraction \
                                   : (y) - (gap) * (type)(1 - at->fraction))

#define COMBINE_FLOATS(name, tag, out, read, write)            \
  COMBINER(name) {                                             \
    const nd_##tag x = read(tag, lower), y = read(tag, upper); \
    write(out, result, COMBINED(nd_##out, x, y, y - x));       \
  }

COMBINE_FLOATS(combine_f32, f32, f32, READ, WRITE)
COMBINE_FLOATS(widen_f32, f32, f64, READ, WRITE)
COMBINE_FLOATS(combine_f64, f64, f64, READ, WRITE)
COMBINE_FLOATS(combine_fld, fld, fld, READ_LONG, WRITE_LONG)

#define COMBINE_PARTS(tag, part)                                                 \
  COMBINER(combine_##tag) {                                                      \
    for (size_t shift = 0; shift < sizeof(nd_##tag); shift += sizeof(nd_##part)) \
      combine_##part(result + shift, lower + shift, upper + shift, at);          \
  }

COMBINE_PARTS(c64, f32)
COMBINE_PARTS(c128, f64)
COMBINE_PARTS(cld, fld)

// The gap is unsigned, where it always fits.
#define WIDEN_INTEGERS(tag, unused)                                                              \
  COMBINER(widen_##tag) {                                                                        \
    const nd_##tag x = READ(tag, lower), y = READ(tag, upper);                                   \
    WRITE(f64, result, COMBINED(double, (double)x, (double)y, (double)((nd_u64)y - (nd_u64)x))); \
  }

ND_FOR_INTEGERS(WIDEN_INTEGERS, )

#define PICK(tag, unused) \
  COMBINER(pick_##tag) { (void)upper, (void)at, WRITE(tag, result, READ(tag, lower)); }

ND_FOR_UNSIGNED(PICK, )

static double rounded_to_half(double x) { return npy_half_to_double(npy_double_to_half(x)); }

COMBINER(widen_f16) {
  const double x = npy_half_to_double(READ(f16, lower)), y = npy_half_to_double(READ(f16, upper));
  WRITE(f64, result, COMBINED(double, x, y, rounded_to_half(y - x)));
}

// Each step of an interpolation rounds to float16, as it does in NumPy.
COMBINER(combine_f16) {
  const double x = npy_half_to_double(READ(f16, lower)), y = npy_half_to_double(READ(f16, upper));
  double value = at->combination == ND_AVERAGE ? (x + y) / 2 : x;
  if (at->combination == ND_INTERPOLATE) {
    const bool is_low = at->fraction < 0.5;
    const double share = rounded_to_half(is_low ? at->fraction : 1 - at->fraction),
                 distance = rounded_to_half(rounded_to_half(y - x) * share);
    value = is_low ? x + distance : y - distance;
  }
  WRITE(f16, result, npy_double_to_half(value));
}

// Means and distances are rounded toward zero.
COMBINER(combine_times) {
  const nd_i64 x = READ(i64, lower), y = READ(i64, upper);
  const nd_u64 gap = (nd_u64)y - (nd_u64)x;
  nd_i64 value = x;
  if (at->combination == ND_AVERAGE) {
    value = x + (nd_i64)(gap / 2);
    value += value < 0 && gap % 2;
  } else if (at->combination == ND_INTERPOLATE) {
    value = (nd_i64)(at->fraction < 0.5 ? (nd_u64)x + (nd_u64)((double)gap * at->fraction)
                                        : (nd_u64)y - (nd_u64)((double)gap * (1 - at->fraction)));
  }
  WRITE(i64, result, value);
}

nd_combiner nd_combiner_for(nd_type type, nd_type result) {
  static const nd_combiner SAME[ND_TYPE_COUNT] = {
      pick_u8,     pick_u8,      pick_u8,     pick_u16,    pick_u16,      pick_u32,
      pick_u32,    pick_u64,     pick_u64,    combine_f16, combine_f32,   combine_f64,
      combine_c64, combine_c128, combine_fld, combine_cld, combine_times, combine_times};
  static const nd_combiner WIDENING[ND_TYPE_COUNT] = {widen_u8,  widen_i8,  widen_u8,  widen_i16,
                                                      widen_u16, widen_i32, widen_u32, widen_i64,
                                                      widen_u64, widen_f16, widen_f32};
  return type == result ? SAME[type] : WIDENING[type];
}

void nd_put_missing(char *result, const nd_descr *descr) {
  memset(result, 0, (size_t)descr->itemsize);
  switch (descr->type) {
  case ND_f16: WRITE(f16, result, NPY_HALF_NAN); break;
  case ND_f32:
  case ND_c64: WRITE(f32, result, NAN); break;
  case ND_f64:
  case ND_c128: WRITE(f64, result, NAN); break;
  case ND_fld:
  case ND_cld: nd_put_fld(result, 0, NAN); break;
  case ND_timedelta:
  case ND_datetime: WRITE(i64, result, ND_NAT); break;
  default: break;
  }
}
