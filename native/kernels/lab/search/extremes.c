// The extremes of a vector: their positions, their values, and the distance between them.
#include "kernels/family.h"
#include "kernels/lab/search/search.h"
#include "kernels/stats/positions.h"
#include "runtime/fp_flags.h"
#include "runtime/memory.h"

// An output, with `core_step` between the two results of a line where it has two.
typedef struct {
  char *items;
  nd_intp step, core_step;
} output;

typedef struct {
  nd_finders finders;
  output positions, values; // the second may have no items
} position_job;

static nd_status put_positions(const void *job, const nd_lines *group, nd_intp start,
                               bool may_share, nd_error *error) {
  const position_job self = *(const position_job *)job;
  const nd_intp count = group->count;
  nd_i64 positions[2 * ND_WIDEST_STRIP];
  ND_TRY(nd_find_positions(&self.finders, group, may_share, positions, error));
  for (int f = 0; f < self.finders.count; f++) {
    char *out = self.positions.items + start * self.positions.step + f * self.positions.core_step;
    for (nd_intp k = 0; k < count; k++)
      nd_put_i64(out + k * self.positions.step, 0, positions[f * count + k]);
  }
  for (nd_intp k = 0; self.values.items && k < count; k++) {
    const nd_line line = nd_line_of(group, k);
    nd_copy_number(self.values.items + (start + k) * self.values.step,
                   line.items + positions[k] * line.step, line.descr->itemsize);
  }
  return ND_OK;
}

static const nd_finder *finder_of(const nd_loop_context *context, bool highest) {
  return (*ND_SELECTED(nd_finder_for))(context->descrs[0]->type, highest);
}

// The positions are the last output, and the values the one before if there are two.
static nd_status find_extreme(ND_LOOP_PARAMETERS, bool highest, int outputs) {
  const nd_lines lines = nd_lines_of_loop(args, dimensions, steps, context, 1 + outputs);
  const position_job job = {{1, {finder_of(context, highest)}},
                            {args[outputs], steps[outputs]},
                            {outputs == 2 ? args[1] : NULL, steps[1]}};
  return nd_visit_groups(&lines, put_positions, &job, context->error);
}

nd_status nd_lab_argmin(ND_LOOP_PARAMETERS) {
  return find_extreme(args, dimensions, steps, context, false, 1);
}

nd_status nd_lab_argmax(ND_LOOP_PARAMETERS) {
  return find_extreme(args, dimensions, steps, context, true, 1);
}

nd_status nd_lab_min_argmin(ND_LOOP_PARAMETERS) {
  return find_extreme(args, dimensions, steps, context, false, 2);
}

nd_status nd_lab_max_argmax(ND_LOOP_PARAMETERS) {
  return find_extreme(args, dimensions, steps, context, true, 2);
}

// A long line is read once, for the range of each block, and then only the two blocks that hold an
// extreme are searched. Blocks overlap a little, so that all have one length.
static void find_both(const nd_finders *finders, const nd_line *line, nd_i64 *positions,
                      nd_intp spacing) {
  enum { BLOCK_BYTES = 8192, FEWEST_BLOCKS = 4, MOST_BLOCKS = 64 };
  const nd_intp size = line->descr->itemsize,
                count = nd_min(line->n * size / BLOCK_BYTES, MOST_BLOCKS);
  if (count < FEWEST_BLOCKS) {
    for (int f = 0; f < 2; f++) positions[f * spacing] = finders->each[f]->in_line(line);
    return;
  }
  const nd_intp advance = line->n / count;
  const nd_lines blocks = {{line->items, line->n - advance * (count - 1), line->step, line->descr},
                           count,
                           advance * line->step};
  nd_fld ranges[2 * MOST_BLOCKS];
  (*ND_SELECTED(nd_find_ranges))(&blocks, (char *)ranges);
  for (int f = 0; f < 2; f++) {
    const nd_line ends = {(char *)ranges + f * count * size, count, size, line->descr};
    const nd_intp winner = finders->each[f]->in_line(&ends);
    const nd_line block = nd_line_of(&blocks, winner);
    positions[f * spacing] = winner * advance + finders->each[f]->in_line(&block);
  }
}

