#include "kernels/linalg/secular.h"

#include <float.h>

enum { LANES = ND_LANES(double), PATIENT_STEPS = 24, MOST_STEPS = 200 };

// No root lies closer to a pole than NEAREST, and none near FAR_POLE, which fills spare lanes.
static const double NEAREST = 0x1p-250, FAR_POLE = 16;

typedef struct {
  double value, size;              // `size` sums the terms' magnitudes
  double slope_below, slope_above; // due to the poles on each side
} evaluation;

ND_INLINE nd_f64v distances(const nd_secular *self, nd_intp i, double origin, double offset) {
  return (nd_load_f64(self->poles + i) - origin) - offset;
}

static evaluation evaluate(const nd_secular *self, double origin, double offset) {
  nd_f64v value = {0}, size = {0}, below = {0}, above = {0};
  for (nd_intp i = 0; i < self->count; i += LANES) {
    const nd_f64v z = nd_load_f64(self->z + i), distance = distances(self, i, origin, offset),
                  quotient = z / distance, term = z * quotient, slope = quotient * quotient;
    const nd_i64v is_below = (nd_i64v)(distance < 0);
    value += term;
    size += nd_abs_f64(term);
    below += (nd_f64v)((nd_i64v)slope & is_below);
    above += (nd_f64v)((nd_i64v)slope & ~is_below);
  }
  return (evaluation){1 + nd_sum_of_lanes(value), 1 + nd_sum_of_lanes(size), nd_sum_of_lanes(below),
                      nd_sum_of_lanes(above)};
}

// As seen from the pole above a root, where distances run the other way.
static evaluation mirrored(evaluation f) {
  return (evaluation){-f.value, f.size, f.slope_above, f.slope_below};
}

// The root of c - near / x + far / (gap - x), fitted to the value and both slopes at x.
static double fitted_root(evaluation f, double x, double gap) {
  const double rest = gap - x, near = x * x * f.slope_below, far = rest * rest * f.slope_above,
               c = f.value + x * f.slope_below - rest * f.slope_above,
               linear = c * gap + near + far, skew = c * gap - near + far,
               radical = sqrt(skew * skew + 4 * near * far);
  return linear > 0 ? 2 * near * gap / (linear + radical) : (linear - radical) / (2 * c);
}

// The root stays bracketed, and the bracket's ratio is halved where fitting fails or crawls. The
// last root has no pole above it, and is at most `reach` away.
static bool find_root(const nd_secular *self, nd_intp j, double reach) {
  const bool is_last = j == self->count - 1;
  const double gap = is_last ? 2 * reach : self->poles[j + 1] - self->poles[j];
  double x = gap / 2, low = NEAREST, high = x;
  evaluation f = evaluate(self, self->poles[j], x);
  const bool from_above = !is_last && f.value < 0;
  const double origin = self->poles[j + from_above], sign = from_above ? -1 : 1;
  for (int step = 0; step < MOST_STEPS; step++) {
    if (from_above) f = mirrored(f);
    *(f.value < 0 ? &low : &high) = x;
    double next = fitted_root(f, x, gap);
    if (fabs(f.value) <= 2 * DBL_EPSILON * f.size || fabs(next - x) <= 2 * DBL_EPSILON * x ||
        high - low <= 4 * DBL_EPSILON * x) {
      self->origins[j] = origin, self->offsets[j] = sign * x;
      return true;
    }
    if (!(next > low && next < high) || (step > PATIENT_STEPS && step % 2)) next = sqrt(low * high);
    x = next;
    f = evaluate(self, origin, sign * x);
  }
  return false;
}

// z[i]^2 is the product of pole i's distances to the roots, over that of those to the other poles.
static void fit_z_to_roots(const nd_secular *self) {
  for (nd_intp i = 0; i < self->count; i += LANES) {
    const nd_f64v one = nd_splat_f64(1), poles = nd_load_f64(self->poles + i);
    nd_f64v product = one;
    for (nd_intp j = 0; j < self->count; j++) {
      const nd_f64v apart = poles - self->poles[j];
      product *= distances(self, i, self->origins[j], self->offsets[j]) /
                 nd_select_f64((nd_i64v)(apart == 0), one, apart);
    }
    nd_store_f64(self->z + i,
                 nd_copysign_f64(nd_sqrt_f64(nd_abs_f64(product)), nd_load_f64(self->z + i)));
  }
}

static void fill_spare_lanes(const nd_secular *self) {
  for (nd_intp i = self->count; i % LANES != 0; i++) self->poles[i] = FAR_POLE, self->z[i] = 0;
}

bool nd_solve_secular(const nd_secular *self) {
  fill_spare_lanes(self);
  const double reach = nd_column_dot(self->z, self->z, self->count, 1).re;
  for (nd_intp j = 0; j < self->count; j++) {
    if (!find_root(self, j, reach)) return false;
  }
  fit_z_to_roots(self);
  fill_spare_lanes(self);
  return true;
}

double nd_secular_vector(const nd_secular *self, nd_intp root) {
  const double origin = self->origins[root], offset = self->offsets[root];
  nd_f64v squares = {0};
  for (nd_intp i = 0; i < self->count; i += LANES) {
    const nd_f64v part = nd_load_f64(self->z + i) / distances(self, i, origin, offset);
    nd_store_f64(self->vector + i, part);
    squares = nd_mul_add_f64(part, part, squares);
  }
  return 1 / sqrt(nd_sum_of_lanes(squares));
}
