// The fewest decimal digits that read back as a given float, and of those the closest to it.
#ifndef ND_TRANSFER_DECIMAL_SHORTEST_H
#define ND_TRANSFER_DECIMAL_SHORTEST_H

#include "transfer/decimal/float_format.h"

// digits * 10^exponent, with no trailing zero. An IEEE quad needs up to 36 digits.
typedef struct {
  nd_u128 digits;
  int exponent;
} nd_decimal;

// The float is finite and not zero. Its sign is ignored.
nd_decimal nd_shortest_decimal(nd_float_format format, nd_float_fields fields);

#endif
