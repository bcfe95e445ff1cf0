// Quantiles by selection, in scratch that holds one lane.
#include <stdlib.h>

#include "kernels/order/elements.h"
#include "kernels/order/loops.h"
#include "kernels/sort/select.h"
#include "runtime/memory.h"
#include "runtime/pool.h"

// About how many items pass between checks for cancellation.
enum { STRETCH = 1 << 16 };

typedef struct {
  const nd_intp *shape, *strides; // of a lane
  nd_intp size;
  const nd_descr *descr, *result_descr;
  nd_gatherer gather;
  nd_combiner combine;
  nd_intp q_count, q_step, result_step;
  char *items;
  nd_position *positions;
  nd_intp *ranks; // those of the positions, ascending and distinct
  nd_intp rank_count;
} workspace;

static int compare_ranks(const void *x, const void *y) {
  const nd_intp a = *(const nd_intp *)x, b = *(const nd_intp *)y;
  return (a > b) - (a < b);
}

static nd_status place_quantiles(workspace *self, const char *qs, nd_quantile_method method,
                                 nd_intp n, nd_error *error) {
  nd_intp *ranks = self->ranks;
  bool ascends = true;
  for (nd_intp i = 0; i < self->q_count; i++) {
    const double q = *(const volatile double *)(const void *)(qs + i * self->q_step);
    if (!(q >= 0 && q <= 1)) return nd_fail(error, ND_VALUE_ERROR, "'q' must be from 0 to 1");
    self->positions[i] = nd_quantile_position(method, q, n);
    ranks[2 * i] = self->positions[i].lower;
    ranks[2 * i + 1] = self->positions[i].upper;
    ascends &= i == 0 || ranks[2 * i - 1] <= ranks[2 * i];
  }
  if (!ascends) qsort(ranks, 2 * (size_t)self->q_count, sizeof *ranks, compare_ranks);
  self->rank_count = 1;
  for (nd_intp i = 1; i < 2 * self->q_count; i++) {
    if (ranks[i] != ranks[self->rank_count - 1]) ranks[self->rank_count++] = ranks[i];
  }
  return ND_OK;
}

static nd_intp gather_lane(const workspace *self, const char *lane) {
  nd_intp count = 0;
  for (nd_intp i = 0; self->size > 0 && i < self->shape[0]; i++) {
    for (nd_intp j = 0; j < self->shape[1]; j++) {
      count += self->gather(self->items + count * self->descr->itemsize,
                            lane + i * self->strides[0] + j * self->strides[1], self->shape[2],
                            self->strides[2]);
    }
  }
  return count;
}

static nd_status run_lanes(workspace *self, ND_LOOP_PARAMETERS) {
  const nd_intp itemsize = self->descr->itemsize;
  nd_intp placed_count = -1, placed_rule = -1, unchecked = 0;
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    if ((unchecked += self->size + self->q_count) >= STRETCH) {
      ND_TRY(nd_check_cancelled(context->error));
      unchecked = 0;
    }
    const nd_i64 rule = *(const volatile nd_i64 *)(const void *)(args[2] + outer * steps[2]);
    if (rule < 0 || rule / 2 >= ND_QUANTILE_METHOD_COUNT)
      return nd_fail(context->error, ND_VALUE_ERROR, "there is no such method");
    char *results = args[3] + outer * steps[3];
    const nd_intp count = gather_lane(self, args[0] + outer * steps[0]);
    if (count == 0 || (count < self->size && rule % 2 == 0)) {
      for (nd_intp i = 0; i < self->q_count; i++)
        nd_put_missing(results + i * self->result_step, self->result_descr);
      continue;
    }
    if (count != placed_count || rule != placed_rule || steps[1] != 0) {
      ND_TRY(place_quantiles(self, args[1] + outer * steps[1], (nd_quantile_method)(rule / 2),
                             count, context->error));
      placed_count = count, placed_rule = rule;
    }
    ND_TRY(nd_select_ranks(self->descr->type, self->items, count, self->ranks, self->rank_count,
                           context->error));
    for (nd_intp i = 0; i < self->q_count; i++) {
      const nd_position *at = &self->positions[i];
      self->combine(results + i * self->result_step, self->items + at->lower * itemsize,
                    self->items + at->upper * itemsize, at);
    }
  }
  return ND_OK;
}

nd_status nd_quantile_loop(ND_LOOP_PARAMETERS) {
  const nd_descr *descr = context->descrs[0], *result_descr = context->descrs[3];
  workspace self = {.shape = dimensions + 1,
                    .strides = steps + 4,
                    .descr = descr,
                    .result_descr = result_descr,
                    .gather = nd_gatherer_for(descr->type),
                    .combine = nd_combiner_for(descr->type, result_descr->type),
                    .q_count = dimensions[4],
                    .q_step = steps[7],
                    .result_step = steps[8]};
  nd_intp rows, item_bytes, plan_bytes;
  if (!nd_multiply_sizes(dimensions[1], dimensions[2], &rows) ||
      !nd_multiply_sizes(rows, dimensions[3], &self.size) ||
      !nd_multiply_sizes(self.size, descr->itemsize, &item_bytes) ||
      !nd_multiply_sizes(self.q_count, sizeof(nd_position) + 2 * sizeof(nd_intp), &plan_bytes))
    return nd_fail(context->error, ND_VALUE_ERROR, "the slices are too long");
  nd_scratch lane, plan;
  char *memory;
  nd_status status = nd_scratch_open(&plan, plan_bytes, &memory, context->error);
  if (status == ND_OK) {
    self.positions = (nd_position *)(void *)memory;
    self.ranks = (nd_intp *)(void *)(self.positions + self.q_count);
    status = nd_scratch_open(&lane, item_bytes, &self.items, context->error);
    if (status == ND_OK) status = run_lanes(&self, args, dimensions, steps, context);
    nd_scratch_close(&lane);
  }
  nd_scratch_close(&plan);
  return status;
}
