#include "kernels/stats/lines.h"

#include "runtime/memory.h"
#include "runtime/pool.h"

enum {
  TASK_BYTES = 1 << 18,
  MOST_SEGMENTS = 64,
  SHORTEST_SEGMENT = 256, // each costs a comparison a line when the summaries meet
};

static double bytes_of(const nd_lines *lines) {
  return (double)lines->first.n * (double)lines->count * (double)lines->first.descr->itemsize;
}

typedef struct {
  const nd_lines *lines;
  nd_intp width; // of every group but the last
  bool shares_groups;
  nd_group_visitor visit;
  const void *job;
} grouping;

static nd_status visit_groups(void *context, nd_tasks *tasks, nd_error *error) {
  const grouping *self = context;
  for (nd_intp index; nd_next_task(tasks, &index);) {
    const nd_intp start = index * self->width;
    const nd_lines group = {nd_line_of(self->lines, start),
                            nd_min(self->width, self->lines->count - start), self->lines->across};
    ND_TRY(self->visit(self->job, &group, start, !self->shares_groups, error));
  }
  return ND_OK;
}

// Interleaved lines go by the strip, and others by the task's worth.
static nd_intp count_groups(const nd_lines *lines) {
  const nd_line *line = &lines->first;
  const nd_intp fitting = nd_abs(lines->across) < nd_abs(line->step)
                              ? ND_WIDEST_STRIP
                              : nd_min(TASK_BYTES / line->n, ND_WIDEST_STRIP);
  return nd_ceil_div(lines->count, nd_max(fitting / line->descr->itemsize, 1));
}

nd_status nd_visit_groups(const nd_lines *lines, nd_group_visitor visit, const void *job,
                          nd_error *error) {
  const nd_intp wanted = lines->count == 1 ? 1 : count_groups(lines);
  if (wanted == 1) return visit(job, lines, 0, true, error);
  const nd_intp width = nd_ceil_div(lines->count, wanted), count = nd_ceil_div(lines->count, width);
  const int threads = nd_threads_for(bytes_of(lines));
  grouping self = {lines, width, count >= threads, visit, job};
  return nd_parallel(count, threads, visit_groups, &self, error);
}

bool nd_needs_segments(const nd_lines *group) {
  return group->first.n >= 2 * SHORTEST_SEGMENT && bytes_of(group) >= 2 * TASK_BYTES;
}

typedef struct {
  const nd_lines *group;
  const nd_segments *segments;
  nd_summarizer summarize;
  const void *job;
  nd_intp size;
} cutting;

static nd_status summarize_segments(void *context, nd_tasks *tasks, nd_error *error) {
  const cutting *self = context;
  const nd_intp length = self->segments->length;
  for (nd_intp index; nd_next_task(tasks, &index);) {
    nd_lines part = *self->group;
    part.first.items += index * length * part.first.step;
    part.first.n = nd_min(length, part.first.n - index * length);
    ND_TRY(
        self->summarize(self->job, &part, self->segments->summaries + index * self->size, error));
  }
  return ND_OK;
}

nd_status nd_summarize_segments(const nd_lines *group, bool may_share, nd_summarizer summarize,
                                const void *job, nd_intp size, nd_segments *segments,
                                nd_error *error) {
  const double bytes = bytes_of(group);
  const nd_intp n = group->first.n,
                wanted = bytes < MOST_SEGMENTS * TASK_BYTES ? (nd_intp)bytes / TASK_BYTES
                                                            : MOST_SEGMENTS,
                length = nd_ceil_div(n, nd_min(wanted, n / SHORTEST_SEGMENT));
  *segments = (nd_segments){length, nd_ceil_div(n, length), NULL};
  ND_TRY(nd_check_cancelled(error));
  ND_TRY(nd_allocate(segments->count * size, &segments->summaries, error));
  cutting self = {group, segments, summarize, job, size};
  return nd_parallel(segments->count, may_share ? nd_threads_for(bytes) : 1, summarize_segments,
                     &self, error);
}
