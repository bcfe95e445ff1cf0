#include "iter/assign.h"

#include "iter/overlap.h"
#include "iter/small_block.h"
#include "iter/walk.h"
#include "runtime/pool.h"
#include "transfer/interleave.h"

enum { TO, FROM, WHERE };

static nd_status transfer_block(const nd_cursor *cursor, const void *transfer, nd_error *error) {
  const nd_block *blocks = cursor->blocks,
                 *mask = cursor->iter->count > WHERE ? &blocks[WHERE] : NULL;
  return nd_transfer_block(transfer, blocks[TO], blocks[FROM], mask, cursor->rows, cursor->cols,
                           error);
}

// `surplus` leading axes of `from` may lie beyond the other's, if they have length 1.
static nd_status check_fit(const nd_array *from, const nd_array *to, int surplus, const char *role,
                           nd_error *error) {
  bool fits = from->ndim - surplus <= to->ndim;
  for (int own = 0; own < from->ndim; own++) {
    const int axis = own - (from->ndim - to->ndim);
    fits &= from->shape[own] == 1 || (axis >= 0 && from->shape[own] == to->shape[axis]);
  }
  if (fits) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR, "could not broadcast %s from shape %s into shape %s", role,
                 nd_shape_text(from->ndim, from->shape).text,
                 nd_shape_text(to->ndim, to->shape).text);
}

nd_status nd_check_broadcasts_to(const nd_array *from, const nd_array *to, const char *role,
                                 nd_error *error) {
  return check_fit(from, to, 0, role, error);
}

nd_status nd_check_where(const nd_array *where, nd_error *error) {
  if (!where || where->descr->type == ND_b8) return ND_OK;
  return nd_fail(error, ND_TYPE_ERROR, "'where' must be a bool array, not %s", where->descr->name);
}

// Whether the copy is one block, and over before an iterator could be opened.
static bool is_small_block(const nd_array *to) {
  enum { MOST_ITEMS = 1024 };
  const nd_intp size = nd_array_size(to);
  return to->ndim <= 2 && size > 0 && size <= MOST_ITEMS && !nd_may_overlap_itself(to);
}

// Whether the copy is one ascending run, which the iterator would neither rearrange nor share out.
static bool is_brief_run(const nd_array *to, const nd_array *from) {
  enum { MOST_ITEMS = 32768 };
  if (to->ndim != 1 || to->shape[0] == 0 || to->shape[0] > MOST_ITEMS) return false;
  const nd_intp bytes = to->strides[0] + nd_abs(nd_last_two_axes(from).col_step);
  return to->strides[0] >= to->descr->itemsize &&
         nd_threads_for((double)to->shape[0] * (double)(bytes + 1)) == 1;
}

static nd_status assign_small_block(const nd_array *to, const nd_array *from, nd_error *error) {
  nd_transfer transfer;
  nd_transfer_init(&transfer, from->descr, to->descr);
  return nd_transfer_block(&transfer, nd_last_two_axes(to), nd_last_two_axes(from), NULL,
                           nd_length_from_end(to, 2), nd_length_from_end(to, 1), error);
}

nd_status nd_assign(nd_array *to, nd_array *from, nd_array *where, nd_casting casting,
                    nd_error *error) {
  if (!to->writeable) return nd_fail(error, ND_VALUE_ERROR, "the destination array is read-only");
  ND_TRY(nd_check_array_cast(from, to->descr, casting, "the source", error));
  ND_TRY(nd_check_where(where, error));
  ND_TRY(check_fit(from, to, ND_MAX_DIMS, "the source", error));
  if (where) ND_TRY(nd_check_broadcasts_to(where, to, "'where'", error));
  if (from->weakness != ND_STRONG) ND_TRY(nd_weak_adopt(from, to->descr, error));
  if (nd_descr_equal(from->descr, to->descr) && nd_same_elements(from, to)) return ND_OK;
  if (!where && (is_small_block(to) || is_brief_run(to, from)) && !nd_may_overlap(to, from))
    return assign_small_block(to, from, error);

  int from_axes[ND_MAX_DIMS];
  for (int axis = 0; axis < to->ndim; axis++)
    from_axes[axis] = (int)nd_max(-1, axis + from->ndim - to->ndim);
  const nd_iter_operand operands[] = {
      [TO] = {to, ND_OP_WRITE},
      [FROM] = {from, ND_OP_READ, .axes = from_axes},
      [WHERE] = {where, ND_OP_READ},
  };
  const nd_iter_spec spec = {
      .count = where ? 3 : 2,
      .operands = operands,
      .flags = ND_ITER_COPY_IF_OVERLAP | ND_ITER_ANY_VISITING_ORDER,
      .ndim = to->ndim,
  };
  nd_iter iter;
  ND_TRY(nd_iter_open(&iter, &spec, error));
  nd_transfer transfer;
  nd_transfer_init(&transfer, from->descr, to->descr);
  const nd_visitor visitor = {.visit = transfer_block, .context = &transfer};
  return nd_iter_close(&iter, nd_iter_walk(&iter, &visitor, error), error);
}

