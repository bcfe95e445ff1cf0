#include "iter/outline.h"

#include <string.h>

#include "iter/overlap.h"
#include "iter/stages.h"

// The copy is dense in visiting order, with any axes that the iteration leaves out fastest.
static nd_status replace_with_copy(nd_iter *iter, int index, const nd_iter_spec *spec,
                                   nd_array *copy, nd_error *error) {
  const nd_iter_operand *operand = &spec->operands[index];
  *copy = *operand->array;
  copy->descr = iter->slots[index].stored = iter->slots[index].seen;
  int fastest_first[ND_MAX_DIMS], count = copy->ndim;
  bool visited[ND_MAX_DIMS] = {0};
  for (int k = iter->ndim - 1; k >= 0; k--) {
    const int own = nd_operand_axis(operand, copy->ndim, iter->ndim, iter->axes[k].source);
    if (own >= 0) visited[fastest_first[--count] = own] = true;
  }
  for (int own = 0; own < copy->ndim; own++) {
    if (!visited[own]) fastest_first[--count] = own;
  }
  nd_intp bytes;
  ND_TRY(nd_array_lay_out(copy, fastest_first, &bytes, error));
  ND_TRY(spec->allocator->allocate(spec->allocator, copy, bytes, true, error));
  nd_place_operand(iter, index, operand, copy);
  return ND_OK;
}

// For NumPy, operands are in step only if even the strides of their unit axes agree.
static bool conflicts(const nd_iter_operand *reader, const nd_iter_operand *writer) {
  const nd_array *a = reader->array, *b = writer->array;
  const bool alike =
      a->ndim == b->ndim && memcmp(a->strides, b->strides, (size_t)a->ndim * sizeof(nd_intp)) == 0;
  return alike ? nd_operands_conflict(reader, writer) : nd_may_overlap(a, b);
}

// Bit i is set if operand i is written and must be copied, to spare one that is read.
static uint32_t overlapping_writers(const nd_iter_spec *spec) {
  uint32_t copied = 0;
  for (int w = 0; spec->flags & ND_ITER_COPY_IF_OVERLAP && w < spec->count; w++) {
    const nd_iter_operand *writer = &spec->operands[w];
    for (int r = 0; writer->flags & ND_OP_WRITE && r < spec->count; r++) {
      const nd_iter_operand *reader = &spec->operands[r];
      if (r != w && !(copied >> r & 1) && reader->flags & ND_OP_READ && conflicts(reader, writer))
        copied |= (uint32_t)1 << w;
    }
  }
  return copied;
}

// NumPy judges this before merging, so a unit axis that comes first counts as a gap.
static bool is_contiguous_run(const nd_iter *iter, const nd_iter_operand *operand,
                              const nd_array *array) {
  if (iter->ndim == 0) return false;
  const int own = nd_operand_axis(operand, array->ndim, iter->ndim, iter->axes[0].source);
  if (own < 0 || array->shape[own] == 1) return false;
  return (iter->axes[0].reversed ? -1 : 1) * array->strides[own] == array->descr->itemsize;
}

static nd_status plan_conversion(nd_iter *iter, int index, const nd_iter_spec *spec, bool overlaps,
                                 nd_array *copies, nd_error *error) {
  const nd_iter_operand *operand = &spec->operands[index];
  nd_iter_slot *slot = &iter->slots[index];
  slot->flags = operand->flags;
  ND_TRY(nd_check_slot_casts(slot, spec->casting, error));
  const bool is_scalar = operand->array->ndim == 0 && !(slot->flags & ND_OP_WRITE);
  if ((slot->buffered && (is_scalar || slot->flags & ND_OP_MAY_COPY)) || overlaps) {
    ND_TRY(replace_with_copy(iter, index, spec, &copies[index], error));
    slot->buffered = false;
  }
  const nd_array *visited = copies[index].descr ? &copies[index] : operand->array;
  slot->buffered |= slot->flags & ND_OP_CONTIGUOUS && !is_contiguous_run(iter, operand, visited);
  if (!slot->buffered || spec->flags & ND_ITER_BUFFERED) return ND_OK;
  return nd_fail(error, ND_TYPE_ERROR,
                 "operand %d needs a cast, alignment or contiguity, but no copying or buffering "
                 "that provides it is enabled",
                 index);
}

nd_status nd_iter_outline(nd_iter *iter, const nd_iter_spec *spec, nd_array *copies,
                          nd_error *error) {
  // Conversions are judged afterwards, since a copy may spare an operand its buffer. So are masks,
  // to report the same fault as NumPy when there are several.
  nd_iter_operand operands[ND_MAX_OPERANDS];
  for (int i = 0; i < spec->count && i < ND_MAX_OPERANDS; i++) {
    operands[i] = spec->operands[i];
    // Like a write-only operand, a written mask cannot be reduced.
    if (operands[i].flags & ND_OP_MASK && operands[i].flags & ND_OP_WRITE)
      operands[i].flags &= ~(unsigned)ND_OP_READ;
    operands[i].flags &= ~(unsigned)(ND_OP_CONTIGUOUS | ND_OP_MASK | ND_OP_WRITE_MASKED);
    if (operands[i].flags & ND_OP_ALLOCATE || nd_array_size(operands[i].array) == 0)
      operands[i].flags &= ~(unsigned)ND_OP_ALIGNED;
    copies[i].descr = NULL;
  }
  nd_iter_spec lenient = *spec;
  lenient.operands = operands;
  lenient.casting = ND_CAST_UNSAFE;
  lenient.flags &= ~(unsigned)ND_ITER_COPY_IF_OVERLAP;
  lenient.flags |= ND_ITER_BUFFERED | ND_ITER_MULTI_INDEX | ND_ITER_CUSTOM_BLOCKS;
  ND_TRY(nd_iter_open(iter, &lenient, error));
  ND_TRY(nd_check_masks(iter, spec, error));
  while (iter->ndim > 0 && iter->axes[iter->ndim - 1].source < 0) iter->ndim--;
  const uint32_t overlapping = overlapping_writers(spec);
  for (int i = 0; i < spec->count; i++)
    ND_TRY(plan_conversion(iter, i, spec, overlapping >> i & 1, copies, error));
  nd_broadcast broadcast;
  return iter->mask < 0 ? ND_OK : nd_broadcast_operands(spec, &broadcast, error);
}

void nd_iter_merge_outline(nd_iter *iter) {
  const bool had_axes = iter->ndim > 0;
  for (int k = 0; k < iter->ndim; k++) iter->axes[k].source = k;
  nd_merge_axes(iter, 0);
  if (had_axes && iter->ndim == 0) nd_iter_move_axis(iter, -1, 0);
}
