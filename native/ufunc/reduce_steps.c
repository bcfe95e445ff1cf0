// The arithmetic of a reduction: collapsing blocks, and combining their partial results.
#include <string.h>

#include "ufunc/reduction.h"

static nd_intp partial_bytes(const nd_reduction *reduction) {
  return nd_whole_lines(reduction->tile_width * reduction->itemsize);
}

static nd_intp neutralized_bytes(const nd_reduction *self) {
  return self->masked ? nd_whole_lines(nd_block_items(self) * self->itemsize) : 0;
}

static nd_intp work_bytes(const nd_reduction *self) {
  if (self->in_order) return partial_bytes(self);
  if (self->search) return nd_whole_lines(nd_block_items(self));
  const bool holds_row = self->height > 1 || (self->along_rows && !self->loop->fold);
  const nd_intp items = self->iter.blocks.flat || self->gathers ? nd_block_items(self)
                        : holds_row                             ? self->step_depth
                                                                : 0;
  return neutralized_bytes(self) + nd_whole_lines(items * self->itemsize);
}

nd_intp nd_reduction_scratch_bytes(const nd_reduction *self) {
  const int levels =
      self->in_order || self->search ? 1 : 64 - __builtin_clzll((unsigned long long)self->steps);
  return nd_produced_bytes(self) + work_bytes(self) + levels * partial_bytes(self);
}

nd_status nd_halve_rows(const nd_reduction *self, char *items, nd_intp rows, nd_intp n, char *work,
                        nd_error *error) {
  const nd_intp itemsize = self->itemsize, row_bytes = n * itemsize;
  do {
    const nd_intp pairs = rows / 2;
    rows -= pairs;
    if (pairs > 0) {
      ND_TRY(nd_reduction_combine(self, (nd_run){items, itemsize},
                                  (nd_run){items + rows * row_bytes, itemsize},
                                  (nd_run){work, itemsize}, pairs * n, error));
    }
    if (rows > pairs && items != work)
      memcpy(work + pairs * row_bytes, items + pairs * row_bytes, (size_t)row_bytes);
    items = work;
  } while (rows > 1);
  return ND_OK;
}

// Copies the current block into `work`, with the neutral value wherever the mask is false.
static nd_status neutralize(const nd_stepper *self, nd_block *block) {
  const nd_reduction *reduction = self->reduction;
  const nd_cursor *cursor = self->cursor;
  const nd_block copy = {self->work, reduction->itemsize, cursor->cols * reduction->itemsize};
  nd_copy_run(reduction->descrs[0], (nd_run){copy.data, copy.col_step},
              (nd_run){(char *)reduction->neutral, 0}, cursor->rows * cursor->cols);
  nd_transfer plain;
  nd_transfer_init(&plain, reduction->descrs[0], reduction->descrs[0]);
  ND_TRY(nd_transfer_block(&plain, copy, *block, &cursor->blocks[ND_REDUCE_WHERE], cursor->rows,
                           cursor->cols, self->error));
  *block = copy;
  return ND_OK;
}

static nd_status fold_each_row(const nd_stepper *self, nd_block block, nd_intp rows,
                               char *partial) {
  const nd_reduction *reduction = self->reduction;
  for (nd_intp row = 0; row < rows; row++, partial += reduction->itemsize) {
    char *items = block.data + row * block.row_step;
    if (reduction->loop->fold) {
      reduction->loop->fold(partial, items, self->cursor->cols);
    } else {
      ND_TRY(nd_halve_rows(reduction, items, self->cursor->cols, 1, self->work, self->error));
      memcpy(partial, self->work, (size_t)reduction->itemsize);
    }
  }
  return ND_OK;
}

static nd_status combine_rows(const nd_stepper *self, nd_block block, nd_intp n, char *partial) {
  const nd_run result = {partial, self->reduction->itemsize};
  const nd_column_fold fold = self->reduction->loop->fold_columns;
  if (fold && block.col_step == result.step && n * result.step >= ND_NARROWEST_FOLDED_ROW) {
    fold(partial, block.data, block.row_step, self->cursor->rows, n);
    return ND_OK;
  }
  if (self->cursor->rows == 1)
    nd_copy_run(self->reduction->descrs[0], result, nd_row_of(block, 0), n);
  for (nd_intp row = 1; row < self->cursor->rows; row++) {
    ND_TRY(nd_reduction_combine(self->reduction, row == 1 ? nd_row_of(block, 0) : result,
                                nd_row_of(block, row), result, n, self->error));
  }
  return ND_OK;
}

// Keeps the memory bus busy while a pass works on what is already in the cache.
static void prefetch(const char *items, nd_intp ahead, nd_intp bytes) {
  for (nd_intp at = ahead; at < ahead + bytes; at += ND_CACHE_LINE)
    __builtin_prefetch((const void *)((uintptr_t)items + (uintptr_t)at));
}

