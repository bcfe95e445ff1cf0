// argmin, argmax and their nan forms: the position of the first extreme item.
#ifndef ND_KERNELS_STATS_POSITIONS_H
#define ND_KERNELS_STATS_POSITIONS_H

#include "kernels/stats/lines.h"
#include "simd/cpu.h"

// How one type finds one extreme. Positions are in range even if the items change meanwhile.
typedef struct {
  nd_intp (*in_line)(const nd_line *line);
  // Optional. For `count` lines whose items lie side by side, the leftmost being `line`.
  void (*in_columns)(const nd_line *line, nd_intp count, nd_i64 *positions);
  bool (*is_nan)(const char *item); // for the types that can skip NaN
} nd_finder;

// The finder of argmax, or else of argmin.
typedef const nd_finder *nd_finder_lookup(nd_type type, bool highest);
ND_DECLARE_TARGETED(nd_finder_lookup, nd_finder_for);

// Finders that take turns on each segment, while it is in the cache.
typedef struct nd_finders {
  int count;
  const nd_finder *each[2];
  // Only where there are two: does the work of both on a line, and stores `spacing` apart.
  void (*in_line)(const struct nd_finders *finders, const nd_line *line, nd_i64 *positions,
                  nd_intp spacing);
} nd_finders;

// For a group of nd_visit_groups. `positions` is indexed by finder and then by line.
nd_status nd_find_positions(const nd_finders *finders, const nd_lines *group, bool may_share,
                            nd_i64 *positions, nd_error *error);

// (m?,n)->(m?), with an nd_finder as their data. Seeing m lines at once, they can read along m.
nd_status nd_position_loop(ND_LOOP_PARAMETERS);
nd_status nd_nan_position_loop(ND_LOOP_PARAMETERS);

// scalar_finders.c
#define ND_DECLARE_FINDERS(tag) extern const nd_finder nd_lowest_##tag, nd_highest_##tag;
ND_DECLARE_FINDERS(c64)
ND_DECLARE_FINDERS(c128)
ND_DECLARE_FINDERS(fld)
ND_DECLARE_FINDERS(cld)
ND_DECLARE_FINDERS(text)

#endif
