#include "transfer/decimal/format.h"

#include "transfer/decimal/shortest.h"

static char *append(char *text, const char *piece, nd_intp length) {
  memcpy(text, piece, (size_t)length);
  return text + length;
}

static char *append_zeros(char *text, nd_intp count) {
  memset(text, '0', (size_t)count);
  return text + count;
}

// Eight digits, leading zeros included. Each step halves the lanes of one word; the products divide
// them by 100 and by 10.
static void write_eight_digits(char *text, uint64_t value) {
  uint64_t lanes = value / 10000 | value % 10000 << 32;
  uint64_t upper = lanes * 5243 >> 19 & 0x0000007f0000007f;
  lanes = upper | (lanes - 100 * upper) << 16;
  upper = lanes * 103 >> 10 & 0x000f000f000f000f;
  lanes = (upper | (lanes - 10 * upper) << 8) + 0x3030303030303030;
  memcpy(text, &lanes, 8);
}

enum { DIGIT_ROOM = 40 };

// Writes the digits so that they stop at `end`, and returns the first.
static const char *write_digits(char *end, nd_u128 value) {
  enum { GROUP = 100000000 };
  char *p = end;
  for (; value >> 64; value /= GROUP) write_eight_digits(p -= 8, (uint64_t)(value % GROUP));
  uint64_t rest = (uint64_t)value;
  do write_eight_digits(p -= 8, rest % GROUP);
  while (rest /= GROUP);
  while (p < end - 1 && *p == '0') p++;
  return p;
}

char *nd_format_unsigned(char *text, uint64_t value) {
  char room[DIGIT_ROOM];
  const char *first = write_digits(room + DIGIT_ROOM, value);
  return append(text, first, room + DIGIT_ROOM - first);
}

char *nd_format_signed(char *text, int64_t value) {
  if (value < 0) *text++ = '-';
  return nd_format_unsigned(text, value < 0 ? -(uint64_t)value : (uint64_t)value);
}

// `exponent` is that of the first digit.
static char *write_scientific(char *text, const char *digits, nd_intp count, nd_intp exponent) {
  *text++ = digits[0];
  if (count > 1) text = append(append(text, ".", 1), digits + 1, count - 1);
  text = append(text, exponent < 0 ? "e-" : "e+", 2);
  if (nd_abs(exponent) < 10) *text++ = '0';
  return nd_format_unsigned(text, (uint64_t)nd_abs(exponent));
}

static char *write_positional(char *text, const char *digits, nd_intp count, nd_intp exponent,
                              bool point_zero) {
  const nd_intp whole = exponent + 1;
  if (whole <= 0) return append(append_zeros(append(text, "0.", 2), -whole), digits, count);
  if (whole < count)
    return append(append(append(text, digits, whole), ".", 1), digits + whole, count - whole);
  text = append_zeros(append(text, digits, count), whole - count);
  return point_zero ? append(text, ".0", 2) : text;
}

static bool is_positional(nd_float_format format, nd_decimal decimal, nd_intp exponent) {
  // The value decides, not its digits, and the float32 nearest to 1e-4 lies below that.
  if (format.size == 4 && decimal.digits == 1 && exponent == -4) return false;
  return exponent >= -4 && exponent < (format.size == 2 ? 3 : format.size == 4 ? 6 : 16);
}

static bool is_zero(nd_float_fields fields) {
  return fields.biased_exponent == 0 && fields.fraction == 0;
}

enum { POINT_ZERO = 1, PLUS_SIGN = 2 };

static char *write_float(char *text, nd_float_format format, nd_float_fields fields, int style) {
  const bool special = fields.biased_exponent == nd_special_exponent(format);
  const bool is_nan = special && fields.fraction != 0;
  if (fields.negative && !is_nan) {
    *text++ = '-';
  } else if (style & PLUS_SIGN) {
    *text++ = '+';
  }
  if (special) return append(text, is_nan ? "nan" : "inf", 3);

  const nd_decimal decimal =
      is_zero(fields) ? (nd_decimal){0} : nd_shortest_decimal(format, fields);
  char room[DIGIT_ROOM];
  const char *digits = write_digits(room + DIGIT_ROOM, decimal.digits);
  const nd_intp count = room + DIGIT_ROOM - digits, exponent = decimal.exponent + count - 1;
  return is_positional(format, decimal, exponent)
             ? write_positional(text, digits, count, exponent, style & POINT_ZERO)
             : write_scientific(text, digits, count, exponent);
}

char *nd_format_float(char *text, nd_float_format format, const void *value) {
  return write_float(text, format, nd_load_float(format, value), POINT_ZERO);
}

char *nd_format_double(char *text, double value) {
  return write_float(text, ND_FLOAT64, nd_load_float(ND_FLOAT64, &value), POINT_ZERO);
}

char *nd_format_complex(char *text, nd_float_format format, const void *value) {
  const nd_float_fields real = nd_load_float(format, value),
                        imaginary = nd_load_float(format, (const char *)value + format.size);
  if (is_zero(real) && !real.negative)
    return append(write_float(text, format, imaginary, 0), "j", 1);
  text = write_float(append(text, "(", 1), format, real, 0);
  return append(write_float(text, format, imaginary, PLUS_SIGN), "j)", 2);
}
