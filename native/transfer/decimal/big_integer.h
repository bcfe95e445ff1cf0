// Unsigned integers large enough to convert any float to or from decimal exactly.
#ifndef ND_TRANSFER_DECIMAL_BIG_INTEGER_H
#define ND_TRANSFER_DECIMAL_BIG_INTEGER_H

#include "transfer/decimal/float_format.h"

// The largest number needed is 5^16600, of 603 limbs: the divisor for the 11,600 digits that can
// matter to the smallest IEEE quad. Callers stay within that, so nothing here checks for room.
enum { ND_BIG_LIMBS = 640 };

typedef struct {
  int length; // without leading zeros
  uint64_t limbs[ND_BIG_LIMBS];
} nd_big;

void nd_big_set(nd_big *x, nd_u128 value);
int nd_big_bit_length(const nd_big *x);
// Negative, zero or positive.
int nd_big_compare(const nd_big *x, const nd_big *y);

// These replace x.
void nd_big_multiply_add(nd_big *x, uint64_t factor, uint64_t addend);
void nd_big_multiply_by_power_of_five(nd_big *x, int exponent);
void nd_big_divide(nd_big *x, uint64_t divisor);
void nd_big_shift_left(nd_big *x, int bits);
// Subtracts y unless it is larger, and says whether it did.
bool nd_big_try_subtract(nd_big *x, const nd_big *y);

void nd_big_add(nd_big *sum, const nd_big *x, const nd_big *y);

#endif
