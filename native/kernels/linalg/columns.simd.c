#include "kernels/linalg/columns.h"

enum { LANES = ND_LANES(double) };

nd_columns nd_take_columns(nd_arena *arena, nd_intp rows, nd_intp cols, nd_intp width) {
  nd_intp lines = (rows * width + ND_LINE_DOUBLES - 1) / ND_LINE_DOUBLES;
  // An odd count spreads a row over all the sets of the cache.
  if (lines >= 8) lines |= 1;
  const nd_intp pitch = lines * ND_LINE_DOUBLES;
  return (nd_columns){nd_take_doubles(arena, (double)pitch * (double)cols), rows, cols, pitch,
                      width};
}

nd_number nd_long_dot(const double *x, const double *y, nd_intp n, nd_intp width) {
  nd_f64v first = {0}, second = {0};
  nd_intp i = 0;
  if (width == 1) {
    for (; i + 2 * LANES <= n; i += 2 * LANES) {
      first = nd_mul_add_f64(nd_load_f64(x + i), nd_load_f64(y + i), first);
      second = nd_mul_add_f64(nd_load_f64(x + i + LANES), nd_load_f64(y + i + LANES), second);
    }
    if (i + LANES <= n) {
      first = nd_mul_add_f64(nd_load_f64(x + i), nd_load_f64(y + i), first);
      i += LANES;
    }
    double tail = 0;
    for (; i < n; i++) tail += x[i] * y[i];
    return (nd_number){nd_sum_of_lanes(first + second) + tail, 0};
  }
  for (; i + LANES <= 2 * n; i += LANES) {
    first = nd_mul_add_f64(nd_load_f64(x + i), nd_load_f64(y + i), first);
    second = nd_mul_add_f64(nd_turned(nd_load_f64(x + i)), nd_load_f64(y + i), second);
  }
  nd_number sum = {0, 0};
  if (i > 0) sum = (nd_number){nd_sum_of_lanes(first), nd_sum_of_lanes(second)};
  for (; i < 2 * n; i += 2)
    sum = nd_plus(sum, nd_times(nd_conjugated(nd_number_at(x + i, 2)), nd_number_at(y + i, 2), 2));
  return sum;
}

void nd_long_add_multiple(double *y, nd_number factor, const double *x, nd_intp n, nd_intp width) {
  const nd_f64v re = nd_splat_f64(factor.re), im = nd_splat_f64(factor.im);
  nd_intp i = 0;
  if (width == 1) {
    // A store that straddles two cache lines costs double.
    if (n >= 8 * LANES)
      for (; (uintptr_t)(y + i) % ND_VECTOR_BYTES; i++) y[i] += factor.re * x[i];
    for (; i + LANES <= n; i += LANES)
      nd_store_f64(y + i, nd_mul_add_f64(re, nd_load_f64(x + i), nd_load_f64(y + i)));
    for (; i < n; i++) y[i] += factor.re * x[i];
    return;
  }
  for (; i + LANES <= 2 * n; i += LANES) {
    const nd_f64v v = nd_load_f64(x + i);
    nd_store_f64(y + i,
                 nd_mul_add_f64(im, nd_turned(v), nd_mul_add_f64(re, v, nd_load_f64(y + i))));
  }
  for (; i < 2 * n; i += 2) {
    const nd_number term = nd_times(factor, nd_number_at(x + i, 2), 2);
    nd_set_number(y + i, nd_plus(nd_number_at(y + i, 2), term), 2);
  }
}

// Rows go in bands, so that a row-major operand's cache lines are used up while they are near.
ND_INLINE void exchange(const nd_columns *a, nd_strided operand, bool loads) {
  enum { BAND = 64 };
  const nd_intp part_size = operand.single ? sizeof(float) : sizeof(double);
  for (nd_intp first = 0; a->cols > 0 && first < a->rows; first += BAND) {
    const nd_intp count = nd_min(BAND, a->rows - first), width = a->width;
    for (nd_intp part = 0; part < width; part++) {
      const double sign = part && operand.conjugate ? -1 : 1;
      for (nd_intp j = 0; j < a->cols; j++) {
        double *own = nd_cell(a, first, j) + part;
        char *line = operand.data + first * operand.row_step + j * operand.col_step;
        for (nd_intp i = 0; i < count; i++, own += width) {
          void *item = line + i * operand.row_step + part * part_size;
          if (loads)
            *own = sign * (operand.single ? *(float *)item : *(double *)item);
          else if (operand.single)
            *(float *)item = (float)(sign * *own);
          else
            *(double *)item = sign * *own;
        }
      }
    }
  }
}

