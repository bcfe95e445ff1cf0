#include "kernels/linalg/tridiagonal.h"

#include "kernels/linalg/householder.h"
#include "runtime/pool.h"

// From FUSED_ORDER on, whole vectors waste less than calls for each column cost.
enum { LANES = ND_LANES(double), FUSED_ORDER = 12 };

// Turns w = tau C v into the w of H^H C H = C - v w^H - w v^H.
static void finish_product(double *w, const double *v, nd_number tau, nd_intp n, nd_intp width) {
  const nd_number overlap = nd_times(tau, nd_column_dot(w, v, n, width), width);
  nd_add_multiple(w, (nd_number){-overlap.re / 2, -overlap.im / 2}, v, n, width);
}

// Subtracts the first column of v w^H + w v^H.
ND_INLINE void update_column(double *column, const double *v, const double *w, nd_intp n,
                             nd_intp width) {
  nd_add_multiple(column, nd_negated(nd_conjugated(nd_number_at(w, width))), v, n, width);
  nd_add_multiple(column, nd_negated(nd_conjugated(nd_number_at(v, width))), w, n, width);
}

// C = H^H C H on the lower triangle. Here v has its leading 1.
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
  finish_product(w, v, tau, n, width);
  for (nd_intp j = 0; j < n; j++)
    update_column(nd_cell(c, j, j), v + j * width, w + j * width, n - j, width);
}

// A large matrix is read once for each reflector: the pass that applies the last one, as v and w,
// also multiplies by the next, u. These are indexed as whole columns, and are zero outside the part
// that remains, so that the pass needs only whole, aligned vectors.
typedef struct {
  double *v, *w, *u, *product;
} pass;

// The square of one vector's height on the diagonal is kept in full. Below it, each element also
// stands for its mirror image.
ND_INLINE void pass_columns(const nd_columns *a, pass p, nd_intp first, const int width) {
  const int count = ND_COLUMNS_AT_ONCE / width;
  nd_number v[ND_COLUMNS_AT_ONCE], w[ND_COLUMNS_AT_ONCE], u[ND_COLUMNS_AT_ONCE];
  nd_dot_sums mirrored[ND_COLUMNS_AT_ONCE];
  ND_UNROLLED
  for (int k = 0; k < count; k++) {
    const nd_intp at = (first + k) * width;
    v[k] = nd_negated(nd_conjugated(nd_number_at(p.v + at, width)));
    w[k] = nd_negated(nd_conjugated(nd_number_at(p.w + at, width)));
    u[k] = nd_number_at(p.u + at, width);
    mirrored[k] = (nd_dot_sums){0};
  }
  double *const columns = nd_cell(a, 0, first);
  const nd_intp top = first * width & -LANES, end = a->rows * width, pitch = a->pitch;
  for (nd_intp i = top; i < end; i += LANES) {
    const nd_f64v vs = nd_load_f64(p.v + i), ws = nd_load_f64(p.w + i),
                  us = i == top ? (nd_f64v){0} : nd_load_f64(p.u + i);
    nd_f64v sum = nd_load_f64(p.product + i);
    ND_UNROLLED
    for (int k = 0; k < count; k++) {
      nd_f64v c = nd_load_f64(columns + k * pitch + i);
      c = nd_plus_multiple(nd_plus_multiple(c, w[k], vs, width), v[k], ws, width);
      nd_store_f64(columns + k * pitch + i, c);
      sum = nd_plus_multiple(sum, u[k], c, width);
      nd_add_to_dot(&mirrored[k], us, c, width);
    }
    nd_store_f64(p.product + i, sum);
  }
  ND_UNROLLED
  for (int k = 0; k < count; k++) {
    double *to = p.product + (first + k) * width;
    const nd_number dot = nd_conjugated(nd_total_of_dot(mirrored[k], width));
    nd_set_number(to, nd_plus(nd_number_at(to, width), dot), width);
  }
}

// Every other pass runs backwards, to start with the columns that are still in cache.
static void pass_matrix(const nd_columns *a, pass p, nd_intp from) {
  const nd_intp count = ND_COLUMNS_AT_ONCE / a->width, low = from & -count,
                high = (a->cols - 1) & -count;
  for (nd_intp done = 0; done <= high - low; done += count) {
    const nd_intp first = from % 2 ? low + done : high - done;
    if (a->width == 1)
      pass_columns(a, p, first, 1);
    else
      pass_columns(a, p, first, 2);
  }
}

static void mirror_diagonal_squares(const nd_columns *a) {
  const nd_intp width = a->width;
  for (nd_intp j = 0; j < a->cols; j++) {
    for (nd_intp i = j & -(LANES / width); i < j; i++)
      nd_set_number(nd_cell(a, i, j), nd_conjugated(nd_number_at(nd_cell(a, j, i), width)), width);
  }
}

// Applies the pending reflector beyond column j, and leaves that of column j pending.
static void advance(const nd_columns *a, pass *p, nd_intp j, nd_number tau) {
  const nd_intp width = a->width, at = j * width, next = at + width, rest = a->rows - j - 1;
  nd_set_number(p->v + at, (nd_number){0}, width);
  nd_set_number(p->w + at, (nd_number){0}, width);
  memcpy(p->u + next, nd_cell(a, j + 1, j), (size_t)(rest * width) * sizeof(double));
  pass_matrix(a, *p, j + 1);
  const size_t bytes = (size_t)a->pitch * sizeof(double);
  memset(p->w, 0, bytes);
  nd_add_multiple(p->w + next, tau, p->product + next, rest, width);
  finish_product(p->w + next, p->u + next, tau, rest, width);
  memset(p->product, 0, bytes);
  *p = (pass){p->u, p->w, memset(p->v, 0, bytes), p->product};
}

void nd_tridiagonalize(const nd_columns *a, double *d, double *e, const nd_columns *taus,
                       const nd_columns *work) {
  const nd_intp width = a->width;
  const bool fused = a->rows >= FUSED_ORDER;
  pass p = {nd_cell(work, 0, 0), nd_cell(work, 0, 1), nd_cell(work, 0, 2), nd_cell(work, 0, 3)};
  if (fused) {
    memset(work->data, 0, (size_t)(work->pitch * work->cols) * sizeof(double));
    mirror_diagonal_squares(a);
  }
  for (nd_intp j = 0; j < a->rows && !nd_is_cancelled(); j++) {
    double *column = nd_cell(a, j, j), *v = column + width;
    if (fused) update_column(column, p.v + j * width, p.w + j * width, a->rows - j, width);
    d[j] = column[0];
    if (j + 1 == a->rows) break;
    const nd_columns rest = nd_corner(a, j + 1, j + 1);
    const nd_number tau = nd_make_reflector(v, rest.rows, width);
    nd_set_number(nd_cell(taus, j, 0), tau, width);
    e[j] = v[0];
    v[0] = 1;
    if (fused)
      advance(a, &p, j, tau);
    else if (tau.re != 0 || tau.im != 0)
      reflect_both_sides(&rest, v, tau, p.w);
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

bool nd_iterate_tridiagonal(double *d, double *e, nd_intp n, double least, nd_rotations *vectors) {
  double budget = nd_rotation_budget(n);
  bool down = true;
  for (nd_intp high = n - 1, previous_low = n; high > 0 && budget > 0 && !nd_is_cancelled();) {
    nd_intp low = high;
    while (low > 0 && !nd_splits_after(d, e, low - 1, least)) low--;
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
