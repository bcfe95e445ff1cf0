// The loops of searching and binning, and what they share.
#ifndef ND_KERNELS_BINNING_BINNING_H
#define ND_KERNELS_BINNING_BINNING_H

#include "dtype/loop.h"

// Handles the `count` items from `first` on.
typedef nd_status (*nd_span_visitor)(const void *job, nd_intp first, nd_intp count,
                                     nd_error *error);

// Visits n independent items on the pool. `cost` is that of one, as nd_threads_for counts it.
nd_status nd_visit_spans(nd_span_visitor visit, const void *job, nd_intp n, double cost,
                         nd_error *error);

// Adds up n items in bins, which hold int64 counts or float64 sums.
typedef struct {
  nd_status (*add)(const void *job, nd_intp first, nd_intp count, void *bins, nd_error *error);
  const void *job;
  nd_intp n, bins;
  bool is_weighted;
  double cost;
} nd_tally;

// The order of the additions depends on `n` and `bins` alone.
nd_status nd_run_tally(const nd_tally *tally, char *out, nd_intp out_step, nd_error *error);

// (n),(m),(k)->(m): a table, keys, and a sorter unless k is 0. The data is a bool, true for the
// right side.
nd_status nd_searchsorted(ND_LOOP_PARAMETERS);

// (n)->(b) and (n),(n)->(b), for int64 indices and float64 weights.
nd_status nd_bincount(ND_LOOP_PARAMETERS);
nd_status nd_weighted_bincount(ND_LOOP_PARAMETERS);

// (m),(n),(n),(),()->(m): x, xp, fp, left and right. The last three are float64 or complex128.
nd_status nd_interp(ND_LOOP_PARAMETERS);

#endif
