#include "delimited/values.h"

#include "delimited/tokenizer.h"
#include "transfer/decimal/parse.h"
#include "transfer/text_item.h"
#include "transfer/time_text.h"

// Reads one character and moves past it. Returns -1 for a byte that is not UTF-8.
static inline int32_t next_character(const char **at, const char *end) {
  static const int32_t LOWEST[] = {0, 0x80, 0x800, 0x10000};
  const uint8_t first = (uint8_t) * (*at)++;
  if (first < 0x80) return first;
  const int more = (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0);
  if (more == 0 || first > 0xf4 || end - *at < more) return -1;
  int32_t character = first & (0x3f >> more);
  for (int i = 0; i < more; i++) {
    if (((*at)[i] & 0xc0) != 0x80) return -1;
    character = character << 6 | ((*at)[i] & 0x3f);
  }
  if (character < LOWEST[more] || character > 0x10ffff || character >> 11 == 0xd800 >> 11)
    return -1;
  *at += more;
  return character;
}

nd_text nd_excerpt(const char *text, const char *end) {
  enum { SHOWN_BYTES = 60 };
  nd_text result = {{0}};
  char *out = result.text;
  while (text < end && out < result.text + SHOWN_BYTES) {
    const char *start = text;
    const int32_t character = next_character(&text, end);
    if (character >= ' ') {
      while (start < text) *out++ = *start++;
    } else if (character == '\t' || character == '\n') {
      *out++ = '\\';
      *out++ = character == '\t' ? 't' : 'n';
    } else {
      *out++ = '?';
    }
  }
  if (text < end) memcpy(out, "...", 3);
  return result;
}

static nd_status count_characters(const char *text, const char *end, nd_intp *count,
                                  nd_error *error) {
  *count = 0;
  for (const char *at = text; at < end; ++*count) {
    if (next_character(&at, end) >= 0) continue;
    return nd_fail(error, ND_VALUE_ERROR,
                   "'%s' is not valid utf-8; pass the file's 'encoding', such as 'windows-1252'",
                   nd_excerpt(text, end).text);
  }
  return ND_OK;
}

static const char *scan_integer(const nd_descr *number, const char *text, const char *end,
                                char *item) {
  nd_parsed_integer integer;
  const char *stop = nd_parse_integer(text, end, &integer);
  const bool is_signed = number->kind == ND_KIND_SIGNED;
  const uint64_t highest = UINT64_MAX >> (64 - 8 * number->itemsize + is_signed);
  const uint64_t limit = !integer.negative ? highest : is_signed ? highest + 1 : 0;
  const uint64_t bits = integer.negative ? -integer.magnitude : integer.magnitude;
  switch (number->itemsize) {
  case 1: memcpy(item, &bits, 1); break;
  case 2: memcpy(item, &bits, 2); break;
  case 4: memcpy(item, &bits, 4); break;
  default: memcpy(item, &bits, 8);
  }
  return integer.overflowed || integer.magnitude > limit ? NULL : stop;
}

static const char *scan_bool(const char *text, const char *end, char *item) {
  static const nd_marker WORDS[] = {{5, "False"}, {4, "True"},  {5, "false"},
                                    {4, "true"},  {5, "FALSE"}, {4, "TRUE"}};
  nd_parsed_integer integer;
  const char *stop = nd_parse_integer(text, end, &integer);
  *item = integer.overflowed || integer.magnitude != 0;
  for (int i = 0; !stop && i < ND_COUNT_OF(WORDS); i++) {
    if (!nd_is_at(&WORDS[i], text, end)) continue;
    *item = (char)(i % 2);
    stop = text + WORDS[i].length;
  }
  return stop;
}

static const char *skip_spaces(const char *at, const char *end) {
  while (at < end && *at == ' ') at++;
  return at;
}

// 1, 2j, 1+2j or 1+-2j, which is how savetxt once wrote a negative part.
static const char *scan_bare_complex(nd_float_format part, const char *text, const char *end,
                                     char *item) {
  char *imaginary = item + part.size;
  const char *at = nd_parse_float(text, end, part, item, &(int){0});
  memset(imaginary, 0, (size_t)part.size);
  if (!at || at == end) return at;
  if (*at == 'j') {
    memcpy(imaginary, item, (size_t)part.size);
    memset(item, 0, (size_t)part.size);
    return at + 1;
  }
  if (*at != '+' && *at != '-') return at;
  at = nd_parse_float(at + (*at == '+'), end, part, imaginary, &(int){0});
  return at && at < end && *at == 'j' ? at + 1 : NULL;
}

static const char *scan_complex(nd_float_format part, const char *text, const char *end,
                                char *item) {
  if (text == end || *text != '(') return scan_bare_complex(part, text, end, item);
  const char *at = scan_bare_complex(part, skip_spaces(text + 1, end), end, item);
  return at && (at = skip_spaces(at, end)) < end && *at == ')' ? at + 1 : NULL;
}

