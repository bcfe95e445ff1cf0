// The working matrices of the orthogonal decompositions: column-major, in double precision, and
// real or complex by a run-time flag, so that each algorithm is written and compiled once.
#ifndef ND_KERNELS_LINALG_COLUMNS_H
#define ND_KERNELS_LINALG_COLUMNS_H

#include <math.h>

#include "kernels/linalg/gemm.h"
#include "simd/vector.h"

typedef struct {
  double re, im;
} nd_number;

typedef struct {
  double *data;
  nd_intp rows, cols;
  nd_intp pitch; // doubles from one column to the next: whole cache lines
  nd_intp width; // doubles in an element: 1, or 2 if complex
} nd_columns;

// Hands out parts of one block. Without a block it only adds up their sizes.
typedef struct {
  double *block;
  double used; // in doubles; a float cannot overflow
} nd_arena;

// An operand of a loop, with its steps in bytes.
typedef struct {
  char *data;
  nd_intp row_step, col_step;
  bool single, conjugate;
} nd_strided;

enum { ND_LINE_DOUBLES = 8 };

static inline double *nd_take_doubles(nd_arena *arena, double count) {
  double *part = arena->block ? arena->block + (nd_intp)arena->used : NULL;
  arena->used += ceil(count / ND_LINE_DOUBLES) * ND_LINE_DOUBLES;
  return part;
}

#define nd_take_columns ND_TARGETED(nd_take_columns)
nd_columns nd_take_columns(nd_arena *arena, nd_intp rows, nd_intp cols, nd_intp width);

ND_INLINE double *nd_cell(const nd_columns *a, nd_intp row, nd_intp col) {
  return a->data + col * a->pitch + row * a->width;
}

ND_INLINE nd_columns nd_part(const nd_columns *a, nd_intp row, nd_intp col, nd_intp rows,
                             nd_intp cols) {
  return (nd_columns){nd_cell(a, row, col), rows, cols, a->pitch, a->width};
}

// All from a cell down and to the right.
ND_INLINE nd_columns nd_corner(const nd_columns *a, nd_intp row, nd_intp col) {
  return nd_part(a, row, col, a->rows - row, a->cols - col);
}

ND_INLINE nd_strided nd_adjoint(nd_strided a) {
  return (nd_strided){a.data, a.col_step, a.row_step, a.single, !a.conjugate};
}

ND_INLINE nd_number nd_number_at(const double *x, nd_intp width) {
  return (nd_number){x[0], width == 2 ? x[1] : 0};
}

ND_INLINE void nd_set_number(double *x, nd_number value, nd_intp width) {
  x[0] = value.re;
  if (width == 2) x[1] = value.im;
}

ND_INLINE nd_number nd_conjugated(nd_number x) { return (nd_number){x.re, -x.im}; }
ND_INLINE nd_number nd_negated(nd_number x) { return (nd_number){-x.re, -x.im}; }
ND_INLINE nd_number nd_plus(nd_number x, nd_number y) {
  return (nd_number){x.re + y.re, x.im + y.im};
}
ND_INLINE nd_number nd_times(nd_number x, nd_number y, nd_intp width) {
  if (width == 1) return (nd_number){x.re * y.re, 0};
  return (nd_number){x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re};
}

ND_INLINE double nd_sum_of_lanes(nd_f64v v) {
  ND_UNROLLED
  for (int distance = ND_LANES(double) / 2; distance > 0; distance /= 2)
    v += nd_exchange_f64(v, distance);
  return v[0];
}

// Multiplies each complex number by i.
ND_INLINE nd_f64v nd_turned(nd_f64v v) {
  nd_f64v signs;
  ND_UNROLLED
  for (int lane = 0; lane < ND_LANES(double); lane++) signs[lane] = lane % 2 ? 1 : -1;
  return nd_exchange_f64(v, 1) * signs;
}

// y + factor x, for a vector of elements.
ND_INLINE nd_f64v nd_plus_multiple(nd_f64v y, nd_number factor, nd_f64v x, nd_intp width) {
  y = nd_mul_add_f64(nd_splat_f64(factor.re), x, y);
  return width == 2 ? nd_mul_add_f64(nd_splat_f64(factor.im), nd_turned(x), y) : y;
}

