// Turns an expression into steps: resolves loops, spells out casts and assigns block buffers.
#include <string.h>

#include "iter/overlap.h"
#include "runtime/memory.h"
#include "ufunc/fusion_steps.h"
#include "ufunc/resolve.h"

enum {
  BLOCK_BYTES = 4096,     // of the widest value; half as many if the next block shares L1 with it
  CACHED_BYTES = 8 << 20, // inputs up to this size arrive fast enough without prefetching
  // An operand takes one entry itself, and two more if it is cast.
  ENTRIES_PER_OPERAND = 3,
  // A weak scalar is copied, and a promoter may leave the copy still to be cast.
  VALUES_PER_OPERAND = 2,
};

nd_status nd_fusion_open(nd_fusion **fusion, int size, nd_error *error) {
  if (size < 1 || size > ND_FUSION_MAX_SIZE)
    return nd_fail(error, ND_VALUE_ERROR, "an expression cannot have size %d", size);
  const size_t per_unit = VALUES_PER_OPERAND * sizeof(nd_fused_value) + sizeof(nd_fused_step) +
                          (1 + 2 * ENTRIES_PER_OPERAND) * sizeof(void *);
  const nd_intp header = nd_whole_lines(sizeof(nd_fusion));
  char *memory;
  ND_TRY(nd_allocate(header + size * (nd_intp)per_unit, &memory, error));
  nd_fusion *self = *fusion = (void *)memory;
  memset(self, 0, offsetof(nd_fusion, outputs));
  self->size = size;
  self->values = (void *)(memory + header);
  self->steps = (void *)(self->values + VALUES_PER_OPERAND * size);
  self->numbered = (void *)(self->steps + size);
  self->step_operands = self->numbered + size;
  self->step_descrs = (void *)(self->step_operands + ENTRIES_PER_OPERAND * size);
  self->cost = 0;
  nd_clear_fp_flags();
  return ND_OK;
}

void nd_fusion_close(nd_fusion *fusion) { nd_release((char *)fusion); }

static nd_status fail_too_large(nd_error *error) {
  return nd_fail(error, ND_VALUE_ERROR, "the expression exceeds its stated size");
}

static nd_status fail_too_many_arrays(nd_error *error) {
  return nd_fail(error, ND_VALUE_ERROR, "an expression has at most %d input and output arrays",
                 ND_FUSION_MAX_ARRAYS);
}

// The value starts as a constant.
static nd_status new_value(nd_fusion *self, const nd_descr *descr, nd_fused_value **value,
                           nd_error *error) {
  if (self->value_count == VALUES_PER_OPERAND * self->size) return fail_too_large(error);
  if (descr->type > ND_datetime)
    return nd_fail(error, ND_TYPE_ERROR, "only numbers and times can be fused, not %s",
                   descr->name);
  *value = &self->values[self->value_count++];
  **value = (nd_fused_value){.own = *descr};
  (*value)->descr = descr->parameter == 0 ? descr : &(*value)->own;
  return ND_OK;
}

static nd_status give_number(nd_fusion *self, nd_fused_value *value, nd_error *error) {
  if (self->numbered_count == self->size) return fail_too_large(error);
  self->numbered[self->numbered_count++] = value;
  return ND_OK;
}

static nd_status find_value(const nd_fusion *self, int number, nd_fused_value **value,
                            nd_error *error) {
  if (number < 0 || number >= self->numbered_count)
    return nd_fail(error, ND_VALUE_ERROR, "value %d is used before it is defined", number);
  *value = self->numbered[number];
  return ND_OK;
}

static nd_status new_step(nd_fusion *self, int nin, int count, nd_fused_step **step,
                          nd_error *error) {
  if (self->step_count == self->size ||
      self->operand_count + count > ENTRIES_PER_OPERAND * self->size)
    return fail_too_large(error);
  *step = &self->steps[self->step_count];
  **step = (nd_fused_step){.nin = nin,
                           .count = count,
                           .operands = self->step_operands + self->operand_count,
                           .descrs = self->step_descrs + self->operand_count};
  return ND_OK;
}

