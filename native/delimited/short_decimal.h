// The commonest numbers in text files, such as -12.375, read without a branch for each digit.
#ifndef ND_DELIMITED_SHORT_DECIMAL_H
#define ND_DELIMITED_SHORT_DECIMAL_H

#include <string.h>

#include "runtime/base.h"

// The value of the digits at `text`, which has eight bytes. A count of 8 comes without a value.
static inline uint32_t nd_read_few_digits(const char *text, int *count) {
  const uint64_t ONES = 0x0101010101010101;
  uint64_t lanes;
  memcpy(&lanes, text, 8);
  lanes ^= '0' * ONES;
  const uint64_t others = (lanes | (lanes + (0x80 - 10) * ONES)) & 0x80 * ONES;
  *count = others ? __builtin_ctzll(others) / 8 : 8;
  lanes = lanes << 8 << ((56 - 8 * *count) & 63);
  lanes = (lanes * 10 + (lanes >> 8)) & 0x00ff00ff00ff00ff;
  lanes = (lanes * 100 + (lanes >> 16)) & 0x0000ffff0000ffff;
  return (uint32_t)(lanes * 10000 + (lanes >> 32));
}

// Reads a float64 with no exponent and at most seven digits on each side of the point, and returns
// NULL for anything else. Both the digits and the power of ten are exact, so one division rounds
// correctly.
static inline const char *nd_scan_short_decimal(const char *at, const char *end, char *item) {
  static const int64_t POWERS[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000};
  if (end - at < 17) return NULL;
  const bool negative = *at == '-';
  at += negative;
  int whole, fraction = 0;
  int64_t digits = nd_read_few_digits(at, &whole);
  if (whole == 0 || whole == 8) return NULL;
  at += whole;
  if (*at == '.') {
    const uint32_t rest = nd_read_few_digits(at + 1, &fraction);
    if (fraction == 8) return NULL;
    digits = digits * POWERS[fraction] + rest;
    at += 1 + fraction;
  }
  if ((*at | 0x20) == 'e') return NULL;
  const double magnitude = (double)digits / (double)POWERS[fraction];
  uint64_t bits;
  memcpy(&bits, &magnitude, 8);
  bits |= (uint64_t)negative << 63;
  memcpy(item, &bits, 8);
  return at;
}

#endif
