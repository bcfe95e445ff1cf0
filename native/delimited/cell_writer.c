#include "delimited/cell_writer.h"

#include <math.h>

#include "delimited/csv_quoting.h"
#include "dtype/iso8601.h"
#include "transfer/decimal/format.h"
#include "transfer/long_double_item.h"
#include "transfer/text_item.h"
#include "transfer/time_text.h"

// Room for any number or time, and for the name of its type around it.
enum { SCALAR_ROOM = ND_NUMBER_TEXT_BYTES + 32 };

// A number or a time in the machine's byte order, where no other thread can change it.
typedef union {
  char bytes[ND_MAX_NUMBER_BYTES];
  uint64_t u64;
  int64_t i64;
  npy_half f16;
  float f32[2];
  double f64[2];
} scalar;

static bool is_among(char letter, const char *letters) { return letter && strchr(letters, letter); }

bool nd_can_write_cell(const nd_percent *spec, const nd_descr *descr) {
  static const char *const LETTERS[ND_KIND_OBJECT + 1] = {[ND_KIND_BOOL] = "vsrdeEfFgGoxXc",
                                                          [ND_KIND_UNSIGNED] = "vsrdeEfFgGoxXc",
                                                          [ND_KIND_SIGNED] = "vsrdeEfFgGoxXc",
                                                          [ND_KIND_FLOAT] = "vsrdeEfFgG",
                                                          [ND_KIND_COMPLEX] = "vsr",
                                                          [ND_KIND_TIME] = "vsdeEfFgGoxXc",
                                                          [ND_KIND_TEXT] = "vs",
                                                          [ND_KIND_VOID] = "",
                                                          [ND_KIND_OBJECT] = ""};
  return spec->width >= 0 && spec->width <= ND_PERCENT_LIMIT && spec->precision >= -1 &&
         spec->precision <= ND_PERCENT_LIMIT &&
         is_among(spec->letter, descr ? LETTERS[descr->kind] : "vsdeEfFgGoxX");
}

nd_intp nd_cell_room(const nd_percent *spec, const nd_descr *descr) {
  const nd_intp asked = spec->width + nd_max(spec->precision, 0);
  if (!descr || is_among(spec->letter, "fF")) return asked + ND_DOUBLE_ROOM;
  if (descr->kind == ND_KIND_TEXT) return asked + 2 * descr->itemsize + 3;
  if (descr->kind == ND_KIND_FLOAT && spec->letter == 'd')
    return asked + (descr->type == ND_fld ? ND_LONG_DOUBLE_ROOM : ND_DOUBLE_ROOM);
  return asked + (is_among(spec->letter, "vsr") ? SCALAR_ROOM : ND_SHORT_ROOM);
}

static char *append(char *text, const char *more) {
  while (*more) *text++ = *more++;
  return text;
}

static nd_intp part_size(const nd_descr *descr) {
  return descr->kind == ND_KIND_COMPLEX ? descr->itemsize / 2 : descr->itemsize;
}

// Integers and bools are widened to 64 bits.
static inline void load(scalar *value, const nd_descr *descr, const char *item) {
  const nd_intp size = descr->itemsize;
  value->u64 = 0;
  if (ND_UNLIKELY(descr->swapped)) {
    const nd_intp last = part_size(descr) - 1;
    for (nd_intp i = 0; i < size; i++) value->bytes[i] = item[i ^ last];
  } else if (size == 8) {
    memcpy(value, item, 8);
  } else if (size == 4) {
    memcpy(value, item, 4);
  } else {
    memcpy(value, item, (size_t)size);
  }
  if (descr->kind == ND_KIND_BOOL) value->u64 = value->u64 != 0;
  if (descr->kind == ND_KIND_SIGNED)
    value->i64 = (int64_t)(value->u64 << (64 - 8 * size)) >> (64 - 8 * size);
}

static inline double double_of(const nd_descr *descr, const scalar *value) {
  switch (descr->type) {
  case ND_f64: return value->f64[0];
  case ND_f32: return value->f32[0];
  case ND_f16: return npy_half_to_double(value->f16);
  case ND_fld: return (double)nd_get_fld(value->bytes, 0);
  case ND_u64: return (double)value->u64;
  default: return (double)value->i64;
  }
}

static nd_float_format format_of(const nd_descr *descr) {
  const nd_intp size = part_size(descr);
  return size == 8 ? ND_FLOAT64 : size == 4 ? ND_FLOAT32 : size == 2 ? ND_FLOAT16 : ND_LONG_DOUBLE;
}

// NumPy's str of a number.
static char *write_number(char *text, const nd_descr *descr, const scalar *value) {
  if (descr->type == ND_f64) return nd_format_double(text, value->f64[0]);
  switch (descr->kind) {
  case ND_KIND_BOOL: return append(text, value->u64 ? "True" : "False");
  case ND_KIND_UNSIGNED: return nd_format_unsigned(text, value->u64);
  case ND_KIND_SIGNED: return nd_format_signed(text, value->i64);
  case ND_KIND_FLOAT: return nd_format_float(text, format_of(descr), value);
  default: return nd_format_complex(text, format_of(descr), value);
  }
}