nd_status nd_private_copy(nd_array *copy, nd_array *from, nd_error *error) {
  *copy = *from;
  ND_TRY(nd_array_allocate(copy, false, &nd_private_memory, error));
  const nd_status status = nd_assign(copy, from, NULL, ND_CAST_NO, error);
  if (status != ND_OK) nd_release(copy->data);
  return status;
}

static nd_status transfer_blocks(const nd_cursor *cursor, const void *transfers, nd_error *error) {
  for (int i = 0; i < cursor->iter->count; i += 2) {
    const nd_transfer *transfer = (const nd_transfer *)transfers + i / 2;
    ND_TRY(nd_transfer_block(transfer, cursor->blocks[i + TO], cursor->blocks[i + FROM], NULL,
                             cursor->rows, cursor->cols, error));
  }
  return ND_OK;
}

// Contiguous sources that become the columns of one contiguous destination, as in stack(axis = -1).
static bool interleaves(const nd_iter *iter, const nd_array *pairs) {
  const nd_intp size = pairs[TO].descr->itemsize;
  bool fits = !iter->blocks.tiled && nd_can_interleave(iter->count / 2, size);
  for (int i = 0; i < iter->count; i += 2) {
    fits &= pairs[i + TO].descr == pairs[TO].descr && pairs[i + FROM].descr == pairs[TO].descr &&
            pairs[i + TO].data == pairs[TO].data + i / 2 * size &&
            iter->axes[0].strides[i + TO] == iter->count / 2 * size &&
            iter->axes[0].strides[i + FROM] == size;
    for (int axis = 1; axis < iter->ndim; axis++)
      fits &= iter->axes[axis].strides[i + TO] == iter->axes[axis].strides[TO];
  }
  return fits;
}

static nd_status interleave_blocks(const nd_cursor *cursor, const void *descr, nd_error *error) {
  const int count = cursor->iter->count / 2;
  for (nd_intp row = 0; row < cursor->rows; row++) {
    const char *columns[ND_MOST_INTERLEAVED];
    for (int k = 0; k < count; k++) columns[k] = nd_row_of(cursor->blocks[2 * k + FROM], row).data;
    nd_interleave(nd_row_of(cursor->blocks[TO], row).data, columns, count,
                  ((const nd_descr *)descr)->itemsize, cursor->cols);
  }
  return ND_OK;
}

nd_status nd_assign_together(int count, nd_array *pairs, nd_error *error) {
  enum { BLOCK_BYTES = 8192 }; // of all the destinations, when they interleave
  if (is_small_block(&pairs[TO])) {
    for (int i = 0; i < 2 * count; i += 2)
      ND_TRY(nd_assign(&pairs[i + TO], &pairs[i + FROM], NULL, ND_CAST_UNSAFE, error));
    return ND_OK;
  }
  nd_iter_operand operands[ND_MAX_OPERANDS];
  nd_transfer transfers[ND_MAX_OPERANDS / 2];
  for (int i = 0; i < 2 * count; i++) {
    operands[i] =
        (nd_iter_operand){&pairs[i], ND_OP_READ | ND_OP_ADDRESS_ONLY | ND_OP_NO_BROADCAST};
    if (i % 2 == FROM) continue;
    if (!pairs[i].writeable)
      return nd_fail(error, ND_VALUE_ERROR, "the destination array is read-only");
    nd_transfer_init(&transfers[i / 2], pairs[i + FROM].descr, pairs[i].descr);
  }
  nd_iter iter;
  ND_TRY(nd_iter_open(&iter,
                      &(nd_iter_spec){.count = 2 * count,
                                      .operands = operands,
                                      .flags = ND_ITER_ANY_VISITING_ORDER},
                      error));
  if (interleaves(&iter, pairs)) {
    const nd_visitor visitor = {.visit = interleave_blocks, .context = pairs[TO].descr};
    return nd_iter_close(&iter, nd_iter_walk(&iter, &visitor, error), error);
  }
  const nd_intp step = nd_abs(iter.axes[0].strides[TO]);
  if (!iter.blocks.tiled && step > pairs[TO].descr->itemsize) {
    iter.blocks.max_cols = nd_min(iter.blocks.max_cols, nd_max(BLOCK_BYTES / step, ND_CACHE_LINE));
    if (iter.blocks.max_cols < iter.axes[0].size) iter.blocks.max_rows = 1;
  }
  return nd_iter_close(
      &iter,
      nd_iter_walk(&iter, &(nd_visitor){.visit = transfer_blocks, .context = transfers}, error),
      error);
}
