#include "transfer/decimal/powers_of_ten.h"

#include "transfer/decimal/big_integer.h"

const nd_power *_Atomic nd_ready_powers;

// Of x * 2^exponent, where x has three limbs or more.
static nd_power leading_bits(const nd_big *x, int exponent) {
  const uint64_t *top = x->limbs + x->length - 1;
  const int spare = __builtin_clzll(*top);
  const nd_u128 bits = ((nd_u128)top[0] << 64 | top[-1]) << spare | (nd_u128)top[-2] << spare >> 64;
  return (nd_power){(uint64_t)(bits >> 64), (uint64_t)bits, exponent + nd_big_bit_length(x) - 128};
}

const nd_power *nd_compute_powers(void) {
  // Dividing 2^SCALE by 5^ND_POWER_LIMIT leaves over 200 bits.
  enum { SCALE = 1024 };
  static nd_power table[2 * ND_POWER_LIMIT + 1];
  static atomic_flag claimed = ATOMIC_FLAG_INIT;
  if (atomic_flag_test_and_set(&claimed)) return NULL;

  nd_power *powers = table + ND_POWER_LIMIT;
  nd_big rising, falling;
  nd_big_set(&rising, 1);
  nd_big_shift_left(&rising, SCALE);
  falling = rising;
  for (int n = 0; n <= ND_POWER_LIMIT; n++) {
    powers[n] = leading_bits(&rising, n - SCALE);
    powers[-n] = leading_bits(&falling, -n - SCALE);
    nd_big_multiply_add(&rising, 5, 0);
    nd_big_divide(&falling, 5);
  }
  atomic_store_explicit(&nd_ready_powers, powers, memory_order_release);
  return powers;
}
