// Shares a reduction among threads. When there are few tiles, each one's steps are cut into
// segments at places that depend on the shape alone, so every thread count gives the same bits.
#include <stdatomic.h>
#include <string.h>

#include "runtime/fp_flags.h"
#include "runtime/pool.h"
#include "ufunc/reduction.h"

enum { ENOUGH_PIECES = 64, ITEMS_PER_TASK = 32768 };

typedef struct {
  const nd_reduction *reduction;
  nd_intp segments, steps_per_segment; // per tile
  nd_intp first_piece, end_piece;      // a piece is one segment of one tile
  nd_intp pieces_per_task;
  char *partials; // of every piece, if segments > 1
  // For a search of one tile: pieces from this one on cannot change the result.
  _Atomic nd_intp needless_from;
} schedule;

static nd_status finish_tile(const nd_reduction *self, nd_tile tile, char *partial,
                             nd_error *error) {
  if (self->accumulated_axis >= 0) return ND_OK;
  const nd_run results = {partial, self->itemsize};
  if (self->search) nd_conclude_search(self, partial, tile.count);
  if (self->has_initial && !self->in_order) {
    ND_TRY(nd_reduction_combine(self, (nd_run){(char *)self->initial, 0}, results, results,
                                tile.count, error));
  }
  const nd_intp step = self->iter.axes[self->along_rows].strides[ND_REDUCE_OUT];
  char *out = nd_iter_locate(&self->iter, ND_REDUCE_OUT, tile.plane * self->reduced_planes, 0, 0);
  return nd_transfer_run(&self->store, (nd_run){out + tile.out_shift + tile.start * step, step},
                         results, tile.count, error);
}

static char *partials_of(const schedule *self, nd_intp tile_index) {
  return self->partials +
         tile_index * self->segments * self->reduction->tile_width * self->reduction->itemsize;
}

static void note_decision(schedule *self, nd_intp piece) {
  const nd_intp needless = self->reduction->search->kind == ND_SEARCH_FIRST ? piece + 1 : 0;
  nd_intp known = self->needless_from;
  while (needless < known && !atomic_compare_exchange_weak(&self->needless_from, &known, needless))
    continue;
}

static nd_status reduce_piece(schedule *self, nd_cursor *cursor, nd_intp piece, nd_error *error) {
  const nd_reduction *reduction = self->reduction;
  const nd_intp index = self->segments == 1 ? piece : piece / self->segments;
  const nd_intp segment = piece - index * self->segments;
  const nd_tile tile = nd_reduction_tile(reduction, index);
  const nd_intp begin = segment * self->steps_per_segment;
  const nd_intp end =
      piece >= self->needless_from ? begin : nd_min(begin + self->steps_per_segment, tile.steps);
  char *partial;
  ND_TRY(nd_reduce_steps(reduction, cursor, tile, begin, end, &partial, error));
  if (self->segments == 1) return finish_tile(reduction, tile, partial, error);
  if (reduction->search && reduction->tiles == 1 &&
      nd_search_is_decided(reduction, partial, tile.count))
    note_decision(self, piece);
  const nd_intp bytes = tile.count * reduction->itemsize;
  memcpy(partials_of(self, index) + segment * bytes, partial, (size_t)bytes);
  return ND_OK;
}

static nd_status work(void *context, nd_tasks *tasks, nd_error *error) {
  schedule *self = context;
  nd_cursor cursor;
  nd_status status = nd_cursor_open(&cursor, &self->reduction->iter,
                                    nd_reduction_scratch_bytes(self->reduction), error);
  for (nd_intp task; status == ND_OK && nd_next_task(tasks, &task);) {
    const nd_intp begin = self->first_piece + task * self->pieces_per_task;
    const nd_intp end = nd_min(begin + self->pieces_per_task, self->end_piece);
    for (nd_intp piece = begin; status == ND_OK && piece < end; piece++)
      status = reduce_piece(self, &cursor, piece, error);
  }
  nd_cursor_close(&cursor);
  return status;
}

