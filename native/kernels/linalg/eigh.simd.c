// Householder reduction to a real tridiagonal matrix, and then that matrix's eigenproblem.
#include "kernels/linalg/eigh.h"

#include "kernels/linalg/householder.h"
#include "kernels/linalg/tridiagonal.h"
#include "runtime/pool.h"

// Up to this order, rotations are faster than dividing.
enum { LARGEST_ITERATED = 32 };

void nd_take_eigh(nd_eigh *self, nd_arena *arena, nd_intp n, nd_intp width, bool with_vectors) {
  const nd_intp vectors = with_vectors ? n : 0;
  self->a = nd_take_columns(arena, n, n + ND_SPARE_COLUMNS, width);
  self->a.cols = n;
  self->values = nd_take_columns(arena, n, 1, 1);
  self->vectors = nd_take_columns(arena, vectors, vectors, width);
  self->taus = nd_take_columns(arena, n > 0 ? n - 1 : 0, 1, width);
  self->e = nd_take_doubles(arena, (double)n);
  self->work = nd_take_columns(arena, n, 4, width);
  if (n <= LARGEST_ITERATED) self->rotations = nd_take_rotations(arena, self->vectors, n);
}

static nd_status solve_by_rotations(nd_eigh *self, double least, nd_error *error) {
  nd_set_identity(&self->vectors);
  if (self->vectors.rows > 1) {
    const nd_columns q = nd_corner(&self->vectors, 1, 1), reflectors = nd_corner(&self->a, 1, 0);
    ND_TRY(nd_apply_reflectors(&q, &reflectors, &self->taus, ND_FORM_Q, error));
  }
  return nd_iterate_tridiagonal(self->values.data, self->e, self->a.rows, least, &self->rotations)
             ? ND_OK
             : nd_fail_to_converge(error);
}

// Each column holds its real numbers in its first half.
static void spread_to_complex(const nd_columns *a) {
  for (nd_intp j = 0; j < a->cols; j++) {
    double *column = nd_cell(a, 0, j);
    for (nd_intp i = a->rows - 1; i >= 0; i--)
      nd_set_number(column + 2 * i, (nd_number){column[i], 0}, 2);
  }
}

static nd_status solve_by_dividing(nd_eigh *self, double least, nd_error *error) {
  nd_columns real = self->vectors;
  real.width = 1;
  nd_set_identity(&real);
  ND_TRY(nd_divide_tridiagonal(self->values.data, self->e, self->a.rows, least, &real, error));
  if (real.rows == 0) return ND_OK;
  if (self->vectors.width == 2) spread_to_complex(&self->vectors);
  const nd_columns rest = nd_corner(&self->vectors, 1, 0), reflectors = nd_corner(&self->a, 1, 0);
  return nd_apply_reflectors(&rest, &reflectors, &self->taus, ND_APPLY_Q, error);
}

static void clear_unread_parts(const nd_columns *a) {
  for (nd_intp j = 0; j < a->cols; j++) {
    memset(nd_cell(a, 0, j), 0, (size_t)(j * a->width) * sizeof(double));
    if (a->width == 2) nd_cell(a, j, j)[1] = 0;
  }
}

nd_status nd_run_eigh(nd_eigh *self, nd_error *error) {
  const nd_columns *a = &self->a;
  clear_unread_parts(a);
  const double largest = nd_largest_part(a);
  if (!isfinite(largest) && a->rows > 1) {
    // As in NumPy, whose closed form for order 2 has no iteration to fail.
    if (a->rows > 2) return nd_fail_to_converge(error);
    nd_fill_columns(&self->values, NAN);
    nd_fill_columns(&self->vectors, NAN);
    return ND_OK;
  }
  const int exponent = nd_safe_exponent(largest);
  nd_scale_columns(a, exponent);
  nd_tridiagonalize(a, self->values.data, self->e, &self->taus, &self->work);
  ND_TRY(nd_check_cancelled(error));
  const double least = 0x1p-300 * (exponent ? ldexp(largest, exponent) : largest);
  ND_TRY(a->rows <= LARGEST_ITERATED ? solve_by_rotations(self, least, error)
                                     : solve_by_dividing(self, least, error));
  ND_TRY(nd_check_cancelled(error));
  nd_sort_spectrum(&self->values, false, &self->vectors, &(nd_columns){0});
  nd_scale_columns(&self->values, -exponent);
  return ND_OK;
}
