// Recursive LU with partial pivoting, and what follows from it.
#include "kernels/linalg/lu.h"

#include <math.h>
#include <string.h>

typedef struct {
  nd_intp n;
  nd_rows factors; // L below the diagonal, U on and above it
  nd_rows panel;   // the leaf being factored, transposed
  nd_intp *order;  // the row of the input that each row came from
  bool odd;        // whether that permutation is
  const nd_row_kernels *kernels;
} lu_state;

static nd_status lu_open(lu_state *lu, nd_intp n, int parts, nd_error *error) {
  *lu = (lu_state){.n = n, .kernels = ND_SELECTED(nd_row_kernels)};
  // The rows after the matrix hold the panel, and the last one the order.
  ND_TRY(nd_rows_allocate(&lu->factors, n + ND_LEAF + 1, n, parts, error));
  lu->panel = nd_rows_from(lu->factors, n, 0);
  lu->order = (nd_intp *)(void *)nd_rows_at(lu->panel, ND_LEAF, 0);
  return ND_OK;
}

static void exchange_rows(lu_state *lu, nd_intp i, nd_intp j) {
  const nd_rows m = lu->factors;
  lu->kernels->swap(nd_rows_at(m, i, 0), nd_rows_at(m, j, 0), lu->n, m.parts);
  const nd_intp held = lu->order[i];
  lu->order[i] = lu->order[j];
  lu->order[j] = held;
  lu->odd = !lu->odd;
}

// Moves the panel's row `pivot` into the matrix as row j, and row j into its place. Finished rows
// are zero in the panel, so that its columns can always be processed from their aligned start.
static void finish_row(nd_rows panel, double *row, nd_intp j, nd_intp pivot, nd_intp width) {
  static const double ZERO[2];
  for (nd_intp k = 0; k < width; k++) {
    nd_copy_parts(row + k * panel.parts, nd_rows_at(panel, k, pivot), panel.parts);
    nd_copy_parts(nd_rows_at(panel, k, pivot), nd_rows_at(panel, k, j), panel.parts);
    nd_copy_parts(nd_rows_at(panel, k, j), ZERO, panel.parts);
  }
}

// Crout's order: each step completes a column of L and a row of U.
static nd_status factor_leaf(lu_state *lu, nd_intp first, nd_intp width) {
  const nd_rows block = nd_rows_from(lu->factors, first, first), panel = lu->panel;
  const nd_intp height = lu->n - first;
  const int parts = block.parts;
  // The line that holds a column's end must be zero beyond it.
  const nd_intp last_line = (height * parts - 1) & -(nd_intp)(ND_CACHE_LINE / sizeof(double));
  for (nd_intp j = 0; j < width; j++) memset(nd_rows_at(panel, j, 0) + last_line, 0, ND_CACHE_LINE);
  nd_transpose_rows(panel, block, height, width);
  for (nd_intp j = 0; j < width; j++) {
    double *column = nd_rows_at(panel, j, 0), *row = nd_rows_at(block, j, 0), held[2 * ND_LEAF];
    for (nd_intp k = 0; k < j; k++) nd_copy_parts(held + k * parts, nd_rows_at(block, k, j), parts);
    lu->kernels->subtract_rows(column, height, panel, held, j);
    // As in LAPACK, a NaN is the pivot only if it is on the diagonal already.
    const bool stays = isnan(column[j * parts]) || isnan(column[j * parts + parts - 1]);
    const nd_intp pivot = stays ? j : lu->kernels->find_largest(column, height, parts);
    if (pivot < 0) return ND_LINALG_ERROR;
    if (pivot != j) exchange_rows(lu, first + j, first + pivot);
    finish_row(panel, row, j, pivot, width);
    lu->kernels->divide(column, height, row + j * parts, parts);
    // The whole row is updated, and then its part that was complete is put back.
    const size_t complete = (size_t)((j + 1) * parts) * sizeof(double);
    memcpy(held, row, complete);
    lu->kernels->subtract_rows(row, width, block, held, j);
    memcpy(row, held, complete);
  }
  nd_transpose_rows(nd_rows_from(block, width, 0), nd_rows_from(panel, 0, width), width,
                    height - width);
  return ND_OK;
}

static nd_status factor_columns(lu_state *lu, nd_intp first, nd_intp width, nd_error *error) {
  if (width <= ND_LEAF) return factor_leaf(lu, first, width);
  const nd_intp left = nd_leaf_split(width), right = width - left;
  const nd_rows block = nd_rows_from(lu->factors, first, first),
                upper = nd_rows_from(block, 0, left);
  ND_TRY(factor_columns(lu, first, left, error));
  ND_TRY(nd_solve_triangle(ND_UNIT_LOWER, block, upper, left, right, error));
  ND_TRY(nd_subtract_product(nd_rows_from(block, left, left), nd_rows_from(block, left, 0), upper,
                             lu->n - first - left, right, left, error));
  return factor_columns(lu, first + left, right, error);
}

static nd_status factor(lu_state *lu, nd_stack a, nd_intp index, nd_error *error) {
  nd_load_square(lu->factors, a, index, lu->n);
  for (nd_intp i = 0; i < lu->n; i++) lu->order[i] = i;
  lu->odd = false;
  return factor_columns(lu, 0, lu->n, error);
}

