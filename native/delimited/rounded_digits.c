#include "delimited/rounded_digits.h"

#include "transfer/decimal/big_integer.h"
#include "transfer/decimal/format.h"
#include "transfer/decimal/powers_of_ten.h"

// significand * 2^exponent
typedef struct {
  nd_u128 significand;
  int exponent;
} binary;

static inline binary binary_of(nd_float_format format, const void *value) {
  const nd_float_fields fields = nd_load_float(format, value);
  const bool normal = fields.biased_exponent > 0;
  return (binary){fields.fraction | (normal ? nd_bit(format.precision - 1) : 0),
                  nd_lowest_exponent(format) + fields.biased_exponent - normal};
}

// With the top bit of 64 set. It is a double other than zero.
static inline binary normalized(binary x) {
  const int spare = __builtin_clzll((uint64_t)x.significand);
  return (binary){(uint64_t)x.significand << spare, x.exponent - spare};
}

// The value is whole / 10^places.
static void set_digits(nd_digits *digits, uint64_t whole, int places) {
  digits->first = digits->room;
  digits->count = whole == 0 ? 0 : (int)(nd_format_unsigned(digits->room, whole) - digits->room);
  digits->point = whole == 0 ? 1 : digits->count - places;
}

// Every digit. A fraction is that of a double, and so has at most 767.
static void expand(nd_digits *digits, binary x) {
  if (x.significand == 0) {
    set_digits(digits, 0, 0);
    return;
  }
  for (; x.exponent < 0 && x.significand % 2 == 0; x.exponent++) x.significand /= 2;
  nd_big rest;
  nd_big_set(&rest, x.significand);
  nd_big_shift_left(&rest, (int)nd_max(x.exponent, 0));
  nd_big_multiply_by_power_of_five(&rest, -x.exponent);

  const uint64_t GROUP = 10000000000000000000u;
  char *const end = digits->room + ND_DIGITS_ROOM, *first = end;
  while (rest.length > 0) {
    // The remainder fits a limb, so the lowest limbs determine it.
    uint64_t group = rest.limbs[0];
    nd_big_divide(&rest, GROUP);
    if (rest.length > 0) group -= rest.limbs[0] * GROUP;
    for (int i = 0; i < 19; i++, group /= 10) *--first = (char)('0' + group % 10);
  }
  while (*first == '0') first++;
  digits->first = first;
  digits->count = (int)(end - first);
  digits->point = digits->count + (int)nd_min(x.exponent, 0);
}

static void keep_digits(nd_digits *digits, int kept) {
  char *const first = digits->first;
  if (kept >= digits->count) return;
  bool rounds_up = kept >= 0 && first[kept] > '5';
  if (kept >= 0 && first[kept] == '5') {
    rounds_up = kept > 0 && first[kept - 1] % 2 == 1;
    for (int i = kept + 1; i < digits->count && !rounds_up; i++) rounds_up = first[i] != '0';
  }
  while (rounds_up && kept > 0 && first[kept - 1] == '9') kept--;
  if (kept <= 0) {
    set_digits(digits, rounds_up, -digits->point);
    return;
  }
  first[kept - 1] += rounds_up;
  digits->count = kept;
}

// Rounds a normalized x with 128 bits of a power of ten. False if the digits do not fit 64 bits, or
// x is too near a tie to tell.
static inline bool round_quickly(nd_digits *digits, binary x, int places) {
  const nd_power *power = nd_power_of_ten(places);
  if (!power) return false;
  // x * 10^places lies in [scaled, scaled + 2) / 2^shift, and `scaled` has 125 or 126 bits.
  const nd_u128 scaled = nd_scale_by_power((uint64_t)x.significand, power) >> 2;
  const int shift = (int)nd_min(-(x.exponent + power->exponent + 66), 127);
  if (shift < 61) return false;
  const nd_u128 raised = scaled + nd_bit(shift - 1), whole = raised >> shift;
  if (whole >> 64 || (raised - 1) >> shift != (raised + 2) >> shift) return false;
  set_digits(digits, (uint64_t)whole, places);
  return true;
}

// How many digits a normalized x has before the point. False if there is no power to compare with.
static inline bool find_point(binary x, int *point) {
  const int64_t LOG10_2 = 1292913986; // times 2^32
  const int least = (int)((x.exponent + 63) * LOG10_2 >> 32) + 1;
  const nd_power *power = nd_power_of_ten(least);
  if (!power) return false;
  const bool reaches = x.exponent == power->exponent + 64 &&
                       x.significand << 64 >= ((nd_u128)power->high << 64 | power->low);
  *point = least + reaches;
  return true;
}

void nd_round_to_significant(nd_digits *digits, double value, int count) {
  const binary x = binary_of(ND_FLOAT64, &value);
  int point;
  if (x.significand != 0 && find_point(normalized(x), &point) &&
      round_quickly(digits, normalized(x), count - point)) {
    // Rounding up to a power of ten adds a zero.
    digits->count = (int)nd_min(digits->count, count);
    return;
  }
  expand(digits, x);
  keep_digits(digits, count);
}

void nd_round_to_places(nd_digits *digits, double value, int places) {
  const binary x = binary_of(ND_FLOAT64, &value);
  if (x.significand != 0 && round_quickly(digits, normalized(x), places)) return;
  expand(digits, x);
  keep_digits(digits, digits->point + places);
}

void nd_whole_digits(nd_digits *digits, nd_float_format format, const void *value) {
  binary x = binary_of(format, value);
  if (x.exponent < 0) x = (binary){x.exponent > -128 ? x.significand >> -x.exponent : 0, 0};
  if (x.exponent == 0 && x.significand >> 64 == 0) {
    set_digits(digits, (uint64_t)x.significand, 0);
  } else {
    expand(digits, x);
  }
}
