#include "transfer/number_text.h"

#include "npymath/npy_fpstatus.h"
#include "runtime/memory.h"
#include "transfer/decimal/format.h"
#include "transfer/decimal/parse.h"
#include "transfer/text_item.h"

// Of a float, or of each part of a complex number.
static nd_float_format format_of(const nd_descr *number) {
  switch (number->type) {
  case ND_f16: return ND_FLOAT16;
  case ND_f32:
  case ND_c64: return ND_FLOAT32;
  case ND_f64:
  case ND_c128: return ND_FLOAT64;
  default: return ND_LONG_DOUBLE;
  }
}

static char *format_number(char *text, const nd_descr *number, const char *item) {
  if (number->type == ND_f64) {
    double value;
    memcpy(&value, item, sizeof value);
    return nd_format_double(text, value);
  }
  if (number->kind == ND_KIND_FLOAT) return nd_format_float(text, format_of(number), item);
  if (number->kind == ND_KIND_COMPLEX) return nd_format_complex(text, format_of(number), item);
  if (number->kind == ND_KIND_BOOL) {
    memcpy(text, *item ? "True" : "False", 5);
    return text + (*item ? 4 : 5);
  }
  uint64_t bits = 0;
  memcpy(&bits, item, (size_t)number->itemsize);
  if (number->kind == ND_KIND_UNSIGNED) return nd_format_unsigned(text, bits);
  const uint64_t sign = (uint64_t)1 << (8 * number->itemsize - 1);
  return nd_format_signed(text, (int64_t)((bits ^ sign) - sign));
}

nd_status nd_numbers_to_text(ND_LOOP_PARAMETERS) {
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    char text[ND_NUMBER_TEXT_BYTES];
    const char *end = format_number(text, context->descrs[0], args[0] + i * steps[0]);
    nd_write_ascii(context->descrs[1], args[1] + i * steps[1], text, end - text);
  }
  return ND_OK;
}

// Python reads the decimal digits of every script, and any white space. These are Unicode 14's.
static char ascii_stand_in(uint32_t character) {
  static const uint32_t ZEROS[] = {
      0x660,   0x6f0,   0x7c0,   0x966,   0x9e6,   0xa66,   0xae6,   0xb66,   0xbe6,   0xc66,
      0xce6,   0xd66,   0xde6,   0xe50,   0xed0,   0xf20,   0x1040,  0x1090,  0x17e0,  0x1810,
      0x1946,  0x19d0,  0x1a80,  0x1a90,  0x1b50,  0x1bb0,  0x1c40,  0x1c50,  0xa620,  0xa8d0,
      0xa900,  0xa9d0,  0xa9f0,  0xaa50,  0xabf0,  0xff10,  0x104a0, 0x10d30, 0x11066, 0x110f0,
      0x11136, 0x111d0, 0x112f0, 0x11450, 0x114d0, 0x11650, 0x116c0, 0x11730, 0x118e0, 0x11950,
      0x11c50, 0x11d50, 0x11da0, 0x16a60, 0x16ac0, 0x16b50, 0x1d7ce, 0x1d7d8, 0x1d7e2, 0x1d7ec,
      0x1d7f6, 0x1e140, 0x1e2f0, 0x1e950, 0x1fbf0};
  static const uint32_t SPACES[] = {0x85, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000};
  for (int i = 0; i < ND_COUNT_OF(ZEROS); i++) {
    if (character - ZEROS[i] < 10) return (char)('0' + character - ZEROS[i]);
  }
  for (int i = 0; i < ND_COUNT_OF(SPACES); i++) {
    if (character == SPACES[i]) return ' ';
  }
  return character >= 0x2000 && character <= 0x200a ? ' ' : '?';
}

static void narrow_to_ascii(char *ascii, const nd_descr *str, const char *item, nd_intp length) {
  const nd_descr text = *str; // a copy, which the stores cannot alias
  for (nd_intp k = 0; k < length; k++) {
    const uint32_t character = nd_character_at(&text, item, k);
    ascii[k] = ND_UNLIKELY(character > 127) ? ascii_stand_in(character) : (char)character;
  }
}

typedef struct {
  const char *begin, *end;
} span;

static bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static span trimmed(span text) {
  while (text.begin < text.end && is_space(*text.begin)) text.begin++;
  while (text.begin < text.end && is_space(text.end[-1])) text.end--;
  return text;
}

// Drops each underscore that stands between two digits. `room` may be where the text begins.
static span without_separators(span text, char *room) {
  char *kept = room, previous = 0;
  for (const char *p = text.begin; p < text.end; p++) {
    const char c = *p;
    if (c != '_' || !is_digit(previous) || p + 1 == text.end || !is_digit(p[1])) *kept++ = c;
    previous = c;
  }
  return (span){room, kept};
}

static nd_status parse_integer(span text, const nd_descr *number, char *value) {
  nd_parsed_integer integer;
  if (nd_parse_integer(text.begin, text.end, &integer) != text.end) return ND_VALUE_ERROR;
  const bool is_signed = number->kind == ND_KIND_SIGNED;
  const uint64_t highest = UINT64_MAX >> (64 - 8 * number->itemsize + is_signed);
  const uint64_t limit = !integer.negative ? highest : is_signed ? highest + 1 : 0;
  const uint64_t bits = integer.negative ? -integer.magnitude : integer.magnitude;
  memcpy(value, &bits, sizeof bits);
  return integer.overflowed || integer.magnitude > limit ? ND_OVERFLOW_ERROR : ND_OK;
}

// Gives the kind of failure, but no message. `value` has room for any number.
static nd_status parse_number(span text, const nd_descr *number, char *value, int *flags) {
  text = trimmed(text);
  if (nd_is_integer(number->type)) return parse_integer(text, number, value);
  const char *stop;
  if (number->type == ND_f64) {
    stop = nd_parse_double(text.begin, text.end, (double *)(void *)value);
  } else if (number->type == ND_fld) {
    stop = nd_parse_c_float(text.begin, text.end, ND_LONG_DOUBLE, value, flags);
  } else if (number->kind == ND_KIND_FLOAT) {
    stop = nd_parse_float(text.begin, text.end, format_of(number), value, flags);
  } else {
    if (text.end - text.begin >= 2 && *text.begin == '(' && text.end[-1] == ')')
      text = trimmed((span){text.begin + 1, text.end - 1});
    stop = nd_parse_complex(text.begin, text.end, format_of(number), value, flags);
  }
  return stop == text.end ? ND_OK : ND_VALUE_ERROR;
}

// `room` has a byte for each character.
static nd_status parse_item(const nd_loop_context *context, const char *item, char *target,
                            char *room, int *flags) {
  const nd_descr *from = context->descrs[0], *to = context->descrs[1];
  const nd_intp length = from->type == ND_void ? from->itemsize : nd_used_length(from, item);
  span text = {item, item + length};
  if (from->type == ND_str) {
    narrow_to_ascii(room, from, item, length);
    text = (span){room, room + length};
  }
  _Alignas(nd_cld) char value[ND_MAX_NUMBER_BYTES];
  int raised = 0;
  nd_status status = parse_number(text, to, value, &raised);
  if (status == ND_VALUE_ERROR) {
    raised = 0;
    status = parse_number(without_separators(text, room), to, value, &raised);
  }
  if (status != ND_OK) {
    return nd_fail(context->error, status, "the text '%s' is %s %s", nd_item_text(from, item).text,
                   status == ND_VALUE_ERROR ? "not a valid" : "out of bounds for", to->name);
  }
  memcpy(target, value, (size_t)to->itemsize);
  *flags |= raised;
  return ND_OK;
}

nd_status nd_text_to_numbers(ND_LOOP_PARAMETERS) {
  nd_scratch scratch;
  char *room;
  int flags = 0;
  nd_status status =
      nd_scratch_open(&scratch, nd_length_of(context->descrs[0]), &room, context->error);
  for (nd_intp i = 0; i < dimensions[0] && status == ND_OK; i++)
    status = parse_item(context, args[0] + i * steps[0], args[1] + i * steps[1], room, &flags);
  nd_scratch_close(&scratch);
  // NumPy reports no range error for float64, nor for a pair of them.
  if (flags && context->descrs[1]->type != ND_c128) npy_set_floatstatus(flags);
  return status;
}
