// Counts and weighted sums by index.
#include "kernels/binning/binning.h"
#include "transfer/loop_templates.h"

typedef struct {
  const char *indices, *weights;
  nd_intp index_step, weight_step, bins;
} indexed_items;

static nd_status fail_on_index(nd_i64 index, nd_intp bins, nd_error *error) {
  return nd_fail(error, ND_VALUE_ERROR, "%lld is not the index of one of %td bins",
                 (long long)index, bins);
}

static nd_status add_ones(const void *job, nd_intp first, nd_intp count, void *bins,
                          nd_error *error) {
  const indexed_items items = *(const indexed_items *)job;
#pragma GCC unroll 4
  for (nd_intp i = first; i < first + count; i++) {
    const nd_i64 index = nd_get_i64(items.indices + i * items.index_step, 0);
    if (ND_UNLIKELY((nd_u64)index >= (nd_u64)items.bins))
      return fail_on_index(index, items.bins, error);
    ((nd_u64 *)bins)[index]++;
  }
  return ND_OK;
}

static nd_status add_weights(const void *job, nd_intp first, nd_intp count, void *bins,
                             nd_error *error) {
  const indexed_items items = *(const indexed_items *)job;
#pragma GCC unroll 4
  for (nd_intp i = first; i < first + count; i++) {
    const nd_i64 index = nd_get_i64(items.indices + i * items.index_step, 0);
    if (ND_UNLIKELY((nd_u64)index >= (nd_u64)items.bins))
      return fail_on_index(index, items.bins, error);
    ((double *)bins)[index] += nd_get_f64(items.weights + i * items.weight_step, 0);
  }
  return ND_OK;
}

nd_status nd_bincount(ND_LOOP_PARAMETERS) {
  indexed_items items = {.index_step = steps[2], .bins = dimensions[2]};
  const nd_tally tally = {add_ones, &items, dimensions[1], items.bins, .cost = 16};
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    items.indices = args[0] + outer * steps[0];
    ND_TRY(nd_run_tally(&tally, args[1] + outer * steps[1], steps[3], context->error));
  }
  return ND_OK;
}

nd_status nd_weighted_bincount(ND_LOOP_PARAMETERS) {
  indexed_items items = {.index_step = steps[3], .weight_step = steps[4], .bins = dimensions[2]};
  const nd_tally tally = {add_weights,         &items,    dimensions[1], items.bins,
                          .is_weighted = true, .cost = 24};
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    items.indices = args[0] + outer * steps[0];
    items.weights = args[1] + outer * steps[1];
    ND_TRY(nd_run_tally(&tally, args[2] + outer * steps[2], steps[5], context->error));
  }
  return ND_OK;
}
