// Division of a time's count by a repeated divisor, as a multiplication.
#ifndef ND_TRANSFER_COUNT_DIVISION_H
#define ND_TRANSFER_COUNT_DIVISION_H

#include "simd/multiply_high.h"
#include "transfer/loop_templates.h"

// Magnitudes below 2^63 leave a bit to spare, so the reciprocal rounded up is exact by itself:
// Granlund and Montgomery, "Division by invariant integers using multiplication", theorem 4.2.
typedef struct {
  nd_u64 multiplier;
  int shift;
} nd_count_divisor;

// `divisor` is at least 2.
ND_INLINE nd_count_divisor nd_prepare_divisor(nd_i64 divisor) {
  const int width = 64 - __builtin_clzll((nd_u64)divisor - 1);
  return (nd_count_divisor){(nd_u64)(((unsigned __int128)1 << (63 + width)) / (nd_u64)divisor) + 1,
                            width - 1};
}

// For a negative x, the floor of x / d is ~(~x / d).
ND_INLINE nd_i64 nd_floor_quotient(nd_i64 x, nd_count_divisor by) {
  const nd_i64 sign = x >> 63;
  return (nd_i64)((nd_u64)((unsigned __int128)(nd_u64)(x ^ sign) * by.multiplier >> 64) >>
                  by.shift) ^
         sign;
}

ND_INLINE nd_i64v nd_floor_quotients(nd_i64v x, nd_count_divisor by) {
  const nd_i64v sign = x >> 63;
  const nd_u64v high = nd_multiply_high_u64((nd_u64v)(x ^ sign), (nd_u64v){0} + by.multiplier);
  return (nd_i64v)(high >> by.shift) ^ sign;
}

// Divides n counts by a divisor of at least 2, rounding down or else toward zero. NaT stays.
ND_INLINE void nd_divide_counts(const char *xs, nd_intp x_step, char *results, nd_intp result_step,
                                nd_intp n, nd_i64 divisor, bool rounds_down) {
  const nd_count_divisor by = nd_prepare_divisor(divisor);
  const nd_i64 lift = rounds_down ? 0 : divisor - 1;
  nd_intp done = 0;
  // Two lanes do not repay the four partial products.
  if (ND_VECTOR_BYTES > 16 && x_step == 8 && result_step == 8) {
    for (; done + ND_LANES(nd_i64) <= n; done += ND_LANES(nd_i64)) {
      nd_i64v x;
      memcpy(&x, xs + 8 * done, sizeof x);
      const nd_i64v nat = x == ND_NAT,
                    result = (nd_floor_quotients(x + (x >> 63 & lift), by) & ~nat) | (x & nat);
      memcpy(results + 8 * done, &result, sizeof result);
    }
  }
  for (; done < n; done++) {
    const nd_i64 x = nd_get_i64(xs + done * x_step, 0),
                 quotient = nd_floor_quotient(x + (x >> 63 & lift), by);
    nd_put_i64(results + done * result_step, 0, x == ND_NAT ? x : quotient);
  }
}

#endif
