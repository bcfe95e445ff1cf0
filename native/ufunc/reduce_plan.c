// Chooses a reduction's block axes and sizes, from shapes and strides alone.
#include "runtime/pool.h"
#include "ufunc/reduction.h"

enum {
  SHORT_AXIS = 16, // too short for a loop call of its own
  WIDE_ROW = 64,   // long enough that rows are combined one call each
  LONG_STEP_BYTES = 32768,
};

static bool is_reduced(const nd_reduction *self, int axis) {
  const nd_iter_axis *along = &self->iter.axes[axis];
  return self->accumulated_axis >= 0 ? along->source == self->accumulated_axis
                                     : along->strides[ND_REDUCE_OUT] == 0;
}

// Whether planes must be visited one after another, in the order of their elements.
static bool keeps_order(const nd_reduction *self) {
  return self->in_order || (self->search && self->search->kind == ND_SEARCH_FIRST);
}

static nd_intp size_of(const nd_iter *iter, int axis) {
  return axis < 0 ? 1 : iter->axes[axis].size;
}

// The fastest reduced or kept axis that has at least `size` elements, or else `fallback`.
static int find_axis(const nd_reduction *self, bool reduced, nd_intp size, int fallback) {
  const nd_iter *iter = &self->iter;
  for (int axis = 0; axis < iter->ndim; axis++) {
    if (iter->axes[axis].size >= size && is_reduced(self, axis) == reduced) return axis;
  }
  return fallback;
}

// Brings the block axes to the front, followed by the other reduced axes.
static void arrange_axes(nd_reduction *self) {
  nd_iter *iter = &self->iter;
  int reduced = find_axis(self, true, 2, -1), kept = find_axis(self, false, 2, -1);
  if (size_of(iter, reduced) * size_of(iter, kept) < WIDE_ROW) {
    const int longer = keeps_order(self) ? -1 : find_axis(self, true, SHORT_AXIS, -1);
    if (longer > reduced) {
      reduced = longer;
    } else if (size_of(iter, reduced) < SHORT_AXIS) {
      kept = find_axis(self, false, WIDE_ROW, kept);
    }
  }
  self->depth = size_of(iter, reduced);
  self->width = size_of(iter, kept);
  self->along_rows = kept < 0 || (reduced >= 0 && reduced < kept &&
                                  self->depth >= nd_min(SHORT_AXIS, self->width));

  const int first = self->along_rows ? reduced : kept, second = self->along_rows ? kept : reduced;
  nd_iter_move_axis(iter, first, 0);
  nd_iter_move_axis(iter, second >= 0 && (first < 0 || second < first) ? second + 1 : second, 1);
  self->reduced_planes = 1;
  for (int axis = 2, place = 2; axis < iter->ndim; axis++) {
    if (iter->axes[axis].size == 1 || !is_reduced(self, axis)) continue;
    self->reduced_planes *= iter->axes[axis].size;
    nd_iter_move_axis(iter, axis, place++);
  }
}

// The items in a step of an input that is read where it lies. Steps are longer if neither rounding
// nor an early answer depends on them, since narrow items pass in less time than a step costs.
static nd_intp items_in_place(const nd_reduction *self) {
  const nd_search *search = self->search;
  if (search && search->loop) return ND_STEP_ITEMS * (search->kind == ND_SEARCH_COUNT ? 4 : 1);
  if (search) return LONG_STEP_BYTES;
  const bool is_exact = self->loop->fold && self->descrs[0]->kind < ND_KIND_FLOAT;
  return is_exact ? LONG_STEP_BYTES / self->itemsize : ND_STEP_ITEMS;
}

// Short rows that all belong to one output, as in a slice of a matrix, go several to a step.
static void stack_rows(nd_reduction *self, nd_intp step_items) {
  nd_iter *iter = &self->iter;
  nd_iter_move_axis(iter, 2, 1);
  self->height = iter->axes[1].size;
  self->reduced_planes /= self->height;
  self->step_height =
      nd_min(self->height, nd_min(step_items / self->depth, ND_STEP_ITEMS / WIDE_ROW));
  iter->blocks.max_rows = self->step_height;
}