// Adds a step whose loop and operands are set.
static void keep_step(nd_fusion *self, nd_fused_step *step, float cost) {
  bool from_repeating_view = false;
  for (int i = 0; i < step->count; i++) {
    nd_fused_value *value = step->operands[i];
    value->last_step = self->step_count;
    from_repeating_view |= value->from_repeating_view;
    if (i < step->nin) continue;
    value->role = ND_FUSED_TEMPORARY;
    value->from_repeating_view = from_repeating_view;
  }
  step->may_repeat |= !from_repeating_view;
  self->step_count++;
  self->operand_count += step->count;
  // Even a memory-bound loop takes some time in L1.
  self->cost += cost + (float)step->descrs[0]->itemsize / 4;
}

// The same, unless its inputs are constants: then its results become constants here and now.
static nd_status fold_or_keep_step(nd_fusion *self, nd_fused_step *step, float cost,
                                   nd_error *error) {
  char *args[ND_MAX_OPERANDS];
  nd_intp strides[ND_MAX_OPERANDS];
  for (int i = 0; i < step->count; i++) {
    if (step->operands[i]->role != ND_FUSED_CONSTANT) return keep_step(self, step, cost), ND_OK;
    args[i] = step->operands[i]->cell;
    strides[i] = i < step->nin ? 0 : step->descrs[i]->itemsize;
  }
  return nd_run_fused_step(step, args, 1, strides, error);
}

static nd_status cast_loop(ND_LOOP_PARAMETERS) {
  return nd_transfer_run(context->data, (nd_run){args[1], steps[1]}, (nd_run){args[0], steps[0]},
                         dimensions[0], context->error);
}

static nd_status new_cast(nd_fusion *self, nd_fused_value *from, const nd_descr *descr,
                          nd_fused_step **cast, nd_error *error) {
  ND_TRY(new_step(self, 1, 2, cast, error));
  nd_fused_step *step = *cast;
  ND_TRY(new_value(self, descr, &step->operands[1], error));
  nd_transfer_init(&step->cast, from->descr, step->operands[1]->descr);
  step->loop = cast_loop;
  step->data = &step->cast;
  step->operands[0] = from;
  step->descrs[0] = from->descr;
  step->descrs[1] = step->operands[1]->descr;
  return ND_OK;
}

// Replaces *value by one that is strong and has `descr`.
static nd_status convert(nd_fusion *self, nd_fused_value **value, const nd_descr *descr,
                         nd_error *error) {
  nd_fused_value *from = *value;
  if (nd_descr_equal(from->descr, descr) && from->weakness == ND_STRONG) return ND_OK;
  if (!from->converted || !nd_descr_equal(from->converted->descr, descr)) {
    nd_fused_step *step;
    ND_TRY(new_cast(self, from, descr, &step, error));
    step->may_repeat = true; // as in the iterator's buffers
    from->converted = step->operands[1];
    ND_TRY(fold_or_keep_step(self, step, 0, error));
  }
  *value = from->converted;
  return ND_OK;
}

nd_status nd_fusion_add_input(nd_fusion *self, const nd_array *input, nd_error *error) {
  nd_fused_value *value;
  ND_TRY(new_value(self, input->descr, &value, error));
  if (input->ndim == 0) {
    memcpy(value->cell, input->data, (size_t)input->descr->itemsize);
    value->weakness = input->weakness;
    return give_number(self, value, error);
  }
  if (self->nin == ND_FUSION_MAX_ARRAYS) return fail_too_many_arrays(error);
  // The iterator swaps the bytes.
  value->own.swapped = false;
  if (value->own.parameter == 0) value->descr = nd_descr_of(input->descr->type);
  self->descrs[self->nin] = value->descr;
  value->role = ND_FUSED_INPUT;
  value->place = self->nin;
  nd_array *array = &self->arrays[self->nin++];
  memcpy(array, input, offsetof(nd_array, shape));
  for (int axis = 0; axis < input->ndim; axis++) {
    array->shape[axis] = input->shape[axis];
    array->strides[axis] = input->strides[axis];
    value->from_repeating_view |= input->strides[axis] == 0 && input->shape[axis] > 1;
  }
  return give_number(self, value, error);
}