static nd_status run_pieces(schedule *self, nd_intp begin, nd_intp end, int threads,
                            nd_error *error) {
  self->first_piece = begin;
  self->end_piece = end;
  if (threads == 1) {
    self->pieces_per_task = end - begin;
    return nd_parallel(1, 1, work, self, error);
  }
  const nd_intp tasks = nd_max(2 * threads, self->reduction->iter.size / ITEMS_PER_TASK);
  self->pieces_per_task = nd_max(1, (end - begin) / tasks);
  return nd_parallel(nd_ceil_div(end - begin, self->pieces_per_task), threads, work, self, error);
}

static nd_status run_segments(schedule *self, int threads, nd_error *error) {
  const nd_reduction *reduction = self->reduction;
  // An early answer should not have to wait for a thread to wake.
  const nd_intp probed =
      reduction->search && reduction->search->kind != ND_SEARCH_COUNT && reduction->tiles == 1;
  if (probed) ND_TRY(run_pieces(self, 0, 1, 1, error));
  if (self->needless_from <= probed)
    return finish_tile(reduction, nd_reduction_tile(reduction, 0), self->partials, error);
  ND_TRY(run_pieces(self, probed, reduction->tiles * self->segments, threads, error));
  for (nd_intp index = 0; index < reduction->tiles; index++) {
    const nd_tile tile = nd_reduction_tile(reduction, index);
    char *partials = partials_of(self, index);
    ND_TRY(nd_halve_rows(reduction, partials, self->segments, tile.count, partials, error));
    ND_TRY(finish_tile(reduction, tile, partials, error));
  }
  return ND_OK;
}

static void cut_into_segments(schedule *self) {
  const nd_reduction *reduction = self->reduction;
  if (reduction->in_order || reduction->segment_starts || reduction->iter.size < 2 * ITEMS_PER_TASK)
    return;
  // A segment ends with a partial to store and merge, so it should hold a good many rows.
  const nd_intp items = nd_max(ITEMS_PER_TASK, 64 * reduction->tile_width);
  const nd_intp wanted = nd_min(ENOUGH_PIECES, reduction->iter.size / items) / reduction->tiles;
  self->steps_per_segment = nd_ceil_div(reduction->steps, nd_max(1, wanted));
  self->segments = nd_ceil_div(reduction->steps, self->steps_per_segment);
}

static double cost_of_element(const nd_reduction *reduction) {
  const nd_iter_slot *input = &reduction->iter.slots[ND_REDUCE_INPUT];
  const nd_producer *producer = reduction->producer;
  double cost = (double)input->seen->itemsize + reduction->spec->cost +
                (input->buffered || reduction->in_order ? 16 : 0);
  if (!producer) return cost;
  for (int i = 1; i < producer->count; i++) cost += (double)producer->descrs[i]->itemsize;
  return cost + producer->cost;
}

static nd_status run(nd_reduction *reduction, nd_error *error) {
  const nd_iter *iter = &reduction->iter;
  nd_plan_reduction(reduction);
  schedule self = {.reduction = reduction,
                   .segments = 1,
                   .steps_per_segment = reduction->steps,
                   .needless_from = ND_MAX_SIZE};
  cut_into_segments(&self);

  const int threads =
      iter->writes_collide ? 1 : nd_threads_for((double)iter->size * cost_of_element(reduction));
  if (self.segments == 1) return run_pieces(&self, 0, reduction->tiles, threads, error);
  ND_TRY(nd_allocate(reduction->tiles * self.segments * reduction->tile_width * reduction->itemsize,
                     &self.partials, error));
  const nd_status status = run_segments(&self, threads, error);
  nd_release(self.partials);
  return status;
}

nd_status nd_finish_reduction(nd_reduction *self, int *fp_flags, nd_error *error) {
  ND_TRY(nd_iter_close(&self->iter, self->iter.size > 0 ? run(self, error) : ND_OK, error));
  *fp_flags = nd_is_quiet(self->spec, self->loop) ? 0 : nd_fp_flags();
  return ND_OK;
}
