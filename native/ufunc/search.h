// Reductions of a predicate that is computed block by block, with no temporary array.
#ifndef ND_UFUNC_SEARCH_H
#define ND_UFUNC_SEARCH_H

#include "ufunc/reduce.h"

// All but the count stop at the first block that decides the result. ND_SEARCH_FIRST gives the
// position among the reduced elements in C order, or -1.
typedef enum { ND_SEARCH_ANY, ND_SEARCH_ALL, ND_SEARCH_FIRST, ND_SEARCH_COUNT } nd_search_kind;

// Tests `predicate`, a ufunc from two inputs to bool; or, if that is NULL, the truth of one input.
nd_status nd_ufunc_search(nd_search_kind kind, const nd_ufunc *predicate, nd_array *inputs,
                          const nd_reduce_shape *shape, int *fp_flags, nd_error *error);

// Tests the truth of what `producer` computes.
nd_status nd_search_produced(nd_search_kind kind, nd_producer *producer,
                             const nd_reduce_shape *shape, int *fp_flags, nd_error *error);

#endif
