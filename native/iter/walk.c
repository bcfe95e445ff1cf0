#include "iter/walk.h"

#include "runtime/pool.h"

// Small enough that a late or interrupted thread holds nobody up, large enough to stream.
#define WORK_PER_TASK 262144.0

typedef struct {
  const nd_iter *iter;
  const nd_visitor *visitor;
  nd_intp units, units_per_task; // units are tiles in a tiled plan, otherwise elements
  nd_intp tiles_across, tiles_down;
} walk;

static nd_status visit_range(const walk *walk, nd_cursor *cursor, nd_intp begin, nd_intp end,
                             nd_error *error) {
  nd_cursor_set_range(cursor, begin, end);
  for (;;) {
    ND_TRY(nd_cursor_next(cursor, error));
    if (cursor->rows == 0) return ND_OK;
    ND_TRY(walk->visitor->visit(cursor, walk->visitor->context, error));
  }
}

static nd_status visit_tiles(const walk *walk, nd_cursor *cursor, nd_intp begin, nd_intp end,
                             nd_error *error) {
  const nd_iter *iter = walk->iter;
  for (nd_intp tile = begin; tile < end; tile++) {
    const nd_intp band = tile / walk->tiles_across;
    nd_block_place place = {.plane = band / walk->tiles_down,
                            .row = band % walk->tiles_down * iter->blocks.max_rows,
                            .col = tile % walk->tiles_across * iter->blocks.max_cols};
    place.rows = nd_min(iter->blocks.max_rows, iter->axes[1].size - place.row);
    place.cols = nd_min(iter->blocks.max_cols, iter->axes[0].size - place.col);
    ND_TRY(nd_cursor_load(cursor, place, error));
    ND_TRY(walk->visitor->visit(cursor, walk->visitor->context, error));
  }
  return nd_cursor_flush(cursor, error);
}

static nd_status work(void *context, nd_tasks *tasks, nd_error *error) {
  const walk *walk = context;
  nd_cursor cursor;
  nd_status status = nd_cursor_open(&cursor, walk->iter, walk->visitor->spare_bytes, error);
  for (nd_intp task; status == ND_OK && nd_next_task(tasks, &task);) {
    const nd_intp begin = task * walk->units_per_task,
                  end = nd_min(begin + walk->units_per_task, walk->units);
    status =
        (walk->iter->blocks.tiled ? visit_tiles : visit_range)(walk, &cursor, begin, end, error);
  }
  nd_cursor_close(&cursor);
  return status;
}

static double cost_of_element(const nd_iter *iter, const nd_visitor *visitor) {
  double cost = visitor->cost + 1;
  for (int i = 0; i < iter->count; i++) {
    const nd_iter_slot *slot = &iter->slots[i];
    const nd_intp step = nd_abs(iter->axes[0].strides[i]), itemsize = slot->stored->itemsize;
    // Strided data moves an element at a time, about as fast as 16 contiguous bytes.
    cost += (double)(step > itemsize ? nd_max(itemsize, 16) : step);
    if (slot->buffered) cost += (double)slot->seen->itemsize / 2;
  }
  return cost;
}

// Ranges and tiles cut across reduced axes, so two threads could meet in one element.
static bool reduces(const nd_iter *iter) {
  for (int i = 0; i < iter->count; i++) {
    for (int k = 0; iter->slots[i].flags & ND_OP_WRITE && k < iter->ndim; k++) {
      if (iter->axes[k].size > 1 && iter->axes[k].strides[i] == 0) return true;
    }
  }
  return false;
}

nd_status nd_iter_walk(const nd_iter *iter, const nd_visitor *visitor, nd_error *error) {
  if (iter->size == 0) return ND_OK;
  const nd_intp width = iter->axes[0].size, height = iter->axes[1].size;
  walk walk = {.iter = iter, .visitor = visitor, .units = iter->size};
  if (iter->blocks.tiled) {
    walk.tiles_across = nd_ceil_div(width, iter->blocks.max_cols);
    walk.tiles_down = nd_ceil_div(height, iter->blocks.max_rows);
    walk.units = iter->size / (width * height) * walk.tiles_down * walk.tiles_across;
  }
  walk.units_per_task = walk.units;

  const double work_in_all = (double)iter->size * cost_of_element(iter, visitor);
  int threads = nd_threads_for(work_in_all);
  if (threads > 1 && (iter->writes_collide || reduces(iter))) threads = 1;
  if (threads > 1 || nd_is_cancellable()) {
    const nd_intp tasks = threads * (1 + (nd_intp)(work_in_all / WORK_PER_TASK / threads));
    const nd_intp share = nd_ceil_div(walk.units, tasks);
    // Whole rows if they are short, and otherwise whole cache lines.
    const nd_intp multiple = iter->blocks.tiled           ? 1
                             : width <= share             ? width
                             : share > 16 * ND_CACHE_LINE ? ND_CACHE_LINE
                                                          : 1;
    walk.units_per_task = nd_ceil_div(share, multiple) * multiple;
  }
  return nd_parallel(nd_ceil_div(walk.units, walk.units_per_task), threads, work, &walk, error);
}
