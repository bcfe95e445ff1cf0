// Reads a vector of any dtype and stride as blocks of reals, and folds a block.
#ifndef ND_KERNELS_LAB_STATISTICS_SERIES_H
#define ND_KERNELS_LAB_STATISTICS_SERIES_H

#include "simd/vector.h"

// A block stays in L1, and none of its running sums takes more than about 16 terms.
enum { CHAINS = 4, BLOCK = 16 * CHAINS * LANES };

// A sum of squares above this has lost nothing that matters to underflow.
#define TINY ((real)0x1p-800)

typedef struct {
  const char *data;
  nd_intp step;
  nd_type type;
  int exponent;    // items are read divided by 2 to this power
  bool from_first; // 64-bit integers are read as their distance from the first
} series;

typedef struct {
  real items[2 * BLOCK] __attribute__((aligned(ND_CACHE_LINE)));
} block_room;

ND_INLINE int parts_of(const series *x) {
  return x->type == ND_c64 || x->type == ND_c128 || x->type == ND_cld ? 2 : 1;
}

static void convert_distances(real *to, const series *x, nd_intp start, nd_intp count) {
  const uint64_t bias = x->type == ND_i64 ? (uint64_t)1 << 63 : 0;
  const uint64_t first = *(const uint64_t *)(const void *)x->data ^ bias;
  for (nd_intp i = 0; i < count; i++) {
    const uint64_t item = *(const uint64_t *)(const void *)(x->data + (start + i) * x->step) ^ bias;
    to[i] = item >= first ? (real)(item - first) : -(real)(first - item);
  }
}

static __attribute__((noinline)) const real *copy_block(const series *x, nd_intp start,
                                                        nd_intp count, real *to) {
  if (x->from_first)
    convert_distances(to, x, start, count);
  else
    convert(to, x->data + start * x->step, x->type, x->step, count);
  if (x->exponent) {
    const real factor = MATH(ldexp)(1, -x->exponent);
    for (nd_intp i = 0, end = count * parts_of(x); i < end; i++) to[i] *= factor;
  }
  return to;
}

ND_INLINE const real *read_block(const series *x, nd_intp start, nd_intp count, block_room *room) {
  if (is_in_place(x->type, x->step) && !x->exponent)
    return (const real *)(const void *)(x->data + start * x->step);
  return copy_block(x, start, count, room->items);
}

// Has x read so that `size`, which is not zero or NaN, comes as near to 2^target as can be.
static void rescale(series *x, real size, int target) {
  const int limit = REAL_MAX_EXP - 2, exponent = isinf(size) ? limit : MATH(ilogb)(size) - target;
  x->exponent = (int)nd_max(-limit, nd_min(exponent, limit));
}

ND_INLINE real times_power_of_two(real x, int exponent) {
  return exponent ? MATH(ldexp)(x, exponent) : x;
}

// Operations on packs and on single reals. The extremes pass NaN on.
ND_INLINE pack pack_at(const real *x, nd_intp i) { return load(x + i); }
ND_INLINE pack pack_add(pack a, pack b) { return a + b; }
ND_INLINE real real_at(const real *x, nd_intp i) { return x[i]; }
ND_INLINE real real_add(real a, real b) { return a + b; }
ND_INLINE real real_size(real x) { return MATH(fabs)(x); }
ND_INLINE real real_max(real a, real b) { return a != a ? a : a > b ? a : b; }
ND_INLINE real real_min(real a, real b) { return a != a ? a : a < b ? a : b; }

// Spelled out for each chain, since GCC leaves a loop over them rolled and the chains in memory.
#define FOR_CHAINS(X, ...) X(0, __VA_ARGS__) X(1, __VA_ARGS__) X(2, __VA_ARGS__) X(3, __VA_ARGS__)
#define START_CHAIN(number, start) pack chain##number[2] = {start, start};
#define ADVANCE_CHAIN(number, STEP) \
  STEP(pack, chain##number);        \
  i += LANES;

#define JOIN_CHAINS(result, k, combine)                                               \
  do {                                                                                \
    pack all = combine(combine(chain0[k], chain1[k]), combine(chain2[k], chain3[k])); \
    if (LANES > 4) all = combine(all, exchange(all, 4 % LANES));                      \
    if (LANES > 2) all = combine(all, exchange(all, 2 % LANES));                      \
    if (LANES > 1) all = combine(all, exchange(all, 1));                              \
    result = first_lane(all);                                                         \
  } while (0)

// Fills the one or two `results`, in an order that depends on `count` alone. STEP(T, into) takes
// item i into the running values `into`, where T is `pack` or `real`; `combine` is add, max or min.
#define FOLD(results, count, combine, identity, STEP)                 \
  do {                                                                \
    enum { LAST = ND_COUNT_OF(results) - 1 };                         \
    nd_intp i = 0;                                                    \
    results[0] = identity;                                            \
    results[LAST] = identity;                                         \
    if ((count) >= LANES) {                                           \
      FOR_CHAINS(START_CHAIN, splat(identity))                        \
      while (i + CHAINS * LANES <= (count)) {                         \
        FOR_CHAINS(ADVANCE_CHAIN, STEP)                               \
      }                                                               \
      for (; i + LANES <= (count); i += LANES) STEP(pack, chain0);    \
      JOIN_CHAINS(results[0], 0, pack_##combine);                     \
      if (LAST > 0) JOIN_CHAINS(results[LAST], LAST, pack_##combine); \
    }                                                                 \
    for (; i < (count); i++) STEP(real, results);                     \
  } while (0)

ND_INLINE real block_sum(const real *x, nd_intp count) {
  real sum[1];
#define STEP(T, into) into[0] += T##_at(x, i)
  FOLD(sum, count, add, 0, STEP);
#undef STEP
  return sum[0];
}

ND_INLINE real block_dot(const real *x, const real *y, nd_intp count) {
  real sum[1];
#define STEP(T, into) into[0] += T##_at(x, i) * T##_at(y, i)
  FOLD(sum, count, add, 0, STEP);
#undef STEP
  return sum[0];
}

ND_INLINE real block_largest(const real *x, nd_intp count) {
  real size[1];
#define STEP(T, into) into[0] = T##_max(into[0], T##_size(T##_at(x, i)))
  FOLD(size, count, max, 0, STEP);
#undef STEP
  return size[0];
}

// A sum, and what its rounding left out.
typedef struct {
  real high, low;
} wide;

ND_INLINE wide exact_sum(real a, real b) {
  const real sum = a + b, from_b = sum - a;
  return (wide){sum, (a - (sum - from_b)) + (b - from_b)};
}

#endif