static const char *scan_native(const nd_descr *number, const char *text, const char *end,
                               char *item) {
  int flags = 0;
  switch (number->type) {
  case ND_b8: return scan_bool(text, end, item);
  case ND_f16: return nd_parse_float(text, end, ND_FLOAT16, item, &flags);
  case ND_f32: return nd_parse_float(text, end, ND_FLOAT32, item, &flags);
  case ND_f64: {
    double value = 0;
    const char *stop = nd_parse_double(text, end, &value);
    memcpy(item, &value, sizeof value);
    return stop;
  }
  case ND_fld: return nd_parse_c_float(text, end, ND_LONG_DOUBLE, item, &flags);
  case ND_c64: return scan_complex(ND_FLOAT32, text, end, item);
  case ND_c128: return scan_complex(ND_FLOAT64, text, end, item);
  case ND_cld: return scan_complex(ND_LONG_DOUBLE, text, end, item);
  default: return scan_integer(number, text, end, item);
  }
}

static void swap_item(const nd_descr *descr, char *item) {
  const nd_intp size = descr->kind == ND_KIND_COMPLEX ? descr->itemsize / 2 : descr->itemsize;
  for (char *part = item; part < item + descr->itemsize; part += size) {
    for (char *low = part, *high = part + size - 1; low < high; low++, high--) {
      const char byte = *low;
      *low = *high;
      *high = byte;
    }
  }
}

const char *nd_scan_number(const nd_descr *number, const char *text, const char *end, char *item) {
  const char *stop = scan_native(number, text, end, item);
  if (ND_UNLIKELY(number->swapped)) swap_item(number, item);
  return stop;
}

static nd_status read_number(const nd_descr *number, const char *text, const char *end, char *item,
                             nd_error *error) {
  if (nd_scan_number(number, text, end, item) == end) return ND_OK;
  ND_TRY(count_characters(text, end, &(nd_intp){0}, error));
  const bool is_out_of_range =
      nd_is_integer(number->type) && nd_parse_integer(text, end, &(nd_parsed_integer){0}) == end;
  return nd_fail(error, ND_VALUE_ERROR, "'%s' is %s %s", nd_excerpt(text, end).text,
                 is_out_of_range ? "out of range for" : "not a valid", number->name);
}

// Runs a cast from bytes on the text, as one item.
static nd_status cast_text(nd_loop cast, const nd_descr *to, const char *text, const char *end,
                           char *item, nd_error *error) {
  nd_descr from = *nd_descr_of(ND_bytes);
  from.parameter = from.itemsize = end - text;
  const nd_descr *descrs[] = {&from, to};
  const nd_status status = cast((char *[]){(char *)text, item}, (nd_intp[]){1}, (nd_intp[]){0, 0},
                                &(nd_loop_context){descrs, NULL, error});
  return status == ND_OK ? ND_OK : ND_VALUE_ERROR;
}

static nd_status read_time(const nd_descr *time, const char *text, const char *end, char *item,
                           nd_error *error) {
  const nd_descr native = nd_native_descr(time);
  const nd_loop cast = time->type == ND_datetime ? nd_parse_datetimes : nd_parse_timedeltas;
  ND_TRY(cast_text(cast, &native, text, end, item, error));
  if (time->swapped) swap_item(time, item);
  return ND_OK;
}

// Cuts the text short if it does not fit. Bytes hold Latin-1.
static nd_status read_string(const nd_descr *string, const char *text, const char *end, char *item,
                             nd_error *error) {
  const nd_descr descr = *string; // a copy, which the stores cannot alias
  const nd_intp room = nd_length_of(&descr);
  const uint32_t highest = descr.type == ND_str ? 0x10ffff : 0xff;
  memset(item, 0, (size_t)descr.itemsize);
  const char *at = text;
  for (nd_intp i = 0; i < room && at < end; i++) {
    const uint32_t character = (uint32_t)next_character(&at, end);
    if (ND_UNLIKELY(character > highest)) {
      ND_TRY(count_characters(text, end, &(nd_intp){0}, error));
      return nd_fail(error, ND_VALUE_ERROR, "'%s' goes beyond Latin-1; use dtype str, not bytes",
                     nd_excerpt(text, end).text);
    }
    nd_set_character(&descr, item, i, character);
  }
  return ND_OK;
}

nd_status nd_read_value(const nd_descr *descr, const char *text, const char *end, char *item,
                        nd_error *error) {
  if (descr->kind == ND_KIND_TEXT) return read_string(descr, text, end, item, error);
  nd_trim(&text, &end);
  if (descr->kind == ND_KIND_TIME) return read_time(descr, text, end, item, error);
  if (nd_is_number(descr->type)) return read_number(descr, text, end, item, error);
  return nd_fail(error, ND_TYPE_ERROR, "text cannot be read as void without a converter");
}

nd_status nd_measure_value(const nd_descr *descr, const char *text, const char *end,
                           nd_intp *measure, nd_error *error) {
  if (descr->type != ND_datetime) return count_characters(text, end, measure, error);
  char unit;
  nd_trim(&text, &end);
  ND_TRY(cast_text(nd_find_written_units, nd_descr_of(ND_u8), text, end, &unit, error));
  *measure = unit;
  return ND_OK;
}