static bool is_long(const nd_descr *descr) {
  return descr->type == ND_fld || descr->type == ND_cld;
}

// NumPy's repr of a number.
static char *write_named_number(char *text, const nd_descr *descr, const scalar *value) {
  if (descr->kind == ND_KIND_BOOL) return append(text, value->u64 ? "np.True_" : "np.False_");
  char bare[ND_NUMBER_TEXT_BYTES + 1], *end = write_number(bare, descr, value);
  const bool has_parentheses = bare[0] == '(';
  end[-has_parentheses] = 0;
  text = append(text, "np.");
  text = is_long(descr) ? append(text, descr->type == ND_fld ? "longdouble('" : "clongdouble('")
                        : append(append(text, descr->name), "(");
  return append(append(text, bare + has_parentheses), is_long(descr) ? "')" : ")");
}

// Python's floats are doubles. It has no long double, so those stay NumPy's.
static char *write_python_number(char *text, const nd_descr *descr, const scalar *value) {
  if (descr->type == ND_c64)
    return nd_format_complex(text, ND_FLOAT64, (double[]){value->f32[0], value->f32[1]});
  if (descr->type == ND_f16 || descr->type == ND_f32)
    return nd_format_double(text, double_of(descr, value));
  return write_number(text, descr, value);
}

// NumPy's str of a time. NULL for a datetime with no unit.
static char *write_time(char *text, const nd_descr *descr, int64_t count) {
  if (count == ND_NAT) return append(text, "NaT");
  const nd_unit unit = nd_unit_of(descr);
  if (descr->type == ND_datetime) {
    if (unit == ND_UNIT_GENERIC) return NULL;
    const nd_civil_time time = nd_civil_from_count(count, unit, nd_multiple_of(descr));
    return nd_write_iso_time(text, &time, unit);
  }
  nd_descr bytes;
  nd_make_descr(&bytes, ND_bytes, false, ND_MAX_ISO_LENGTH);
  const nd_descr *descrs[] = {descr, &bytes};
  nd_print_timedeltas((char *[]){(char *)&count, text}, (nd_intp[]){1}, (nd_intp[]){0, 0},
                      &(nd_loop_context){descrs, NULL, NULL});
  return text + nd_used_length(&bytes, text);
}

static nd_status fail_without_unit(nd_cell_writer *writer) {
  return nd_fail(writer->error, ND_VALUE_ERROR, "a datetime64 with no unit can only be NaT");
}

// NULL if UTF-8 has no such character.
static inline char *encode(char *text, uint32_t point) {
  if (point < 0x80) return *text = (char)point, text + 1;
  if (point > 0x10ffff || (point >= 0xd800 && point < 0xe000)) return NULL;
  const int following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  *text++ = (char)(0xff80 >> following | point >> 6 * following);
  for (int i = following - 1; i >= 0; i--) *text++ = (char)(0x80 | (point >> 6 * i & 0x3f));
  return text;
}

static nd_status fail_encoding(nd_cell_writer *writer, uint32_t point) {
  return nd_fail(writer->error, ND_VALUE_ERROR, "U+%04X is not a character that can be encoded",
                 (unsigned)point);
}

// Decodes each character leniently, and sees whether it encodes to the same bytes.
static bool is_utf8(const char *text, nd_intp length) {
  for (nd_intp at = 0, size; at < length; at += size) {
    const uint8_t lead = (uint8_t)text[at];
    size = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (size == 1) continue;
    if (size > length - at) return false;
    uint32_t point = lead & 0x7fu >> size;
    for (int i = 1; i < size; i++) point = point << 6 | (text[at + i] & 0x3f);
    char again[4];
    if (encode(again, point) != again + size || memcmp(again, text + at, (size_t)size) != 0)
      return false;
  }
  return true;
}

static void write_utf8(nd_cell_writer *writer, const nd_percent *spec, const char *utf8,
                       nd_intp length) {
  writer->text = spec->letter == ND_CSV_LETTER
                     ? nd_quote_csv_text(writer->text, utf8, length, writer->delimiter,
                                         spec->flags & ND_ESCAPE_FORMULAS)
                     : nd_percent_text(writer->text, spec, utf8, length);
}

static nd_status write_text_item(nd_cell_writer *writer, const nd_percent *spec,
                                 const nd_descr *descr, const char *item) {
  const nd_intp length = nd_used_length(descr, item);
  char *end = writer->scratch;
  if (descr->type == ND_bytes) {
    memcpy(end, item, (size_t)length);
    if (!is_utf8(end, length)) {
      return nd_fail(writer->error, ND_VALUE_ERROR,
                     "the bytes '%s' are not UTF-8; decode them first",
                     nd_item_text(descr, item).text);
    }
    end += length;
  } else {
    for (nd_intp i = 0; i < length; i++) {
      const uint32_t point = nd_character_at(descr, item, i);
      if (!(end = encode(end, point))) return fail_encoding(writer, point);
    }
  }
  write_utf8(writer, spec, writer->scratch, end - writer->scratch);
  return ND_OK;
}

