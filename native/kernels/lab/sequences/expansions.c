// Loops that turn one value into a row of any length.
#include <math.h>

#include "kernels/lab/sequences/loops.h"
#include "npymath/npy_real.h"
#include "transfer/loop_templates.h"

static void put_zeros(char *out, nd_intp step, nd_intp first, nd_intp end) {
  if (step == 8)
    memset(out + first * 8, 0, (size_t)(end - first) * 8);
  else
    for (nd_intp j = first; j < end; j++) nd_put_i64(out + j * step, 0, 0);
}

// Holds every int64 and uint64, and no division of these can trap.
typedef struct {
  nd_u64 size;
  bool is_negative;
} whole;

static whole read_whole(const char *item, const nd_descr *descr) {
  const nd_u64 bits = *(const volatile nd_u64 *)item;
  const bool is_negative = descr->type == ND_i64 && bits >> 63;
  return (whole){is_negative ? -bits : bits, is_negative};
}

static nd_status put_digits(whole k, whole base, char *out, nd_intp step, nd_intp n,
                            nd_error *error) {
  if (base.size == 0) return nd_fail(error, ND_VALUE_ERROR, "'base' cannot be 0");
  nd_intp j = 0;
  for (; j < n && k.size != 0; j++) {
    const nd_u64 digit = k.size % base.size;
    k.size /= base.size;
    if (digit > INT64_MAX && !k.is_negative)
      return nd_fail(error, ND_OVERFLOW_ERROR, "the digit %llu does not fit int64",
                     (unsigned long long)digit);
    nd_put_u64(out + j * step, 0, k.is_negative ? -digit : digit);
    k.is_negative ^= base.is_negative;
  }
  put_zeros(out, step, j, n);
  return ND_OK;
}

nd_status nd_lab_convert_to_base(ND_LOOP_PARAMETERS) {
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    ND_TRY(put_digits(read_whole(args[0] + i * steps[0], context->descrs[0]),
                      read_whole(args[1] + i * steps[1], context->descrs[1]),
                      args[2] + i * steps[2], steps[3], dimensions[1], context->error));
  }
  return ND_OK;
}

nd_status nd_lab_one_hot(ND_LOOP_PARAMETERS) {
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    // Read as unsigned, a negative k is beyond every place.
    const nd_u64 k = nd_get_u64(args[0] + i * steps[0], 0);
    char *out = args[1] + i * steps[1];
    put_zeros(out, steps[2], 0, dimensions[1]);
    if (k < (nd_u64)dimensions[1]) nd_put_i64(out + (nd_intp)k * steps[2], 0, 1);
  }
  return ND_OK;
}

#define NEIGHBOURS(tag, name, next, toward)                        \
  nd_status nd_lab_##name##_##tag(ND_LOOP_PARAMETERS) {            \
    for (nd_intp i = 0; i < dimensions[0]; i++) {                  \
      nd_##tag x = nd_get_##tag(args[0] + i * steps[0], 0);        \
      for (nd_intp j = 0; j < dimensions[1]; j++) {                \
        x = next(x, toward);                                       \
        nd_put_##tag(args[1] + i * steps[1] + j * steps[2], 0, x); \
      }                                                            \
    }                                                              \
    return ND_OK;                                                  \
  }

NEIGHBOURS(f32, nextn_greater, npy_nextafterf, INFINITY)
NEIGHBOURS(f64, nextn_greater, npy_nextafter, INFINITY)
NEIGHBOURS(f32, nextn_less, npy_nextafterf, -INFINITY)
NEIGHBOURS(f64, nextn_less, npy_nextafter, -INFINITY)
