#include "kernels/stats/positions.h"

#include <string.h>

#include "runtime/memory.h"
#include "runtime/pool.h"

enum { ITEMS_BETWEEN_CHECKS = 1 << 18 };

static void search_directly(const nd_finders *finders, const nd_lines *group, nd_i64 *positions) {
  const nd_finder *finder = finders->each[0];
  if (finder->in_columns && nd_are_columns(group)) {
    for (int f = 0; f < finders->count; f++)
      finders->each[f]->in_columns(&group->first, group->count, positions + f * group->count);
    return;
  }
  for (nd_intp k = 0; k < group->count; k++) {
    const nd_line line = nd_line_of(group, k);
    if (finders->in_line)
      finders->in_line(finders, &line, positions + k, group->count);
    else
      positions[k] = finder->in_line(&line);
  }
}

// A line's winners, `spacing` apart and each counted from its segment's start, meet in order as
// lines of two items.
static nd_i64 merge_winners(const nd_finder *finder, nd_line line, const nd_segments *segments,
                            const nd_i64 *winners, nd_intp spacing) {
  nd_i64 best = winners[0];
  for (nd_intp index = 1; index < segments->count; index++) {
    const nd_i64 next = index * segments->length + winners[index * spacing];
    const nd_line pair = {line.items + best * line.step, 2, (next - best) * line.step, line.descr,
                          line.skips_nan};
    if (finder->in_line(&pair) == 1) best = next;
  }
  return best;
}

static nd_status search_segment(const void *finders, const nd_lines *group, char *winners,
                                nd_error *error) {
  return nd_find_positions(finders, group, false, (nd_i64 *)(void *)winners, error);
}

nd_status nd_find_positions(const nd_finders *finders, const nd_lines *group, bool may_share,
                            nd_i64 *positions, nd_error *error) {
  // A search of bools ends at the first hit, which segments would read past.
  const bool ends_early = group->first.descr->type == ND_b8 && group->first.step == 1 &&
                          finders->count == 1 && group->count == 1;
  if (ends_early || !nd_needs_segments(group))
    return search_directly(finders, group, positions), ND_OK;
  const nd_intp total = finders->count * group->count;
  nd_segments segments;
  const nd_status status = nd_summarize_segments(group, may_share, search_segment, finders,
                                                 total * (nd_intp)sizeof(nd_i64), &segments, error);
  for (nd_intp i = 0; status == ND_OK && i < total; i++) {
    positions[i] =
        merge_winners(finders->each[i / group->count], nd_line_of(group, i % group->count),
                      &segments, (const nd_i64 *)(void *)segments.summaries + i, total);
  }
  nd_release(segments.summaries);
  return status;
}

// A skipped NaN can win only from the front, and only if nothing beats its infinity.
static nd_status check_not_all_nan(const nd_finder *finder, nd_line line, nd_error *error) {
  for (nd_intp i = 0; i < line.n; i++) {
    if (!finder->is_nan(line.items + i * line.step)) return ND_OK;
    if ((i + 1) % ITEMS_BETWEEN_CHECKS == 0) ND_TRY(nd_check_cancelled(error));
  }
  return nd_fail(error, ND_VALUE_ERROR, "all-NaN slice encountered");
}

typedef struct {
  nd_finders finders;
  char *out;
  nd_intp out_step;
} search;

static nd_status finish_group(const void *job, const nd_lines *group, nd_intp start, bool may_share,
                              nd_error *error) {
  const search *self = job;
  nd_i64 positions[ND_WIDEST_STRIP];
  ND_TRY(nd_find_positions(&self->finders, group, may_share, positions, error));
  for (nd_intp k = 0; k < group->count; k++) {
    if (group->first.skips_nan && positions[k] == 0)
      ND_TRY(check_not_all_nan(self->finders.each[0], nd_line_of(group, k), error));
    memcpy(self->out + (start + k) * self->out_step, &positions[k], sizeof positions[k]);
  }
  return ND_OK;
}

static nd_status find_positions(ND_LOOP_PARAMETERS, bool skips_nan) {
  if (dimensions[2] == 0) return nd_fail(context->error, ND_VALUE_ERROR, "the axis is empty");
  const nd_line line = {NULL, steps[3] == 0 ? 1 : dimensions[2], steps[3], context->descrs[0],
                        skips_nan};
  nd_lines lines = {line, dimensions[1], steps[2]};
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    lines.first.items = args[0] + outer * steps[0];
    const search job = {{1, {context->data}}, args[1] + outer * steps[1], steps[4]};
    ND_TRY(nd_visit_groups(&lines, finish_group, &job, context->error));
  }
  return ND_OK;
}

nd_status nd_position_loop(ND_LOOP_PARAMETERS) {
  return find_positions(args, dimensions, steps, context, false);
}

nd_status nd_nan_position_loop(ND_LOOP_PARAMETERS) {
  return find_positions(args, dimensions, steps, context, true);
}
