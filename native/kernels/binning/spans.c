// Sharing the items of one core dimension among threads.
#include <string.h>

#include "kernels/binning/binning.h"
#include "runtime/memory.h"
#include "runtime/pool.h"

enum { SPAN = 8192 };

typedef struct {
  nd_span_visitor visit;
  const void *job;
  nd_intp n;
} span_walk;

static nd_status visit_spans(void *context, nd_tasks *tasks, nd_error *error) {
  const span_walk *walk = context;
  for (nd_intp span; nd_next_task(tasks, &span);)
    ND_TRY(walk->visit(walk->job, span * SPAN, nd_min(SPAN, walk->n - span * SPAN), error));
  return ND_OK;
}

nd_status nd_visit_spans(nd_span_visitor visit, const void *job, nd_intp n, double cost,
                         nd_error *error) {
  return nd_parallel(nd_ceil_div(n, SPAN), nd_threads_for((double)n * cost), visit_spans,
                     &(span_walk){visit, job, n}, error);
}

// Each part of the items has bins of its own, `pitch` bytes after those of the part before.
typedef struct {
  const nd_tally *tally;
  nd_intp part_length, pitch;
  char *bins;
} tally_parts;

static nd_status tally_each_part(void *context, nd_tasks *tasks, nd_error *error) {
  const tally_parts *parts = context;
  const nd_tally *tally = parts->tally;
  for (nd_intp part; nd_next_task(tasks, &part);) {
    char *bins = parts->bins + part * parts->pitch;
    memset(bins, 0, (size_t)tally->bins * 8);
    const nd_intp end = nd_min((part + 1) * parts->part_length, tally->n);
    for (nd_intp first = part * parts->part_length; first < end; first += SPAN) {
      ND_TRY(nd_check_cancelled(error));
      ND_TRY(tally->add(tally->job, first, nd_min(SPAN, end - first), bins, error));
    }
  }
  return ND_OK;
}

static void merge_bins(const nd_tally *tally, void *totals, const void *part) {
  if (tally->is_weighted) {
    for (nd_intp i = 0; i < tally->bins; i++) ((double *)totals)[i] += ((const double *)part)[i];
  } else {
    for (nd_intp i = 0; i < tally->bins; i++) ((nd_u64 *)totals)[i] += ((const nd_u64 *)part)[i];
  }
}

// A power of two, which shares out evenly. A part must be long enough to repay clearing and merging
// its bins.
static nd_intp count_parts(const nd_tally *tally) {
  enum { SHORTEST_PART = 1 << 16, ITEMS_PER_BIN = 4, MOST_PARTS = 64 };
  const nd_intp most = tally->n / nd_max(SHORTEST_PART, ITEMS_PER_BIN * tally->bins);
  nd_intp count = 1;
  while (2 * count <= nd_min(most, MOST_PARTS)) count *= 2;
  return count;
}

nd_status nd_run_tally(const nd_tally *tally, char *out, nd_intp out_step, nd_error *error) {
  const nd_intp count = count_parts(tally);
  // The spare line keeps one thread's prefetches out of another's bins.
  tally_parts parts = {tally, nd_ceil_div(tally->n, count),
                       nd_whole_lines(tally->bins * 8) + ND_CACHE_LINE, out};
  if (count == 1 && out_step == 8) return nd_parallel(1, 1, tally_each_part, &parts, error);
  nd_scratch scratch;
  nd_status status = nd_scratch_open(&scratch, count * parts.pitch, &parts.bins, error);
  if (status == ND_OK) {
    const int threads = nd_threads_for((double)tally->n * tally->cost);
    status = nd_parallel(count, threads, tally_each_part, &parts, error);
  }
  if (status == ND_OK) {
    for (nd_intp part = 1; part < count; part++)
      merge_bins(tally, parts.bins, parts.bins + part * parts.pitch);
    for (nd_intp i = 0; i < tally->bins; i++) memcpy(out + i * out_step, parts.bins + i * 8, 8);
  }
  nd_scratch_close(&scratch);
  return status;
}
