#include "transfer/decimal/parse.h"

#include "transfer/decimal/powers_of_ten.h"
#include "transfer/decimal/rounding.h"

#define INLINE static inline __attribute__((always_inline))

// A uint64 holds any number of this many digits.
enum { WORD_DIGITS = 19 };

INLINE bool is_digit(char c) { return (unsigned char)(c - '0') < 10; }
INLINE bool is_letter_at(const char *p, const char *end, char lower) {
  return p < end && (*p | 0x20) == lower;
}

INLINE const char *read_sign(const char *p, const char *end, bool *negative) {
  *negative = p < end && *p == '-';
  return p + (*negative | (p < end && *p == '+'));
}

static const char *read_word(const char *p, const char *end, const char *lower) {
  for (; *lower; lower++, p++) {
    if (!is_letter_at(p, end, *lower)) return NULL;
  }
  return p;
}

// Appends digits to `*value`, which may wrap.
INLINE const char *read_digits(const char *p, const char *end, uint64_t *value) {
  for (; p < end && is_digit(*p); p++) *value = 10 * *value + (uint64_t)(*p - '0');
  return p;
}

// The same, eight at a time while they last.
INLINE const char *read_many_digits(const char *p, const char *end, uint64_t *value) {
  const uint64_t ONES = 0x0101010101010101;
  for (uint64_t lanes; end - p >= 8; p += 8) {
    memcpy(&lanes, p, 8);
    lanes ^= '0' * ONES;
    if ((lanes | (lanes + (0x80 - 10) * ONES)) & 0x80 * ONES) break;
    lanes = (lanes * 10 + (lanes >> 8)) & 0x00ff00ff00ff00ff;
    lanes = (lanes * 100 + (lanes >> 16)) & 0x0000ffff0000ffff;
    *value = *value * 100000000 + (uint32_t)(lanes * 10000 + (lanes >> 32));
  }
  return read_digits(p, end, value);
}

const char *nd_parse_integer(const char *text, const char *end, nd_parsed_integer *integer) {
  *integer = (nd_parsed_integer){0};
  const char *first = read_sign(text, end, &integer->negative);
  uint64_t value = 0;
  const char *p = read_many_digits(first, first + nd_min(end - first, WORD_DIGITS), &value);
  for (; p < end && is_digit(*p); p++) {
    integer->overflowed |= __builtin_mul_overflow(value, 10, &value);
    integer->overflowed |= __builtin_add_overflow(value, *p - '0', &value);
  }
  integer->magnitude = value;
  return p > first ? p : NULL;
}

// Adds the exponent that follows `letter`, if there is one.
INLINE const char *read_exponent(const char *text, const char *end, char letter,
                                 int64_t *exponent) {
  if (!is_letter_at(text, end, letter)) return text;
  bool negative;
  const char *first = read_sign(text + 1, end, &negative), *p = first;
  int64_t value = 0;
  // No text has digits enough to make up for a larger one.
  for (; p < end && is_digit(*p); p++) value = nd_min(10 * value + (*p - '0'), ND_MAX_SIZE);
  *exponent += negative ? -value : value;
  return p > first ? p : text;
}

// The number is [first, end) without its point, times 10^exponent.
typedef struct {
  const char *first, *end;
  int64_t exponent;
  nd_intp count;
  uint64_t value; // of the digits, if there are at most WORD_DIGITS
} decimal;

INLINE const char *read_decimal(const char *text, const char *end, decimal *number) {
  *number = (decimal){.first = text};
  const char *p = read_digits(text, end, &number->value);
  number->count = p - text;
  if (p < end && *p == '.') {
    const char *fraction = p + 1;
    p = read_many_digits(fraction, end, &number->value);
    number->count += p - fraction;
    number->exponent = fraction - p;
  }
  number->end = p;
  return number->count > 0 ? read_exponent(p, end, 'e', &number->exponent) : NULL;
}

// The first WORD_DIGITS significant digits. `*dropped` counts those after them.
static uint64_t leading_digits(const char *p, const char *end, nd_intp *dropped) {
  uint64_t value = 0;
  for (; p < end; p++) {
    if (*p == '.') continue;
    if (value < 1000000000000000000) {
      value = 10 * value + (uint64_t)(*p - '0');
    } else {
      ++*dropped;
    }
  }
  return value;
}

// Multiplies by a 128-bit power of ten, after Eisel and Lemire. It gives up if the product's error
// could reach across a midpoint, or if the result is not a normal number.
INLINE bool round_quickly(nd_float_format format, const decimal *number, nd_float_fields *fields) {
  nd_intp dropped = 0;
  const uint64_t digits = number->count <= WORD_DIGITS
                              ? number->value
                              : leading_digits(number->first, number->end, &dropped);
  *fields = (nd_float_fields){0};
  if (digits == 0) return true;
  const nd_power *power = nd_power_of_ten(number->exponent + dropped);
  if (!power) return false;
  const int spare = __builtin_clzll(digits);
  nd_u128 product = nd_scale_by_power(digits << spare, power);
  const int low = !(product >> 127);
  product += product & -(nd_u128)low;
  // Dropped digits are worth less than one in the last place of those kept.
  const nd_u128 error = dropped > 0 ? nd_bit(65 + spare) + 4 : 4;
  const int excess = 128 - format.precision;
  const nd_u128 half = nd_bit(excess - 1), rest = product & (2 * half - 1);
  if (error >= half || half - rest <= error) return false;

  const nd_u128 kept = (product >> excess) + (rest > half);
  const int above_lowest = power->exponent + 64 - spare - low + excess - nd_lowest_exponent(format);
  fields->fraction = kept & (nd_bit(format.precision - 1) - 1);
  fields->biased_exponent = above_lowest + (int)(kept >> (format.precision - 1));
  return above_lowest >= 0 && fields->biased_exponent < nd_special_exponent(format);
}

