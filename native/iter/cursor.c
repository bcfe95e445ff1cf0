#include "iter/cursor.h"

nd_status nd_cursor_open(nd_cursor *cursor, const nd_iter *iter, nd_intp spare_bytes,
                         nd_error *error) {
  cursor->iter = iter;
  cursor->rows = 0;
  cursor->plane = -1;
  nd_cursor_set_range(cursor, 0, iter->size);

  nd_intp offsets[ND_MAX_OPERANDS], bytes = nd_whole_lines(spare_bytes);
  for (int i = 0; i < iter->count; i++) {
    offsets[i] = bytes;
    if (iter->slots[i].buffered)
      bytes += nd_whole_lines(iter->blocks.max_rows * iter->blocks.max_cols *
                              iter->slots[i].seen->itemsize);
  }
  ND_TRY(nd_scratch_open(&cursor->scratch, bytes, &cursor->spare, error));
  for (int i = 0; i < iter->count; i++) {
    const nd_iter_slot *slot = &iter->slots[i];
    if (!slot->buffered) continue;
    nd_cursor_buffer *buffer = &cursor->buffers[i];
    buffer->memory = cursor->spare + offsets[i];
    buffer->source.data = NULL;
    nd_transfer_init(&buffer->in, slot->stored, slot->seen);
    nd_transfer_init(&buffer->out, slot->seen, slot->stored);
  }
  return ND_OK;
}

void nd_cursor_close(nd_cursor *cursor) { nd_scratch_close(&cursor->scratch); }

void nd_cursor_set_range(nd_cursor *cursor, nd_intp begin, nd_intp end) {
  const nd_iter_axis *axes = cursor->iter->axes;
  cursor->next = begin;
  cursor->end = end;
  cursor->next_plane = cursor->next_row = cursor->next_col = 0;
  if (begin == 0 || begin >= end) return;
  cursor->next_col = begin % axes[0].size;
  cursor->next_row = begin / axes[0].size % axes[1].size;
  cursor->next_plane = begin / axes[0].size / axes[1].size;
}

static void move_along(nd_cursor *cursor, int axis, nd_intp steps) {
  const nd_iter *iter = cursor->iter;
  cursor->plane_index[axis] += steps;
  for (int i = 0; i < iter->count; i++)
    cursor->plane_origins[i] += steps * iter->axes[axis].strides[i];
}

static void enter_plane(nd_cursor *cursor, nd_intp plane) {
  const nd_iter *iter = cursor->iter;
  if (plane > 0 && plane == cursor->plane + 1) {
    int axis = 2;
    for (; cursor->plane_index[axis] == iter->axes[axis].size - 1; axis++)
      move_along(cursor, axis, -cursor->plane_index[axis]);
    move_along(cursor, axis, 1);
  } else {
    for (int i = 0; i < iter->count; i++) cursor->plane_origins[i] = iter->slots[i].origin;
    nd_intp rest = plane;
    for (int axis = 2; axis < iter->ndim; rest /= iter->axes[axis++].size) {
      cursor->plane_index[axis] = 0;
      move_along(cursor, axis, rest % iter->axes[axis].size);
    }
  }
  cursor->plane = plane;
}

// A buffer keeps its operand's zero strides unless the plan needs them spelled out. That saves
// copying, and keeps a reduced element one element.
static nd_status fill_buffer(nd_cursor *cursor, int index, nd_error *error) {
  const nd_iter_slot *slot = &cursor->iter->slots[index];
  nd_cursor_buffer *buffer = &cursor->buffers[index];
  const nd_block source = cursor->blocks[index];
  const bool spelled_out = slot->flags & ND_OP_CONTIGUOUS ||
                           (cursor->iter->blocks.flat && (source.col_step | source.row_step) != 0);
  const bool one_col = source.col_step == 0 && !spelled_out;
  const bool one_row = source.row_step == 0 && (one_col || !cursor->iter->blocks.flat);
  const nd_intp cols = one_col ? 1 : cursor->cols, rows = one_row ? 1 : cursor->rows;
  const nd_intp itemsize = slot->seen->itemsize;
  const nd_block target = {buffer->memory, one_col ? 0 : itemsize, one_row ? 0 : cols * itemsize};
  cursor->blocks[index] = target;

  const bool still_there = !(slot->flags & ND_OP_WRITE) && buffer->source.data == source.data &&
                           buffer->cols == cols && buffer->rows >= rows;
  if (still_there) return ND_OK;
  buffer->source = source;
  buffer->rows = rows;
  buffer->cols = cols;
  if (!(slot->flags & ND_OP_READ)) return ND_OK;
  return nd_transfer_block(&buffer->in, target, source, NULL, rows, cols, error);
}

nd_status nd_cursor_flush(nd_cursor *cursor, nd_error *error) {
  const nd_iter *iter = cursor->iter;
  if (cursor->rows == 0) return ND_OK;
  const nd_intp block_rows = cursor->rows;
  cursor->rows = 0;
  for (int i = 0; i < iter->count; i++) {
    const nd_iter_slot *slot = &iter->slots[i];
    if (!slot->buffered || !(slot->flags & ND_OP_WRITE)) continue;
    const nd_cursor_buffer *buffer = &cursor->buffers[i];
    // An output with zero strides may have a mask that varies along them, so visit all of the mask.
    const nd_block *mask = slot->flags & ND_OP_WRITE_MASKED ? &cursor->blocks[iter->mask] : NULL;
    ND_TRY(nd_transfer_block(&buffer->out, buffer->source, cursor->blocks[i], mask,
                             mask ? block_rows : buffer->rows, mask ? cursor->cols : buffer->cols,
                             error));
  }
  return ND_OK;
}

nd_status nd_cursor_load(nd_cursor *cursor, nd_block_place place, nd_error *error) {
  const nd_iter *iter = cursor->iter;
  ND_TRY(nd_cursor_flush(cursor, error));
  if (place.plane != cursor->plane) enter_plane(cursor, place.plane);
  cursor->rows = place.rows;
  cursor->cols = place.cols;
  for (int i = 0; i < iter->count; i++) {
    const nd_intp col_step = iter->axes[0].strides[i], row_step = iter->axes[1].strides[i];
    cursor->blocks[i] =
        (nd_block){cursor->plane_origins[i] + (place.row * row_step + place.col * col_step),
                   col_step, row_step};
    if (iter->slots[i].buffered) ND_TRY(fill_buffer(cursor, i, error));
  }
  return ND_OK;
}

nd_status nd_cursor_next(nd_cursor *cursor, nd_error *error) {
  const nd_iter *iter = cursor->iter;
  const nd_intp left = cursor->end - cursor->next, width = iter->axes[0].size,
                height = iter->axes[1].size;
  if (left <= 0) return nd_cursor_flush(cursor, error);

  nd_block_place place = {cursor->next_plane, cursor->next_row, cursor->next_col, 1, 0};
  place.cols = nd_min(nd_min(width - place.col, iter->blocks.max_cols), left);
  if (place.cols == width) {
    place.rows = nd_min(iter->blocks.max_rows, height - place.row);
    if (place.rows * width > left) place.rows = left / width;
  }
  cursor->next += place.rows * place.cols;
  if ((cursor->next_col += place.cols) == width) {
    cursor->next_col = 0;
    if ((cursor->next_row += place.rows) == height) {
      cursor->next_row = 0;
      cursor->next_plane++;
    }
  }
  return nd_cursor_load(cursor, place, error);
}
