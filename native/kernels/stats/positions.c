// Shares the search for extremes among threads. Lines are taken in groups, and long groups are cut
// into segments, so that memory is read once and in order whichever axis is searched.
#include "kernels/stats/positions.h"

#include <string.h>

#include "runtime/memory.h"
#include "runtime/pool.h"

enum {
  TASK_BYTES = 1 << 18,
  MOST_SEGMENTS = 64,
  SHORTEST_SEGMENT = 256, // each costs a comparison a line when winners meet
};

typedef struct {
  const nd_finder *finder;
  nd_line first;
  nd_intp count, across; // how many lines, and the step from one to the next
} group;

static nd_line line_of(const group *lines, nd_intp index) {
  nd_line line = lines->first;
  line.items += index * lines->across;
  return line;
}

static double bytes_of(const group *lines) {
  return (double)lines->first.n * (double)lines->count * (double)lines->first.descr->itemsize;
}

static void search_directly(const group *lines, nd_i64 *positions) {
  const nd_finder *finder = lines->finder;
  if (finder->in_columns && lines->across == lines->first.descr->itemsize &&
      lines->count * lines->across >= ND_NARROWEST_STRIP) {
    finder->in_columns(&lines->first, lines->count, positions);
    return;
  }
  for (nd_intp k = 0; k < lines->count; k++) {
    const nd_line line = line_of(lines, k);
    positions[k] = finder->in_line(&line);
  }
}

typedef struct {
  const group *lines;
  nd_intp length;  // of every segment but the last
  nd_i64 *winners; // [segment][line], counted from the segment's start
} segments;

static nd_status search_group(const group *lines, bool may_share, nd_i64 *positions,
                              nd_error *error);

static nd_status search_segments(void *context, nd_tasks *tasks, nd_error *error) {
  const segments *self = context;
  for (nd_intp index; nd_next_task(tasks, &index);) {
    group part = *self->lines;
    part.first.items += index * self->length * part.first.step;
    part.first.n = nd_min(self->length, part.first.n - index * self->length);
    ND_TRY(search_group(&part, false, self->winners + index * part.count, error));
  }
  return ND_OK;
}

// A line's winners meet in order, as lines of two items.
static nd_i64 merge_winners(const segments *self, nd_intp count, nd_intp k) {
  const nd_line line = line_of(self->lines, k);
  nd_i64 best = self->winners[k];
  for (nd_intp index = 1; index < count; index++) {
    const nd_i64 next = index * self->length + self->winners[index * self->lines->count + k];
    const nd_line pair = {line.items + best * line.step, 2, (next - best) * line.step, line.descr,
                          line.skips_nan};
    if (self->lines->finder->in_line(&pair) == 1) best = next;
  }
  return best;
}

static nd_status search_group(const group *lines, bool may_share, nd_i64 *positions,
                              nd_error *error) {
  const double bytes = bytes_of(lines);
  const nd_intp n = lines->first.n;
  if (bytes < 2 * TASK_BYTES || n < 2 * SHORTEST_SEGMENT)
    return search_directly(lines, positions), ND_OK;
  ND_TRY(nd_check_cancelled(error));
  const nd_intp wanted =
      bytes < MOST_SEGMENTS * TASK_BYTES ? (nd_intp)bytes / TASK_BYTES : MOST_SEGMENTS;
  const nd_intp length = nd_ceil_div(n, nd_min(wanted, n / SHORTEST_SEGMENT)),
                count = nd_ceil_div(n, length);
  char *memory;
  ND_TRY(nd_allocate(count * lines->count * (nd_intp)sizeof(nd_i64), &memory, error));
  segments self = {lines, length, (nd_i64 *)(void *)memory};
  const nd_status status =
      nd_parallel(count, may_share ? nd_threads_for(bytes) : 1, search_segments, &self, error);
  for (nd_intp k = 0; status == ND_OK && k < lines->count; k++)
    positions[k] = merge_winners(&self, count, k);
  nd_release(memory);
  return status;
}

// A skipped NaN can win only from the front, and only if nothing beats its infinity.
static nd_status check_not_all_nan(const nd_finder *finder, nd_line line, nd_error *error) {
  for (nd_intp i = 0; i < line.n; i++) {
    if (!finder->is_nan(line.items + i * line.step)) return ND_OK;
    if ((i + 1) % TASK_BYTES == 0) ND_TRY(nd_check_cancelled(error));
  }
  return nd_fail(error, ND_VALUE_ERROR, "all-NaN slice encountered");
}

typedef struct {
  group lines;
  nd_intp width; // of every group but the last, at most ND_WIDEST_STRIP
  bool shares_groups;
  char *out;
  nd_intp out_step;
} plane;

static nd_status finish_group(const plane *self, nd_intp index, nd_error *error) {
  const nd_intp start = index * self->width;
  group lines = self->lines;
  lines.first.items += start * lines.across;
  lines.count = nd_min(self->width, lines.count - start);
  nd_i64 positions[ND_WIDEST_STRIP];
  ND_TRY(search_group(&lines, !self->shares_groups, positions, error));
  for (nd_intp k = 0; k < lines.count; k++) {
    if (lines.first.skips_nan && positions[k] == 0)
      ND_TRY(check_not_all_nan(lines.finder, line_of(&lines, k), error));
    memcpy(self->out + (start + k) * self->out_step, &positions[k], sizeof positions[k]);
  }
  return ND_OK;
}

static nd_status finish_groups(void *self, nd_tasks *tasks, nd_error *error) {
  for (nd_intp index; nd_next_task(tasks, &index);) ND_TRY(finish_group(self, index, error));
  return ND_OK;
}

// Interleaved lines go by the strip, and others by the task's worth.
static nd_intp count_groups(const group *lines) {
  const nd_line *line = &lines->first;
  const nd_intp fitting =
      nd_abs(lines->across) < nd_abs(line->step) ? ND_WIDEST_STRIP : TASK_BYTES / line->n;
  return nd_ceil_div(lines->count,
                     nd_min(nd_max(fitting / line->descr->itemsize, 1), ND_WIDEST_STRIP));
}

static nd_status find_positions(ND_LOOP_PARAMETERS, bool skips_nan) {
  if (dimensions[2] == 0) return nd_fail(context->error, ND_VALUE_ERROR, "the axis is empty");
  const nd_line line = {NULL, steps[3] == 0 ? 1 : dimensions[2], steps[3], context->descrs[0],
                        skips_nan};
  plane self = {{context->data, line, dimensions[1], steps[2]}, .out_step = steps[4]};
  self.width = nd_ceil_div(self.lines.count, count_groups(&self.lines));
  const nd_intp groups = nd_ceil_div(self.lines.count, self.width);
  const int threads = nd_threads_for(bytes_of(&self.lines));
  self.shares_groups = groups >= threads;
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    self.lines.first.items = args[0] + outer * steps[0];
    self.out = args[1] + outer * steps[1];
    ND_TRY(groups == 1 ? finish_group(&self, 0, context->error)
                       : nd_parallel(groups, threads, finish_groups, &self, context->error));
  }
  return ND_OK;
}

nd_status nd_position_loop(ND_LOOP_PARAMETERS) {
  return find_positions(args, dimensions, steps, context, false);
}

nd_status nd_nan_position_loop(ND_LOOP_PARAMETERS) {
  return find_positions(args, dimensions, steps, context, true);
}