static const char *read_special(const char *text, const char *end, nd_float_format format,
                                nd_float_fields *fields) {
  const char *p = read_word(text, end, "nan");
  *fields = (nd_float_fields){p ? nd_bit(format.precision - 2) : 0, nd_special_exponent(format)};
  if (!p) p = read_word(text, end, "infinity");
  return p ? p : read_word(text, end, "inf");
}

INLINE const char *parse_float(const char *text, const char *end, nd_float_format format,
                               void *value, int *flags) {
  bool negative;
  decimal number;
  nd_float_fields fields;
  const char *start = read_sign(text, end, &negative), *p = read_decimal(start, end, &number);
  if (ND_UNLIKELY(!p)) {
    if (!(p = read_special(start, end, format, &fields))) return NULL;
  } else if (ND_UNLIKELY(!round_quickly(format, &number, &fields))) {
    fields = nd_round_decimal(format, number.first, number.end, number.exponent, flags);
  }
  fields.negative = negative;
  nd_store_float(format, value, fields);
  return p;
}

const char *nd_parse_double(const char *text, const char *end, double *value) {
  return parse_float(text, end, ND_FLOAT64, value, &(int){0});
}

const char *nd_parse_float(const char *text, const char *end, nd_float_format format, void *value,
                           int *flags) {
  return parse_float(text, end, format, value, flags);
}

static int hex_value(char c) {
  const char lower = c | 0x20;
  return is_digit(c) ? c - '0' : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

static const char *read_hexadecimal(const char *p, const char *end, nd_float_format format,
                                    nd_float_fields *fields, int *flags) {
  nd_u128 bits = 0;
  int64_t exponent = 0;
  bool any = false, in_fraction = false;
  for (; p < end && (hex_value(*p) >= 0 || (*p == '.' && !in_fraction)); p++) {
    if (*p == '.') {
      in_fraction = true;
      continue;
    }
    const bool full = bits >> 124 != 0;
    bits = full ? bits | (*p != '0') : bits << 4 | (unsigned)hex_value(*p);
    exponent += 4 * (full - in_fraction);
    any = true;
  }
  if (!any) return NULL;
  p = read_exponent(p, end, 'p', &exponent);
  *fields = nd_round_binary(format, bits, exponent, flags);
  return p;
}

static const char *skip_payload(const char *text, const char *end) {
  if (text == end || *text != '(') return text;
  const char *p = text + 1;
  while (p < end && (is_digit(*p) || *p == '_' || (unsigned char)((*p | 0x20) - 'a') < 26)) p++;
  return p < end && *p == ')' ? p + 1 : text;
}

const char *nd_parse_c_float(const char *text, const char *end, nd_float_format format, void *value,
                             int *flags) {
  bool negative;
  nd_float_fields fields;
  const char *start = read_sign(text, end, &negative), *p = NULL;
  if (start < end && *start == '0' && is_letter_at(start + 1, end, 'x'))
    p = read_hexadecimal(start + 2, end, format, &fields, flags);
  if (!p) {
    p = nd_parse_float(text, end, format, value, flags);
    return read_word(start, end, "nan") ? skip_payload(p, end) : p;
  }
  fields.negative = negative;
  nd_store_float(format, value, fields);
  return p;
}

// A float and a j. Without digits, the float is one.
static const char *parse_imaginary(const char *text, const char *end, nd_float_format format,
                                   void *value, int *flags) {
  const char *p = nd_parse_float(text, end, format, value, flags);
  if (!p) {
    nd_float_fields one = {.biased_exponent = nd_special_exponent(format) / 2};
    p = read_sign(text, end, &one.negative);
    nd_store_float(format, value, one);
  }
  return is_letter_at(p, end, 'j') ? p + 1 : NULL;
}

const char *nd_parse_complex(const char *text, const char *end, nd_float_format format, void *value,
                             int *flags) {
  char *imaginary = (char *)value + format.size;
  const char *p = nd_parse_float(text, end, format, value, flags);
  if (!p || is_letter_at(p, end, 'j')) {
    memset(value, 0, (size_t)format.size);
    return parse_imaginary(text, end, format, imaginary, flags);
  }
  const bool continues = p < end && (*p == '+' || *p == '-');
  const char *after = continues ? parse_imaginary(p, end, format, imaginary, flags) : NULL;
  if (!after) memset(imaginary, 0, (size_t)format.size);
  return after ? after : p;
}
