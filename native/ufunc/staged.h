// A call on a few elements needs no iterator either if its inputs only have to be cast, broadcast,
// packed or masked: they are copied to the stack, and the loop runs once. Private to call.c.
#ifndef ND_UFUNC_STAGED_H
#define ND_UFUNC_STAGED_H

#include "iter/overlap.h"
#include "iter/small_block.h"
#include "ufunc/direct.h"

enum { ND_STAGED_ITEMS = 128, ND_STAGED_INPUTS = 3, ND_STAGED_OUTPUTS = 2 };

typedef struct {
  _Alignas(ND_CACHE_LINE) char bytes[ND_STAGED_ITEMS * sizeof(nd_c128)];
} nd_stage;

// The input with the most elements, and of those the most axes.
static inline const nd_array *nd_largest_input(int nin, const nd_array *inputs) {
  const nd_array *model = inputs;
  for (const nd_array *input = inputs + 1; input < inputs + nin; input++) {
    const nd_intp excess = nd_array_size(input) - nd_array_size(model);
    if (excess > 0 || (excess == 0 && input->ndim > model->ndim)) model = input;
  }
  return model;
}

// Whether `input` broadcasts to `model`, and leaves the result in C order.
static inline bool nd_stretches_to(const nd_array *input, const nd_array *model) {
  if (input->ndim > model->ndim) return false;
  for (int axis = 0; axis < input->ndim; axis++) {
    const nd_intp length = input->shape[axis];
    if (length != 1 && length != model->shape[axis + model->ndim - input->ndim]) return false;
  }
  return input->ndim <= 1 || nd_array_is_contiguous(input, ND_ORDER_C);
}

static inline bool nd_can_stage(int nin, int count, const nd_array *operands, const nd_array *where,
                                const nd_descr *const *descrs, const nd_array *model) {
  const nd_intp n = nd_array_size(model);
  if (n == 0 || n > ND_STAGED_ITEMS || model->ndim > 2) return false;
  if (nin > ND_STAGED_INPUTS || count > nin + ND_STAGED_OUTPUTS) return false;
  if (where && !nd_stretches_to(where, model)) return false;
  for (int i = 0; i < nin; i++) {
    if (!nd_is_basic(operands[i].descr->type) || !nd_is_basic(descrs[i]->type) ||
        !nd_stretches_to(&operands[i], model))
      return false;
  }
  for (int i = nin; i < count; i++) {
    const nd_array *out = &operands[i];
    if (where && !nd_is_basic(descrs[i]->type)) return false;
    if (!out->descr) continue;
    if (out->descr != descrs[i] || !nd_has_c_layout_of(out, model) || !nd_array_is_aligned(out))
      return false;
    if (i > nin && operands[nin].descr && nd_may_overlap(out, &operands[nin])) return false;
  }
  return true;
}

// Copies `input` to `stage` in the dtype `descr`, and in the shape of `model`.
static inline nd_status nd_stage_input(nd_stage *stage, const nd_descr *descr,
                                       const nd_array *input, const nd_array *model,
                                       nd_error *error) {
  const nd_intp cols = nd_length_from_end(model, 1);
  nd_transfer transfer;
  nd_transfer_init(&transfer, input->descr, descr);
  return nd_transfer_block(
      &transfer, (nd_block){stage->bytes, descr->itemsize, cols * descr->itemsize},
      nd_last_two_axes(input), NULL, nd_length_from_end(model, 2), cols, error);
}

#endif
