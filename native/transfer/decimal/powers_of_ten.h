// The leading 128 bits of each power of ten that a float64 can need, computed on first use.
#ifndef ND_TRANSFER_DECIMAL_POWERS_OF_TEN_H
#define ND_TRANSFER_DECIMAL_POWERS_OF_TEN_H

#include <stdatomic.h>

#include "transfer/decimal/float_format.h"

// The power lies in [m, m + 1) * 2^exponent, where m = high * 2^64 + low has its top bit set.
typedef struct {
  uint64_t high, low;
  int exponent;
} nd_power;

enum { ND_POWER_LIMIT = 345 };

// Points at 10^0 once the table is complete.
extern const nd_power *_Atomic nd_ready_powers;
const nd_power *nd_compute_powers(void);

// NULL beyond the table, and while another thread fills it. The exact paths then give the same
// answer, so no thread ever waits.
static inline const nd_power *nd_power_of_ten(int64_t exponent) {
  if (exponent < -ND_POWER_LIMIT || exponent > ND_POWER_LIMIT) return NULL;
  const nd_power *powers = atomic_load_explicit(&nd_ready_powers, memory_order_acquire);
  if (ND_UNLIKELY(!powers) && !(powers = nd_compute_powers())) return NULL;
  return powers + exponent;
}

// factor * power / 2^(exponent + 64), too small by less than 2.
static inline nd_u128 nd_scale_by_power(uint64_t factor, const nd_power *power) {
  return (nd_u128)factor * power->high + ((nd_u128)factor * power->low >> 64);
}

#endif
