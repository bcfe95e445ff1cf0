// Cuppen's divide and conquer. A tridiagonal matrix is two halves plus a matrix of rank one, so its
// eigenvectors are those of the halves times those of a secular equation. That equation needs only
// the halves' first and last rows, which are tracked apart from the vectors: the values then cost
// n^2, and do not depend on whether vectors are wanted.
#include <stdlib.h>

#include "kernels/linalg/secular.h"
#include "kernels/linalg/tridiagonal.h"
#include "runtime/memory.h"
#include "runtime/pool.h"

enum { LEAF = 16 };

// Which rows of a column can be other than zero. The products skip the rest.
typedef enum { UPPER, BOTH, LOWER, DEFLATED, KINDS } kind;

// An eigenpair of one half, on its way through a merge.
typedef struct {
  double value, z, first, last;
  nd_intp column;
  kind kind;
} pair;

typedef struct {
  double *d, *e, least;
  double *first, *last; // the end rows of each solved part's eigenvectors
  nd_columns vectors, gathered, mixing;
  nd_rotations leaf;
  pair *pairs;
  nd_secular secular;
  double *kept_first, *kept_last;
  nd_intp *places; // of each pole's column in `gathered`
} solver;

static void take_memory(solver *self, nd_arena *arena, nd_intp n) {
  nd_secular *secular = &self->secular;
  double **lists[] = {&self->first,     &self->last,       &self->kept_first,
                      &self->kept_last, &secular->poles,   &secular->z,
                      &secular->vector, &secular->origins, &secular->offsets};
  for (size_t k = 0; k < sizeof lists / sizeof *lists; k++)
    *lists[k] = nd_take_doubles(arena, (double)n);
  self->places = (void *)nd_take_doubles(arena, (double)n);
  self->pairs = (void *)nd_take_doubles(arena, (double)n * sizeof(pair) / sizeof(double));
  self->leaf = nd_take_rotations(arena, nd_take_columns(arena, LEAF, LEAF, 1), LEAF);
  self->gathered = nd_take_columns(arena, self->vectors.rows, self->vectors.cols, 1);
  self->mixing = nd_take_columns(arena, self->vectors.rows, self->vectors.cols, 1);
}

static void copy_column(const nd_columns *to, nd_intp j, const nd_columns *from, nd_intp k) {
  memcpy(nd_cell(to, 0, j), nd_cell(from, 0, k), (size_t)to->rows * sizeof(double));
}

// The vectors of the part that starts at `low`; without rows if none are wanted.
static nd_columns vectors_of(const solver *self, nd_intp low, nd_intp n) {
  return self->vectors.rows ? nd_part(&self->vectors, low, low, n, n) : self->vectors;
}

static bool solve_leaf(solver *self, nd_intp low, nd_intp n) {
  const nd_columns *own = &self->leaf.target, q = vectors_of(self, low, n);
  nd_set_identity(own);
  if (!nd_iterate_tridiagonal(self->d + low, self->e + low, n, self->least, &self->leaf))
    return false;
  for (nd_intp j = 0; j < n; j++) {
    self->first[low + j] = *nd_cell(own, 0, j), self->last[low + j] = *nd_cell(own, n - 1, j);
    if (q.rows) copy_column(&q, j, own, j);
  }
  return true;
}

static int by_value(const void *left, const void *right) {
  const pair *a = left, *b = right;
  return a->value < b->value || (a->value == b->value && a->column < b->column) ? -1 : a != b;
}

// Lists the pairs of both halves in ascending order, with a z of unit length.
static void list_pairs(const solver *self, nd_intp low, nd_intp half, nd_intp n) {
  const double scale = sqrt(0.5), sign = copysign(1, self->e[low + half - 1]);
  for (nd_intp j = 0; j < n; j++) {
    const double value = self->d[low + j], first = self->first[low + j], last = self->last[low + j];
    self->pairs[j] = j < half ? (pair){value, scale * last, first, 0, j, UPPER}
                              : (pair){value, scale * sign * first, 0, last, j, LOWER};
  }
  qsort(self->pairs, (size_t)n, sizeof(pair), by_value);
}

ND_INLINE void rotate(double *x, double *y, nd_rotation g) {
  const double held = *x;
  *x = g.c * held + g.s * *y;
  *y = g.c * *y - g.s * held;
}

// Two nearly equal values can be rotated so that one has all their z, and the other is final.
static void deflate_if_close(pair *earlier, pair *later, const nd_columns *q, double tolerance) {
  double length;
  const nd_rotation g = nd_make_rotation(later->z, earlier->z, &length);
  const double gap = later->value - earlier->value;
  if (fabs(gap * g.c * g.s) > tolerance) return;
  later->value -= gap * g.s * g.s, earlier->value += gap * g.s * g.s;
  later->z = length;
  rotate(&later->first, &earlier->first, g);
  rotate(&later->last, &earlier->last, g);
  for (nd_intp i = 0; i < q->rows; i++)
    rotate(nd_cell(q, i, later->column), nd_cell(q, i, earlier->column), g);
  if (later->kind != earlier->kind) later->kind = BOTH;
  earlier->kind = DEFLATED;
}

// Marks the pairs that the term rho z z^T leaves as they are, to within the tolerance.
static void deflate(pair *pairs, nd_intp n, const nd_columns *q, double rho, double tolerance) {
  pair *earlier = NULL;
  for (pair *one = pairs; one < pairs + n; one++) {
    if (rho * fabs(one->z) <= tolerance) {
      one->kind = DEFLATED;
      continue;
    }
    if (earlier) deflate_if_close(earlier, one, q, tolerance);
    earlier = one;
  }
}

