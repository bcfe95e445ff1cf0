// The row operations beneath the large factorisations. Complex numbers stay interleaved.
#include <math.h>

#include "kernels/linalg/triangular.h"
#include "simd/vector.h"

enum { LANES = ND_LANES(double) };

ND_INLINE nd_i64v lane_numbers(void) {
  static const int64_t NUMBERS[] = {0, 1, 2, 3, 4, 5, 6, 7};
  return (nd_i64v)nd_load_f64(NUMBERS);
}

// Multiplies each complex number by i.
ND_INLINE nd_f64v turn(nd_f64v x) {
  return (nd_f64v)((nd_u64v)nd_exchange_f64(x, 1) ^ (nd_u64v)~lane_numbers() << 63);
}

ND_INLINE void subtract_from_vectors(double *y, int vectors, const double *x, nd_intp stride,
                                     const double *weights, nd_intp count, int parts) {
  nd_f64v sums[4];
  ND_UNROLLED
  for (int v = 0; v < vectors; v++) sums[v] = (nd_f64v){0};
  for (nd_intp k = 0; k < count; k++, x += stride, weights += parts) {
    ND_UNROLLED
    for (int v = 0; v < vectors; v++) {
      const nd_f64v items = nd_load_f64(x + v * LANES);
      sums[v] = nd_mul_add_f64(nd_splat_f64(weights[0]), items, sums[v]);
      if (parts == 2) sums[v] = nd_mul_add_f64(nd_splat_f64(weights[1]), turn(items), sums[v]);
    }
  }
  ND_UNROLLED
  for (int v = 0; v < vectors; v++)
    nd_store_f64(y + v * LANES, nd_load_f64(y + v * LANES) - sums[v]);
}

ND_INLINE void subtract_rows_of(double *y, nd_intp n, nd_rows x, const double *weights,
                                nd_intp count, int parts) {
  nd_intp at = 0;
  for (; at + 3 * LANES < n * parts; at += 4 * LANES)
    subtract_from_vectors(y + at, 4, x.data + at, x.stride, weights, count, parts);
  for (; at < n * parts; at += LANES)
    subtract_from_vectors(y + at, 1, x.data + at, x.stride, weights, count, parts);
}

static void subtract_rows(double *y, nd_intp n, nd_rows x, const double *weights, nd_intp count) {
  if (x.parts == 1) {
    subtract_rows_of(y, n, x, weights, count, 1);
  } else {
    subtract_rows_of(y, n, x, weights, count, 2);
  }
}

static void subtract_dot(double *y, const double *a, const double *b, nd_intp n, int parts) {
  nd_f64v straight = {0}, crossed = {0};
  nd_intp at = 0;
  for (; at + LANES <= n * parts; at += LANES) {
    const nd_f64v u = nd_load_f64(a + at), v = nd_load_f64(b + at);
    straight = nd_mul_add_f64(u, v, straight);
    if (parts == 2) crossed = nd_mul_add_f64(u, nd_exchange_f64(v, 1), crossed);
  }
  double re = 0, im = 0;
  for (int lane = 0; lane < LANES; lane += 2) {
    re += parts == 1 ? straight[lane] + straight[lane + 1] : straight[lane] - straight[lane + 1];
    im += crossed[lane] + crossed[lane + 1];
  }
  for (; at < n * parts; at += parts) {
    re += a[at] * b[at];
    if (parts == 1) continue;
    re -= a[at + 1] * b[at + 1];
    im += a[at] * b[at + 1] + a[at + 1] * b[at];
  }
  y[0] -= re;
  if (parts == 2) y[1] -= im;
}

// A true division: a reciprocal would overflow for a subnormal divisor, and round twice.
static void divide(double *y, nd_intp n, const double *divisor, int parts) {
  const double re = divisor[0], im = parts == 2 ? divisor[1] : 0;
  if (im == 0) {
    for (nd_intp at = 0; at < n * parts; at += LANES)
      nd_store_f64(y + at, nd_load_f64(y + at) / re);
    return;
  }
  // Smith's method: both sides are multiplied by the conjugate, scaled to order 1.
  const bool mostly_real = fabs(re) >= fabs(im);
  const double c = mostly_real ? 1 : re / im, s = mostly_real ? im / re : 1;
  for (nd_intp at = 0; at < n * parts; at += LANES) {
    const nd_f64v x = nd_load_f64(y + at);
    nd_store_f64(y + at, (x * c - turn(x) * s) / (re * c + im * s));
  }
}

static void swap(double *x, double *y, nd_intp n, int parts) {
  for (nd_intp at = 0; at < n * parts; at += LANES) {
    const nd_f64v held = nd_load_f64(x + at);
    nd_store_f64(x + at, nd_load_f64(y + at));
    nd_store_f64(y + at, held);
  }
}

static nd_intp find_largest(const double *x, nd_intp n, int parts) {
  nd_f64v largest = {0};
  nd_i64v places = {0};
  for (nd_intp at = 0; at < n * parts; at += LANES) {
    nd_f64v size = nd_abs_f64(nd_load_f64(x + at));
    if (parts == 2) size += nd_exchange_f64(size, 1);
    const nd_i64v larger = (nd_i64v)(size > largest);
    largest = nd_select_f64(larger, size, largest);
    places = (larger & at) | (~larger & places);
  }
  places += lane_numbers();
  // Across the lanes, without the branches that would be mispredicted.
  ND_UNROLLED
  for (int distance = 1; distance < LANES; distance *= 2) {
    const nd_f64v size = nd_exchange_f64(largest, distance);
    const nd_i64v place = (nd_i64v)nd_exchange_f64((nd_f64v)places, distance),
                  better = (nd_i64v)((size > largest) | ((size == largest) & (place < places)));
    largest = nd_select_f64(better, size, largest);
    places = (better & place) | (~better & places);
  }
  return largest[0] > 0 ? places[0] >> (parts - 1) : -1;
}

const nd_row_kernels ND_TARGETED(nd_row_kernels) = {subtract_rows, subtract_dot, divide,
                                                    swap,          find_largest, nd_gemm};
