// Recursive Cholesky factorisation, A = R^H R. R grows in the upper triangle and R^H in the lower,
// so that every product and solve runs along rows.
#include <math.h>
#include <string.h>

#include "kernels/linalg/lu.h"

static void conjugate(double *row, nd_intp n, int parts) {
  for (nd_intp j = 0; parts == 2 && j < n; j++) row[2 * j + 1] = -row[2 * j + 1];
}

static nd_status factor_leaf(nd_rows a, nd_intp n) {
  const nd_row_kernels *kernels = ND_SELECTED(nd_row_kernels);
  for (nd_intp i = 0; i < n; i++) {
    double weights[2 * ND_LEAF], *row = nd_rows_at(a, i, 0), *diagonal = nd_rows_at(a, i, i);
    for (nd_intp k = 0; k < i; k++)
      nd_copy_parts(weights + k * a.parts, nd_rows_at(a, k, i), a.parts);
    conjugate(weights, i, a.parts);
    kernels->subtract_rows(row, n, a, weights, i);
    if (*diagonal <= 0) return ND_LINALG_ERROR;
    const double root[2] = {sqrt(*diagonal), 0};
    kernels->divide(row, n, root, a.parts);
    nd_copy_parts(diagonal, root, a.parts);
    memcpy(row, weights, (size_t)(i * a.parts) * sizeof(double));
  }
  return ND_OK;
}

// c[n][n] -= left[n][k] right[k][n], sparing most of c's lower triangle.
static nd_status update_upper(nd_rows c, nd_rows left, nd_rows right, nd_intp n, nd_intp k,
                              nd_error *error) {
  enum { STRIP = 8 * ND_LEAF };
  for (nd_intp i = 0; i < n; i += STRIP) {
    ND_TRY(nd_subtract_product(nd_rows_from(c, i, i), nd_rows_from(left, i, 0),
                               nd_rows_from(right, 0, i), nd_min(STRIP, n - i), n - i, k, error));
  }
  return ND_OK;
}

static nd_status factor(nd_rows a, nd_intp n, nd_error *error) {
  if (n <= ND_LEAF) return factor_leaf(a, n);
  const nd_intp top = nd_leaf_split(n), rest = n - top;
  const nd_rows above = nd_rows_from(a, 0, top), below = nd_rows_from(a, top, 0),
                corner = nd_rows_from(a, top, top);
  ND_TRY(factor(a, top, error));
  ND_TRY(nd_solve_triangle(ND_LOWER, a, above, top, rest, error));
  nd_transpose_rows(below, above, top, rest);
  for (nd_intp i = 0; i < rest; i++) conjugate(nd_rows_at(below, i, 0), top, a.parts);
  ND_TRY(update_upper(corner, below, above, rest, top, error));
  return factor(corner, rest, error);
}

nd_status nd_large_cholesky(const nd_square_job *job, nd_error *error) {
  const nd_intp n = job->n;
  nd_rows a;
  nd_status status = nd_rows_allocate(&a, n, n, job->parts, error);
  for (nd_intp index = 0; status == ND_OK && index < job->count; index++) {
    nd_load_square(a, job->a, index, n);
    status = factor(a, n, error);
    if (status != ND_OK) break;
    for (nd_intp i = 0; i < n; i++)
      memset(nd_rows_at(a, i, 0), 0, (size_t)(i * a.parts) * sizeof(double));
    nd_store_rows(job->out, index, a, n, n);
  }
  nd_rows_release(a);
  return status;
}
