// Weak scalars arrive as float64, or for a big integer as int64 or uint64.
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "iter/array.h"
#include "runtime/fp_flags.h"
#include "transfer/transfer.h"

typedef union {
  nd_f64 f64;
  nd_i64 i64;
  nd_u64 u64;
} weak_value;

static weak_value value_of(const nd_array *scalar) {
  weak_value value;
  memcpy(&value, scalar->data, sizeof value);
  return value;
}

int nd_weak_range_side(const nd_array *scalar, const nd_descr *integer) {
  const bool is_signed = integer->kind == ND_KIND_SIGNED;
  const nd_u64 highest = UINT64_MAX >> (64 - 8 * integer->itemsize + is_signed);
  const nd_i64 lowest = is_signed ? -(nd_i64)highest - 1 : 0;
  const weak_value value = value_of(scalar);
  switch (scalar->descr->type) {
  case ND_u64: return value.u64 > highest;
  case ND_i64: return value.i64 < 0 ? -(value.i64 < lowest) : value.u64 > highest;
  default: return value.f64 < (nd_f64)lowest ? -1 : value.f64 >= 2 * (nd_f64)(highest / 2 + 1);
  }
}

static nd_text text_of(const nd_array *scalar) {
  const weak_value value = value_of(scalar);
  nd_text result;
  switch (scalar->descr->type) {
  case ND_u64:
    snprintf(result.text, sizeof result.text, "%llu", (unsigned long long)value.u64);
    break;
  case ND_i64: snprintf(result.text, sizeof result.text, "%lld", (long long)value.i64); break;
  default: snprintf(result.text, sizeof result.text, "%.21g", value.f64);
  }
  return result;
}

static nd_status fail_out_of_bounds(const nd_array *scalar, const nd_descr *integer,
                                    nd_error *error) {
  return nd_fail(error, ND_OVERFLOW_ERROR, "the integer %s is out of bounds for %s",
                 text_of(scalar).text, integer->name);
}

// Beside anything but a number, a weak scalar keeps the precision that it has alone.
static const nd_descr *own_descr(const nd_array *scalar, const nd_descr *beside) {
  const nd_descr *i64 = nd_descr_of(ND_i64);
  if (scalar->weakness != ND_WEAK_INT) return scalar->descr;
  return beside->kind == ND_KIND_TIME || nd_weak_range_side(scalar, i64) == 0 ? i64 : scalar->descr;
}

nd_status nd_weak_adopt(nd_array *scalar, const nd_descr *descr, nd_error *error) {
  if (ND_UNLIKELY(!nd_is_number(descr->type))) descr = own_descr(scalar, descr);
  if (scalar->weakness == ND_WEAK_INT && nd_is_integer(descr->type) &&
      nd_weak_range_side(scalar, descr) != 0) {
    return fail_out_of_bounds(scalar, descr, error);
  }
  if (scalar->descr != descr) {
    const weak_value value = value_of(scalar);
    // Like NumPy, stay silent about a scalar that merely loses precision near zero.
    const bool tiny = scalar->descr->type == ND_f64 && isless(fabs(value.f64), 0x1p-14);
    const int earlier = tiny ? nd_fp_flags() : 0;
    ND_TRY(nd_convert_item(scalar->data, descr, &value, scalar->descr, error));
    if (tiny) nd_restore_fp_flags(earlier);
  }
  scalar->descr = descr;
  scalar->weakness = ND_STRONG;
  return ND_OK;
}

nd_status nd_check_array_cast(const nd_array *from, const nd_descr *to, nd_casting casting,
                              const char *role, nd_error *error) {
  if (from->weakness == ND_STRONG) return nd_check_cast(from->descr, to, casting, role, error);
  if (!nd_is_number(to->type)) return nd_check_cast(own_descr(from, to), to, casting, role, error);
  const bool is_int = from->weakness == ND_WEAK_INT;
  if (to->kind >= (is_int ? ND_KIND_UNSIGNED : ND_KIND_FLOAT)) return ND_OK;
  const nd_descr *fallback = nd_descr_of(is_int ? ND_i64 : ND_f64);
  if (is_int && casting != ND_CAST_UNSAFE && nd_weak_range_side(from, fallback) != 0)
    return fail_out_of_bounds(from, fallback, error);
  return nd_check_cast(fallback, to, casting, role, error);
}
