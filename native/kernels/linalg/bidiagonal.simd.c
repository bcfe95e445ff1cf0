// Golub and Kahan's reduction, and the QR iteration with Demmel and Kahan's zero shift and stopping
// test, which keep the relative accuracy of a bidiagonal matrix's small singular values.
#include "kernels/linalg/bidiagonal.h"

#include <float.h>

#include "kernels/linalg/householder.h"
#include "runtime/pool.h"

static const double TOLERANCE = 8 * DBL_EPSILON, UNDERFLOWING = 0x1p-960;

// C = C H
static void reflect_rows(const nd_columns *c, const double *v, nd_number tau, double *product) {
  if (tau.re == 0 && tau.im == 0) return;
  const nd_intp width = c->width;
  memcpy(product, c->data, (size_t)(c->rows * width) * sizeof(double));
  // Backwards, to start with the columns that the last pass left in cache.
  for (nd_intp j = c->cols - 1; j > 0; j--)
    nd_add_multiple(product, nd_number_at(v + j * width, width), nd_cell(c, 0, j), c->rows, width);
  for (nd_intp j = 0; j < c->cols; j++) {
    const nd_number weight =
        j ? nd_conjugated(nd_number_at(v + j * width, width)) : (nd_number){1, 0};
    nd_add_multiple(nd_cell(c, 0, j), nd_times(nd_negated(tau), weight, width), product, c->rows,
                    width);
  }
}

void nd_bidiagonalize(const nd_columns *a, const nd_bidiagonal *b) {
  const nd_intp width = a->width;
  for (nd_intp j = 0; j < a->cols && !nd_is_cancelled(); j++) {
    double *column = nd_cell(a, j, j);
    const nd_number left = nd_make_reflector(column, a->rows - j, width);
    nd_set_number(nd_cell(&b->left_taus, j, 0), left, width);
    b->d[j] = column[0];
    if (j + 1 == a->cols) break;
    const nd_columns beside = nd_corner(a, j, j + 1), below = nd_corner(a, j + 1, j + 1);
    nd_reflect(&beside, column, nd_conjugated(left));

    double *row = nd_cell(&b->right_vectors, j, j);
    for (nd_intp k = 0; k < beside.cols; k++)
      nd_set_number(row + k * width, nd_conjugated(nd_number_at(nd_cell(&beside, 0, k), width)),
                    width);
    const nd_number right = nd_make_reflector(row, beside.cols, width);
    nd_set_number(nd_cell(&b->right_taus, j, 0), right, width);
    b->e[j] = row[0];
    reflect_rows(&below, row, right, b->product);
  }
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
