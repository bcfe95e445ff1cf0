// Small matrices, one in each lane of a vector. Lanes pivot independently, by selection, and never
// mix; no operation is fused, so every instruction set gives the same bits.
#include "kernels/linalg/lu.h"
#include "simd/vector.h"

enum { LANES = ND_LANES(double), SIDE = ND_SMALL_SIDE };

// `parts` is a constant wherever this is used, so real code never touches `im`.
typedef struct {
  nd_f64v re, im;
} number;

// A matrix, with its right-hand sides as further columns.
typedef number tableau[SIDE][2 * SIDE];

ND_INLINE void put(number *to, number x, int parts) {
  to->re = x.re;
  if (parts == 2) to->im = x.im;
}

ND_INLINE number get(const number *from, int parts) {
  return (number){from->re, parts == 2 ? from->im : (nd_f64v){0}};
}

ND_INLINE number choose(nd_i64v mask, number x, number y) {
  return (number){nd_select_f64(mask, x.re, y.re), nd_select_f64(mask, x.im, y.im)};
}

ND_INLINE nd_f64v size_of(const number *x, int parts) {
  return parts == 1 ? nd_abs_f64(x->re) : nd_abs_f64(x->re) + nd_abs_f64(x->im);
}

ND_INLINE void subtract_product(number *from, number x, const number *y, int parts) {
  from->re -= parts == 1 ? x.re * y->re : x.re * y->re - x.im * y->im;
  if (parts == 2) from->im -= x.re * y->im + x.im * y->re;
}

// Complex division is Smith's: both sides are multiplied by the conjugate, scaled to order 1.
typedef struct {
  number direction;
  nd_f64v length;
} divisor;

ND_INLINE divisor divisor_of(const number *x, int parts) {
  if (parts == 1) return (divisor){.length = x->re};
  const nd_i64v mostly_real = (nd_i64v)(nd_abs_f64(x->re) >= nd_abs_f64(x->im));
  const number sorted = choose(mostly_real, *x, (number){x->im, x->re});
  const nd_f64v ratio = sorted.im / sorted.re, one = nd_splat_f64(1);
  return (divisor){choose(mostly_real, (number){one, ratio}, (number){ratio, one}),
                   sorted.re + sorted.im * ratio};
}

ND_INLINE number quotient(number x, divisor by, int parts) {
  if (parts == 1) return (number){x.re / by.length};
  const number u = by.direction;
  return (number){(x.re * u.re + x.im * u.im) / by.length, (x.im * u.re - x.re * u.im) / by.length};
}

// Spare lanes repeat the last matrix, so they fail only if it does.
static void load(number *to, const nd_square_job *job, nd_stack from, nd_intp first, nd_intp cols) {
  nd_intp offsets[LANES];
  for (int lane = 0; lane < LANES; lane++)
    offsets[lane] = nd_min(lane, job->count - 1 - first) * from.step / (nd_intp)sizeof(double);
  for (nd_intp i = 0; i < job->n; i++, to += 2 * SIDE) {
    for (nd_intp j = 0; j < cols; j++) {
      for (int part = 0; part < job->parts; part++) {
        const double *items = nd_stack_at(from, first, i, j) + part;
        nd_f64v v = {0};
        ND_UNROLLED
        for (int lane = 0; lane < LANES; lane++) v[lane] = items[offsets[lane]];
        *(part ? &to[j].im : &to[j].re) = v;
      }
    }
  }
}

ND_INLINE void store(const nd_square_job *job, const number *from, nd_intp first, nd_intp cols,
                     int parts) {
  const nd_stack out = job->out;
  const nd_intp lanes = nd_min(LANES, job->count - first);
  for (nd_intp i = 0; i < job->n; i++, from += 2 * SIDE) {
    for (nd_intp j = 0; j < cols; j++) {
      for (nd_intp lane = 0; lane < lanes; lane++) {
        double *item = nd_stack_at(out, first + lane, i, j);
        item[0] = from[j].re[lane];
        if (parts == 2) item[1] = from[j].im[lane];
      }
    }
  }
}

// Brings the largest of column k to row k, and returns the lanes where that took an odd number of
// exchanges.
ND_INLINE nd_i64v pivot(tableau t, nd_intp k, nd_intp n, nd_intp width, int parts) {
  nd_i64v odd = {0};
  for (nd_intp i = k + 1; i < n; i++) {
    const nd_i64v larger = (nd_i64v)(size_of(&t[i][k], parts) > size_of(&t[k][k], parts));
    odd ^= larger;
    for (nd_intp j = 0; j < width; j++) {
      const number upper = get(&t[k][j], parts), lower = get(&t[i][j], parts);
      put(&t[k][j], choose(larger, lower, upper), parts);
      put(&t[i][j], choose(larger, upper, lower), parts);
    }
  }
  return odd;
}

typedef struct {
  nd_i64v singular, odd;
} outcome;

// Subtracts the first `terms` products of L's row i and U's column j. Summing them first finds more
// singular matrices of small integers, such as 1 to 9, to be exactly so.
ND_INLINE void reduce(tableau t, nd_intp i, nd_intp j, nd_intp terms, int parts) {
  number sum = {{0}};
  for (nd_intp k = 0; k < terms; k++) subtract_product(&sum, get(&t[i][k], parts), &t[k][j], parts);
  t[i][j].re += sum.re;
  if (parts == 2) t[i][j].im += sum.im;
}