// Chooses the loop as a call would, and replaces the inputs by values that suit it.
static nd_status resolve(nd_fusion *self, const nd_ufunc *ufunc, nd_fused_value **inputs,
                         const nd_descr *dtype, const nd_ufunc_loop **loop, const nd_descr **descrs,
                         nd_descr *room, nd_error *error) {
  const int nin = ufunc->spec.nin;
  nd_array seen[ND_MAX_OPERANDS];
  for (int i = 0; i < nin; i++) {
    // Each use of a weak scalar converts a copy of its own.
    if (inputs[i]->weakness != ND_STRONG) {
      const nd_fused_value *scalar = inputs[i];
      ND_TRY(new_value(self, scalar->descr, &inputs[i], error));
      memcpy(inputs[i]->cell, scalar->cell, sizeof scalar->cell);
      inputs[i]->weakness = scalar->weakness;
    }
    seen[i].data = inputs[i]->cell;
    seen[i].descr = inputs[i]->descr;
    seen[i].weakness = inputs[i]->weakness;
    seen[i].ndim = 0;
  }
  ND_TRY(nd_resolve_call(ufunc, seen, dtype, loop, error));
  ND_TRY(nd_describe_loop(&ufunc->spec, *loop, seen, descrs, room, error));
  for (int i = 0; i < nin; i++) {
    if (seen[i].weakness != ND_STRONG) ND_TRY(nd_weak_adopt(&seen[i], descrs[i], error));
    // Either that or a promoter may have rewritten the copy.
    inputs[i]->descr = seen[i].descr;
    inputs[i]->weakness = ND_STRONG;
    ND_TRY(convert(self, &inputs[i], descrs[i], error));
  }
  return ND_OK;
}

nd_status nd_fusion_add_call(nd_fusion *self, const nd_ufunc *ufunc, const int *inputs,
                             const nd_descr *dtype, nd_error *error) {
  const int nin = ufunc->spec.nin, count = nin + ufunc->spec.nout;
  nd_fused_value *operands[ND_MAX_OPERANDS];
  const nd_descr *descrs[ND_MAX_OPERANDS];
  nd_descr room[ND_MAX_DESCRIBED];
  const nd_ufunc_loop *loop;
  for (int i = 0; i < nin; i++) ND_TRY(find_value(self, inputs[i], &operands[i], error));
  ND_TRY(resolve(self, ufunc, operands, dtype, &loop, descrs, room, error));

  nd_fused_step *step;
  ND_TRY(new_step(self, nin, count, &step, error));
  step->loop = loop->loop;
  step->data = loop->data;
  step->quiet = nd_is_quiet(&ufunc->spec, loop);
  for (int i = 0; i < count; i++) {
    if (i >= nin) {
      ND_TRY(new_value(self, descrs[i], &operands[i], error));
      ND_TRY(give_number(self, operands[i], error));
    }
    step->operands[i] = operands[i];
    step->descrs[i] = operands[i]->descr;
  }
  return fold_or_keep_step(self, step, ufunc->spec.cost, error);
}

nd_status nd_fusion_add_cast(nd_fusion *self, int number, const nd_descr *descr, nd_error *error) {
  nd_fused_value *value;
  nd_fused_step *step;
  ND_TRY(find_value(self, number, &value, error));
  ND_TRY(new_cast(self, value, descr, &step, error));
  ND_TRY(give_number(self, step->operands[1], error));
  return fold_or_keep_step(self, step, 0, error);
}

