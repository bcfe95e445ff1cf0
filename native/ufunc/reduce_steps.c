// The arithmetic of a reduction: collapsing blocks, and combining their partial results.
#include <string.h>

#include "ufunc/reduction.h"

typedef struct {
  const nd_reduction *reduction;
  nd_cursor *cursor;
  nd_tile tile;
  char *work; // room for one block
  nd_error *error;
} stepper;

static bool is_masked(const nd_reduction *reduction) {
  return reduction->iter.count > ND_REDUCE_WHERE;
}
static nd_intp partial_bytes(const nd_reduction *reduction) {
  return nd_whole_lines(reduction->tile_width * reduction->itemsize);
}

static nd_intp work_bytes(const nd_reduction *self) {
  if (self->in_order) return 0;
  if (is_masked(self) || self->iter.blocks.flat)
    return nd_whole_lines(self->tile_width * self->step_depth * self->itemsize);
  return self->along_rows && !self->loop->fold ? nd_whole_lines(self->step_depth * self->itemsize)
                                               : 0;
}

nd_intp nd_reduction_scratch_bytes(const nd_reduction *self) {
  const int levels = self->in_order ? 1 : 64 - __builtin_clzll((unsigned long long)self->steps);
  return work_bytes(self) + levels * partial_bytes(self);
}

nd_status nd_halve_rows(const nd_reduction *self, char *items, nd_intp rows, nd_intp n, char *work,
                        nd_error *error) {
  const nd_intp itemsize = self->itemsize, row_bytes = n * itemsize;
  do {
    const nd_intp pairs = rows / 2;
    rows -= pairs;
    if (pairs > 0) {
      ND_TRY(nd_reduction_combine(self, (nd_run){items, itemsize},
                                  (nd_run){items + rows * row_bytes, itemsize}, work, pairs * n,
                                  error));
    }
    if (rows > pairs && items != work)
      memcpy(work + pairs * row_bytes, items + pairs * row_bytes, (size_t)row_bytes);
    items = work;
  } while (rows > 1);
  return ND_OK;
}

static nd_status load_step(const stepper *self, nd_intp step) {
  const nd_reduction *reduction = self->reduction;
  // Given the choice, finish a stretch of the block axis in all planes first: when planes
  // interleave, they share its cache lines.
  nd_intp plane = 0, stretch = step;
  if (reduction->reduced_planes > 1) {
    plane = reduction->in_order ? step / reduction->steps_deep : step % reduction->reduced_planes;
    stretch = reduction->in_order ? step % reduction->steps_deep : step / reduction->reduced_planes;
  }
  plane += self->tile.plane * reduction->reduced_planes;
  const nd_intp start = stretch * reduction->step_depth,
                count = nd_min(reduction->step_depth, reduction->depth - start);
  const nd_block_place place =
      reduction->along_rows
          ? (nd_block_place){plane, self->tile.start, start, self->tile.count, count}
          : (nd_block_place){plane, start, self->tile.start, count, self->tile.count};
  return nd_cursor_load(self->cursor, place, self->error);
}

