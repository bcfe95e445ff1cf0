// Working matrices for LU and Cholesky, and solves with their triangles.
//
// Everything here is in double precision. An element is `parts` doubles: 1 if real, 2 if complex.
#ifndef ND_KERNELS_LINALG_TRIANGULAR_H
#define ND_KERNELS_LINALG_TRIANGULAR_H

#include "kernels/linalg/gemm.h"

// Recursion ends at blocks of this side. They start at multiples of it, and so on cache lines.
enum { ND_LEAF = 16 };

// A caller's stack of matrices, with steps in bytes.
typedef struct {
  char *data;
  nd_intp step, row_step, col_step;
} nd_stack;

static inline double *nd_stack_at(nd_stack s, nd_intp index, nd_intp row, nd_intp col) {
  return (double *)(void *)(s.data + index * s.step + row * s.row_step + col * s.col_step);
}

// A row-major working matrix. Rows are padded to whole cache lines, which kernels may overwrite.
typedef struct {
  double *data;
  nd_intp stride; // in doubles
  int parts;
} nd_rows;

static inline double *nd_rows_at(nd_rows m, nd_intp row, nd_intp col) {
  return m.data + row * m.stride + col * m.parts;
}

static inline nd_rows nd_rows_from(nd_rows m, nd_intp row, nd_intp col) {
  return (nd_rows){nd_rows_at(m, row, col), m.stride, m.parts};
}

static inline void nd_copy_parts(double *to, const double *from, int parts) {
  to[0] = from[0];
  if (parts == 2) to[1] = from[1];
}

// Where recursion cuts a side longer than ND_LEAF.
static inline nd_intp nd_leaf_split(nd_intp n) { return (n + ND_LEAF) / (2 * ND_LEAF) * ND_LEAF; }

// Operations on rows of n elements. All but `subtract_dot` run on to the end of a vector.
typedef struct {
  // y -= the sum of weights[k] * (row k of x), for k below `count`.
  void (*subtract_rows)(double *y, nd_intp n, nd_rows x, const double *weights, nd_intp count);
  // *y -= the sum of a[k] * b[k].
  void (*subtract_dot)(double *y, const double *a, const double *b, nd_intp n, int parts);
  void (*divide)(double *y, nd_intp n, const double *divisor, int parts);
  void (*swap)(double *x, double *y, nd_intp n, int parts);
  // The first element with the largest |re| + |im|, passing over NaN; -1 if none is above zero.
  nd_intp (*find_largest)(const double *x, nd_intp n, int parts);
  nd_status (*gemm)(const nd_gemm_problem *problem, nd_error *error);
} nd_row_kernels;

ND_DECLARE_TARGETED(const nd_row_kernels, nd_row_kernels);

// Uninitialised; release `data` with nd_rows_release.
nd_status nd_rows_allocate(nd_rows *m, nd_intp rows, nd_intp cols, int parts, nd_error *error);
void nd_rows_release(nd_rows m);

// Fills a row with n elements that lie `step` bytes apart, and its padding with zeros.
void nd_load_row(nd_rows m, nd_intp row, const double *from, nd_intp step, nd_intp n);
void nd_load_square(nd_rows m, nd_stack from, nd_intp index, nd_intp n);
void nd_store_rows(nd_stack to, nd_intp index, nd_rows m, nd_intp rows, nd_intp cols);
// to[j][i] = from[i][j], for `from` of rows by cols.
void nd_transpose_rows(nd_rows to, nd_rows from, nd_intp rows, nd_intp cols);

// c[m][n] -= a[m][k] b[k][n]
nd_status nd_subtract_product(nd_rows c, nd_rows a, nd_rows b, nd_intp m, nd_intp n, nd_intp k,
                              nd_error *error);

typedef enum { ND_UNIT_LOWER, ND_LOWER, ND_UPPER } nd_triangle;

// Replaces b[n][cols] by the solution x of t x = b. Only the named triangle of t is read.
nd_status nd_solve_triangle(nd_triangle triangle, nd_rows t, nd_rows b, nd_intp n, nd_intp cols,
                            nd_error *error);

#endif
