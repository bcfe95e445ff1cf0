// QR reduces the problem to a triangle R. If its singular values show full rank, substitution
// solves it; only otherwise are its singular vectors needed.
#include "kernels/linalg/lstsq.h"

#include <float.h>

#include "kernels/linalg/householder.h"

void nd_take_lstsq(nd_lstsq *self, nd_arena *arena, nd_intp m, nd_intp n, nd_intp sides,
                   nd_intp width) {
  const nd_intp p = nd_min(m, n), longer = m + n - p;
  self->wide = m < n;
  self->a = nd_take_columns(arena, longer, p, width);
  self->b = self->x = nd_take_columns(arena, longer, sides, width);
  self->b.rows = m, self->x.rows = n;
  self->residuals = nd_take_columns(arena, sides, 1, 1);
  self->taus = nd_take_columns(arena, p, 1, width);
  self->coefficients = nd_take_columns(arena, p, sides, width);
  // The two run one after the other, so they share their memory.
  nd_arena shared = *arena;
  nd_take_svd(&self->spectrum, &shared, p, p, width, ND_SVD_VALUES, false);
  nd_take_svd(&self->svd, arena, p, p, width, ND_SVD_REDUCED, false);
  self->values = nd_take_columns(arena, p, 1, 1);
}

void nd_invert_spectrum(const nd_columns *v, const double *values, double cutoff) {
  for (nd_intp j = 0; j < v->cols; j++) {
    double *column = nd_cell(v, 0, j);
    const double value = values[j];
    for (nd_intp i = 0; i < v->rows * v->width; i++)
      column[i] = value > cutoff ? column[i] / value : 0;
  }
}

// Solves R y = x, or R^H y = x, in place. The diagonal of R is real.
static void substitute(const nd_columns *r, bool adjoint, double *x) {
  const nd_intp width = r->width;
  for (nd_intp done = 0; done < r->cols; done++) {
    const nd_intp j = adjoint ? done : r->cols - 1 - done;
    const double *column = nd_cell(r, 0, j), pivot = column[j * width];
    nd_number y = nd_number_at(x + j * width, width);
    if (adjoint) y = nd_plus(y, nd_negated(nd_column_dot(column, x, j, width)));
    y = (nd_number){y.re / pivot, y.im / pivot};
    nd_set_number(x + j * width, y, width);
    if (!adjoint) nd_add_multiple(x, nd_negated(y), column, j, width);
  }
}

static nd_status solve_triangle(nd_lstsq *self, double rcond, nd_error *error) {
  const nd_intp p = self->a.cols;
  const nd_columns top = nd_part(&self->b, 0, 0, p, self->b.cols);
  self->rank = 0;
  if (p == 0) return ND_OK;
  nd_copy_upper(&self->spectrum.a, &self->a);
  ND_TRY(nd_run_svd(&self->spectrum, error));
  const double *s = memcpy(self->values.data, self->spectrum.values.data, (size_t)p * sizeof *s);
  while (self->rank < p && s[self->rank] > rcond * s[0]) self->rank++;
  if (self->rank == p && s[p - 1] > (double)p * DBL_EPSILON * s[0]) {
    for (nd_intp j = 0; j < top.cols; j++) substitute(&self->a, self->wide, nd_cell(&top, 0, j));
    return ND_OK;
  }
  nd_svd *svd = &self->svd;
  nd_copy_upper(&svd->a, &self->a);
  ND_TRY(nd_run_svd(svd, error));
  const nd_columns *from = self->wide ? &svd->v : &svd->u, *to = self->wide ? &svd->u : &svd->v;
  nd_invert_spectrum(to, s, rcond * s[0]);
  ND_TRY(nd_multiply_columns(&self->coefficients, from, &top, ND_ADJOINT_A, error));
  return nd_multiply_columns(&top, to, &self->coefficients, 0, error);
}

nd_status nd_run_lstsq(nd_lstsq *self, double rcond, nd_error *error) {
  const nd_columns *a = &self->a, *b = &self->b, *x = &self->x;
  const double largest = nd_largest_part(a);
  if (!isfinite(largest))
    return nd_fail(error, ND_LINALG_ERROR,
                   "the SVD did not converge: the matrix contains NaN or infinity");
  const int a_exponent = nd_safe_exponent(largest),
            b_exponent = nd_safe_exponent(nd_largest_part(b));
  nd_scale_columns(a, a_exponent);
  nd_scale_columns(b, b_exponent);
  ND_TRY(nd_factor_qr(a, &self->taus, error));
  if (!self->wide) ND_TRY(nd_apply_reflectors(b, a, &self->taus, ND_APPLY_Q_ADJOINT, error));
  for (nd_intp j = 0; j < b->cols; j++) {
    const double *rest = nd_cell(b, a->cols, j);
    self->residuals.data[j] = nd_column_dot(rest, rest, (b->rows - a->cols) * b->width, 1).re;
  }
  // LAPACK, and so NumPy, takes a ratio outside (0, 1) to mean the unit roundoff.
  ND_TRY(solve_triangle(self, rcond <= 0 || rcond >= 1 ? DBL_EPSILON / 2 : rcond, error));
  if (self->wide) {
    const nd_columns rest = nd_corner(x, a->cols, 0);
    nd_fill_columns(&rest, 0);
    ND_TRY(nd_apply_reflectors(x, a, &self->taus, ND_APPLY_Q, error));
  }
  nd_scale_columns(x, a_exponent - b_exponent);
  nd_scale_columns(&self->values, -a_exponent);
  nd_scale_columns(&self->residuals, -2 * b_exponent);
  return ND_OK;
}
