#include "iter/overlap.h"
#include "iter/stages.h"

nd_status nd_check_masks(nd_iter *iter, const nd_iter_spec *spec, nd_error *error) {
  int masks = 0, masked = 0;
  for (int i = 0; i < spec->count; i++) {
    const unsigned flags = spec->operands[i].flags;
    if (flags & ND_OP_WRITE_MASKED && (!(flags & ND_OP_WRITE) || flags & ND_OP_MASK)) {
      return nd_fail(error, ND_VALUE_ERROR,
                     "write-masked operand %d must be written, and cannot be the mask", i);
    }
    masked += (flags & ND_OP_WRITE_MASKED) != 0;
    if (!(flags & ND_OP_MASK)) continue;
    const nd_descr *descr = iter->slots[i].seen;
    if (descr->type != ND_b8 && descr->type != ND_u8) {
      return nd_fail(error, ND_TYPE_ERROR, "the mask must be bool or uint8, not %s", descr->name);
    }
    iter->mask = i;
    masks++;
  }
  if (masks == (masked > 0)) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR,
                 "there must be one mask if an operand is write-masked, and none otherwise");
}

nd_status nd_check_slot_casts(const nd_iter_slot *slot, nd_casting casting, nd_error *error) {
  if (slot->seen == slot->stored) return ND_OK;
  if (slot->flags & ND_OP_READ)
    ND_TRY(nd_check_cast(slot->stored, slot->seen, casting, "an operand", error));
  if (slot->flags & ND_OP_WRITE)
    ND_TRY(nd_check_cast(slot->seen, slot->stored, casting, "the output", error));
  return ND_OK;
}

static nd_status describe_operand(nd_iter_slot *slot, const nd_iter_operand *operand,
                                  nd_casting casting, nd_error *error) {
  const bool allocated = operand->flags & ND_OP_ALLOCATE;
  slot->flags = operand->flags;
  slot->stand_in = NULL;
  slot->stored = allocated ? operand->descr : operand->array->descr;
  slot->seen = operand->descr ? operand->descr : slot->stored;
  if (allocated) {
    if (slot->stored && operand->flags & ND_OP_WRITE) return ND_OK;
    return nd_fail(error, ND_VALUE_ERROR,
                   "an allocated operand must be written, and needs a dtype");
  }
  if (operand->flags & ND_OP_WRITE && !operand->array->writeable) {
    return nd_fail(error, ND_VALUE_ERROR, "the output array is read-only");
  }
  return nd_check_slot_casts(slot, casting, error);
}

static nd_status allocate_operand(const nd_iter *iter, const nd_iter_operand *operand,
                                  nd_allocator *allocator, nd_error *error) {
  nd_array *array = operand->array;
  int fastest_first[ND_MAX_DIMS];
  array->descr = operand->descr;
  array->ndim = 0;
  for (int k = 0; k < iter->ndim; k++) {
    const int own = nd_operand_axis(operand, iter->ndim, iter->ndim, iter->axes[k].source);
    if (own < 0) continue;
    array->shape[own] = iter->axes[k].size;
    fastest_first[array->ndim++] = own;
  }
  nd_intp bytes;
  ND_TRY(nd_array_lay_out(array, fastest_first, &bytes, error));
  return allocator->allocate(allocator, array, bytes, operand->flags & ND_OP_ZEROED, error);
}

static bool writes_may_collide(const nd_iter_spec *spec) {
  for (int i = 0; i < spec->count; i++) {
    const nd_iter_operand *writer = &spec->operands[i];
    if ((writer->flags & (ND_OP_WRITE | ND_OP_ALLOCATE)) != ND_OP_WRITE) continue;
    if (nd_may_overlap_itself(writer->array)) return true;
    for (int j = 0; j < i; j++) {
      if (spec->operands[j].flags & ND_OP_WRITE &&
          nd_may_overlap(spec->operands[j].array, writer->array))
        return true;
    }
  }
  return false;
}

