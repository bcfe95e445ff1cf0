// meanvar and pearsonCorr. Each block is centred on its own mean while it is in L1.
#include "kernels/lab/statistics/rows.h"

typedef struct {
  real total, centre;
  real sum, squares; // of the deviations from the centre, which is the mean but for rounding
} deviations;

// `next` is fetched meanwhile, since this second look at the block leaves the memory bus idle.
ND_INLINE deviations deviations_of(const real *x, nd_intp count, uintptr_t next) {
  const real total = block_sum(x, count), centre = total / (real)count;
  real sums[2];
#define STEP(T, into)                                                         \
  do {                                                                        \
    if (sizeof(T) > sizeof(real))                                             \
      __builtin_prefetch((const void *)(next + (uintptr_t)i * sizeof(real))); \
    const T deviation = T##_at(x, i) - centre;                                \
    into[0] += deviation;                                                     \
    into[1] += deviation * deviation;                                         \
  } while (0)
  FOLD(sums, count, add, 0, STEP);
#undef STEP
  return (deviations){total, centre, sums[0], sums[1]};
}

ND_INLINE uintptr_t address_of(const series *x, nd_intp i) {
  return (uintptr_t)x->data + (uintptr_t)(i * x->step);
}

// Moves a sum of products from the centres to the means. Where the correction is large, the data
// are a few units in the last place apart, and in this order only the division rounds.
ND_INLINE real about_means(real products, real x_sum, real y_sum, real count) {
  return (count * products - x_sum * y_sum) / count;
}

ND_INLINE moments moments_from(deviations d, real count) {
  return (moments){d.total, {d.centre, d.sum / count}, about_means(d.squares, d.sum, d.sum, count)};
}

static inline void moments_of_x(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  const real *x = read_block(&s->x, start, count, &room);
  to->centred.x =
      moments_from(deviations_of(x, count, address_of(&s->x, start + count)), (real)count);
}

static void moments_of_both(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room x_room, y_room;
  const real *x = read_block(&s->x, start, count, &x_room),
             *y = read_block(&s->y, start, count, &y_room);
  const deviations a = deviations_of(x, count, address_of(&s->x, start + count)),
                   b = deviations_of(y, count, address_of(&s->y, start + count));
  real products[1];
#define STEP(T, into) into[0] += (T##_at(x, i) - a.centre) * (T##_at(y, i) - b.centre)
  FOLD(products, count, add, 0, STEP);
#undef STEP
  to->centred.x = moments_from(a, (real)count);
  to->centred.y = moments_from(b, (real)count);
  to->centred.products = about_means(products[0], a.sum, b.sum, (real)count);
}

// Returns the distance between the two means. `share` is b's part of all the items.
ND_INLINE real merge_moments(moments *a, const moments *b, real a_count, real share) {
  const real distance = (b->mean.high - a->mean.high) + (b->mean.low - a->mean.low);
  a->total += b->total;
  a->mean = exact_sum(a->mean.high, a->mean.low + distance * share);
  a->squares += b->squares + distance * distance * (a_count * share);
  return distance;
}

static void merge_x(summary *a, const summary *b, real a_count, real b_count) {
  merge_moments(&a->centred.x, &b->centred.x, a_count, b_count / (a_count + b_count));
}

static void merge_both(summary *a, const summary *b, real a_count, real b_count) {
  const real share = b_count / (a_count + b_count);
  const real x_distance = merge_moments(&a->centred.x, &b->centred.x, a_count, share),
             y_distance = merge_moments(&a->centred.y, &b->centred.y, a_count, share);
  a->centred.products += b->centred.products + x_distance * y_distance * (a_count * share);
}

// Whether the standard deviation is at most the size of the mean.
ND_INLINE bool is_concentrated(const moments *m, nd_intp n) {
  return isfinite(m->squares) && m->squares <= (real)n * m->mean.high * m->mean.high;
}

// Whether x may hold integers that a double does not.
ND_INLINE bool may_have_rounded(const series *x, const moments *m) {
  return (x->type == ND_i64 || x->type == ND_u64) &&
         m->mean.high * m->mean.high + m->squares >= 0x1p104;
}

