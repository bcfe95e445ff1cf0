// Golub and Kahan's reduction, and the QR iteration with Demmel and Kahan's zero shift and stopping
// test, which keep the relative accuracy of a bidiagonal matrix's small singular values.
#include "kernels/linalg/bidiagonal.h"

#include <float.h>

#include "kernels/linalg/householder.h"
#include "runtime/pool.h"

static const double TOLERANCE = 8 * DBL_EPSILON, UNDERFLOWING = 0x1p-960;

// From FUSED_ROWS on, whole vectors waste less than calls for each column cost.
enum { LANES = ND_LANES(double), FUSED_ROWS = 12 };

// C v, for a v that starts with an unstored 1.
static void multiply_by_reflector(const nd_columns *c, const double *v, double *product) {
  const nd_intp width = c->width;
  memcpy(product, c->data, (size_t)(c->rows * width) * sizeof(double));
  for (nd_intp j = 1; j < c->cols; j++)
    nd_add_multiple(product, nd_number_at(v + j * width, width), nd_cell(c, 0, j), c->rows, width);
}

// C = C H
static void reflect_rows(const nd_columns *c, const double *v, nd_number tau, double *product) {
  if (tau.re == 0 && tau.im == 0) return;
  const nd_intp width = c->width;
  multiply_by_reflector(c, v, product);
  for (nd_intp j = 0; j < c->cols; j++) {
    const nd_number weight =
        j ? nd_conjugated(nd_number_at(v + j * width, width)) : (nd_number){1, 0};
    nd_add_multiple(nd_cell(c, 0, j), nd_times(nd_negated(tau), weight, width), product, c->rows,
                    width);
  }
}

static nd_number make_left_reflector(const nd_columns *a, const nd_bidiagonal *b, nd_intp j) {
  double *column = nd_cell(a, j, j);
  const nd_number tau = nd_make_reflector(column, a->rows - j, a->width);
  nd_set_number(nd_cell(&b->left_taus, j, 0), tau, a->width);
  b->d[j] = column[0];
  return tau;
}

static nd_number make_right_reflector(const nd_columns *a, const nd_bidiagonal *b, nd_intp j) {
  const nd_intp width = a->width, count = a->cols - j - 1;
  double *row = nd_cell(&b->right_vectors, j, j);
  for (nd_intp k = 0; k < count; k++)
    nd_set_number(row + k * width, nd_conjugated(nd_number_at(nd_cell(a, j, j + 1 + k), width)),
                  width);
  const nd_number tau = nd_make_reflector(row, count, width);
  nd_set_number(nd_cell(&b->right_taus, j, 0), tau, width);
  b->e[j] = row[0];
  return tau;
}

static void reduce_plainly(const nd_columns *a, const nd_bidiagonal *b) {
  for (nd_intp j = 0; j < a->cols; j++) {
    const nd_number left = make_left_reflector(a, b, j);
    if (j + 1 == a->cols) break;
    const nd_columns beside = nd_corner(a, j, j + 1), below = nd_corner(a, j + 1, j + 1);
    nd_reflect(&beside, nd_cell(a, j, j), nd_conjugated(left));
    const nd_number right = make_right_reflector(a, b, j);
    reflect_rows(&below, nd_cell(&b->right_vectors, j, j), right, b->work.data);
  }
}

// A large matrix is fetched once for each step. While a few columns are at hand they take the last
// right reflector and this left one, and enter the product with the row that the next right one is
// made of. The vectors are indexed as whole columns and are zero outside the part that remains, so
// that the pass needs only whole, aligned vectors.
typedef struct {
  nd_intp step;
  double *pending; // -tau C v, of the last right reflector
  const double *v; // indexed by column
  double *u, *product;
  nd_number u_factor;
} pass;

