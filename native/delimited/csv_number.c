#include "delimited/csv_number.h"

#include <string.h>

static bool starts_with(const char *p, const char *end, const char *bytes) {
  const size_t length = strlen(bytes);
  return (size_t)(end - p) >= length && memcmp(p, bytes, length) == 0;
}

// The length of the thousands mark at `p`, or zero. `*family` is the option that allows it.
static int read_mark(const char *p, const char *end, char *mark, char *family) {
  static const struct {
    const char *bytes;
    char family;
  } TYPOGRAPHIC[] = {
      {"\xc2\xa0", ' '}, {"\xe2\x80\xaf", ' '}, {"\xe2\x80\x89", ' '}, {"\xe2\x80\x99", '\''}};
  *mark = *family = *p;
  if (*mark == ',' || *mark == '.' || *mark == ' ' || *mark == '\'') return 1;
  *mark = '_';
  for (int i = 0; i < ND_COUNT_OF(TYPOGRAPHIC); i++) {
    *family = TYPOGRAPHIC[i].family;
    if (starts_with(p, end, TYPOGRAPHIC[i].bytes)) return (int)strlen(TYPOGRAPHIC[i].bytes);
  }
  return 0;
}

// Passes the groups of three digits that follow the first group.
static const char *skip_groups(const char *p, const char *end, char decimal, char thousands,
                               nd_csv_number *number) {
  while (p < end && *p != decimal) {
    char mark, family;
    const int length = read_mark(p, end, &mark, &family);
    if (length == 0 || (thousands != ND_CSV_ANY_MARK && family != thousands)) break;
    if (number->mark && mark != number->mark) break;
    if (nd_csv_skip_digits(p + length, end) - (p + length) != 3) break;
    number->mark = mark;
    number->whole_digits += 3;
    p += length + 3;
  }
  return p;
}

static const char *skip_exponent(const char *p, const char *end, nd_csv_number *number) {
  if (p == end || (*p | 0x20) != 'e') return p;
  const char *digits = p + 1 + (p + 1 < end && (p[1] == '-' || p[1] == '+'));
  const char *after = nd_csv_skip_digits(digits, end);
  number->has_fraction = true;
  number->has_large_exponent = after - digits > 2;
  return after > digits ? after : p;
}

// Copies the number without its marks. The whole part is [digits, whole_end).
static bool respell(const char *digits, const char *whole_end, const char *end, bool negative,
                    nd_csv_number *number) {
  if (end - digits >= ND_CSV_NUMBER_ROOM) return false;
  char *out = number->text;
  if (negative) *out++ = '-';
  for (const char *p = digits; p < whole_end; p++) {
    if (nd_csv_is_digit(*p)) *out++ = *p;
  }
  for (const char *p = whole_end; p < end; p++) *out++ = *p == ',' ? '.' : *p;
  number->start = number->text;
  number->end = out;
  return true;
}

bool nd_csv_read_number(const char *start, const char *end, char decimal, char thousands,
                        nd_csv_number *number) {
  if (start >= end) return false;
  const bool has_long_minus = *start == '\xe2' && starts_with(start, end, "\xe2\x88\x92");
  const char *digits = start + (has_long_minus ? 3 : *start == '-' || *start == '+');
  const char *p = nd_csv_skip_digits(digits, end);
  number->whole_digits = p - digits;
  number->has_fraction = number->has_decimal_mark = number->has_large_exponent = false;
  number->mark = 0;
  if (p < end && *p != decimal && p > digits && p - digits <= 3 && *digits != '0')
    p = skip_groups(p, end, decimal, thousands, number);

  const char *whole_end = p;
  if (p < end && *p == decimal) {
    p = nd_csv_skip_digits(p + 1, end);
    number->has_fraction = number->has_decimal_mark = true;
  }
  const bool has_decimals = p - whole_end > 1;
  if (!has_decimals && (number->whole_digits == 0 || (decimal == ',' && p > whole_end)))
    return false;
  if (skip_exponent(p, end, number) != end) return false;

  number->start = start;
  number->end = end;
  if (!has_long_minus && !number->mark && !(number->has_decimal_mark && decimal == ','))
    return true;
  return respell(digits, whole_end, end, has_long_minus || *start == '-', number);
}
