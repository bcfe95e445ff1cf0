// Chooses the shape of blocks, and which operands to buffer for speed alone. Inner loops handle one
// run and are fastest on long contiguous ones, so awkward layouts are repaired here, once, for all.
#include "iter/stages.h"

enum {
  BUFFER_BYTES = 16 << 10, // all buffers together, leaving half of L1 to the data streaming by
  SMALL_ITERATION = 128,   // elements; too few to repay any rearranging
  SHORT_ROW = 16,          // elements; a loop call per row costs more than gathering rows
  MEDIUM_ROW = 256,        // elements; rows are joined only if that takes no extra copying
  TILE_BYTES = 256 << 10,  // per operand, within L2
  TILE_ROW_BYTES = 1024,   // read at a stretch from a transposed operand
};

// The axis along which an operand's elements lie closest, if walking axis 0 wastes its cache lines.
static int better_axis(const nd_iter *iter, int operand) {
  nd_intp closest = nd_abs(iter->axes[0].strides[operand]);
  if (closest < ND_CACHE_LINE) return 0;
  int best = 0;
  for (int k = 1; k < iter->ndim; k++) {
    nd_intp stride = nd_abs(iter->axes[k].strides[operand]);
    if (stride != 0 && stride < closest && stride < ND_CACHE_LINE) {
      best = k;
      closest = stride;
    }
  }
  return best;
}

static bool plan_tiles(nd_iter *iter, bool may_buffer) {
  int across = 0;
  for (int i = 0; i < iter->count && across == 0; i++) across = better_axis(iter, i);
  if (across == 0) return false;
  nd_iter_move_axis(iter, across, 1);
  nd_intp itemsize = 1;
  for (int i = 0; i < iter->count; i++) {
    itemsize =
        nd_max(itemsize, nd_max(iter->slots[i].stored->itemsize, iter->slots[i].seen->itemsize));
    iter->slots[i].buffered |=
        may_buffer && !(iter->slots[i].flags & ND_OP_ADDRESS_ONLY) && better_axis(iter, i) == 1;
  }
  iter->blocks.tiled = true;
  iter->blocks.max_rows = nd_min(iter->axes[1].size, nd_ceil_div(TILE_ROW_BYTES, itemsize));
  nd_intp cols = nd_max(16, TILE_BYTES / itemsize / iter->blocks.max_rows & -16);
  iter->blocks.max_cols = nd_min(iter->axes[0].size, cols);
  return true;
}

// With two tiny inner axes, blocks would be tiny too. A few passes along a long axis cost less.
static void lengthen_blocks(nd_iter *iter) {
  if (iter->axes[0].size * iter->axes[1].size >= 2 * SHORT_ROW) return;
  for (int k = 2; k < iter->ndim; k++) {
    if (iter->axes[k].size >= 2 * SHORT_ROW) {
      nd_iter_move_axis(iter, k, 1);
      return;
    }
  }
}

static bool rows_follow_on(const nd_iter *iter, int operand) {
  return iter->axes[1].strides[operand] == iter->axes[0].strides[operand] * iter->axes[0].size;
}

// Whether an element-wise loop would gather each of the operand's rows, or not fill a vector.
static bool has_awkward_rows(const nd_iter *iter, int operand) {
  const nd_iter_slot *slot = &iter->slots[operand];
  const nd_intp step = iter->axes[0].strides[operand], size = slot->stored->itemsize;
  return slot->flags & ND_OP_ELEMENTWISE && !(slot->flags & ND_OP_WRITE) && size < 16 &&
         ((step != size && step != 0) || iter->axes[0].size * size < ND_CACHE_LINE);
}

static bool should_join_rows(const nd_iter *iter) {
  const nd_intp cols = iter->axes[0].size, rows = iter->axes[1].size;
  // An unmerged unit axis says nothing about contiguity, so it must not become a longer run.
  if (cols == 1 || cols > MEDIUM_ROW || rows < 8) return false;
  for (int i = 0; i < iter->count; i++) {
    if (rows_follow_on(iter, i)) continue;
    if (iter->slots[i].flags & ND_OP_ADDRESS_ONLY) return false;
    const bool repeats_row = iter->axes[1].strides[i] == 0;
    // A reduced element must stay one element.
    if (iter->slots[i].flags & ND_OP_WRITE && (repeats_row || iter->axes[0].strides[i] == 0))
      return false;
    // A repeated row is buffered once and reused, which is free if there are blocks enough.
    const bool is_free = iter->slots[i].buffered || (repeats_row && cols * rows >= 4096);
    if (cols >= SHORT_ROW && !is_free && !has_awkward_rows(iter, i)) return false;
  }
  return true;
}

static nd_intp items_per_block(const nd_iter *iter) {
  nd_intp buffered_bytes = 0;
  for (int i = 0; i < iter->count; i++) {
    if (iter->slots[i].buffered) buffered_bytes += iter->slots[i].seen->itemsize;
  }
  if (buffered_bytes > 0) return nd_max(BUFFER_BYTES / buffered_bytes & -ND_CACHE_LINE, 1);
  // Transfers cross short rows column by column, so those must stay in L1 between the passes.
  return iter->axes[0].size < SHORT_ROW ? 1024 : ND_MAX_SIZE;
}

void nd_plan_blocks(nd_iter *iter, const nd_iter_spec *spec) {
  const bool may_buffer = spec->flags & ND_ITER_BUFFERED;
  iter->blocks = (nd_block_plan){0};
  if (iter->size >= SMALL_ITERATION && iter->axes[1].size > 1) {
    if (spec->flags & ND_ITER_ANY_VISITING_ORDER) {
      if (iter->axes[0].size >= SHORT_ROW && iter->size >= 32 * SMALL_ITERATION &&
          plan_tiles(iter, may_buffer))
        return;
      lengthen_blocks(iter);
    }
    iter->blocks.flat = may_buffer && should_join_rows(iter);
    for (int i = 0; iter->blocks.flat && i < iter->count; i++)
      iter->slots[i].buffered |= !rows_follow_on(iter, i);
  }
  const nd_intp items = spec->buffer_items > 0 ? spec->buffer_items : items_per_block(iter);
  const nd_intp cols = iter->blocks.max_cols = nd_max(1, nd_min(iter->axes[0].size, items));
  nd_intp rows = iter->axes[1].size;
  if (rows > 1) rows = nd_min(rows, items / cols);
  // Joined rows then make whole vectors.
  if (iter->blocks.flat && rows > ND_CACHE_LINE && rows < iter->axes[1].size)
    rows &= -ND_CACHE_LINE;
  iter->blocks.max_rows = nd_max(1, rows);
}
