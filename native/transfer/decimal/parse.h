// Reads numbers from ASCII text, in no locale.
//
// Each function reads the longest number at the start of [text, end), and returns the place after
// it, or NULL if there is none. It skips no white space, and needs no terminating zero.
#ifndef ND_TRANSFER_DECIMAL_PARSE_H
#define ND_TRANSFER_DECIMAL_PARSE_H

#include "transfer/decimal/float_format.h"

typedef struct {
  uint64_t magnitude;
  bool negative;
  bool overflowed; // the magnitude needs more than 64 bits
} nd_parsed_integer;

// An optional sign and digits.
const char *nd_parse_integer(const char *text, const char *end, nd_parsed_integer *integer);

// An optional sign, then digits with an optional point and exponent, or inf, infinity or nan in any
// case. The value is correctly rounded, however many digits there are. NPY_FPE_OVERFLOW or
// NPY_FPE_UNDERFLOW is added to `*flags` where it applies; the processor's flags are not raised.
const char *nd_parse_float(const char *text, const char *end, nd_float_format format, void *value,
                           int *flags);
// The same, compiled for one format.
const char *nd_parse_double(const char *text, const char *end, double *value);

// What C adds to those spellings: hexadecimal, as in 0x1.8p3, and nan(payload).
const char *nd_parse_c_float(const char *text, const char *end, nd_float_format format, void *value,
                             int *flags);

// As Python writes it, without the parentheses: 1, 2j, 1+2j, 1-j. `format` is that of each part.
const char *nd_parse_complex(const char *text, const char *end, nd_float_format format, void *value,
                             int *flags);

#endif