// Puts the columns in order of kind, whose starts it reports. Deflated pairs get their final
// places, and the others form the secular equation, in units of `unit`.
static void gather(solver *self, nd_intp low, nd_intp n, double rho, double unit,
                   nd_intp starts[KINDS]) {
  const nd_columns q = vectors_of(self, low, n),
                   gathered = nd_part(&self->gathered, 0, 0, q.rows, n);
  nd_intp next[KINDS] = {0}, count = 0;
  for (nd_intp j = 0; j < n; j++) {
    for (int later = (int)self->pairs[j].kind + 1; later < KINDS; later++) next[later]++;
  }
  memcpy(starts, next, sizeof next);
  const double z_scale = sqrt(rho / unit);
  for (const pair *one = self->pairs; one < self->pairs + n; one++) {
    const nd_intp place = next[one->kind]++;
    if (q.rows) copy_column(&gathered, place, &q, one->column);
    if (one->kind == DEFLATED) {
      self->d[low + place] = one->value;
      self->first[low + place] = one->first, self->last[low + place] = one->last;
      continue;
    }
    self->secular.poles[count] = one->value / unit, self->secular.z[count] = one->z * z_scale;
    self->kept_first[count] = one->first, self->kept_last[count] = one->last;
    self->places[count++] = place;
  }
  self->secular.count = count;
}

static void take_roots(const solver *self, nd_intp low, double unit) {
  const nd_secular *secular = &self->secular;
  const nd_intp count = secular->count;
  for (nd_intp j = 0; j < count; j++) {
    const double factor = nd_secular_vector(secular, j);
    self->d[low + j] = (secular->origins[j] + secular->offsets[j]) * unit;
    self->first[low + j] = factor * nd_column_dot(self->kept_first, secular->vector, count, 1).re;
    self->last[low + j] = factor * nd_column_dot(self->kept_last, secular->vector, count, 1).re;
    for (nd_intp i = 0; self->vectors.rows && i < count; i++)
      *nd_cell(&self->mixing, self->places[i], j) = factor * secular->vector[i];
  }
}

// Forms `rows` rows of the new vectors, from the gathered columns between `from` and `to`.
static nd_status mix(const solver *self, const nd_columns *q, nd_intp row, nd_intp rows,
                     nd_intp from, nd_intp to, nd_error *error) {
  const nd_columns result = nd_part(q, row, 0, rows, self->secular.count),
                   old = nd_part(&self->gathered, row, from, rows, to - from),
                   weights = nd_part(&self->mixing, from, 0, to - from, result.cols);
  return nd_multiply_columns(&result, &old, &weights, 0, error);
}

static nd_status merge(solver *self, nd_intp low, nd_intp half, nd_intp n, nd_error *error) {
  const nd_columns q = vectors_of(self, low, n);
  list_pairs(self, low, half, n);
  const double rho = 2 * fabs(self->e[low + half - 1]),
               size = fmax(rho, fmax(fabs(self->pairs[0].value), fabs(self->pairs[n - 1].value))),
               unit = ldexp(1, ilogb(size));
  deflate(self->pairs, n, &q, rho, 2 * DBL_EPSILON * size);
  nd_intp starts[KINDS];
  gather(self, low, n, rho, unit, starts);
  if (!nd_solve_secular(&self->secular)) return nd_fail_to_converge(error);
  take_roots(self, low, unit);
  if (q.rows == 0) return ND_OK;
  for (nd_intp j = starts[DEFLATED]; j < n; j++) copy_column(&q, j, &self->gathered, j);
  ND_TRY(mix(self, &q, 0, half, starts[UPPER], starts[LOWER], error));
  return mix(self, &q, half, n - half, starts[BOTH], starts[DEFLATED], error);
}

static nd_status solve(solver *self, nd_intp low, nd_intp n, nd_error *error) {
  if (n <= LEAF) return solve_leaf(self, low, n) ? ND_OK : nd_fail_to_converge(error);
  const nd_intp half = n / 2, middle = low + half;
  const double joint = fabs(self->e[middle - 1]);
  self->d[middle - 1] -= joint, self->d[middle] -= joint;
  ND_TRY(solve(self, low, half, error));
  ND_TRY(solve(self, middle, n - half, error));
  ND_TRY(nd_check_cancelled(error));
  return merge(self, low, half, n, error);
}

nd_status nd_divide_tridiagonal(double *d, double *e, nd_intp n, double least,
                                const nd_columns *vectors, nd_error *error) {
  solver self = {.d = d, .e = e, .least = least, .vectors = *vectors};
  nd_arena sizing = {0};
  take_memory(&self, &sizing, n);
  char *memory;
  ND_TRY(nd_allocate((nd_intp)sizing.used * (nd_intp)sizeof(double), &memory, error));
  take_memory(&self, &(nd_arena){(double *)(void *)memory}, n);
  // Blocks that are not coupled are solved apart, each to the precision of its own size.
  nd_status status = ND_OK;
  for (nd_intp low = 0, high = 0; status == ND_OK && high < n; high++) {
    if (high + 1 < n && !nd_splits_after(d, e, high, least)) continue;
    status = solve(&self, low, high + 1 - low, error);
    low = high + 1;
  }
  nd_release(memory);
  return status;
}
