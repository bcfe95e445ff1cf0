#include "dtype/descr.h"

#include <stdio.h>

#define DESCR(tag, kind, name, swapped, alignment, size) \
  { ND_##tag, ND_KIND_##kind, swapped, alignment, size, name }
#define ROW(tag, kind, name, alignment, size)                   \
  [ND_##tag] = {DESCR(tag, kind, name, false, alignment, size), \
                DESCR(tag, kind, name, (alignment) > 1, alignment, size)}
#define BOTH_ORDERS(tag, kind, name) ROW(tag, kind, name, _Alignof(nd_##tag), sizeof(nd_##tag))

const nd_descr nd_builtin_descrs[ND_TYPE_COUNT][2] = {
    BOTH_ORDERS(b8, BOOL, "bool"),
    BOTH_ORDERS(i8, SIGNED, "int8"),
    BOTH_ORDERS(u8, UNSIGNED, "uint8"),
    BOTH_ORDERS(i16, SIGNED, "int16"),
    BOTH_ORDERS(u16, UNSIGNED, "uint16"),
    BOTH_ORDERS(i32, SIGNED, "int32"),
    BOTH_ORDERS(u32, UNSIGNED, "uint32"),
    BOTH_ORDERS(i64, SIGNED, "int64"),
    BOTH_ORDERS(u64, UNSIGNED, "uint64"),
    BOTH_ORDERS(f16, FLOAT, "float16"),
    BOTH_ORDERS(f32, FLOAT, "float32"),
    BOTH_ORDERS(f64, FLOAT, "float64"),
    BOTH_ORDERS(c64, COMPLEX, "complex64"),
    BOTH_ORDERS(c128, COMPLEX, "complex128"),
    BOTH_ORDERS(fld, FLOAT, "float128"),
    BOTH_ORDERS(cld, COMPLEX, "complex256"),
    BOTH_ORDERS(timedelta, TIME, "timedelta64"),
    BOTH_ORDERS(datetime, TIME, "datetime64"),
    ROW(bytes, TEXT, "bytes", 1, 0),
    ROW(str, TEXT, "str", 4, 0),
    ROW(void, VOID, "void", 1, 0),
    ROW(record, VOID, "record", 1, 0),
    ROW(object, OBJECT, "object", 1, 8),
};

bool nd_make_descr(nd_descr *descr, nd_type type, bool swapped, int64_t parameter) {
  *descr = nd_builtin_descrs[type][swapped];
  descr->parameter = parameter;
  if (parameter <= 0) return parameter == 0;
  if (descr->kind == ND_KIND_TIME) {
    return nd_unit_of(descr) != ND_UNIT_GENERIC && nd_unit_of(descr) < ND_UNIT_COUNT &&
           parameter >> 4 < INT32_MAX;
  }
  descr->itemsize = parameter & ND_MAX_ITEM_BYTES;
  return nd_is_flexible(type) && descr->itemsize % descr->alignment == 0 &&
         (type == ND_record || parameter == descr->itemsize);
}

nd_descr nd_time_descr(nd_type type, nd_unit unit, int32_t multiple) {
  nd_descr descr = *nd_descr_of(type);
  if (unit != ND_UNIT_GENERIC) descr.parameter = (int64_t)(multiple - 1) << 4 | unit;
  return descr;
}

nd_status nd_text_descr(nd_descr *descr, nd_type type, nd_intp characters, nd_error *error) {
  *descr = *nd_descr_of(type);
  if (characters > ND_MAX_ITEM_BYTES / descr->alignment) {
    return nd_fail(error, ND_TYPE_ERROR, "%td characters are too many: an item holds %d bytes",
                   characters, ND_MAX_ITEM_BYTES);
  }
  descr->parameter = descr->itemsize = characters * descr->alignment;
  return ND_OK;
}

nd_text nd_descr_text(const nd_descr *descr) {
  static const char *const UNITS[] = {"",  "Y",  "M",  "W",  "D",  "h",  "m",
                                      "s", "ms", "us", "ns", "ps", "fs", "as"};
  const char *order = descr->swapped ? "big-endian " : "";
  nd_text result;
  if (descr->parameter == 0 || descr->type == ND_record) {
    snprintf(result.text, sizeof result.text, "%s%s", order, descr->name);
  } else if (descr->kind == ND_KIND_TIME) {
    // With no precision, a zero prints as nothing.
    const int multiple = nd_multiple_of(descr) == 1 ? 0 : nd_multiple_of(descr);
    snprintf(result.text, sizeof result.text, "%s%s[%.0d%s]", order, descr->name, multiple,
             UNITS[nd_unit_of(descr)]);
  } else {
    snprintf(result.text, sizeof result.text, "%s%c%td", order, "SUV"[descr->type - ND_bytes],
             nd_length_of(descr));
  }
  return result;
}