// The sum of conj(x) y, a vector at a time.
typedef struct {
  nd_f64v re, im;
} nd_dot_sums;

ND_INLINE void nd_add_to_dot(nd_dot_sums *sums, nd_f64v x, nd_f64v y, nd_intp width) {
  sums->re = nd_mul_add_f64(x, y, sums->re);
  if (width == 2) sums->im = nd_mul_add_f64(nd_turned(x), y, sums->im);
}

ND_INLINE nd_number nd_total_of_dot(nd_dot_sums sums, nd_intp width) {
  return (nd_number){nd_sum_of_lanes(sums.re), width == 2 ? nd_sum_of_lanes(sums.im) : 0};
}

// How many real columns a pass can take with their factors and sums in registers.
enum { ND_COLUMNS_AT_ONCE = ND_VECTOR_BYTES == 64 ? 4 : 2 };

#define nd_long_dot ND_TARGETED(nd_long_dot)
nd_number nd_long_dot(const double *x, const double *y, nd_intp n, nd_intp width);
#define nd_long_add_multiple ND_TARGETED(nd_long_add_multiple)
void nd_long_add_multiple(double *y, nd_number factor, const double *x, nd_intp n, nd_intp width);

// The sum of conj(x) y over n elements.
ND_INLINE nd_number nd_column_dot(const double *x, const double *y, nd_intp n, nd_intp width) {
  if (width == 2 || n >= ND_LINE_DOUBLES) return nd_long_dot(x, y, n, width);
  double sum = 0;
  for (nd_intp i = 0; i < n; i++) sum += x[i] * y[i];
  return (nd_number){sum, 0};
}

// y += factor x over n elements.
ND_INLINE void nd_add_multiple(double *y, nd_number factor, const double *x, nd_intp n,
                               nd_intp width) {
  if (width == 2 || n >= ND_LINE_DOUBLES)
    nd_long_add_multiple(y, factor, x, n, width);
  else
    for (nd_intp i = 0; i < n; i++) y[i] += factor.re * x[i];
}

#define nd_load_columns ND_TARGETED(nd_load_columns)
void nd_load_columns(const nd_columns *to, nd_strided from);
#define nd_store_columns ND_TARGETED(nd_store_columns)
void nd_store_columns(nd_strided to, const nd_columns *from);
#define nd_set_identity ND_TARGETED(nd_set_identity)
void nd_set_identity(const nd_columns *a);
#define nd_fill_columns ND_TARGETED(nd_fill_columns)
void nd_fill_columns(const nd_columns *a, double value);
// Copies the upper triangle, and puts zeros below it. The two may be the same matrix.
#define nd_copy_upper ND_TARGETED(nd_copy_upper)
void nd_copy_upper(const nd_columns *to, const nd_columns *from);

// The largest magnitude of a real or imaginary part; NaN if there is one.
#define nd_largest_part ND_TARGETED(nd_largest_part)
double nd_largest_part(const nd_columns *a);
// Multiplies by 2^exponent.
#define nd_scale_columns ND_TARGETED(nd_scale_columns)
void nd_scale_columns(const nd_columns *a, int exponent);

// The power of two that brings a matrix to where its sums of squares are safe.
static inline int nd_safe_exponent(double largest) {
  if (largest > 0x1p400 && isfinite(largest)) return 400 - ilogb(largest);
  return largest < 0x1p-100 && largest > 0 ? -ilogb(largest) : 0;
}

// Sorts a column of real values, and with it the leading columns of `u` and `v`.
#define nd_sort_spectrum ND_TARGETED(nd_sort_spectrum)
void nd_sort_spectrum(const nd_columns *values, bool descending, const nd_columns *u,
                      const nd_columns *v);

enum { ND_ADJOINT_A = 1, ND_ADJOINT_B = 2, ND_SUBTRACT_PRODUCT = 4 };

// C = A B, as modified by the flags above.
#define nd_multiply_columns ND_TARGETED(nd_multiply_columns)
nd_status nd_multiply_columns(const nd_columns *c, const nd_columns *a, const nd_columns *b,
                              unsigned flags, nd_error *error);

#endif
