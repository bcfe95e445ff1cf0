// Shares lines among threads. They are taken in groups, and long groups are cut into segments, so
// that memory is read once and in order whichever axis they lie along.
#ifndef ND_KERNELS_STATS_LINES_H
#define ND_KERNELS_STATS_LINES_H

#include "dtype/loop.h"

// At least one item. The first NaN or NaT wins, unless NaNs are skipped: then each stands for the
// infinity that loses to everything else.
typedef struct {
  const char *items;
  nd_intp n, step;
  const nd_descr *descr;
  bool skips_nan;
} nd_line;

typedef struct {
  nd_line first;
  nd_intp count, across; // how many lines, and the step from one to the next
} nd_lines;

// The most bytes of a row that a kernel for columns takes, and the fewest.
enum { ND_WIDEST_STRIP = 4096, ND_NARROWEST_STRIP = 64 };

static inline nd_line nd_line_of(const nd_lines *lines, nd_intp index) {
  nd_line line = lines->first;
  line.items += index * lines->across;
  return line;
}

// Whether the lines' items lie side by side, in rows that fill a vector.
static inline bool nd_are_columns(const nd_lines *lines) {
  return lines->across == lines->first.descr->itemsize &&
         lines->count * lines->across >= ND_NARROWEST_STRIP;
}

// Gets the lines from `start` on. One item of each comes to at most ND_WIDEST_STRIP bytes.
// `may_share` says that threads are left over for its segments.
typedef nd_status (*nd_group_visitor)(const void *job, const nd_lines *group, nd_intp start,
                                      bool may_share, nd_error *error);

nd_status nd_visit_groups(const nd_lines *lines, nd_group_visitor visit, const void *job,
                          nd_error *error);

// Writes what it finds in a group to `summary`.
typedef nd_status (*nd_summarizer)(const void *job, const nd_lines *group, char *summary,
                                   nd_error *error);

typedef struct {
  nd_intp length, count; // the last segment may be shorter
  char *summaries;       // one after another
} nd_segments;

// Whether the group is too long to be read at one go.
bool nd_needs_segments(const nd_lines *group);

// Each summary has `size` bytes. The caller releases them, even after a failure.
nd_status nd_summarize_segments(const nd_lines *group, bool may_share, nd_summarizer summarize,
                                const void *job, nd_intp size, nd_segments *segments,
                                nd_error *error);

#endif