ND_INLINE void pass_columns(const nd_columns *a, pass p, nd_intp first, const int count,
                            const int width) {
  double *const columns = nd_cell(a, 0, first);
  const nd_intp top = p.step * width & -LANES, end = a->rows * width, pitch = a->pitch;
  nd_number factors[ND_COLUMNS_AT_ONCE], heads[ND_COLUMNS_AT_ONCE];
  nd_dot_sums dots[ND_COLUMNS_AT_ONCE];
  ND_UNROLLED
  for (int k = 0; k < count; k++) {
    factors[k] = nd_conjugated(nd_number_at(p.v + (first + k) * width, width));
    dots[k] = (nd_dot_sums){0};
  }
  for (nd_intp i = top; i < end; i += LANES) {
    const nd_f64v pending = nd_load_f64(p.pending + i), u = nd_load_f64(p.u + i);
    ND_UNROLLED
    for (int k = 0; k < count; k++) {
      double *at = columns + k * pitch + i;
      const nd_f64v c = nd_plus_multiple(nd_load_f64(at), factors[k], pending, width);
      nd_store_f64(at, c);
      nd_add_to_dot(&dots[k], u, c, width);
    }
  }
  ND_UNROLLED
  for (int k = 0; k < count; k++) {
    factors[k] = nd_times(p.u_factor, nd_total_of_dot(dots[k], width), width);
    const nd_number head = nd_number_at(nd_cell(a, p.step, first + k), width);
    // The first column meets the reflector's leading 1 instead.
    heads[k] = first + k == p.step + 1 ? (nd_number){0} : nd_conjugated(nd_plus(head, factors[k]));
  }
  for (nd_intp i = top; i < end; i += LANES) {
    const nd_f64v u = nd_load_f64(p.u + i);
    nd_f64v sum = nd_load_f64(p.product + i);
    ND_UNROLLED
    for (int k = 0; k < count; k++) {
      double *at = columns + k * pitch + i;
      const nd_f64v c = nd_plus_multiple(nd_load_f64(at), factors[k], u, width);
      nd_store_f64(at, c);
      sum = nd_plus_multiple(sum, heads[k], c, width);
    }
    nd_store_f64(p.product + i, sum);
  }
}

// Every other pass runs backwards, to start with the columns that are still in cache.
ND_INLINE void pass_matrix(const nd_columns *a, pass p, const int width) {
  const int count = ND_COLUMNS_AT_ONCE / width;
  nd_intp low = p.step + 1;
  for (; (a->cols - low) % count != 0; low++) pass_columns(a, p, low, 1, width);
  for (nd_intp done = 0; done < a->cols - low; done += count)
    pass_columns(a, p, p.step % 2 ? low + done : a->cols - count - done, count, width);
}

// The reflector's tail is the row divided by -tau e, so C v follows from the pass's product, unless
// the row is so small that this has underflowed.
static void leave_pending(const nd_columns *a, const nd_bidiagonal *b, pass *p, nd_number tau) {
  const nd_intp j = p->step, width = a->width, next = (j + 1) * width;
  const nd_columns below = nd_corner(a, j + 1, j + 1);
  const double *v = nd_cell(&b->right_vectors, j, j);
  double *pending = p->pending + next, *product = p->product + next;
  memset(p->pending, 0, (size_t)a->pitch * sizeof(double));
  p->v = v - next;
  if (tau.re == 0 && tau.im == 0) return;
  if (fabs(b->e[j]) < 0x1p-300) {
    multiply_by_reflector(&below, v, product);
    nd_add_multiple(pending, nd_negated(tau), product, below.rows, width);
  } else {
    nd_add_multiple(pending, nd_negated(tau), below.data, below.rows, width);
    nd_add_multiple(pending, (nd_number){1 / b->e[j], 0}, product, below.rows, width);
  }
}

static void reduce_in_passes(const nd_columns *a, const nd_bidiagonal *b) {
  const nd_intp width = a->width;
  const size_t bytes = (size_t)a->pitch * sizeof(double);
  pass p = {.pending = memset(nd_cell(&b->work, 0, 0), 0, bytes),
            .v = b->work.data,
            .u = nd_cell(&b->work, 0, 1),
            .product = nd_cell(&b->work, 0, 2)};
  for (nd_intp j = 0; j < a->cols && !nd_is_cancelled(); p.step = ++j) {
    double *column = nd_cell(a, j, j);
    nd_add_multiple(column, (nd_number){1, 0}, p.pending + j * width, a->rows - j, width);
    p.u_factor = nd_negated(nd_conjugated(make_left_reflector(a, b, j)));
    if (j + 1 == a->cols) break;
    memset(p.u, 0, bytes);
    memset(p.product, 0, bytes);
    memcpy(p.u + j * width, column, (size_t)((a->rows - j) * width) * sizeof(double));
    p.u[j * width] = 1;
    if (width == 1)
      pass_matrix(a, p, 1);
    else
      pass_matrix(a, p, 2);
    leave_pending(a, b, &p, make_right_reflector(a, b, j));
  }
}

void nd_bidiagonalize(const nd_columns *a, const nd_bidiagonal *b) {
  if (a->rows < FUSED_ROWS)
    reduce_plainly(a, b);
  else
    reduce_in_passes(a, b);
}

