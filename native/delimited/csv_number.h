// Numbers as people write them: with a decimal point or comma, and marks between thousands.
#ifndef ND_DELIMITED_CSV_NUMBER_H
#define ND_DELIMITED_CSV_NUMBER_H

#include "runtime/base.h"

enum { ND_CSV_ANY_MARK = 0, ND_CSV_NO_MARK = 1, ND_CSV_NUMBER_ROOM = 400 };

typedef struct {
  // The same number as nd_parse_float reads it. It lies in `text` or in the cell.
  const char *start, *end;
  nd_intp whole_digits;
  bool has_fraction; // or an exponent
  bool has_decimal_mark;
  bool has_large_exponent;
  char mark; // between thousands, or zero; a typographic space or apostrophe counts as '_'
  char text[ND_CSV_NUMBER_ROOM];
} nd_csv_number;

// Whether the whole of [start, end) is a number in digits. `decimal` is '.' or ','; `thousands` is
// one of those, ' ', '\'', ND_CSV_ANY_MARK or ND_CSV_NO_MARK.
bool nd_csv_read_number(const char *start, const char *end, char decimal, char thousands,
                        nd_csv_number *number);

static inline bool nd_csv_is_digit(char c) { return (unsigned char)(c - '0') < 10; }

static inline const char *nd_csv_skip_digits(const char *p, const char *end) {
  for (uint64_t lanes; end - p >= 8; p += 8) {
    const uint64_t ONES = 0x0101010101010101;
    __builtin_memcpy(&lanes, p, 8);
    lanes ^= '0' * ONES;
    const uint64_t others = (lanes | (lanes + (0x80 - 10) * ONES)) & 0x80 * ONES;
    if (others) return p + __builtin_ctzll(others) / 8;
  }
  while (p < end && nd_csv_is_digit(*p)) p++;
  return p;
}

#endif
