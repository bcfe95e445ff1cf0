#include "transfer/decimal/big_integer.h"

static void trim(nd_big *x) {
  while (x->length > 0 && x->limbs[x->length - 1] == 0) x->length--;
}

static uint64_t limb_at(const nd_big *x, int i) { return i < x->length ? x->limbs[i] : 0; }

void nd_big_set(nd_big *x, nd_u128 value) {
  x->limbs[0] = (uint64_t)value;
  x->limbs[1] = (uint64_t)(value >> 64);
  x->length = 2;
  trim(x);
}

int nd_big_bit_length(const nd_big *x) {
  return x->length == 0 ? 0 : 64 * x->length - __builtin_clzll(x->limbs[x->length - 1]);
}

int nd_big_compare(const nd_big *x, const nd_big *y) {
  if (x->length != y->length) return x->length - y->length;
  for (int i = x->length - 1; i >= 0; i--) {
    if (x->limbs[i] != y->limbs[i]) return x->limbs[i] < y->limbs[i] ? -1 : 1;
  }
  return 0;
}

void nd_big_multiply_add(nd_big *x, uint64_t factor, uint64_t addend) {
  uint64_t carry = addend;
  for (int i = 0; i < x->length; i++) {
    const nd_u128 product = (nd_u128)x->limbs[i] * factor + carry;
    x->limbs[i] = (uint64_t)product;
    carry = (uint64_t)(product >> 64);
  }
  if (carry != 0) x->limbs[x->length++] = carry;
}

void nd_big_multiply_by_power_of_five(nd_big *x, int exponent) {
  while (exponent > 0) {
    uint64_t factor = 1;
    for (; exponent > 0 && factor <= UINT64_MAX / 5; exponent--) factor *= 5;
    nd_big_multiply_add(x, factor, 0);
  }
}

void nd_big_divide(nd_big *x, uint64_t divisor) {
  nd_u128 remainder = 0;
  for (int i = x->length - 1; i >= 0; i--) {
    remainder = remainder << 64 | x->limbs[i];
    x->limbs[i] = (uint64_t)(remainder / divisor);
    remainder -= (nd_u128)x->limbs[i] * divisor;
  }
  trim(x);
}

void nd_big_shift_left(nd_big *x, int bits) {
  if (x->length == 0) return;
  nd_big_multiply_add(x, (uint64_t)1 << bits % 64, 0);
  const int whole = bits / 64;
  if (whole == 0) return;
  memmove(x->limbs + whole, x->limbs, (size_t)x->length * sizeof x->limbs[0]);
  memset(x->limbs, 0, (size_t)whole * sizeof x->limbs[0]);
  x->length += whole;
}

bool nd_big_try_subtract(nd_big *x, const nd_big *y) {
  if (nd_big_compare(x, y) < 0) return false;
  uint64_t borrow = 0;
  for (int i = 0; i < x->length; i++) {
    const nd_u128 difference = (nd_u128)x->limbs[i] - limb_at(y, i) - borrow;
    x->limbs[i] = (uint64_t)difference;
    borrow = (uint64_t)(difference >> 127);
  }
  trim(x);
  return true;
}

void nd_big_add(nd_big *sum, const nd_big *x, const nd_big *y) {
  const int length = x->length > y->length ? x->length : y->length;
  nd_u128 carry = 0;
  for (int i = 0; i <= length; i++, carry >>= 64) {
    carry += (nd_u128)limb_at(x, i) + limb_at(y, i);
    sum->limbs[i] = (uint64_t)carry;
  }
  sum->length = length + 1;
  trim(sum);
}