nd_status nd_lab_argminmax(ND_LOOP_PARAMETERS) {
  const nd_lines lines = nd_lines_of_loop(args, dimensions, steps, context, 2);
  const position_job job = {{2, {finder_of(context, false), finder_of(context, true)}, find_both},
                            {args[1], steps[1], steps[3]}};
  return nd_visit_groups(&lines, put_positions, &job, context->error);
}

static nd_status find_ranges(const nd_lines *group, bool may_share, char *ranges, nd_error *error);

static nd_status range_of_segment(const void *job, const nd_lines *group, char *ranges,
                                  nd_error *error) {
  return find_ranges(group, false, ranges, error);
}

static nd_status find_ranges(const nd_lines *group, bool may_share, char *ranges, nd_error *error) {
  if (!nd_needs_segments(group)) return (*ND_SELECTED(nd_find_ranges))(group, ranges), ND_OK;
  const nd_descr *descr = group->first.descr;
  const nd_intp row = group->count * descr->itemsize;
  nd_segments segments;
  const nd_status status =
      nd_summarize_segments(group, may_share, range_of_segment, NULL, 2 * row, &segments, error);
  // A line's range is that of its segments' minima and maxima.
  const nd_lines ends = {
      {segments.summaries, 2 * segments.count, row, descr}, group->count, descr->itemsize};
  if (status == ND_OK) (*ND_SELECTED(nd_find_ranges))(&ends, ranges);
  nd_release(segments.summaries);
  return status;
}

static nd_status put_minmax(const void *job, const nd_lines *group, nd_intp start, bool may_share,
                            nd_error *error) {
  const output out = *(const output *)job;
  const nd_intp size = group->first.descr->itemsize, count = group->count;
  ND_STRIP(ranges, 2);
  ND_TRY(find_ranges(group, may_share, ranges, error));
  for (nd_intp k = 0; k < count; k++) {
    char *pair = out.items + (start + k) * out.step;
    nd_copy_number(pair, ranges + k * size, size);
    nd_copy_number(pair + out.core_step, ranges + (count + k) * size, size);
  }
  return ND_OK;
}

nd_status nd_lab_minmax(ND_LOOP_PARAMETERS) {
  const nd_lines lines = nd_lines_of_loop(args, dimensions, steps, context, 2);
  return nd_visit_groups(&lines, put_minmax, &(output){args[1], steps[1], steps[3]},
                         context->error);
}

// NaT is the lowest count, so it is the minimum wherever there is one.
static nd_i64 time_between(nd_i64 low, nd_i64 high) {
  nd_i64 span;
  if (low == ND_NAT) return ND_NAT;
  if (!__builtin_sub_overflow(high, low, &span)) return span;
  npy_set_floatstatus(NPY_FPE_OVERFLOW);
  return ND_NAT;
}

#define SUBTRACT(tag, span)                                                               \
  for (nd_intp k = 0; k < count; k++) {                                                   \
    const nd_##tag low = nd_get_##tag(ranges, k), high = nd_get_##tag(ranges, count + k); \
    nd_put_##tag(out + k * step, 0, span);                                                \
  }

// Unsigned subtraction gives the true distance between signed integers too.
#define SUBTRACTION(tag, as, unused) \
  case ND_##tag: SUBTRACT(as, high - low) break;

static nd_status put_spans(const void *job, const nd_lines *group, nd_intp start, bool may_share,
                           nd_error *error) {
  const nd_intp count = group->count, step = ((const output *)job)->step;
  char *out = ((const output *)job)->items + start * step;
  ND_STRIP(ranges, 2);
  ND_TRY(find_ranges(group, may_share, ranges, error));
  switch (group->first.descr->type) {
    ND_ROWS_WRAPPING(SUBTRACTION, )
    SUBTRACTION(f32, f32, )
    SUBTRACTION(f64, f64, )
  case ND_fld:
    nd_begin_long_double();
    SUBTRACT(fld, high - low)
    nd_end_long_double();
    break;
  default: SUBTRACT(i64, time_between(low, high))
  }
  return ND_OK;
}

nd_status nd_lab_peaktopeak(ND_LOOP_PARAMETERS) {
  const nd_lines lines = nd_lines_of_loop(args, dimensions, steps, context, 2);
  return nd_visit_groups(&lines, put_spans, &(output){args[1], steps[1]}, context->error);
}
