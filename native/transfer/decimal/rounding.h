// The exact path of parsing: rounds a number of any length to the nearest float, ties to even.
#ifndef ND_TRANSFER_DECIMAL_ROUNDING_H
#define ND_TRANSFER_DECIMAL_ROUNDING_H

#include "transfer/decimal/float_format.h"

// Rounds bits * 2^exponent. If that is not the whole number, `bits` must have its lowest bit set,
// and at least two more than the format keeps. Adds overflow or underflow to `*flags`.
nd_float_fields nd_round_binary(nd_float_format format, nd_u128 bits, int64_t exponent, int *flags);

// Rounds digits * 10^exponent. The digits in [first, end) may have a point among them, which is
// ignored.
nd_float_fields nd_round_decimal(nd_float_format format, const char *first, const char *end,
                                 int64_t exponent, int *flags);

#endif
