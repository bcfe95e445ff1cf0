// gmean, hmean and wjaccard.
#include "kernels/lab/statistics/rows.h"

// Moves x's exponent into `exponent` if a product of two such values might leave the range.
ND_INLINE real tamed(real x, int64_t *exponent) {
  if (!ND_UNLIKELY(x < 0x1p-500 || x > 0x1p500) || isinf(x)) return x;
  int own;
  x = MATH(frexp)(x, &own);
  *exponent += own;
  return x;
}

// The root divides the product's rounding errors by n, which a sum of logarithms would not do.
static void product_of(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  const real *x = read_block(&s->x, start, count, &room);
  real fraction = 1, least = x[0], greatest = x[0];
  int64_t exponent = 0;
  for (nd_intp i = 0; i < count; i++) {
    least = x[i] < least ? x[i] : least;
    greatest = x[i] > greatest ? x[i] : greatest;
    fraction = tamed(fraction * tamed(x[i], &exponent), &exponent);
  }
  to->product.fraction = fraction;
  to->product.exponent = exponent;
  to->product.least = least;
  to->product.greatest = greatest;
}

static void merge_products(summary *a, const summary *b, real a_count, real b_count) {
  a->product.exponent += b->product.exponent;
  a->product.fraction = tamed(a->product.fraction * b->product.fraction, &a->product.exponent);
  a->product.least = real_min(a->product.least, b->product.least);
  a->product.greatest = real_max(a->product.greatest, b->product.greatest);
}

// The nth root of fraction * 2^exponent. Whole powers of two are taken out first, because the
// rounding of 1/n costs in proportion to the logarithm of the root.
static real root_of_product(real fraction, int64_t exponent, nd_intp n) {
  int own;
  fraction = MATH(frexp)(fraction, &own);
  exponent += own;
  const int64_t rest = exponent % n;
  const real root = rest > -1000 && rest < 1000
                        ? MATH(pow)(MATH(ldexp)(fraction, (int)rest), 1 / (real)n)
                        : MATH(exp2)(((real)rest + MATH(log2)(fraction)) / (real)n);
  return times_power_of_two(root, (int)(exponent / n));
}

ND_INLINE void gmean(real *result, sample *s) {
  summary all;
  summarise(&all, s, product_of, merge_products);
  const real fraction = all.product.fraction, least = all.product.least;
  if (least < 0 || isnan(fraction)) {
    *result = NAN;
  } else if (fraction == 0 || isinf(fraction)) {
    *result = real_size(fraction);
  } else {
    const real root = root_of_product(fraction, all.product.exponent, s->n);
    *result = real_max(least, real_min(root, all.product.greatest));
  }
}

static void sum_of_reciprocals(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  const real *x = read_block(&s->x, start, count, &room);
  real sum[1];
#define STEP(T, into) into[0] += 1 / T##_at(x, i)
  FOLD(sum, count, add, 0, STEP);
#undef STEP
  to->value = sum[0];
}

static void plain_sum(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  to->value = block_sum(read_block(&s->x, start, count, &room), count);
}

static __attribute__((noinline)) real hmean_again(sample *s) {
  const real size = smallest_in_x(s);
  if (!(size > 0)) return size;
  if (isinf(size)) return reduce(s, plain_sum, add_values);
  rescale(&s->x, size, 0);
  const real sum = reduce(s, sum_of_reciprocals, add_values);
  return times_power_of_two(quotient(s, (real)s->n, sum), s->x.exponent);
}

ND_INLINE void hmean(real *result, sample *s) {
  const real sum = reduce(s, sum_of_reciprocals, add_values);
  *result = isfinite(sum) && real_size(sum) >= TINY ? (real)s->n / sum : hmean_again(s);
}

static void sums_of_extremes(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room x_room, y_room;
  const real *x = read_block(&s->x, start, count, &x_room),
             *y = read_block(&s->y, start, count, &y_room);
  real sums[2];
#define STEP(T, into) \
  into[0] += T##_min(T##_at(x, i), T##_at(y, i)), into[1] += T##_max(T##_at(x, i), T##_at(y, i))
  FOLD(sums, count, add, 0, STEP);
#undef STEP
  to->sums[0] = sums[0];
  to->sums[1] = sums[1];
}

static void add_sums(summary *a, const summary *b, real a_count, real b_count) {
  a->sums[0] += b->sums[0];
  a->sums[1] += b->sums[1];
}

ND_INLINE void wjaccard(real *result, sample *s) {
  summary all;
  summarise(&all, s, sums_of_extremes, add_sums);
  if (!isfinite(all.sums[0]) || !isfinite(all.sums[1])) {
    s->x.exponent = s->y.exponent = 64; // more than the bits of any length
    summarise(&all, s, sums_of_extremes, add_sums);
  }
  *result = quotient(s, all.sums[0], all.sums[1]);
}

STATISTIC_LOOP(gmean, OF_VECTOR)
STATISTIC_LOOP(hmean, OF_VECTOR)
STATISTIC_LOOP(wjaccard, OF_TWO_VECTORS)