static nd_status require_buffers(nd_iter *iter, const nd_iter_spec *spec, nd_error *error) {
  for (int i = 0; i < iter->count; i++) {
    nd_iter_slot *slot = &iter->slots[i];
    const nd_intp step = iter->axes[0].strides[i];
    const bool gapped = slot->flags & ND_OP_CONTIGUOUS && iter->axes[0].size > 1 &&
                        iter->size > 0 && step != slot->stored->itemsize;
    if (gapped && step == 0 && slot->flags & ND_OP_WRITE) {
      return nd_fail(error, ND_VALUE_ERROR,
                     "operand %d is reduced, so it cannot be made contiguous", i);
    }
    slot->buffered = gapped || !nd_descr_equal(slot->stored, slot->seen) ||
                     (slot->flags & ND_OP_ALIGNED && !nd_array_is_aligned(spec->operands[i].array));
    if (slot->buffered && !(spec->flags & ND_ITER_BUFFERED)) {
      return nd_fail(
          error, ND_TYPE_ERROR,
          "operand %d needs a cast, alignment or contiguity, but buffering is not enabled", i);
    }
  }
  return ND_OK;
}

static nd_status prepare_walk(nd_iter *iter, const nd_iter_spec *spec, nd_error *error) {
  if (spec->flags & ND_ITER_COPY_IF_OVERLAP && iter->size > 0)
    ND_TRY(nd_resolve_overlap(iter, spec, error));
  iter->writes_collide = writes_may_collide(spec);
  if (!(spec->flags & ND_ITER_MULTI_INDEX)) nd_merge_axes(iter, spec->unmerged_axes);
  while (iter->ndim < 2) nd_iter_move_axis(iter, -1, iter->ndim);
  ND_TRY(require_buffers(iter, spec, error));
  if (!(spec->flags & ND_ITER_CUSTOM_BLOCKS)) nd_plan_blocks(iter, spec);
  return ND_OK;
}

nd_status nd_iter_open(nd_iter *iter, const nd_iter_spec *spec, nd_error *error) {
  if (spec->count < 1 || spec->count > ND_MAX_OPERANDS) {
    return nd_fail(error, ND_VALUE_ERROR, "an iteration takes 1 to %d operands, not %d",
                   ND_MAX_OPERANDS, spec->count);
  }
  iter->count = spec->count;
  iter->mask = -1;
  for (int i = 0; i < spec->count; i++)
    ND_TRY(describe_operand(&iter->slots[i], &spec->operands[i], spec->casting, error));
  ND_TRY(nd_check_masks(iter, spec, error));

  nd_broadcast broadcast;
  ND_TRY(nd_broadcast_operands(spec, &broadcast, error));
  iter->size = broadcast.size;
  nd_order_axes(iter, spec, &broadcast);
  for (int i = 0; i < spec->count; i++) {
    const nd_iter_operand *operand = &spec->operands[i];
    if (operand->flags & ND_OP_ALLOCATE)
      ND_TRY(allocate_operand(iter, operand, spec->allocator, error));
    nd_place_operand(iter, i, operand, operand->array);
  }
  nd_status status = prepare_walk(iter, spec, error);
  return status == ND_OK ? ND_OK : nd_iter_close(iter, status, error);
}

char *nd_iter_locate(const nd_iter *iter, int operand, nd_intp plane, nd_intp row, nd_intp col) {
  nd_intp offset = col * iter->axes[0].strides[operand] + row * iter->axes[1].strides[operand];
  for (int k = 2; plane > 0; plane /= iter->axes[k++].size) {
    offset += plane % iter->axes[k].size * iter->axes[k].strides[operand];
  }
  return iter->slots[operand].origin + offset;
}

void nd_iter_multi_index(const nd_iter *iter, nd_intp position, nd_intp *index) {
  for (int k = 0; k < iter->ndim; position /= iter->axes[k++].size) {
    const nd_iter_axis *axis = &iter->axes[k];
    const nd_intp step = position % axis->size;
    if (axis->source >= 0) index[axis->source] = axis->reversed ? axis->size - 1 - step : step;
  }
}
