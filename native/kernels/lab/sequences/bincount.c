// Counts and weighted sums by index, which skip the indices that name no bin.
#include "kernels/binning/binning.h"
#include "kernels/lab/sequences/loops.h"
#include "runtime/memory.h"
#include "transfer/loop_templates.h"

typedef struct {
  const char *indices, *weights;
  nd_intp index_step, weight_step;
  nd_u64 bins;
} indexed_items;

// Read as unsigned, a negative index is beyond every bin.
#define ADDER(name, index_tag, Sum, addend)                                                   \
  static nd_status name(const void *job, nd_intp first, nd_intp count, void *bins,            \
                        nd_error *error) {                                                    \
    const indexed_items items = *(const indexed_items *)job;                                  \
    for (nd_intp i = first; i < first + count; i++) {                                         \
      const nd_u64 bin = (nd_u64)nd_get_##index_tag(items.indices + i * items.index_step, 0); \
      if (bin < items.bins) ((Sum *)bins)[bin] += addend;                                     \
    }                                                                                         \
    return ND_OK;                                                                             \
  }
#define COUNTER(tag, unused_) ADDER(count_##tag, tag, nd_u64, 1)
#define SUMMER(tag, Sum) \
  ADDER(sum_##tag, u64, Sum, (Sum)nd_get_##tag(items.weights + i * items.weight_step, 0))

ND_FOR_INTEGERS(COUNTER, )
ND_FOR_UNSIGNED(SUMMER, nd_u64)
ND_FOR_C_FLOATS(SUMMER, double)

nd_status nd_lab_bincount(ND_LOOP_PARAMETERS) {
  indexed_items items = {.index_step = steps[2], .bins = (nd_u64)dimensions[2]};
  nd_tally tally = {NULL, &items, dimensions[1], dimensions[2], .cost = 16};
#define CHOOSE(tag, unused_) \
  if (context->descrs[0]->type == ND_##tag) tally.add = count_##tag;
  ND_FOR_INTEGERS(CHOOSE, )
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    items.indices = args[0] + outer * steps[0];
    ND_TRY(nd_run_tally(&tally, args[1] + outer * steps[1], steps[3], context->error));
  }
  return ND_OK;
}

// A tally's sums have 64 bits. Narrower results are rounded, or wrapped, from those in `sums`.
static nd_status sum_into(const nd_tally *tally, nd_intp size, char *sums, char *out, nd_intp step,
                          nd_error *error) {
  if (size == 8) return nd_run_tally(tally, out, step, error);
  ND_TRY(nd_run_tally(tally, sums, 8, error));
  for (nd_intp j = 0; j < tally->bins; j++) {
    char *item = out + j * step;
    if (tally->is_weighted)
      nd_put_f32(item, 0, (float)nd_get_f64(sums, j));
    else if (size == 4)
      nd_put_u32(item, 0, (nd_u32)nd_get_u64(sums, j));
    else if (size == 2)
      nd_put_u16(item, 0, (nd_u16)nd_get_u64(sums, j));
    else
      nd_put_u8(item, 0, (nd_u8)nd_get_u64(sums, j));
  }
  return ND_OK;
}

// The parts of complex weights are summed one after the other.
nd_status nd_lab_weighted_bincount(ND_LOOP_PARAMETERS) {
  const nd_descr *weight = context->descrs[1];
  const int parts = weight->kind == ND_KIND_COMPLEX ? 2 : 1;
  const nd_intp size = weight->itemsize / parts, m = dimensions[2];
  indexed_items items = {.index_step = steps[3], .weight_step = steps[4], .bins = (nd_u64)m};
  nd_tally tally = {NULL, &items, dimensions[1], m, weight->kind >= ND_KIND_FLOAT, .cost = 24};
  if (tally.is_weighted)
    tally.add = size == 4 ? sum_f32 : sum_f64;
  else
    tally.add = size == 1 ? sum_u8 : size == 2 ? sum_u16 : size == 4 ? sum_u32 : sum_u64;

  nd_scratch scratch;
  char *sums;
  nd_status status = nd_scratch_open(&scratch, size < 8 ? m * 8 : 0, &sums, context->error);
  for (nd_intp outer = 0; status == ND_OK && outer < dimensions[0]; outer++) {
    for (int part = 0; status == ND_OK && part < parts; part++) {
      items.indices = args[0] + outer * steps[0];
      items.weights = args[1] + outer * steps[1] + part * size;
      char *out = args[2] + outer * steps[2] + part * size;
      status = sum_into(&tally, size, sums, out, steps[5], context->error);
    }
  }
  nd_scratch_close(&scratch);
  return status;
}
