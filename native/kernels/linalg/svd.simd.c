#include "kernels/linalg/svd.h"

#include "kernels/linalg/householder.h"
#include "runtime/pool.h"

void nd_take_svd(nd_svd *self, nd_arena *arena, nd_intp m, nd_intp n, nd_intp width,
                 nd_svd_form form, bool hermitian) {
  const bool vectors = form != ND_SVD_VALUES;
  self->v = nd_take_columns(arena, vectors ? n : 0, vectors ? n : 0, width);
  self->hermitian = hermitian;
  if (hermitian) {
    nd_take_eigh(&self->eigh, arena, n, width, vectors);
    self->a = self->eigh.a, self->values = self->eigh.values, self->u = self->eigh.vectors;
    return;
  }
  self->a = nd_take_columns(arena, m, n, width);
  self->values = nd_take_columns(arena, n, 1, 1);
  self->u = nd_take_columns(arena, vectors ? m : 0, form == ND_SVD_FULL ? m : self->v.cols, width);
  // Chan's step: from about here on, it is cheaper to reduce R than A.
  self->starts_with_qr = m >= 32 && 3 * m >= 5 * n;
  self->qr_taus = nd_take_columns(arena, n, 1, width);
  self->square = self->starts_with_qr ? nd_take_columns(arena, n, n, width) : self->a;

  const nd_intp joints = n > 0 ? n - 1 : 0;
  nd_bidiagonal *b = &self->bidiagonal;
  b->d = self->values.data;
  b->e = nd_take_doubles(arena, (double)joints);
  b->left_taus = nd_take_columns(arena, n, 1, width);
  b->right_taus = nd_take_columns(arena, joints, 1, width);
  b->right_vectors = nd_take_columns(arena, joints, joints, width);
  b->work = nd_take_columns(arena, self->square.rows, 3, width);

  nd_columns rotated = self->u;
  if (vectors && self->starts_with_qr) rotated.rows = rotated.cols = n;
  self->left = nd_take_rotations(arena, rotated, n);
  self->right = nd_take_rotations(arena, self->v, n);
}

// Moves the signs of the values into V, and sorts.
static void put_in_order(const nd_svd *self) {
  for (nd_intp j = 0; j < self->values.rows; j++) {
    if (!signbit(self->values.data[j])) continue;
    self->values.data[j] = -self->values.data[j];
    double *column = nd_cell(&self->v, 0, j);
    for (nd_intp i = 0; i < self->v.rows * self->v.width; i++) column[i] = -column[i];
  }
  nd_sort_spectrum(&self->values, true, &self->left.target, &self->v);
}

static nd_status run_hermitian(nd_svd *self, nd_error *error) {
  ND_TRY(nd_run_eigh(&self->eigh, error));
  memcpy(self->v.data, self->u.data, (size_t)(self->u.pitch * self->u.cols) * sizeof(double));
  self->left.target = self->u;
  put_in_order(self);
  return ND_OK;
}

static nd_status form_vectors(const nd_svd *self, nd_error *error) {
  const nd_bidiagonal *b = &self->bidiagonal;
  nd_set_identity(&self->u);
  nd_set_identity(&self->v);
  if (self->v.rows == 0) return ND_OK;
  ND_TRY(nd_apply_reflectors(&self->left.target, &self->square, &b->left_taus, ND_FORM_Q, error));
  const nd_columns p = nd_corner(&self->v, 1, 1);
  return nd_apply_reflectors(&p, &b->right_vectors, &b->right_taus, ND_FORM_Q, error);
}

nd_status nd_run_svd(nd_svd *self, nd_error *error) {
  if (self->hermitian) return run_hermitian(self, error);
  const double largest = nd_largest_part(&self->a);
  if (isnan(largest))
    return nd_fail(error, ND_LINALG_ERROR, "the SVD did not converge: the matrix contains NaN");
  if (isinf(largest)) {
    nd_fill_columns(&self->values, NAN);
    nd_fill_columns(&self->u, NAN);
    nd_fill_columns(&self->v, NAN);
    return ND_OK;
  }
  const int exponent = nd_safe_exponent(largest);
  nd_scale_columns(&self->a, exponent);
  if (self->starts_with_qr) {
    ND_TRY(nd_factor_qr(&self->a, &self->qr_taus, error));
    nd_copy_upper(&self->square, &self->a);
  }
  const nd_bidiagonal *b = &self->bidiagonal;
  nd_bidiagonalize(&self->square, b);
  ND_TRY(nd_check_cancelled(error));
  ND_TRY(form_vectors(self, error));
  if (!nd_diagonalize_bidiagonal(b->d, b->e, self->a.cols, &self->left, &self->right))
    return nd_fail(error, ND_LINALG_ERROR, "the SVD did not converge");
  ND_TRY(nd_check_cancelled(error));
  put_in_order(self);
  nd_scale_columns(&self->values, -exponent);
  if (!self->starts_with_qr || self->u.rows == 0) return ND_OK;
  return nd_apply_reflectors(&self->u, &self->a, &self->qr_taus, ND_APPLY_Q, error);
}