static nd_status write_csv_scalar(nd_cell_writer *writer, const nd_descr *descr,
                                  const scalar *value) {
  char *text = writer->text;
  if (descr->kind == ND_KIND_FLOAT ? isnan(double_of(descr, value))
                                   : descr->kind == ND_KIND_TIME && value->i64 == ND_NAT)
    return ND_OK;
  switch (descr->type) {
  case ND_b8: text = append(text, value->u64 ? "true" : "false"); break;
  case ND_timedelta: text = nd_format_signed(text, value->i64); break;
  case ND_datetime: text = write_time(text, descr, value->i64); break;
  default: text = write_number(text, descr, value);
  }
  if (!text) return fail_without_unit(writer);
  writer->text = text;
  return ND_OK;
}

static nd_status write_str_or_repr(nd_cell_writer *writer, const nd_percent *spec,
                                   const nd_descr *descr, const scalar *value) {
  char text[SCALAR_ROOM], *end;
  if (descr->kind == ND_KIND_TIME) {
    if (!(end = write_time(text, descr, value->i64))) return fail_without_unit(writer);
  } else if (spec->flags & ND_AS_PYTHON_ITEM && !is_long(descr)) {
    end = write_python_number(text, descr, value);
  } else {
    end = (spec->letter == 'r' ? write_named_number : write_number)(text, descr, value);
  }
  write_utf8(writer, spec, text, end - text);
  return ND_OK;
}

static nd_status write_character(nd_cell_writer *writer, nd_percent spec, uint64_t point) {
  if (point > 0x10ffff)
    return nd_fail(writer->error, ND_OVERFLOW_ERROR, "%%c takes a number from 0 to 0x10ffff");
  char text[4], *end = encode(text, (uint32_t)point);
  if (!end) return fail_encoding(writer, (uint32_t)point);
  spec.precision = -1;
  write_utf8(writer, &spec, text, end - text);
  return ND_OK;
}

static nd_status write_whole_part(nd_cell_writer *writer, const nd_percent *spec,
                                  const nd_descr *descr, const scalar *value) {
  const double near = double_of(descr, value);
  if (isnan(near)) return nd_fail(writer->error, ND_VALUE_ERROR, "cannot write NaN as an integer");
  if (is_long(descr) ? isinf(nd_get_fld(value->bytes, 0)) : isinf(near))
    return nd_fail(writer->error, ND_OVERFLOW_ERROR, "cannot write infinity as an integer");
  writer->text = nd_percent_truncated(writer->text, spec, is_long(descr),
                                      is_long(descr) ? (const void *)value : &near);
  return ND_OK;
}

nd_status nd_write_cell(nd_cell_writer *writer, const nd_percent *spec, const nd_descr *descr,
                        const char *item) {
  if (descr->kind == ND_KIND_TEXT) return write_text_item(writer, spec, descr, item);
  scalar value;
  load(&value, descr, item);
  switch (spec->letter) {
  case ND_CSV_LETTER: return write_csv_scalar(writer, descr, &value);
  case 's':
  case 'r': return write_str_or_repr(writer, spec, descr, &value);
  case 'c': return write_character(writer, *spec, value.u64);
  }
  if (descr->kind == ND_KIND_TIME && value.i64 == ND_NAT)
    return nd_fail(writer->error, ND_TYPE_ERROR, "cannot write NaT as a number");
  if (spec->letter != 'd' && spec->letter != 'o' && (spec->letter | 0x20) != 'x') {
    writer->text = nd_percent_float(writer->text, spec, double_of(descr, &value));
    return ND_OK;
  }
  if (descr->kind == ND_KIND_FLOAT) return write_whole_part(writer, spec, descr, &value);
  const bool negative = descr->kind != ND_KIND_UNSIGNED && value.i64 < 0;
  writer->text =
      nd_percent_integer(writer->text, spec, negative, negative ? -value.u64 : value.u64);
  return ND_OK;
}

static nd_status fail_hosted(nd_cell_writer *writer) {
  return nd_fail(writer->error, ND_TYPE_ERROR, "malformed list of prepared values");
}

nd_status nd_write_hosted_cell(nd_cell_writer *writer, const nd_percent *spec) {
  double number;
  if (writer->hosted_end - writer->hosted < 1 + (nd_intp)sizeof number) return fail_hosted(writer);
  const char tag = writer->hosted[0];
  memcpy(&number, writer->hosted + 1, sizeof number);
  const char *text = writer->hosted += 1 + sizeof number;
  if (tag == ND_HOSTED_FLOAT) {
    writer->text = nd_percent_float(writer->text, spec, number);
    return ND_OK;
  }
  if (!(number >= 0 && number <= (double)(writer->hosted_end - text))) return fail_hosted(writer);
  const nd_intp length = (nd_intp)number;
  writer->hosted += length;
  if (tag == ND_HOSTED_TEXT) {
    write_utf8(writer, spec, text, length);
  } else if (tag == ND_HOSTED_DIGITS && length > 0) {
    const bool negative = text[0] == '-';
    writer->text =
        nd_percent_digits(writer->text, spec, negative, text + negative, length - negative);
  } else {
    writer->text = nd_percent_text(writer->text, spec, text, length);
  }
  return ND_OK;
}
