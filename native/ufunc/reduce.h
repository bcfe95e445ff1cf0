// Reductions over any set of axes.
#ifndef ND_UFUNC_REDUCE_H
#define ND_UFUNC_REDUCE_H

#include "ufunc/ufunc.h"

typedef struct {
  nd_array *input;
  nd_array *out; // allocated and filled in if its descr is NULL
  uint32_t axes; // bit k set: axis k is reduced
  bool keepdims;
  nd_array *where;       // optional
  nd_array *initial;     // optional, 0-d
  bool without_identity; // start from the first element even if the ufunc has an identity
  const nd_descr *dtype; // optional
  nd_allocator *allocator;
} nd_reduce_call;

// The result's bits depend on the operands and their layout, never on the number of threads.
nd_status nd_ufunc_reduce(const nd_ufunc *ufunc, const nd_reduce_call *call, int *fp_flags,
                          nd_error *error);

#endif
