// Copy-if-overlap: an operand that is read while another that shares its memory is written is
// replaced by a private copy.
#include "iter/assign.h"
#include "iter/overlap.h"
#include "iter/stages.h"
#include "runtime/memory.h"

struct nd_stand_in {
  nd_array copy;
  nd_array original; // with its broadcast axes cut to one element
};

bool nd_operands_conflict(const nd_iter_operand *reader, const nd_iter_operand *writer) {
  if (!nd_may_overlap(reader->array, writer->array)) return false;
  bool in_step = reader->flags & writer->flags & ND_OP_ELEMENTWISE && reader->axes == writer->axes;
  return !(in_step && nd_same_elements(reader->array, writer->array));
}

static void axes_by_stride(const nd_array *array, int *axes) {
  for (int count = 0; count < array->ndim; count++) {
    int axis = array->ndim - 1 - count, place = count;
    for (; place > 0 && nd_abs(array->strides[axes[place - 1]]) > nd_abs(array->strides[axis]);
         place--)
      axes[place] = axes[place - 1];
    axes[place] = axis;
  }
}

static nd_status make_stand_in(nd_iter *iter, int index, const nd_iter_operand *operand,
                               nd_error *error) {
  nd_stand_in plan = {.original = *operand->array};
  for (int axis = 0; axis < plan.original.ndim; axis++) {
    if (plan.original.strides[axis] == 0) plan.original.shape[axis] = 1;
  }
  plan.copy = plan.original;
  int axes[ND_MAX_DIMS];
  axes_by_stride(&plan.original, axes);
  nd_intp bytes;
  char *memory;
  ND_TRY(nd_array_lay_out(&plan.copy, axes, &bytes, error));
  ND_TRY(nd_allocate(nd_whole_lines(sizeof plan) + bytes, &memory, error));
  plan.copy.data = memory + nd_whole_lines(sizeof plan);
  nd_stand_in *stand_in = iter->slots[index].stand_in = (nd_stand_in *)(void *)memory;
  *stand_in = plan;
  nd_place_operand(iter, index, operand, &stand_in->copy);
  return nd_assign(&stand_in->copy, &stand_in->original, NULL, ND_CAST_NO, error);
}

nd_status nd_resolve_overlap(nd_iter *iter, const nd_iter_spec *spec, nd_error *error) {
  for (int w = 0; w < spec->count; w++) {
    const nd_iter_operand *writer = &spec->operands[w];
    if ((writer->flags & (ND_OP_WRITE | ND_OP_ALLOCATE)) != ND_OP_WRITE) continue;
    for (int r = 0; r < spec->count && !iter->slots[w].stand_in; r++) {
      const nd_iter_operand *reader = &spec->operands[r];
      if (r == w || iter->slots[r].stand_in ||
          (reader->flags & (ND_OP_READ | ND_OP_ALLOCATE)) != ND_OP_READ)
        continue;
      if (!nd_operands_conflict(reader, writer)) continue;
      // A reduction's output is the smaller of the two; otherwise copying the reader saves a
      // write-back.
      bool smaller = (writer->flags & (ND_OP_READ | ND_OP_NEVER_COPIED)) == ND_OP_READ &&
                     nd_array_size(writer->array) < nd_array_size(reader->array);
      ND_TRY(make_stand_in(iter, smaller ? w : r, smaller ? writer : reader, error));
    }
  }
  return ND_OK;
}

nd_status nd_iter_close(nd_iter *iter, nd_status outcome, nd_error *error) {
  for (int i = 0; i < iter->count; i++) {
    nd_stand_in *stand_in = iter->slots[i].stand_in;
    if (!stand_in) continue;
    if (outcome == ND_OK && iter->slots[i].flags & ND_OP_WRITE) {
      outcome = nd_assign(&stand_in->original, &stand_in->copy, NULL, ND_CAST_NO, error);
    }
    nd_release((char *)stand_in);
    iter->slots[i].stand_in = NULL;
  }
  return outcome;
}
