// rms, vnorm and vdot.
#include "kernels/lab/statistics/rows.h"

static inline void sum_of_squares(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  const real *x = read_block(&s->x, start, count, &room);
  to->value = block_dot(x, x, count * parts_of(&s->x));
}

static __attribute__((noinline)) real rescaled_root_of_squares(sample *s, real divisor) {
  const real size = largest_in(s, &s->x);
  if (size == 0 || !isfinite(size)) return size;
  rescale(&s->x, size, 0);
  const real sum = reduce(s, sum_of_squares, add_values);
  return times_power_of_two(MATH(sqrt)(sum / divisor), s->x.exponent);
}

ND_INLINE real root_of_squares(sample *s, real divisor) {
  const real sum = reduce(s, sum_of_squares, add_values);
  return isfinite(sum) && sum >= TINY ? MATH(sqrt)(sum / divisor)
                                      : rescaled_root_of_squares(s, divisor);
}

ND_INLINE void rms(real *result, sample *s) { *result = root_of_squares(s, (real)s->n); }

ND_INLINE real modulus(real re, real im) {
  const real square = re * re + im * im;
  if (isnan(square)) return square;
  return isfinite(square) && square >= TINY ? MATH(sqrt)(square) : MATH(hypot)(re, im);
}

static real *read_sizes(const series *from, nd_intp start, nd_intp count, block_room *room) {
  const real *x = read_block(from, start, count, room);
  real *sizes = room->items;
  if (parts_of(from) == 2) {
    for (nd_intp i = 0; i < count; i++) sizes[i] = modulus(x[2 * i], x[2 * i + 1]);
  } else {
    for (nd_intp i = 0; i < count; i++) sizes[i] = real_size(x[i]);
  }
  return sizes;
}

static void largest_modulus(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  to->value = block_largest(read_sizes(&s->x, start, count, &room), count);
}

static void sum_of_sizes(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  to->value = block_sum(read_sizes(&s->x, start, count, &room), count);
}

static void sum_of_powers(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  real *sizes = read_sizes(&s->x, start, count, &room);
  const real divisor = s->divisor;
  if (divisor != 1) {
    for (nd_intp i = 0; i < count; i++) sizes[i] /= divisor;
  }
  raise_to_power(sizes, count, s->power);
  to->value = block_sum(sizes, count);
}

// The terms are taken relative to the largest, so their sum lies between 1 and n.
static real general_norm(sample *s, real p) {
  const real size =
      parts_of(&s->x) == 2 ? reduce(s, largest_modulus, keep_larger) : largest_in(s, &s->x);
  if (isinf(p) || size == 0 || !isfinite(size)) return size;
  if (p > 1) {
    s->divisor = size;
    return size * MATH(pow)(reduce(s, sum_of_powers, add_values), 1 / p);
  }
  // These powers stay in range, and a ratio that underflows could still count. So divide last.
  real largest_term = size;
  raise_to_power(&largest_term, 1, p);
  s->divisor = 1;
  const real sum = reduce(s, sum_of_powers, add_values) / largest_term;
  const real factor = MATH(pow)(sum, 1 / p);
  if (isfinite(factor)) return size * factor;
  const real quarter = MATH(pow)(sum, 1 / p / 4);
  return size * quarter * quarter * quarter * quarter;
}

ND_INLINE void vnorm(real *result, sample *s) {
  const nd_type type = s->x.type;
  const real p = s->power = get_real(s->setting, type == ND_c64 ? ND_f32 : type);
  *result = !(p > 0) ? NAN
            : p == 2 ? root_of_squares(s, 1)
            : p == 1 ? reduce(s, sum_of_sizes, add_values)
                     : general_norm(s, p);
}

static inline void sum_of_products(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room x_room, y_room;
  to->value = block_dot(read_block(&s->x, start, count, &x_room),
                        read_block(&s->y, start, count, &y_room), count);
}

// Products that overflow may yet cancel, and those that underflow may add up. Each vector is
// brought near the root of the largest real, but never down for a tiny sum, which its least values
// may make.
static __attribute__((noinline)) real vdot_again(sample *s, real first_try) {
  series *const vectors[] = {&s->x, &s->y};
  for (int k = 0; k < 2; k++) {
    const real size = largest_in(s, vectors[k]);
    if (size == 0 || !isfinite(size)) return first_try;
    rescale(vectors[k], size, REAL_MAX_EXP / 2 - 32);
    if (isfinite(first_try) && vectors[k]->exponent > 0) vectors[k]->exponent = 0;
  }
  const real sum = reduce(s, sum_of_products, add_values);
  return isfinite(sum) ? times_power_of_two(sum, s->x.exponent + s->y.exponent) : first_try;
}

ND_INLINE void vdot(real *result, sample *s) {
  const real sum = reduce(s, sum_of_products, add_values);
  *result = sum == 0 || (isfinite(sum) && real_size(sum) >= TINY) ? sum : vdot_again(s, sum);
}

STATISTIC_LOOP(rms, OF_VECTOR)
STATISTIC_LOOP(vnorm, WITH_SETTING)
STATISTIC_LOOP(vdot, OF_TWO_VECTORS)
