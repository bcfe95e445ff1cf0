// argmin, argmax and their nan forms: the position of the first extreme item.
#ifndef ND_KERNELS_STATS_POSITIONS_H
#define ND_KERNELS_STATS_POSITIONS_H

#include "dtype/loop.h"

// At least one item. The first NaN or NaT wins, unless NaNs are skipped: then each stands for the
// infinity that loses to everything else.
typedef struct {
  const char *items;
  nd_intp n, step;
  const nd_descr *descr;
  bool skips_nan;
} nd_line;

// The most bytes of a row that `in_columns` takes, and the fewest.
enum { ND_WIDEST_STRIP = 4096, ND_NARROWEST_STRIP = 64 };

// How one type finds one extreme. Positions are in range even if the items change meanwhile.
typedef struct {
  nd_intp (*in_line)(const nd_line *line);
  // Optional. For `count` lines whose items lie side by side, the leftmost being `line`.
  void (*in_columns)(const nd_line *line, nd_intp count, nd_i64 *positions);
  bool (*is_nan)(const char *item); // for the types that can skip NaN
} nd_finder;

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