void nd_load_columns(const nd_columns *to, nd_strided from) { exchange(to, from, true); }
void nd_store_columns(nd_strided to, const nd_columns *from) { exchange(from, to, false); }

void nd_fill_columns(const nd_columns *a, double value) {
  for (nd_intp j = 0; j < a->cols; j++) {
    double *column = nd_cell(a, 0, j);
    for (nd_intp i = 0; i < a->rows * a->width; i++) column[i] = value;
  }
}

void nd_set_identity(const nd_columns *a) {
  nd_fill_columns(a, 0);
  for (nd_intp j = 0; j < nd_min(a->rows, a->cols); j++) *nd_cell(a, j, j) = 1;
}

void nd_copy_upper(const nd_columns *to, const nd_columns *from) {
  for (nd_intp j = 0; j < to->cols; j++) {
    double *column = nd_cell(to, 0, j);
    const double *source = nd_cell(from, 0, j);
    for (nd_intp i = 0; i < to->rows * to->width; i++)
      column[i] = i < (j + 1) * to->width ? source[i] : 0;
  }
}

double nd_largest_part(const nd_columns *a) {
  // Magnitudes order as their bits do, with NaN above infinity.
  int64_t largest = 0;
  for (nd_intp j = 0; j < a->cols; j++) {
    const double *column = nd_cell(a, 0, j);
    for (nd_intp i = 0; i < a->rows * a->width; i++) {
      int64_t bits;
      memcpy(&bits, column + i, sizeof bits);
      bits &= INT64_MAX;
      largest = bits > largest ? bits : largest;
    }
  }
  double value;
  memcpy(&value, &largest, sizeof value);
  return value;
}

void nd_scale_columns(const nd_columns *a, int exponent) {
  for (nd_intp j = 0; exponent != 0 && j < a->cols; j++) {
    double *column = nd_cell(a, 0, j);
    for (nd_intp i = 0; i < a->rows * a->width; i++) column[i] = ldexp(column[i], exponent);
  }
}

static void swap_columns(const nd_columns *a, nd_intp j, nd_intp k) {
  for (nd_intp i = 0; i < a->rows * a->width; i += LANES) {
    double *x = nd_cell(a, 0, j) + i, *y = nd_cell(a, 0, k) + i;
    const nd_f64v held = nd_load_f64(x);
    nd_store_f64(x, nd_load_f64(y));
    nd_store_f64(y, held);
  }
}

// Selection moves each column at most once.
void nd_sort_spectrum(const nd_columns *values, bool descending, const nd_columns *u,
                      const nd_columns *v) {
  double *d = values->data;
  const double sign = descending ? -1 : 1;
  for (nd_intp j = 0; j + 1 < values->rows; j++) {
    nd_intp best = j;
    double least = sign * d[j];
    for (nd_intp k = j + 1; k < values->rows; k++) {
      if (sign * d[k] < least) least = sign * d[k], best = k;
    }
    if (best == j) continue;
    const double held = d[j];
    d[j] = d[best];
    d[best] = held;
    swap_columns(u, j, best);
    swap_columns(v, j, best);
  }
}

static nd_gemm_matrix for_gemm(const nd_columns *a, bool adjoint) {
  const nd_intp down = a->width * (nd_intp)sizeof(double),
                across = a->pitch * (nd_intp)sizeof(double);
  return (nd_gemm_matrix){a->data, adjoint ? across : down, adjoint ? down : across, adjoint};
}

nd_status nd_multiply_columns(const nd_columns *c, const nd_columns *a, const nd_columns *b,
                              unsigned flags, nd_error *error) {
  const nd_gemm_problem problem = {.type = c->width == 2 ? ND_c128 : ND_f64,
                                   .m = c->rows,
                                   .n = c->cols,
                                   .k = flags & ND_ADJOINT_A ? a->rows : a->cols,
                                   .a = for_gemm(a, flags & ND_ADJOINT_A),
                                   .b = for_gemm(b, flags & ND_ADJOINT_B),
                                   .c = for_gemm(c, false),
                                   .negate = flags & ND_SUBTRACT_PRODUCT,
                                   .accumulate = flags & ND_SUBTRACT_PRODUCT};
  return nd_gemm(&problem, error);
}
