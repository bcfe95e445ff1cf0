#include "transfer/decimal/shortest.h"

#include "transfer/decimal/big_integer.h"
#include "transfer/decimal/powers_of_ten.h"

// The float is significand * 2^exponent. What reads back as it reaches halfway to each neighbour.
typedef struct {
  nd_u128 significand;
  int exponent;
  bool lopsided; // a power of two, whose lower neighbour is twice as near
  bool closed;   // the midpoints themselves round to it
} interval;

// floor(log10(2^exponent)), or of three quarters of that power, for the exponents of any format.
static int floor_log10(int exponent, bool three_quarters) {
  const int64_t LOG10_2 = 1292913986, LOG10_4_3 = 536607788; // times 2^32
  return (int)((exponent * LOG10_2 - three_quarters * LOG10_4_3) >> 32);
}

// Whether n * 2^twos / 10^tens is a whole number.
static bool is_whole(uint64_t n, int twos, int tens) {
  if (__builtin_ctzll(n) + twos < tens) return false;
  for (; tens > 0 && n % 5 == 0; tens--) n /= 5;
  return tens <= 0;
}

// n * 2^twos / 10^tens, rounded to odd, which compares with even numbers as the true value does.
// False if the power is too coarse to tell.
static inline bool scale_to_odd(uint64_t n, int twos, int tens, const nd_power *power,
                                uint64_t *result) {
  const nd_u128 fixed = nd_scale_by_power(n << (twos + power->exponent + 128), power);
  const uint64_t whole = (uint64_t)(fixed >> 64), fraction = (uint64_t)fixed;
  const bool may_carry = fraction == UINT64_MAX;
  *result = whole | 1;
  if (fraction != 0 && !may_carry) return true;
  if (!is_whole(n, twos, tens)) return !may_carry;
  *result = whole + may_carry;
  return true;
}

// Giulietti's Schubfach method: in units of the right power of ten, the interval is from 1 to 10
// wide, so it holds at least one whole number and at most one multiple of ten.
static bool shorten_quickly(const interval *x, nd_decimal *result) {
  int tens = floor_log10(x->exponent, x->lopsided);
  const nd_power *power = nd_power_of_ten(-tens);
  const uint64_t quarters = 4 * (uint64_t)x->significand;
  uint64_t low, middle, high; // in quarters of the unit
  if (!power || !scale_to_odd(quarters - 2 + x->lopsided, x->exponent, tens, power, &low) ||
      !scale_to_odd(quarters, x->exponent, tens, power, &middle) ||
      !scale_to_odd(quarters + 2, x->exponent, tens, power, &high))
    return false;
  low += !x->closed;
  high -= !x->closed;

  uint64_t digits = middle / 4;
  if (digits >= 10 && high / 40 * 40 >= low) {
    digits = high / 40;
    tens++;
  } else {
    const bool nearer_above = middle % 4 + digits % 2 > 2;
    digits += 4 * digits < low || (nearer_above && 4 * digits + 4 <= high);
  }
  for (; digits % 10000 == 0; tens += 4) digits /= 10000;
  for (; digits % 10 == 0; tens++) digits /= 10;
  *result = (nd_decimal){digits, tens};
  return true;
}

// Steele and White's method: takes digits off the fraction rest / unit until what remains is within
// the margin below, or what is missing is within the margin above.
static nd_decimal shorten_exactly(const interval *x) {
  nd_big rest, unit, below, above, sum;
  nd_big_set(&rest, 4 * x->significand);
  nd_big_set(&below, 2 - x->lopsided);
  nd_big_set(&above, 2);
  nd_big_set(&unit, 1);
  // The place of the first digit, or the one before it.
  int tens = floor_log10(nd_big_bit_length(&rest) - 2 + x->exponent, false);
  const int twos = x->exponent - 2 - tens;
  nd_big *const numerators[] = {&rest, &below, &above};
  for (int i = 0; i < 3; i++) {
    nd_big_multiply_by_power_of_five(numerators[i], -tens);
    nd_big_shift_left(numerators[i], (int)nd_max(twos, 0));
  }
  nd_big_multiply_by_power_of_five(&unit, tens);
  nd_big_shift_left(&unit, (int)nd_max(-twos, 0));

  nd_u128 digits = 0;
  bool may_stop = false, may_round_up = false;
  for (;; tens--, digits *= 10) {
    while (nd_big_try_subtract(&rest, &unit)) digits++;
    if (digits > 0) {
      nd_big_add(&sum, &rest, &above);
      may_stop = nd_big_compare(&rest, &below) < x->closed;
      may_round_up = nd_big_compare(&unit, &sum) < x->closed;
    }
    if (may_stop || may_round_up) break;
    for (int i = 0; i < 3; i++) nd_big_multiply_add(numerators[i], 10, 0);
  }
  nd_big_shift_left(&rest, 1);
  digits += !may_stop || (may_round_up && nd_big_compare(&rest, &unit) + (int)(digits & 1) > 0);
  for (; digits % 10 == 0; tens++) digits /= 10;
  return (nd_decimal){digits, tens};
}

nd_decimal nd_shortest_decimal(nd_float_format format, nd_float_fields fields) {
  const bool normal = fields.biased_exponent > 0;
  const interval x = {
      .significand = fields.fraction | (normal ? nd_bit(format.precision - 1) : 0),
      .exponent = nd_lowest_exponent(format) + fields.biased_exponent - normal,
      .lopsided = fields.fraction == 0 && fields.biased_exponent > 1,
      .closed = fields.fraction % 2 == 0,
  };
  nd_decimal result;
  return format.precision <= 53 && shorten_quickly(&x, &result) ? result : shorten_exactly(&x);
}
