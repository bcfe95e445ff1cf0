// Shares a reduction among threads. When there are few tiles, each one's steps are cut into
// segments at places that depend on the shape alone, so every thread count gives the same bits.
#include <string.h>

#include "runtime/pool.h"
#include "ufunc/reduction.h"

enum { ENOUGH_PIECES = 64, ITEMS_PER_TASK = 32768 };

typedef struct {
  const nd_reduction *reduction;
  nd_intp segments, steps_per_segment; // per tile
  nd_intp pieces, pieces_per_task;     // a piece is one segment of one tile
  char *partials;                      // of every piece, if segments > 1
} schedule;

static nd_status finish_tile(const nd_reduction *self, nd_tile tile, char *partial,
                             nd_error *error) {
  const nd_run results = {partial, self->itemsize};
  if (self->has_initial && !self->in_order) {
    ND_TRY(nd_reduction_combine(self, (nd_run){(char *)self->initial, 0}, results, partial,
                                tile.count, error));
  }
  const nd_intp step = self->iter.axes[self->along_rows].strides[ND_REDUCE_OUT];
  char *out = nd_iter_locate(&self->iter, ND_REDUCE_OUT, tile.plane * self->reduced_planes, 0, 0);
  return nd_transfer_run(&self->store, (nd_run){out + tile.start * step, step}, results, tile.count,
                         error);
}

static char *partials_of(const schedule *self, nd_intp tile_index) {
  return self->partials +
         tile_index * self->segments * self->reduction->tile_width * self->reduction->itemsize;
}

static nd_status reduce_piece(const schedule *self, nd_cursor *cursor, nd_intp piece,
                              nd_error *error) {
  const nd_reduction *reduction = self->reduction;
  const nd_intp index = self->segments == 1 ? piece : piece / self->segments,
                segment = piece - index * self->segments;
  const nd_tile tile = nd_reduction_tile(reduction, index);
  const nd_intp begin = segment * self->steps_per_segment,
                end = nd_min(begin + self->steps_per_segment, reduction->steps);
  char *partial;
  ND_TRY(nd_reduce_steps(reduction, cursor, tile, begin, end, &partial, error));
  if (self->segments == 1) return finish_tile(reduction, tile, partial, error);
  const nd_intp bytes = tile.count * reduction->itemsize;
  memcpy(partials_of(self, index) + segment * bytes, partial, (size_t)bytes);
  return ND_OK;
}

static nd_status work(void *context, nd_tasks *tasks, nd_error *error) {
  const schedule *self = context;
  nd_cursor cursor;
  nd_status status = nd_cursor_open(&cursor, &self->reduction->iter,
                                    nd_reduction_scratch_bytes(self->reduction), error);
  for (nd_intp task; status == ND_OK && nd_next_task(tasks, &task);) {
    const nd_intp end = nd_min((task + 1) * self->pieces_per_task, self->pieces);
    for (nd_intp piece = task * self->pieces_per_task; status == ND_OK && piece < end; piece++) {
      status = reduce_piece(self, &cursor, piece, error);
    }
  }
  nd_cursor_close(&cursor);
  return status;
}

static nd_status merge_segments(const schedule *self, nd_error *error) {
  for (nd_intp index = 0; index < self->reduction->tiles; index++) {
    const nd_tile tile = nd_reduction_tile(self->reduction, index);
    char *partials = partials_of(self, index);
    ND_TRY(nd_halve_rows(self->reduction, partials, self->segments, tile.count, partials, error));
    ND_TRY(finish_tile(self->reduction, tile, partials, error));
  }
  return ND_OK;
}

static void cut_into_segments(schedule *self) {
  const nd_reduction *reduction = self->reduction;
  if (reduction->in_order || reduction->iter.size < 2 * ITEMS_PER_TASK) return;
  // A segment ends with a partial to store and merge, so it should hold a good many rows.
  const nd_intp items = nd_max(ITEMS_PER_TASK, 64 * reduction->tile_width);
  const nd_intp wanted = nd_min(ENOUGH_PIECES, reduction->iter.size / items) / reduction->tiles;
  self->steps_per_segment = nd_ceil_div(reduction->steps, nd_max(1, wanted));
  self->segments = nd_ceil_div(reduction->steps, self->steps_per_segment);
}

nd_status nd_run_reduction(const nd_reduction *reduction, nd_error *error) {
  const nd_iter *iter = &reduction->iter;
  schedule self = {.reduction = reduction, .segments = 1, .steps_per_segment = reduction->steps};
  cut_into_segments(&self);
  self.pieces_per_task = self.pieces = reduction->tiles * self.segments;

  const bool streams = !iter->slots[ND_REDUCE_INPUT].buffered && !reduction->in_order;
  const double cost = (double)reduction->itemsize + reduction->spec->cost + (streams ? 0 : 16);
  const int threads = iter->writes_collide ? 1 : nd_threads_for((double)iter->size * cost);
  if (threads > 1)
    self.pieces_per_task =
        nd_max(1, self.pieces / nd_max(2 * threads, iter->size / ITEMS_PER_TASK));

  if (self.segments > 1)
    ND_TRY(nd_allocate(self.pieces * reduction->tile_width * reduction->itemsize, &self.partials,
                       error));
  nd_status status =
      nd_parallel(nd_ceil_div(self.pieces, self.pieces_per_task), threads, work, &self, error);
  if (status == ND_OK && self.segments > 1) status = merge_segments(&self, error);
  nd_release(self.partials);
  return status;
}