static void size_blocks(nd_reduction *self) {
  nd_iter *iter = &self->iter;
  nd_iter_slot *input = &iter->slots[ND_REDUCE_INPUT];
  // A producer's blocks are dense, whatever it reads.
  const bool contiguous =
      self->producer || iter->axes[0].strides[ND_REDUCE_INPUT] == input->stored->itemsize;
  bool copied = self->masked || self->producer;
  for (int i = 0; i < iter->count; i++) copied |= iter->slots[i].buffered;
  const bool folds = !self->in_order && !self->search;
  const nd_intp step_items = contiguous && !copied ? items_in_place(self) : ND_STEP_ITEMS;
  if (self->along_rows) {
    if (!contiguous && folds) {
      input->buffered = true;
      input->flags |= ND_OP_CONTIGUOUS;
    }
    self->step_depth = nd_min(self->depth, step_items);
    const nd_intp items =
        copied || input->buffered ? ND_STEP_ITEMS : nd_max(step_items, 8 * ND_STEP_ITEMS);
    self->tile_width = self->width == 1 ? 1 : nd_min(self->width, items / self->step_depth);
    // A loop with no scan is called across the rows, so it needs many of them.
    if (self->in_order && !self->loop->scan && self->tile_width < nd_min(self->width, WIDE_ROW)) {
      self->tile_width = nd_min(self->width, WIDE_ROW);
      self->step_depth = items / self->tile_width;
    }
  } else {
    // Unless rows are short, at most ND_STEP_ITEMS / WIDE_ROW of them are summed in sequence.
    self->tile_width =
        nd_min(self->width, contiguous && !copied ? ND_STEP_ITEMS : ND_STEP_ITEMS / 4);
    const nd_intp items = self->search || self->width < WIDE_ROW ? step_items : ND_STEP_ITEMS;
    self->step_depth = nd_min(self->depth, nd_max(8, items / self->tile_width));
  }
  iter->blocks = (nd_block_plan){
      .max_cols = self->along_rows ? self->step_depth : self->tile_width,
      .max_rows = self->along_rows ? self->tile_width : self->step_depth,
      .flat = !self->along_rows && folds && self->width < WIDE_ROW && self->depth > SHORT_AXIS,
  };
  self->gathers = folds && !self->along_rows && !contiguous && !copied &&
                  self->loop->fold_columns && self->width >= WIDE_ROW;
  self->height = self->step_height = 1;
  if (folds && self->width == 1 && self->reduced_planes > 1 && self->depth <= ND_STEP_ITEMS / 4)
    stack_rows(self, step_items);
  const nd_intp row_step = iter->axes[1].strides[ND_REDUCE_INPUT];
  if (iter->blocks.flat && !self->producer &&
      !(contiguous && row_step == self->width * input->stored->itemsize)) {
    input->buffered = true;
    input->flags |= ND_OP_CONTIGUOUS;
  }
}

void nd_plan_reduction(nd_reduction *self) {
  arrange_axes(self);
  size_blocks(self);
  self->steps_deep =
      nd_ceil_div(self->depth, self->step_depth) * nd_ceil_div(self->height, self->step_height);
  self->steps = self->steps_deep * self->reduced_planes;
  self->tiles = self->tiles_across = nd_ceil_div(self->width, self->tile_width);
  for (int axis = 2; axis < self->iter.ndim; axis++) {
    if (!is_reduced(self, axis)) self->tiles *= self->iter.axes[axis].size;
  }
  if (self->segment_starts) self->tiles *= self->segment_count;
}

nd_tile nd_reduction_tile(const nd_reduction *self, nd_intp index) {
  nd_tile tile = {.bottom = self->depth, .steps = self->steps};
  if (self->segment_starts) {
    const nd_intp segment = index < self->segment_count ? index : index % self->segment_count;
    index = index < self->segment_count ? 0 : index / self->segment_count;
    tile.top = self->segment_starts[segment];
    if (segment + 1 < self->segment_count)
      tile.bottom = nd_max(tile.top + 1, self->segment_starts[segment + 1]);
    tile.steps = nd_ceil_div(tile.bottom - tile.top, self->step_depth);
    tile.out_shift = segment * self->segment_out_step;
  }
  tile.plane = index < self->tiles_across ? 0 : index / self->tiles_across;
  tile.start = (index - tile.plane * self->tiles_across) * self->tile_width;
  tile.count = nd_min(self->tile_width, self->width - tile.start);
  return tile;
}

static nd_block_place place_of(const nd_stepper *stepper, nd_intp plane, nd_intp stretch) {
  const nd_reduction *self = stepper->reduction;
  const nd_tile *tile = &stepper->tile;
  if (self->height > 1) {
    const nd_intp row = stretch * self->step_height;
    return (nd_block_place){plane, row, 0, nd_min(self->step_height, self->height - row),
                            self->depth};
  }
  const nd_intp start = tile->top + stretch * self->step_depth,
                count = nd_min(self->step_depth, tile->bottom - start);
  return self->along_rows ? (nd_block_place){plane, tile->start, start, tile->count, count}
                          : (nd_block_place){plane, start, tile->start, count, tile->count};
}

nd_status nd_load_step(const nd_stepper *stepper, nd_intp step, nd_intp *position) {
  // A task can be a whole reduction.
  ND_TRY(nd_check_cancelled(stepper->error));
  const nd_reduction *self = stepper->reduction;
  const nd_tile *tile = &stepper->tile;
  // Given the choice, finish a stretch of the block axis in all planes first: when planes
  // interleave, they share its cache lines.
  nd_intp plane = 0, stretch = step;
  if (self->reduced_planes > 1 && self->steps_deep == 1) {
    plane = step;
    stretch = 0;
  } else if (self->reduced_planes > 1) {
    plane = keeps_order(self) ? step / self->steps_deep : step % self->reduced_planes;
    stretch = keeps_order(self) ? step % self->steps_deep : step / self->reduced_planes;
  }
  const nd_block_place place =
      place_of(stepper, plane + tile->plane * self->reduced_planes, stretch);
  *position = plane * self->depth + (self->along_rows ? place.col : place.row);
  ND_TRY(nd_cursor_load(stepper->cursor, place, stepper->error));
  return self->producer ? nd_produce_block(stepper) : ND_OK;
}
