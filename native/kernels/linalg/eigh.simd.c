// Householder reduction to a real tridiagonal matrix, then the implicit QL or QR iteration with
// Wilkinson's shift.
#include "kernels/linalg/eigh.h"

#include <float.h>

#include "kernels/linalg/householder.h"
#include "runtime/pool.h"

void nd_take_eigh(nd_eigh *self, nd_arena *arena, nd_intp n, nd_intp width, bool with_vectors) {
  self->a = nd_take_columns(arena, n, n, width);
  self->values = nd_take_columns(arena, n, 1, 1);
  self->vectors = nd_take_columns(arena, with_vectors ? n : 0, with_vectors ? n : 0, width);
  self->taus = nd_take_columns(arena, n > 0 ? n - 1 : 0, 1, width);
  self->e = nd_take_doubles(arena, (double)n);
  self->product = nd_take_doubles(arena, (double)(n * width));
  self->rotations = nd_take_rotations(arena, self->vectors, n);
}

// C = H^H C H on the lower triangle, as C - v w^H - w v^H. Here v has its leading 1.
static void reflect_both_sides(const nd_columns *c, const double *v, nd_number tau, double *w) {
  const nd_intp n = c->rows, width = c->width;
  memset(w, 0, (size_t)(n * width) * sizeof(double));
  for (nd_intp j = n - 1; j >= 0; j--) {
    const double *column = nd_cell(c, j, j);
    const nd_intp at = j * width, next = at + width;
    const nd_number weight = nd_times(tau, nd_number_at(v + at, width), width),
                    mirrored = nd_column_dot(column + width, v + next, n - j - 1, width),
                    own = {weight.re * column[0], weight.im * column[0]};
    nd_add_multiple(w + next, weight, column + width, n - j - 1, width);
    nd_set_number(w + at, nd_plus(own, nd_times(tau, mirrored, width)), width);
  }
  const nd_number overlap = nd_times(tau, nd_column_dot(w, v, n, width), width);
  nd_add_multiple(w, (nd_number){-overlap.re / 2, -overlap.im / 2}, v, n, width);
  for (nd_intp j = 0; j < n; j++, v += width, w += width) {
    double *column = nd_cell(c, j, j);
    nd_add_multiple(column, nd_negated(nd_conjugated(nd_number_at(w, width))), v, n - j, width);
    nd_add_multiple(column, nd_negated(nd_conjugated(nd_number_at(v, width))), w, n - j, width);
  }
}

static void tridiagonalize(const nd_eigh *self) {
  const nd_columns *a = &self->a;
  for (nd_intp j = 0; j < a->rows && !nd_is_cancelled(); j++) {
    self->values.data[j] = *nd_cell(a, j, j);
    if (j + 1 == a->rows) break;
    double *v = nd_cell(a, j + 1, j);
    const nd_columns rest = nd_corner(a, j + 1, j + 1);
    const nd_number tau = nd_make_reflector(v, rest.rows, a->width);
    nd_set_number(nd_cell(&self->taus, j, 0), tau, a->width);
    self->e[j] = v[0];
    v[0] = 1;
    if (tau.re != 0 || tau.im != 0) reflect_both_sides(&rest, v, tau, self->product);
  }
}

static void sweep(nd_chase t, nd_rotations *vectors) {
  const nd_intp end = t.last * t.step, before = end - t.step;
  const double half_gap = (t.d[before] - t.d[end]) / 2, joint = t.e[before];
  double r;
  nd_make_rotation(half_gap, joint, &r);
  const double shift = t.d[end] - joint * (joint / (half_gap + copysign(r, half_gap)));
  // Each rotation moves some amount from one diagonal element to its neighbour.
  double lead = t.d[0] - shift, moved = 0;
  nd_rotation g = {1, 1};
  for (nd_intp k = 0; k != end; k += t.step) {
    const double bulge = g.s * t.e[k], off = g.c * t.e[k], diagonal = t.d[k] - moved;
    g = nd_make_rotation(lead, bulge, &r);
    if (k != 0) t.e[k - t.step] = r;
    const double mixed = (t.d[k + t.step] - diagonal) * g.s + 2 * g.c * off;
    moved = g.s * mixed;
    t.d[k] = diagonal + moved;
    lead = g.c * mixed - off;
    nd_rotate_columns(vectors, t.origin + k, t.origin + k + t.step, g);
  }
  t.d[end] -= moved;
  t.e[before] = lead;
}

// Elements of e below `least` are dropped even beside zeros, lest a sweep's bulge underflow.
static bool diagonalize(double *d, double *e, nd_intp n, double least, nd_rotations *vectors) {
  double budget = nd_rotation_budget(n);
  bool down = true;
  for (nd_intp high = n - 1, previous_low = n; high > 0 && budget > 0 && !nd_is_cancelled();) {
    nd_intp low = high;
    while (low > 0 &&
           fabs(e[low - 1]) > DBL_EPSILON / 2 * (fabs(d[low - 1]) + fabs(d[low])) + least)
      low--;
    if (low > 0) e[low - 1] = 0;
    if (low == high) {
      high--;
      continue;
    }
    // A new block is swept from its larger end.
    if (high <= previous_low) down = fabs(d[low]) >= fabs(d[high]);
    previous_low = low;
    sweep(nd_chase_over(d, e, low, high, down), vectors);
    budget -= (double)(high - low);
  }
  nd_flush_rotations(vectors);
  return budget > 0;
}

static void clear_unread_parts(const nd_columns *a) {
  for (nd_intp j = 0; j < a->cols; j++) {
    memset(nd_cell(a, 0, j), 0, (size_t)(j * a->width) * sizeof(double));
    if (a->width == 2) nd_cell(a, j, j)[1] = 0;
  }
}

static nd_status fail(nd_error *error) {
  return nd_fail(error, ND_LINALG_ERROR, "the eigenvalues did not converge; is the matrix finite?");
}

nd_status nd_run_eigh(nd_eigh *self, nd_error *error) {
  const nd_columns *a = &self->a;
  clear_unread_parts(a);
  const double largest = nd_largest_part(a);
  if (!isfinite(largest) && a->rows > 1) {
    // As in NumPy, whose closed form for order 2 has no iteration to fail.
    if (a->rows > 2) return fail(error);
    nd_fill_columns(&self->values, NAN);
    nd_fill_columns(&self->vectors, NAN);
    return ND_OK;
  }
  const int exponent = nd_safe_exponent(largest);
  nd_scale_columns(a, exponent);
  tridiagonalize(self);
  ND_TRY(nd_check_cancelled(error));
  nd_set_identity(&self->vectors);
  if (self->vectors.rows > 1) {
    const nd_columns q = nd_corner(&self->vectors, 1, 1), reflectors = nd_corner(a, 1, 0);
    ND_TRY(nd_apply_reflectors(&q, &reflectors, &self->taus, ND_FORM_Q, error));
  }
  const double least = 0x1p-300 * (exponent ? ldexp(largest, exponent) : largest);
  if (!diagonalize(self->values.data, self->e, a->rows, least, &self->rotations))
    return fail(error);
  ND_TRY(nd_check_cancelled(error));
  nd_sort_spectrum(&self->values, false, &self->vectors, &(nd_columns){0});
  nd_scale_columns(&self->values, -exponent);
  return ND_OK;
}
