// Writes numbers as ASCII text, as NumPy's str does, in no locale.
//
// Each function returns the place after its text, which has no terminating zero.
#ifndef ND_TRANSFER_DECIMAL_FORMAT_H
#define ND_TRANSFER_DECIMAL_FORMAT_H

#include "transfer/decimal/float_format.h"

// Room enough for any of them.
enum { ND_NUMBER_TEXT_BYTES = 96 };

char *nd_format_unsigned(char *text, uint64_t value);
char *nd_format_signed(char *text, int64_t value);

// The shortest digits that read back as the value: 0.1, 2.0, 1e+16, -inf, nan.
char *nd_format_float(char *text, nd_float_format format, const void *value);
char *nd_format_double(char *text, double value);

// 2j or (1.5-2j). `format` is that of each part.
char *nd_format_complex(char *text, nd_float_format format, const void *value);

#endif
