// The decimal digits of a float, rounded at a chosen place with ties to even. Signs are ignored,
// and the float is finite.
#ifndef ND_DELIMITED_ROUNDED_DIGITS_H
#define ND_DELIMITED_ROUNDED_DIGITS_H

#include "transfer/decimal/float_format.h"

// The largest long double has 4,933 digits, and they are made in groups of 19.
enum { ND_DIGITS_ROOM = 4960 };

// The value is 0.DIGITS * 10^point. Zero has no digits, and a point of 1.
typedef struct {
  char *first; // within `room`
  int count, point;
  char room[ND_DIGITS_ROOM];
} nd_digits;

// To `count` significant digits, one at least. Trailing zeros may be left out.
void nd_round_to_significant(nd_digits *digits, double value, int count);
// To `places` after the point, likewise.
void nd_round_to_places(nd_digits *digits, double value, int places);
// All digits of the whole part.
void nd_whole_digits(nd_digits *digits, nd_float_format format, const void *value);

#endif