// Rows that interleave, as the coordinates of points do, are taken apart a short stretch at a time.
static nd_status combine_strided_rows(const nd_stepper *self, nd_block block, char *room,
                                      char *partial) {
  enum { STRETCH_BYTES = 1024 };
  const nd_intp size = self->reduction->itemsize, rows = self->cursor->rows,
                cols = self->cursor->cols;
  const bool interleaved = block.row_step == size && block.col_step == rows * size;
  const nd_intp stretch = interleaved ? STRETCH_BYTES / size : cols;
  for (nd_intp col = 0; col < cols; col += stretch, block.data += stretch * block.col_step) {
    const nd_intp n = nd_min(stretch, cols - col);
    const nd_block dense = {room, size, n * size};
    for (nd_intp row = 0; row < rows; row++) {
      if (interleaved)
        prefetch(block.data, (2 * rows + row) * n * size, n * size);
      else if (block.col_step <= ND_CACHE_LINE)
        prefetch(nd_row_of(block, row).data, block.row_step, n * block.col_step);
      nd_copy_run(self->reduction->descrs[0], nd_row_of(dense, row), nd_row_of(block, row), n);
    }
    ND_TRY(combine_rows(self, dense, n, partial + col * size));
  }
  return ND_OK;
}

// Short rows that lie end to end are read once and in order, as longer ones, a run at a time.
static nd_status combine_flat_rows(const nd_stepper *self, char *items, char *room, char *partial) {
  enum { JOINED_BYTES = 128, RUN = 16 };
  const nd_reduction *reduction = self->reduction;
  const nd_column_fold fold = reduction->loop->fold_columns;
  const nd_intp n = self->tile.count, row_bytes = n * reduction->itemsize,
                joined = nd_max(1, JOINED_BYTES / row_bytes);
  nd_intp rows = self->cursor->rows;
  if (fold && rows >= RUN * joined) {
    const nd_intp run_bytes = RUN * joined * row_bytes;
    nd_intp folded = 0;
    for (; rows >= RUN * joined; rows -= RUN * joined, items += run_bytes, folded += joined) {
      prefetch(items, 2 * run_bytes, run_bytes);
      fold(room + folded * row_bytes, items, joined * row_bytes, RUN, joined * n);
    }
    memcpy(room + folded * row_bytes, items, (size_t)(rows * row_bytes));
    rows += folded;
    items = room;
  }
  ND_TRY(nd_halve_rows(reduction, items, rows, n, room, self->error));
  memcpy(partial, room, (size_t)row_bytes);
  return ND_OK;
}

static nd_status collapse_block(const nd_stepper *self, char *partial) {
  const nd_reduction *reduction = self->reduction;
  nd_block block = self->cursor->blocks[ND_REDUCE_INPUT];
  if (reduction->masked) ND_TRY(neutralize(self, &block));
  char *room = self->work + neutralized_bytes(reduction);
  if (reduction->height > 1) {
    ND_TRY(combine_rows(self, block, self->cursor->cols, room));
    return fold_each_row(self, (nd_block){room}, 1, partial);
  }
  if (reduction->along_rows) return fold_each_row(self, block, self->cursor->rows, partial);
  if (reduction->gathers) return combine_strided_rows(self, block, room, partial);
  return reduction->iter.blocks.flat ? combine_flat_rows(self, block.data, room, partial)
                                     : combine_rows(self, block, self->cursor->cols, partial);
}

// Partials merge like the carries of a binary counter, so rounding error grows with the logarithm
// of the number of steps.
static nd_status reduce_pairwise(const nd_stepper *self, nd_intp begin, nd_intp end, char *stack) {
  const nd_intp itemsize = self->reduction->itemsize, level = partial_bytes(self->reduction);
  char *top = stack;
  for (nd_intp done = 1; done <= end - begin; done++, top += level) {
    nd_intp position;
    ND_TRY(nd_load_step(self, begin + done - 1, &position));
    ND_TRY(collapse_block(self, top));
    for (nd_intp carries = done; top > stack && (carries % 2 == 0 || done == end - begin);
         carries /= 2, top -= level) {
      ND_TRY(nd_reduction_combine(self->reduction, (nd_run){top - level, itemsize},
                                  (nd_run){top, itemsize}, (nd_run){top - level, itemsize},
                                  self->tile.count, self->error));
    }
  }
  return ND_OK;
}

nd_status nd_reduce_steps(const nd_reduction *reduction, nd_cursor *cursor, nd_tile tile,
                          nd_intp begin, nd_intp end, char **partial, nd_error *error) {
  char *work = cursor->spare + nd_produced_bytes(reduction);
  const nd_stepper self = {reduction, cursor, tile, work, error, cursor->spare};
  *partial = work + work_bytes(reduction);
  if (reduction->search) return nd_search_steps(&self, begin, end, *partial, error);
  return reduction->in_order ? nd_reduce_in_order(&self, *partial)
                             : reduce_pairwise(&self, begin, end, *partial);
}
