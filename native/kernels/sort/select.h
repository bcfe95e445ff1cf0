// Sorting and selection in a buffer, for other kernels. Both take the types from bool to datetime,
// order them as `sort` does, and may fail for want of memory or by cancellation.
#ifndef ND_KERNELS_SORT_SELECT_H
#define ND_KERNELS_SORT_SELECT_H

#include "dtype/descr.h"

// Rearranges n contiguous, aligned items so that each of `ranks` holds the item that it would hold
// after a sort, with none greater before it and none smaller after. The ranks are from 0 to n - 1,
// in ascending order, and may repeat. The arrangement does not depend on the thread count.
nd_status nd_select_ranks(nd_type type, char *items, nd_intp n, const nd_intp *ranks, nd_intp count,
                          nd_error *error);

nd_status nd_sort_items(nd_type type, char *items, nd_intp n, nd_error *error);

#endif