// Of [f g; 0 h] with g nonzero. The sum and the difference of the two values are hypotenuses.
static double smaller_singular_value(double f, double g, double h) {
  f = fabs(f), h = fabs(h);
  double sum, difference;
  nd_make_rotation(f + h, g, &sum);
  nd_make_rotation(fabs(f - h), g, &difference);
  return 2 * f / (sum + difference) * h;
}

// Zeroes a negligible e if there is one. Otherwise gives the shift, which is zero where the block
// is so ill-conditioned that subtraction would spoil its smallest value.
static bool deflate_or_shift(nd_chase b, nd_intp n, double *shift) {
  const nd_intp end = b.last * b.step, before = end - b.step;
  if (fabs(b.e[before]) <= TOLERANCE * fabs(b.d[end])) {
    b.e[before] = 0;
    return true;
  }
  double bound = fabs(b.d[0]), smallest = bound, largest = bound;
  for (nd_intp k = 0; k != end; k += b.step) {
    const double joint = fabs(b.e[k]), next = fabs(b.d[k + b.step]);
    if (joint <= TOLERANCE * bound) {
      b.e[k] = 0;
      return true;
    }
    bound = next * (bound / (bound + joint));
    smallest = bound < smallest ? bound : smallest;
    largest = joint > largest ? joint : largest;
    largest = next > largest ? next : largest;
  }
  *shift = 100 * (double)n * smallest <= largest
               ? 0
               : smaller_singular_value(b.d[before], b.e[before], b.d[end]);
  return false;
}

static void sweep_without_shift(nd_chase b, nd_rotations *u, nd_rotations *v) {
  const nd_intp end = b.last * b.step;
  nd_rotation right = {1, 0}, left = {1, 0};
  for (nd_intp k = 0; k != end; k += b.step) {
    const nd_intp next = k + b.step;
    double r;
    right = nd_make_rotation(b.d[k] * right.c, b.e[k], &r);
    if (k != 0) b.e[k - b.step] = left.s * r;
    left = nd_make_rotation(left.c * r, b.d[next] * right.s, &b.d[k]);
    nd_rotate_columns(v, b.origin + k, b.origin + next, right);
    nd_rotate_columns(u, b.origin + k, b.origin + next, left);
  }
  const double corner = b.d[end] * right.c;
  b.d[end] = corner * left.c;
  b.e[end - b.step] = corner * left.s;
}

static void sweep(nd_chase b, double shift, nd_rotations *u, nd_rotations *v) {
  const nd_intp end = b.last * b.step;
  double lead = (fabs(b.d[0]) - shift) * (copysign(1, b.d[0]) + shift / b.d[0]), bulge = b.e[0];
  for (nd_intp k = 0; k != end; k += b.step) {
    const nd_intp next = k + b.step;
    double r;
    const nd_rotation right = nd_make_rotation(lead, bulge, &r);
    if (k != 0) b.e[k - b.step] = r;
    const double diagonal = right.c * b.d[k] + right.s * b.e[k],
                 above = right.c * b.e[k] - right.s * b.d[k], following = right.c * b.d[next];
    const nd_rotation left = nd_make_rotation(diagonal, right.s * b.d[next], &b.d[k]);
    lead = left.c * above + left.s * following;
    b.d[next] = left.c * following - left.s * above;
    if (next != end) {
      bulge = left.s * b.e[next];
      b.e[next] *= left.c;
    }
    nd_rotate_columns(v, b.origin + k, b.origin + next, right);
    nd_rotate_columns(u, b.origin + k, b.origin + next, left);
  }
  b.e[end - b.step] = lead;
}

bool nd_diagonalize_bidiagonal(double *d, double *e, nd_intp n, nd_rotations *u, nd_rotations *v) {
  double budget = nd_rotation_budget(n);
  bool down = true;
  for (nd_intp high = n - 1, previous_low = n; high > 0 && budget > 0 && !nd_is_cancelled();) {
    nd_intp low = high;
    while (low > 0 && fabs(e[low - 1]) > UNDERFLOWING) low--;
    if (low == high) {
      high--;
      continue;
    }
    // A new block is swept from its larger end. Going up is going down the transpose.
    if (high <= previous_low) down = fabs(d[low]) >= fabs(d[high]);
    previous_low = low;
    const nd_chase block = nd_chase_over(d, e, low, high, down);
    double shift;
    if (deflate_or_shift(block, n, &shift)) continue;
    if (shift == 0)
      sweep_without_shift(block, down ? u : v, down ? v : u);
    else
      sweep(block, shift, down ? u : v, down ? v : u);
    budget -= (double)block.last;
  }
  nd_flush_rotations(u);
  nd_flush_rotations(v);
  return budget > 0;
}
