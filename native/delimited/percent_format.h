// Python's % conversions of single values, exactly rounded and in no locale.
//
// Each function returns the place after its text. It needs room for the width, the precision and
// the constant beside it.
#ifndef ND_DELIMITED_PERCENT_FORMAT_H
#define ND_DELIMITED_PERCENT_FORMAT_H

#include "runtime/base.h"

// The most that a width or a precision may be.
enum { ND_PERCENT_LIMIT = 10000 };

// The flags '-', '+', ' ', '#' and '0'. lib/text-files/percent.ts has the same order.
enum {
  ND_ALIGN_LEFT = 1,
  ND_PLUS_SIGN = 2,
  ND_SPACE_SIGN = 4,
  ND_ALTERNATE = 8,
  ND_PAD_ZEROS = 16
};

typedef struct {
  char letter;
  int flags, width;
  int precision; // -1 if not given
} nd_percent;

enum { ND_SHORT_ROOM = 32, ND_DOUBLE_ROOM = 320, ND_LONG_DOUBLE_ROOM = 4944 };

// d, o, x or X. ND_SHORT_ROOM.
char *nd_percent_integer(char *text, const nd_percent *spec, bool negative, uint64_t magnitude);
// The same from digits in the right base. ND_SHORT_ROOM and their number.
char *nd_percent_digits(char *text, const nd_percent *spec, bool negative, const char *digits,
                        nd_intp count);
// d, of a finite double or long double. ND_DOUBLE_ROOM or ND_LONG_DOUBLE_ROOM.
char *nd_percent_truncated(char *text, const nd_percent *spec, bool is_long, const void *value);
// e, E, g or G with ND_SHORT_ROOM; f or F with ND_DOUBLE_ROOM.
char *nd_percent_float(char *text, const nd_percent *spec, double value);
// s, of UTF-8, whose characters the width and the precision count. Its length.
char *nd_percent_text(char *text, const nd_percent *spec, const char *utf8, nd_intp length);

#endif