// Copies the current block into `work`, with the neutral value wherever the mask is false.
static nd_status neutralize(const stepper *self, nd_block *block) {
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

static nd_status fold_each_row(const stepper *self, nd_block block, char *partial) {
  const nd_reduction *reduction = self->reduction;
  for (nd_intp row = 0; row < self->cursor->rows; row++, partial += reduction->itemsize) {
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

// partial = start op row op row ..., for the rows of a block from `first` on.
static nd_status combine_rows(const stepper *self, nd_run start, nd_block block, nd_intp first,
                              char *partial) {
  const nd_run result = {partial, self->reduction->itemsize};
  for (nd_intp row = first; row < self->cursor->rows; row++, start = result) {
    const nd_run next = {block.data + row * block.row_step, block.col_step};
    ND_TRY(
        nd_reduction_combine(self->reduction, start, next, partial, self->tile.count, self->error));
  }
  if (start.data != partial)
    nd_copy_run(self->reduction->descrs[0], result, start, self->tile.count);
  return ND_OK;
}

static nd_status collapse_block(const stepper *self, char *partial) {
  const nd_reduction *reduction = self->reduction;
  nd_block block = self->cursor->blocks[ND_REDUCE_INPUT];
  if (is_masked(reduction)) ND_TRY(neutralize(self, &block));
  if (reduction->along_rows) return fold_each_row(self, block, partial);
  if (!reduction->iter.blocks.flat)
    return combine_rows(self, (nd_run){block.data, block.col_step}, block, 1, partial);
  ND_TRY(nd_halve_rows(reduction, block.data, self->cursor->rows, self->tile.count, self->work,
                       self->error));
  memcpy(partial, self->work, (size_t)(self->tile.count * reduction->itemsize));
  return ND_OK;
}

// Partials merge like the carries of a binary counter, so rounding error grows with the logarithm
// of the number of steps.
static nd_status reduce_pairwise(const stepper *self, nd_intp begin, nd_intp end, char *stack) {
  const nd_intp itemsize = self->reduction->itemsize, level = partial_bytes(self->reduction);
  char *top = stack;
  for (nd_intp done = 1; done <= end - begin; done++, top += level) {
    ND_TRY(load_step(self, begin + done - 1));
    ND_TRY(collapse_block(self, top));
    for (nd_intp carries = done; top > stack && (carries % 2 == 0 || done == end - begin);
         carries /= 2, top -= level) {
      ND_TRY(nd_reduction_combine(self->reduction, (nd_run){top - level, itemsize},
                                  (nd_run){top, itemsize}, top - level, self->tile.count,
                                  self->error));
    }
  }
  return ND_OK;
}

static nd_status scan_run(const stepper *self, char *running, nd_run items, nd_intp n) {
  const nd_reduction *reduction = self->reduction;
  if (reduction->loop->scan && n > 0) {
    const nd_loop_context context = {reduction->descrs, reduction->loop->data, self->error};
    return reduction->loop->scan((char *[]){running, items.data, running}, &n,
                                 (nd_intp[]){0, items.step, 0}, &context);
  }
  for (nd_intp i = 0; i < n; i++) {
    ND_TRY(nd_reduction_combine(reduction, (nd_run){running, 0},
                                (nd_run){items.data + i * items.step, 0}, running, 1, self->error));
  }
  return ND_OK;
}

static nd_run run_of_output(const stepper *self, int operand, nd_intp output) {
  const nd_block block = self->cursor->blocks[operand];
  return self->reduction->along_rows
             ? (nd_run){block.data + output * block.row_step, block.col_step}
             : (nd_run){block.data + output * block.col_step, block.row_step};
}

static nd_status scan_output(const stepper *self, nd_intp output, nd_intp first, char *running) {
  const nd_intp n = self->reduction->along_rows ? self->cursor->cols : self->cursor->rows;
  const nd_run items = run_of_output(self, ND_REDUCE_INPUT, output);
  const nd_run mask =
      is_masked(self->reduction) ? run_of_output(self, ND_REDUCE_WHERE, output) : (nd_run){0};
  for (nd_intp start = first, end; start < n; start = end + 1) {
    for (end = mask.data ? start : n; end < n && mask.data[end * mask.step];) end++;
    ND_TRY(scan_run(self, running, (nd_run){items.data + start * items.step, items.step},
                    end - start));
  }
  return ND_OK;
}

static nd_status reduce_in_order(const stepper *self, char *partial) {
  const nd_reduction *reduction = self->reduction;
  const nd_run running = {partial, reduction->itemsize};
  for (nd_intp step = 0; step < reduction->steps; step++) {
    ND_TRY(load_step(self, step));
    const nd_block block = self->cursor->blocks[ND_REDUCE_INPUT];
    if (step == 0) {
      const nd_run firsts = {block.data, reduction->along_rows ? block.row_step : block.col_step};
      nd_copy_run(reduction->descrs[0], running,
                  reduction->has_initial ? (nd_run){(char *)reduction->initial, 0} : firsts,
                  self->tile.count);
    }
    const nd_intp first = step == 0 && !reduction->has_initial;
    if (!reduction->along_rows && !is_masked(reduction) && self->tile.count >= 8) {
      ND_TRY(combine_rows(self, running, block, first, partial));
      continue;
    }
    for (nd_intp output = 0; output < self->tile.count; output++) {
      ND_TRY(scan_output(self, output, first, partial + output * running.step));
    }
  }
  return ND_OK;
}

nd_status nd_reduce_steps(const nd_reduction *reduction, nd_cursor *cursor, nd_tile tile,
                          nd_intp begin, nd_intp end, char **partial, nd_error *error) {
  const stepper self = {reduction, cursor, tile, cursor->spare, error};
  *partial = cursor->spare + work_bytes(reduction);
  return reduction->in_order ? reduce_in_order(&self, *partial)
                             : reduce_pairwise(&self, begin, end, *partial);
}
