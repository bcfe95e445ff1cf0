// Reads and writes long doubles, at any alignment.
//
// The x87 format fills 10 of its 16 bytes, and stores the significand's leading bit. Where that bit
// contradicts the exponent the encoding is invalid, and C libraries have crashed on such values.
#ifndef ND_TRANSFER_LONG_DOUBLE_ITEM_H
#define ND_TRANSFER_LONG_DOUBLE_ITEM_H

#include <float.h>
#include <string.h>

#include "dtype/descr.h"

enum { ND_IS_X87 = LDBL_MANT_DIG == 64, ND_FLD_VALUE_BYTES = ND_IS_X87 ? 10 : sizeof(nd_fld) };

typedef nd_fld nd_unaligned_fld __attribute__((aligned(1), may_alias));

// An invalid encoding reads as the processor takes it: as NaN, or if the exponent field is zero as
// the number that its bits spell.
static inline nd_fld nd_get_fld(const char *items, nd_intp i) {
  const char *item = items + i * (nd_intp)sizeof(nd_fld);
#if LDBL_MANT_DIG == 64
  uint64_t significand;
  uint16_t head;
  memcpy(&significand, item, sizeof significand);
  memcpy(&head, item + sizeof significand, sizeof head);
  const bool has_exponent = head & 0x7fff;
  if (ND_UNLIKELY(has_exponent != significand >> 63)) {
    const nd_fld size = has_exponent ? __builtin_nanl("") : (nd_fld)significand * LDBL_TRUE_MIN;
    return head >> 15 ? -size : size;
  }
#endif
  return *(const nd_unaligned_fld *)item;
}

static inline void nd_clear_fld_padding(char *item) {
  if (ND_IS_X87) memset(item + ND_FLD_VALUE_BYTES, 0, sizeof(nd_fld) - ND_FLD_VALUE_BYTES);
}

// By bytes, because GCC takes the assignment of 0.0L to clear the padding, which it does not.
static inline void nd_put_fld(char *items, nd_intp i, nd_fld x) {
  char *item = items + i * (nd_intp)sizeof(nd_fld);
  memcpy(item, &x, ND_FLD_VALUE_BYTES);
  nd_clear_fld_padding(item);
}

static inline nd_cld nd_get_cld(const char *items, nd_intp i) {
  return npy_cpackl(nd_get_fld(items, 2 * i), nd_get_fld(items, 2 * i + 1));
}

static inline void nd_put_cld(char *items, nd_intp i, nd_cld x) {
  nd_put_fld(items, 2 * i, x.real);
  nd_put_fld(items, 2 * i + 1, x.imag);
}

#endif
