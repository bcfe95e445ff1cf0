// Indices with given probabilities, by inverting their cumulative sum.
#include <math.h>

#include "kernels/random/samplers.h"
#include "runtime/memory.h"
#include "runtime/pool.h"

// Private copies, so that what has been checked stays true.
typedef struct {
  double *weights, *cumulative;
  nd_intp length, positive;
} distribution;

static nd_status read_weights(distribution *self, const nd_draw *draw, nd_error *error) {
  double sum = 0, lost = 0; // Kahan's summation
  for (nd_intp i = 0; i < self->length; i++) {
    const double weight = self->weights[i] = ND_LANE_AT(volatile double, draw->first, i);
    if (!(weight >= 0))
      return nd_fail(error, ND_VALUE_ERROR, "'p' must hold probabilities, but p[%td] is %g", i,
                     weight);
    self->positive += weight > 0;
    const double term = weight - lost, next = sum + term;
    lost = isfinite(next) ? (next - sum) - term : 0;
    sum = next;
  }
  // Whatever the tolerance, the sum is then positive and finite.
  if (fabs(sum - 1) < 0.5 && fabs(sum - 1) <= ND_LANE_AT(double, draw->second, 0)) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR, "'p' must sum to 1, not %.12g", sum);
}

// The last sum becomes exactly 1, which is above every draw.
static void accumulate(const distribution *self) {
  double sum = 0;
  for (nd_intp i = 0; i < self->length; i++) self->cumulative[i] = sum += self->weights[i];
  for (nd_intp i = 0; i < self->length; i++) self->cumulative[i] /= sum;
}

// The first index whose cumulative sum is above a draw. Its weight cannot be zero.
ND_DRAW_INLINE nd_intp next_index(nd_pcg *pcg, const distribution *self) {
  const double u = nd_next_f64(pcg);
  nd_intp index = 0;
  for (nd_intp span = self->length; span > 1; span -= span / 2)
    index += span / 2 & -(nd_intp)(self->cumulative[index + span / 2 - 1] <= u);
  return index;
}

// Chen and Asau's guide table says where to start looking for each slice of [0, 1), after which a
// search takes under two steps on average. A power of two of slices keeps their edges exact.
static nd_status search_with_guide(nd_pcg *shared, const nd_draw *draw, distribution self,
                                   nd_error *error) {
  const nd_intp slices = (nd_intp)1 << (64 - __builtin_clzll((uint64_t)self.length));
  char *memory;
  ND_TRY(nd_allocate(slices * (nd_intp)sizeof(nd_intp), &memory, error));
  nd_intp *guide = (nd_intp *)memory;
  for (nd_intp slice = 0, index = 0; slice < slices; slice++) {
    while (self.cumulative[index] * (double)slices <= (double)slice) index++;
    guide[slice] = index;
  }
  nd_pcg pcg = *shared;
  for (nd_intp i = 0; i < draw->count; i++) {
    const double u = nd_next_f64(&pcg);
    nd_intp index = guide[(nd_intp)(u * (double)slices)];
    index += self.cumulative[index] <= u; // the usual step, without a branch
    while (self.cumulative[index] <= u) index++;
    ND_LANE_AT(int64_t, draw->out, i) = index;
  }
  *shared = pcg;
  nd_release(memory);
  return ND_OK;
}

static nd_status with_replacement(nd_pcg *pcg, const nd_draw *draw, distribution self,
                                  nd_error *error) {
  accumulate(&self);
  if (draw->count > 16 + self.length / 4) return search_with_guide(pcg, draw, self, error);
  for (nd_intp i = 0; i < draw->count; i++)
    ND_LANE_AT(int64_t, draw->out, i) = next_index(pcg, &self);
  return ND_OK;
}

// Each round draws as many as are missing, and keeps the new ones, of which there is at least one.
static nd_status without_replacement(nd_pcg *pcg, const nd_draw *draw, distribution self,
                                     nd_error *error) {
  if (self.positive < draw->count) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "cannot take %td without replacement, since 'p' is above zero for only %td",
                   draw->count, self.positive);
  }
  for (nd_intp found = 0; found < draw->count;) {
    ND_TRY(nd_check_cancelled(error));
    accumulate(&self);
    for (nd_intp missing = draw->count - found; missing > 0; missing--) {
      const nd_intp index = next_index(pcg, &self);
      if (self.weights[index] == 0) continue;
      self.weights[index] = 0;
      ND_LANE_AT(int64_t, draw->out, found++) = index;
    }
  }
  return ND_OK;
}

typedef nd_status method(nd_pcg *pcg, const nd_draw *draw, distribution self, nd_error *error);

static nd_status sample(method *take, nd_pcg *pcg, const nd_draw *draw, nd_error *error) {
  nd_scratch scratch;
  char *memory;
  nd_status status =
      nd_scratch_open(&scratch, 2 * draw->pairs * (nd_intp)sizeof(double), &memory, error);
  if (status == ND_OK) {
    distribution self = {(double *)memory, (double *)memory + draw->pairs, draw->pairs, 0};
    status = read_weights(&self, draw, error);
    if (status == ND_OK) status = take(pcg, draw, self, error);
  }
  nd_scratch_close(&scratch);
  return status;
}

nd_status nd_weighted(nd_pcg *pcg, const nd_draw *draw, nd_error *error) {
  return sample(with_replacement, pcg, draw, error);
}

nd_status nd_weighted_distinct(nd_pcg *pcg, const nd_draw *draw, nd_error *error) {
  return sample(without_replacement, pcg, draw, error);
}
