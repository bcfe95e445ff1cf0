#include "dtype/descr.h"

#include <stdio.h>

#define DESCR(tag, kind, name, swapped) \
  { ND_##tag, ND_KIND_##kind, swapped, _Alignof(nd_##tag), sizeof(nd_##tag), name }
#define BOTH_ORDERS(tag, kind, name) \
  [ND_##tag] = {DESCR(tag, kind, name, false), DESCR(tag, kind, name, sizeof(nd_##tag) > 1)}

const nd_descr nd_builtin_descrs[ND_TYPE_COUNT][2] = {
    BOTH_ORDERS(b8, BOOL, "bool"),          BOTH_ORDERS(i8, SIGNED, "int8"),
    BOTH_ORDERS(u8, UNSIGNED, "uint8"),     BOTH_ORDERS(i16, SIGNED, "int16"),
    BOTH_ORDERS(u16, UNSIGNED, "uint16"),   BOTH_ORDERS(i32, SIGNED, "int32"),
    BOTH_ORDERS(u32, UNSIGNED, "uint32"),   BOTH_ORDERS(i64, SIGNED, "int64"),
    BOTH_ORDERS(u64, UNSIGNED, "uint64"),   BOTH_ORDERS(f16, FLOAT, "float16"),
    BOTH_ORDERS(f32, FLOAT, "float32"),     BOTH_ORDERS(f64, FLOAT, "float64"),
    BOTH_ORDERS(c64, COMPLEX, "complex64"), BOTH_ORDERS(c128, COMPLEX, "complex128"),
};

nd_text nd_descr_text(const nd_descr *descr) {
  nd_text result;
  snprintf(result.text, sizeof result.text, "%s%s", descr->swapped ? "big-endian " : "",
           descr->name);
  return result;
}
