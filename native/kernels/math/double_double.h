// Numbers held as the sum of two floats, and the error-free operations of Dekker and Knuth.
#ifndef ND_KERNELS_MATH_DOUBLE_DOUBLE_H
#define ND_KERNELS_MATH_DOUBLE_DOUBLE_H

#include "kernels/math/exp_log_lanes.h"

typedef struct {
  reals high, low;
} pair;

typedef struct {
  real high, low;
} constant_pair;

ND_INLINE pair as_pair(reals x) { return (pair){x, splat(0)}; }
ND_INLINE reals rounded(pair x) { return x.high + x.low; }

// Exact if |a| >= |b|, or if a is a multiple of the last place of b.
ND_INLINE pair ordered_sum(reals a, reals b) {
  const reals sum = a + b;
  return (pair){sum, (a - sum) + b};
}

ND_INLINE pair exact_sum(reals a, reals b) {
  const reals sum = a + b, b_part = sum - a;
  return (pair){sum, (a - (sum - b_part)) + (b - b_part)};
}

ND_INLINE pair normalized(pair x) { return ordered_sum(x.high, x.low); }

ND_INLINE pair pair_plus(pair a, reals b) {
  const pair sum = exact_sum(a.high, b);
  return (pair){sum.high, sum.low + a.low};
}

// Rounds to half the precision. Working on the bits cannot overflow as Veltkamp's product can.
ND_INLINE reals upper_half(reals x) {
  const word unit = (word)1 << (FRACTION_BITS / 2 + 1);
  return (reals)(((words)x + unit / 2) & -unit);
}

ND_INLINE pair exact_product(reals a, reals b) {
  const reals product = a * b;
  if (ND_HAS_FMA) return (pair){product, mul_add(a, b, -product)};
  const reals a1 = upper_half(a), a2 = a - a1, b1 = upper_half(b), b2 = b - b1;
  return (pair){product, (a1 * b1 - product) + a1 * b2 + a2 * b1 + a2 * b2};
}

// c - a * b with one rounding, where the product is within a factor of two of c.
ND_INLINE reals residual(reals c, reals a, reals b) {
  if (ND_HAS_FMA) return mul_add(-a, b, c);
  const pair product = exact_product(a, b);
  return (c - product.high) - product.low;
}

ND_INLINE pair pair_times(pair a, reals b) {
  const pair product = exact_product(a.high, b);
  return (pair){product.high, mul_add(a.low, b, product.low)};
}

ND_INLINE pair pair_times_constant(pair a, constant_pair b) {
  const pair product = pair_times(a, splat(b.high));
  return (pair){product.high, mul_add(rounded(a), splat(b.low), product.low)};
}

ND_INLINE pair pair_sum(pair a, pair b) {
  const pair sum = pair_plus(a, b.high);
  return exact_sum(sum.high, sum.low + b.low);
}

ND_INLINE pair pair_product(pair a, pair b) {
  const pair product = pair_times(a, b.high);
  return (pair){product.high, mul_add(a.high, b.low, product.low)};
}

ND_INLINE pair pair_scaled(pair a, reals power_of_two) {
  return (pair){a.high * power_of_two, a.low * power_of_two};
}

ND_INLINE pair pick_pair(mask lanes, pair a, pair b) {
  return (pair){pick(lanes, a.high, b.high), pick(lanes, a.low, b.low)};
}

// The divisor must be normalized.
ND_INLINE pair pair_quotient(pair a, pair b) {
  const reals inverse = 1 / b.high, q = a.high * inverse;
  return (pair){q, mul_add(-q, b.low, residual(a.high, q, b.high) + a.low) * inverse};
}

// The operand must be normalized. It may be zero.
ND_INLINE pair pair_root(pair a) {
  const reals root = square_root(a.high);
  return (pair){root, (residual(a.high, root, root) + a.low) / (root + root + MIN_NORMAL)};
}

#endif