// LU in Crout's order: each step completes a column of L and a row of U.
ND_INLINE outcome eliminate(tableau t, nd_intp n, nd_intp width, int parts) {
  outcome result = {{0}, {0}};
  for (nd_intp k = 0; k < n; k++) {
    for (nd_intp i = k; k > 0 && i < n; i++) reduce(t, i, k, k, parts);
    result.odd ^= pivot(t, k, n, width, parts);
    result.singular |= (nd_i64v)(size_of(&t[k][k], parts) == 0);
    const divisor by = divisor_of(&t[k][k], parts);
    for (nd_intp i = k + 1; i < n; i++)
      put(&t[i][k], quotient(get(&t[i][k], parts), by, parts), parts);
    for (nd_intp j = k + 1; k > 0 && j < width; j++) reduce(t, k, j, k, parts);
  }
  return result;
}

ND_INLINE void substitute_back(tableau t, nd_intp n, nd_intp width, int parts) {
  for (nd_intp k = n - 1; k >= 0; k--) {
    const divisor by = divisor_of(&t[k][k], parts);
    for (nd_intp j = n; j < width; j++) {
      const number x = quotient(get(&t[k][j], parts), by, parts);
      put(&t[k][j], x, parts);
      for (nd_intp i = 0; i < k; i++) subtract_product(&t[i][j], x, &t[i][k], parts);
    }
  }
}

ND_INLINE nd_status solve_of(const nd_square_job *job, int parts) {
  const nd_intp n = job->n, cols = job->cols;
  tableau t;
  for (nd_intp first = 0; first < job->count; first += LANES) {
    load(&t[0][0], job, job->a, first, n);
    if (job->b.data) load(&t[0][n], job, job->b, first, cols);
    for (nd_intp i = 0; !job->b.data && i < n; i++) {
      for (nd_intp j = 0; j < n; j++) put(&t[i][n + j], (number){nd_splat_f64(i == j)}, parts);
    }
    if (nd_any_64(eliminate(t, n, n + cols, parts).singular)) return ND_LINALG_ERROR;
    substitute_back(t, n, n + cols, parts);
    store(job, &t[0][n], first, cols, parts);
  }
  return ND_OK;
}

ND_INLINE nd_status determinants_of(const nd_square_job *job, nd_determinant *results, int parts) {
  tableau t;
  for (nd_intp first = 0; first < job->count; first += LANES) {
    load(&t[0][0], job, job->a, first, job->n);
    const outcome found = eliminate(t, job->n, job->n, parts);
    for (nd_intp lane = 0; lane < nd_min(LANES, job->count - first); lane++) {
      nd_determinant *result = &results[first + lane];
      *result = (nd_determinant){0};
      if (found.singular[lane]) continue;
      double pivots[SIDE][2];
      for (nd_intp k = 0; k < job->n; k++) {
        pivots[k][0] = t[k][k].re[lane];
        if (parts == 2) pivots[k][1] = t[k][k].im[lane];
      }
      result->re = (double)(found.odd[lane] | 1);
      nd_determinant_multiply(result, pivots[0], 2, job->n, parts);
    }
  }
  return ND_OK;
}

ND_INLINE nd_status cholesky_of(const nd_square_job *job, int parts) {
  const nd_intp n = job->n;
  tableau t;
  for (nd_intp first = 0; first < job->count; first += LANES) {
    load(&t[0][0], job, job->a, first, n);
    for (nd_intp k = 0; k < n; k++) {
      if (nd_any_64((nd_i64v)(t[k][k].re <= 0))) return ND_LINALG_ERROR;
      const nd_f64v root = nd_sqrt_f64(t[k][k].re);
      put(&t[k][k], (number){root}, parts);
      for (nd_intp j = k + 1; j < n; j++) {
        const number x = get(&t[k][j], parts), scaled = {x.re / root, x.im / root};
        put(&t[k][j], scaled, parts);
        put(&t[j][k], (number){{0}}, parts);
      }
      for (nd_intp i = k + 1; i < n; i++) {
        const number x = get(&t[k][i], parts), conjugate = {x.re, -x.im};
        for (nd_intp j = i; j < n; j++) subtract_product(&t[i][j], conjugate, &t[k][j], parts);
      }
    }
    store(job, &t[0][0], first, n, parts);
  }
  return ND_OK;
}

static nd_status solve(const nd_square_job *job, nd_error *error) {
  return job->parts == 1 ? solve_of(job, 1) : solve_of(job, 2);
}

static nd_status determinants(const nd_square_job *job, nd_determinant *results, nd_error *error) {
  return job->parts == 1 ? determinants_of(job, results, 1) : determinants_of(job, results, 2);
}

static nd_status cholesky(const nd_square_job *job, nd_error *error) {
  return job->parts == 1 ? cholesky_of(job, 1) : cholesky_of(job, 2);
}

const nd_square_methods ND_TARGETED(nd_small_methods) = {solve, determinants, cholesky};