nd_status nd_fusion_add_output(nd_fusion *self, int number, nd_error *error) {
  if (self->nout == ND_FUSION_MAX_ARRAYS) return fail_too_many_arrays(error);
  nd_fused_value *value;
  ND_TRY(find_value(self, number, &value, error));
  // Every output needs a step that writes it and no other.
  if (value->role != ND_FUSED_TEMPORARY) {
    nd_fused_step *copy;
    ND_TRY(new_cast(self, value, value->descr, &copy, error));
    keep_step(self, copy, 0);
    value = copy->operands[1];
  }
  value->role = ND_FUSED_OUTPUT;
  self->outputs[self->nout++] = value;
  return ND_OK;
}

// A temporary's buffer is free again after its last step, and the latest freed is the first reused.
// A step never writes to a buffer that it reads, because the two may differ in stride.
static nd_status assign_buffers(nd_fusion *self, nd_error *error) {
  int vacant[ND_FUSION_MAX_BUFFERS], vacancies = 0, buffers = self->nout;
  nd_intp widest = 1;
  for (int at = 0; at < self->step_count; at++) {
    const nd_fused_step *step = &self->steps[at];
    for (int i = 0; i < step->count; i++) {
      widest = nd_max(widest, step->descrs[i]->itemsize);
      if (i < step->nin || step->operands[i]->role != ND_FUSED_TEMPORARY) continue;
      if (vacancies == 0 && buffers == ND_FUSION_MAX_BUFFERS) {
        return nd_fail(error, ND_VALUE_ERROR, "the expression needs more than %d values at once",
                       ND_FUSION_MAX_BUFFERS);
      }
      step->operands[i]->place = vacancies > 0 ? vacant[--vacancies] : self->nin + buffers++;
    }
    for (int i = 0; i < step->count; i++) {
      nd_fused_value *value = step->operands[i];
      if (value->role != ND_FUSED_TEMPORARY || value->last_step != at) continue;
      vacant[vacancies++] = value->place;
      value->last_step = -1; // it may be an operand twice
    }
  }
  const nd_intp items =
      nd_min(BLOCK_BYTES >> self->prefetches, ND_FUSION_SCRATCH_BYTES / buffers) / widest;
  // A power of two, so that only the last block has a remainder.
  self->block_items = (nd_intp)1 << (63 - __builtin_clzll((unsigned long long)items));
  self->buffer_bytes = self->block_items * widest;
  return ND_OK;
}

nd_status nd_fusion_finish(nd_fusion *self, nd_array **outputs, nd_error *error) {
  static char nothing;
  if (self->nout == 0) return nd_fail(error, ND_VALUE_ERROR, "the expression has no output");
  // A call takes its shape from its inputs, so it needs one.
  if (self->nin == 0) {
    self->descrs[0] = nd_descr_of(ND_b8);
    self->arrays[self->nin++] = (nd_array){.data = &nothing, .descr = self->descrs[0]};
  }
  if (self->nin + self->nout > ND_FUSION_MAX_ARRAYS) return fail_too_many_arrays(error);
  for (int i = 0, place = self->nin; i < self->nout; i++, place++) {
    self->outputs[i]->place = place;
    self->descrs[place] = self->outputs[i]->descr;
    self->arrays[place].descr = NULL;
  }
  double bytes = 0;
  for (int i = 0; i < self->nin; i++) {
    // Shifted views of one array stream it once.
    if (i > 0 && nd_may_overlap(&self->arrays[i], &self->arrays[i - 1])) continue;
    bytes += (double)nd_array_size(&self->arrays[i]) * (double)self->descrs[i]->itemsize;
  }
  self->prefetches = bytes > CACHED_BYTES && self->step_count > 1;
  *outputs = &self->arrays[self->nin];
  self->constant_flags = nd_fp_flags();
  return assign_buffers(self, error);
}