// Changes how x is read if its first moments have lost digits, and says whether it did.
ND_INLINE bool prepare_second_try(sample *s, series *x, const moments *m) {
  const real mean_squared = m->mean.high * m->mean.high;
  if (may_have_rounded(x, m)) return x->from_first = is_concentrated(m, s->n);
  // Values that differ from a mean of this size do so by enough to be squared.
  if (isfinite(m->squares) && (m->squares >= TINY || mean_squared >= TINY)) return false;
  const real size = largest_in(s, x);
  if (size > 0) rescale(x, size, 0);
  return size > 0;
}

// For x that holds an infinity and no NaN.
static real limit_of_squares(sample *s, real total) {
  const bool is_constant = !isnan(total) && isinf(smallest_in_x(s));
  return is_constant ? 0 : INFINITY;
}

// The plain total gives the better mean where values cancel, and the corrected centre elsewhere.
ND_INLINE real mean_from(const moments *m, nd_intp n) {
  return is_concentrated(m, n) ? m->mean.high + m->mean.low : m->total / (real)n;
}

static void sum_of_integers(summary *to, const sample *s, nd_intp start, nd_intp count) {
  __int128 total = 0;
  for (nd_intp i = start; i < start + count; i++) {
    const uint64_t bits = *(const uint64_t *)(const void *)(s->x.data + i * s->x.step);
    total += s->x.type == ND_i64 ? (__int128)(int64_t)bits : (__int128)bits;
  }
  to->whole = total;
}

static void add_integers(summary *a, const summary *b, real a_count, real b_count) {
  a->whole += b->whole;
}

// For 64-bit integers, which may cancel down to the bits that a double drops.
static __attribute__((noinline)) real mean_of_integers(sample *s) {
  summary all;
  summarise(&all, s, sum_of_integers, add_integers);
  const __int128 whole = all.whole / s->n;
  return (real)whole + (real)(int64_t)(all.whole - whole * s->n) / (real)s->n;
}

static __attribute__((noinline)) void meanvar_again(sample *s, real *mean, real *squares) {
  summary all;
  summarise(&all, s, moments_of_x, merge_x);
  const moments *m = &all.centred.x;
  *squares = m->squares;
  if (s->x.from_first) return;
  if (!isfinite(*mean) || is_concentrated(m, s->n))
    *mean = times_power_of_two(mean_from(m, s->n), s->x.exponent);
  if (!isfinite(m->total)) *squares = limit_of_squares(s, m->total);
}

ND_INLINE void meanvar(real *results, sample *s) {
  const real ddof = (real)(*(const int64_t *)(const void *)s->setting);
  summary all;
  summarise(&all, s, moments_of_x, merge_x);
  real mean = mean_from(&all.centred.x, s->n), squares = all.centred.x.squares;
  if (may_have_rounded(&s->x, &all.centred.x)) mean = mean_of_integers(s);
  if (prepare_second_try(s, &s->x, &all.centred.x)) meanvar_again(s, &mean, &squares);
  const real variance = quotient(s, real_max(squares, 0), real_max((real)s->n - ddof, 0));
  results[0] = mean;
  results[1] = times_power_of_two(variance, 2 * s->x.exponent);
}

ND_INLINE void pearson(real *result, sample *s) {
  summary all;
  summarise(&all, s, moments_of_both, merge_both);
  const bool x_changed = prepare_second_try(s, &s->x, &all.centred.x),
             y_changed = prepare_second_try(s, &s->y, &all.centred.y);
  if (x_changed || y_changed) summarise(&all, s, moments_of_both, merge_both);
  const real xx = all.centred.x.squares, yy = all.centred.y.squares;
  // One root of the product makes the correlation of x with itself exactly 1.
  const real norm = isnormal(xx * yy) ? MATH(sqrt)(xx * yy)
                    : xx == yy        ? xx
                                      : MATH(sqrt)(xx) * MATH(sqrt)(yy);
  const real r = all.centred.products / norm;
  *result = !(norm > 0) ? NAN : s->n == 2 || real_size(r) > 1 ? MATH(copysign)(1, r) : r;
}

STATISTIC_LOOP(meanvar, TWO_WITH_SETTING)
STATISTIC_LOOP(pearson, OF_TWO_VECTORS)
