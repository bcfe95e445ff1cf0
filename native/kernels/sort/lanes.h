// Sorting and partitioning of contiguous lanes, and the gufunc loops that bring lanes to that form.
#ifndef ND_KERNELS_SORT_LANES_H
#define ND_KERNELS_SORT_LANES_H

#include "dtype/loop.h"
#include "simd/cpu.h"

// What is to be done with each lane.
typedef struct {
  const nd_descr *descr;
  nd_intp n;
  const nd_intp *ranks; // ascending, for a partition; NULL for a sort
  nd_intp rank_count;
  bool stable; // indices are sorted stably in any case
} nd_ordering;

// Orders `rows` consecutive lanes. Unless `stable`, `to` may be `from`.
typedef nd_status (*nd_lane_orderer)(const nd_ordering *how, char *to, const char *from,
                                     nd_intp rows, nd_error *error);

nd_status nd_order_values(const nd_ordering *how, char *to, const char *from, nd_intp rows,
                          nd_error *error);

// Gives int64 indices, and so needs a place of its own for them.
typedef struct {
  nd_lane_orderer order;
} nd_index_orderer;
ND_DECLARE_TARGETED(const nd_index_orderer, nd_order_indices);

// (n)->(n)
nd_status nd_sort_loop(ND_LOOP_PARAMETERS);
nd_status nd_stable_sort_loop(ND_LOOP_PARAMETERS);
nd_status nd_argsort_loop(ND_LOOP_PARAMETERS);
// (n),(k)->(n)
nd_status nd_partition_loop(ND_LOOP_PARAMETERS);
nd_status nd_argpartition_loop(ND_LOOP_PARAMETERS);

#endif