// For too few right-hand sides to fill vectors: one at a time, by dot products.
static void solve_vectors(const lu_state *lu, const nd_square_job *job, nd_intp index) {
  const nd_rows m = lu->factors;
  const nd_intp n = lu->n;
  const int parts = m.parts;
  double *x = lu->panel.data, *cell = nd_rows_at(lu->panel, 1, 0);
  memset(cell, 0, ND_CACHE_LINE);
  for (nd_intp col = 0; col < job->cols; col++) {
    for (nd_intp i = 0; i < n; i++) {
      nd_copy_parts(x + i * parts, nd_stack_at(job->b, index, lu->order[i], col), parts);
      lu->kernels->subtract_dot(x + i * parts, nd_rows_at(m, i, 0), x, i, parts);
    }
    for (nd_intp i = n - 1; i >= 0; i--) {
      nd_copy_parts(cell, x + i * parts, parts);
      lu->kernels->subtract_dot(cell, nd_rows_at(m, i, i + 1), x + (i + 1) * parts, n - 1 - i,
                                parts);
      lu->kernels->divide(cell, 1, nd_rows_at(m, i, i), parts);
      nd_copy_parts(x + i * parts, cell, parts);
      nd_copy_parts(nd_stack_at(job->out, index, i, col), cell, parts);
    }
  }
}

// x = the inverse of L. Strips of it are zero above the diagonal, which saves most of the work.
static nd_status invert_lower(const lu_state *lu, nd_rows x, nd_error *error) {
  enum { STRIP = 12 * ND_LEAF };
  memset(x.data, 0, (size_t)(lu->n * x.stride) * sizeof(double));
  for (nd_intp i = 0; i < lu->n; i++) *nd_rows_at(x, i, i) = 1;
  for (nd_intp i = 0; i < lu->n; i += STRIP) {
    ND_TRY(nd_solve_triangle(ND_UNIT_LOWER, nd_rows_from(lu->factors, i, i), nd_rows_from(x, i, i),
                             lu->n - i, nd_min(STRIP, lu->n - i), error));
  }
  return ND_OK;
}

// x is the inverse of L U, and the exchanges of rows in the input permute its columns.
static void store_inverse(const lu_state *lu, nd_stack out, nd_intp index, nd_rows x) {
  for (nd_intp i = 0; i < lu->n; i++) {
    for (nd_intp j = 0; j < lu->n; j++)
      nd_copy_parts(nd_stack_at(out, index, i, lu->order[j]), nd_rows_at(x, i, j), x.parts);
  }
}

static nd_status solve_matrix(const lu_state *lu, const nd_square_job *job, nd_intp index,
                              nd_rows x, nd_error *error) {
  const nd_intp n = lu->n, cols = job->cols;
  const bool inverts = !job->b.data;
  if (inverts) {
    ND_TRY(invert_lower(lu, x, error));
  } else {
    for (nd_intp i = 0; i < n; i++)
      nd_load_row(x, i, nd_stack_at(job->b, index, lu->order[i], 0), job->b.col_step, cols);
    ND_TRY(nd_solve_triangle(ND_UNIT_LOWER, lu->factors, x, n, cols, error));
  }
  ND_TRY(nd_solve_triangle(ND_UPPER, lu->factors, x, n, cols, error));
  if (inverts) {
    store_inverse(lu, job->out, index, x);
  } else {
    nd_store_rows(job->out, index, x, n, cols);
  }
  return ND_OK;
}

nd_status nd_large_solve(const nd_square_job *job, nd_error *error) {
  const bool by_vector = job->b.data && job->cols <= 4;
  lu_state lu;
  nd_rows x = {0};
  nd_status status = lu_open(&lu, job->n, job->parts, error);
  if (status == ND_OK && !by_vector)
    status = nd_rows_allocate(&x, job->n, job->cols, job->parts, error);
  for (nd_intp index = 0; status == ND_OK && index < job->count; index++) {
    if (index == 0 || job->a.step != 0) status = factor(&lu, job->a, index, error);
    if (status != ND_OK) break;
    if (by_vector) {
      solve_vectors(&lu, job, index);
    } else {
      status = solve_matrix(&lu, job, index, x, error);
    }
  }
  nd_rows_release(x);
  nd_rows_release(lu.factors);
  return status;
}

// Keeps the larger part within 2^-400 and 2^400, so that a product of two is safe.
static inline void rescale(nd_determinant *x) {
  const double size = fabs(x->re) > fabs(x->im) ? fabs(x->re) : fabs(x->im);
  if ((size > 0x1p-400 && size < 0x1p400) || !isfinite(size)) return;
  int exponent;
  frexp(size, &exponent);
  *x = (nd_determinant){ldexp(x->re, -exponent), ldexp(x->im, -exponent), x->exponent + exponent};
}

void nd_determinant_multiply(nd_determinant *product, const double *factors, nd_intp stride,
                             nd_intp n, int parts) {
  nd_determinant x = *product;
  for (nd_intp i = 0; i < n; i++) {
    nd_determinant y = {factors[i * stride], parts == 2 ? factors[i * stride + 1] : 0, x.exponent};
    rescale(&y);
    x = parts == 1
            ? (nd_determinant){x.re * y.re, 0, y.exponent}
            : (nd_determinant){x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re, y.exponent};
    rescale(&x);
  }
  *product = x;
}

nd_status nd_large_determinants(const nd_square_job *job, nd_determinant *results,
                                nd_error *error) {
  lu_state lu;
  nd_status status = lu_open(&lu, job->n, job->parts, error);
  for (nd_intp index = 0; status == ND_OK && index < job->count; index++) {
    status = factor(&lu, job->a, index, error);
    results[index] = (nd_determinant){0};
    if (status == ND_OK) {
      results[index].re = lu.odd ? -1 : 1;
      nd_determinant_multiply(&results[index], lu.factors.data, lu.factors.stride + job->parts,
                              job->n, job->parts);
    }
    if (status == ND_LINALG_ERROR) status = ND_OK;
  }
  nd_rows_release(lu.factors);
  return status;
}
