#include "delimited/percent_format.h"

#include <math.h>

#include "delimited/rounded_digits.h"
#include "transfer/decimal/format.h"

static char *append(char *text, const char *piece, nd_intp length) {
  memcpy(text, piece, (size_t)length);
  return text + length;
}

static char *repeat(char *text, char character, nd_intp count) {
  if (count <= 0) return text;
  memset(text, character, (size_t)count);
  return text + count;
}

static char *write_sign(char *text, const nd_percent *spec, bool negative) {
  *text = negative ? '-' : spec->flags & ND_PLUS_SIGN ? '+' : ' ';
  return text + (negative || spec->flags & (ND_PLUS_SIGN | ND_SPACE_SIGN));
}

// Widens the number in [start, end), whose digits begin at `body`.
static char *pad_number(const nd_percent *spec, char *start, char *body, char *end) {
  const nd_intp missing = spec->width - (end - start);
  if (missing <= 0) return end;
  if (spec->flags & ND_ALIGN_LEFT) return repeat(end, ' ', missing);
  const bool zeros = spec->flags & ND_PAD_ZEROS;
  char *gap = zeros ? body : start;
  memmove(gap + missing, gap, (size_t)(end - gap));
  repeat(gap, zeros ? '0' : ' ', missing);
  return end + missing;
}

char *nd_percent_digits(char *text, const nd_percent *spec, bool negative, const char *digits,
                        nd_intp count) {
  char *body = write_sign(text, spec, negative);
  if (spec->flags & ND_ALTERNATE && spec->letter != 'd')
    body = append(body, (char[]){'0', spec->letter}, 2);
  char *end = append(repeat(body, '0', spec->precision - count), digits, count);
  return pad_number(spec, text, body, end);
}

char *nd_percent_integer(char *text, const nd_percent *spec, bool negative, uint64_t magnitude) {
  if (spec->letter == 'd' && spec->precision < 0) {
    char *body = write_sign(text, spec, negative);
    return pad_number(spec, text, body, nd_format_unsigned(body, magnitude));
  }
  char room[24], *first = room, *end = room + sizeof room;
  if (spec->letter == 'd') {
    end = nd_format_unsigned(room, magnitude);
  } else {
    const char *alphabet = spec->letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    const int bits = spec->letter == 'o' ? 3 : 4;
    first = end;
    do *--first = alphabet[magnitude & ((1u << bits) - 1)];
    while (magnitude >>= bits);
  }
  return nd_percent_digits(text, spec, negative, first, end - first);
}

char *nd_percent_truncated(char *text, const nd_percent *spec, bool is_long, const void *value) {
  const nd_float_format format = is_long ? ND_LONG_DOUBLE : ND_FLOAT64;
  nd_digits digits;
  nd_whole_digits(&digits, format, value);
  if (digits.count == 0) return nd_percent_integer(text, spec, false, 0);
  return nd_percent_digits(text, spec, nd_load_float(format, value).negative, digits.first,
                           digits.count);
}

// `count` digits from the one at index `from`, with zeros on either side of those that are stored.
static char *write_span(char *text, const nd_digits *digits, nd_intp from, nd_intp count) {
  const nd_intp leading = nd_min(nd_max(-from, 0), count);
  const nd_intp stored = nd_max(nd_min(digits->count - (from + leading), count - leading), 0);
  text = repeat(text, '0', leading);
  if (stored > 0) text = append(text, digits->first + from + leading, stored);
  return repeat(text, '0', count - leading - stored);
}

static char *write_fraction(char *text, const nd_percent *spec, const nd_digits *digits, int from,
                            int places) {
  if (places > 0 || spec->flags & ND_ALTERNATE) *text++ = '.';
  return write_span(text, digits, from, places);
}

static char *write_fixed(char *text, const nd_percent *spec, const nd_digits *digits, int places) {
  if (digits->point > 0) {
    text = write_span(text, digits, 0, digits->point);
  } else {
    *text++ = '0';
  }
  return write_fraction(text, spec, digits, digits->point, places);
}

static bool is_capital(const nd_percent *spec) { return spec->letter < 'a'; }

static char *write_scientific(char *text, const nd_percent *spec, const nd_digits *digits,
                              int places) {
  *text++ = digits->count > 0 ? digits->first[0] : '0';
  text = write_fraction(text, spec, digits, 1, places);
  const int exponent = (int)nd_abs(digits->point - 1);
  *text++ = is_capital(spec) ? 'E' : 'e';
  *text++ = digits->point < 1 ? '-' : '+';
  if (exponent >= 100) *text++ = (char)('0' + exponent / 100);
  *text++ = (char)('0' + exponent / 10 % 10);
  *text++ = (char)('0' + exponent % 10);
  return text;
}

static char *write_finite(char *text, const nd_percent *spec, double value) {
  const int precision = spec->precision < 0 ? 6 : spec->precision;
  nd_digits digits;
  switch (spec->letter | 0x20) {
  case 'f':
    nd_round_to_places(&digits, value, precision);
    return write_fixed(text, spec, &digits, precision);
  case 'e':
    nd_round_to_significant(&digits, value, precision + 1);
    return write_scientific(text, spec, &digits, precision);
  }
  const int significant = (int)nd_max(precision, 1);
  nd_round_to_significant(&digits, value, significant);
  while (digits.count > 1 && digits.first[digits.count - 1] == '0') digits.count--;
  const int shown = spec->flags & ND_ALTERNATE ? significant : digits.count;
  return digits.point > -4 && digits.point <= significant
             ? write_fixed(text, spec, &digits, (int)nd_max(shown - digits.point, 0))
             : write_scientific(text, spec, &digits, shown - 1);
}

char *nd_percent_float(char *text, const nd_percent *spec, double value) {
  char *body = write_sign(text, spec, signbit(value) && !isnan(value));
  if (isfinite(value)) return pad_number(spec, text, body, write_finite(body, spec, value));
  static const char NAMES[2][2][4] = {{"inf", "INF"}, {"nan", "NAN"}};
  return pad_number(spec, text, body, append(body, NAMES[isnan(value) != 0][is_capital(spec)], 3));
}

char *nd_percent_text(char *text, const nd_percent *spec, const char *utf8, nd_intp length) {
  if (spec->width == 0 && spec->precision < 0) return append(text, utf8, length);
  nd_intp kept = 0, characters = 0;
  for (; kept < length; kept++) {
    if ((utf8[kept] & 0xc0) == 0x80) continue;
    if (characters == spec->precision) break;
    characters++;
  }
  const nd_intp missing = spec->width - characters;
  return spec->flags & ND_ALIGN_LEFT ? repeat(append(text, utf8, kept), ' ', missing)
                                     : append(repeat(text, ' ', missing), utf8, kept);
}
