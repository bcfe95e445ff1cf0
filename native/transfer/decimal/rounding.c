#include "transfer/decimal/rounding.h"

#include "npymath/npy_fpstatus.h"
#include "transfer/decimal/big_integer.h"

static int leading_zeros(nd_u128 bits) {
  const uint64_t high = (uint64_t)(bits >> 64);
  return high ? __builtin_clzll(high) : 64 + __builtin_clzll((uint64_t)bits);
}

nd_float_fields nd_round_binary(nd_float_format format, nd_u128 bits, int64_t exponent,
                                int *flags) {
  if (bits == 0) return (nd_float_fields){0};
  const int spare = leading_zeros(bits), lowest = nd_lowest_exponent(format);
  bits <<= spare;
  exponent -= spare;
  const int64_t dropped = nd_max(128 - format.precision, lowest - exponent);
  if (dropped > 128) {
    *flags |= NPY_FPE_UNDERFLOW;
    return (nd_float_fields){0};
  }
  const nd_u128 half = nd_bit((int)dropped - 1), rest = bits & (2 * half - 1);
  nd_u128 kept = bits >> (dropped - 1) >> 1;
  if (rest != 0 && dropped > 128 - format.precision) *flags |= NPY_FPE_UNDERFLOW;
  kept += rest > half || (rest == half && kept & 1);
  // The leading one adds to the exponent, and so does a carry out of it.
  const int64_t biased = exponent + dropped - lowest + (int)(kept >> (format.precision - 1));
  if (biased < nd_special_exponent(format))
    return (nd_float_fields){kept & (nd_bit(format.precision - 1) - 1), (int)biased};
  *flags |= NPY_FPE_OVERFLOW;
  return (nd_float_fields){0, nd_special_exponent(format)};
}

// No float, nor any midpoint of two, has more significant digits. Of later digits it matters only
// whether all are zero. The factors are just above log10(2) and log10(5).
static int deciding_digits(nd_float_format format) {
  return ((format.precision + 1) * 302 + (1 - nd_lowest_exponent(format)) * 699) / 1000 + 2;
}

// Returns how many digits it kept, and raises `*exponent` for the others.
static int read_digits(nd_big *digits, const char *p, const char *end, int limit,
                       int64_t *exponent) {
  uint64_t group = 0, scale = 1;
  int count = 0;
  bool inexact = false;
  nd_big_set(digits, 0);
  for (; p < end; p++) {
    if (*p == '.' || (count == 0 && *p == '0')) continue;
    if (count == limit) {
      inexact |= *p != '0';
      ++*exponent;
      continue;
    }
    group = 10 * group + (uint64_t)(*p - '0');
    scale *= 10;
    if (++count % 19 != 0) continue;
    nd_big_multiply_add(digits, scale, group);
    group = 0;
    scale = 1;
  }
  nd_big_multiply_add(digits, scale, group);
  if (!inexact) return count;
  nd_big_multiply_add(digits, 10, 1);
  --*exponent;
  return count + 1;
}

nd_float_fields nd_round_decimal(nd_float_format format, const char *first, const char *end,
                                 int64_t exponent, int *flags) {
  nd_big dividend, divisor;
  const int count = read_digits(&dividend, first, end, deciding_digits(format), &exponent);
  if (count == 0) return (nd_float_fields){0};
  // Far out of range, any number as far out will do. This bounds the integers below.
  const int reach = -nd_lowest_exponent(format) * 302 / 1000 + 2;
  if (nd_abs(exponent + count) > reach)
    return nd_round_binary(format, 1, exponent + count > 0 ? INT32_MAX : INT32_MIN, flags);

  nd_big_set(&divisor, 1);
  nd_big_multiply_by_power_of_five(exponent < 0 ? &divisor : &dividend, (int)nd_abs(exponent));
  const int excess = nd_big_bit_length(&dividend) - nd_big_bit_length(&divisor);
  nd_big_shift_left(excess < 0 ? &dividend : &divisor, (int)nd_abs(excess));
  // The ratio is now between 1/2 and 2, so only the first bit of the quotient may be zero.
  const int steps = format.precision + 2;
  nd_u128 quotient = 0;
  for (int i = 0; i < steps; i++) {
    quotient = quotient << 1 | nd_big_try_subtract(&dividend, &divisor);
    nd_big_shift_left(&dividend, 1);
  }
  return nd_round_binary(format, quotient << 1 | (dividend.length > 0), exponent + excess - steps,
                         flags);
}
