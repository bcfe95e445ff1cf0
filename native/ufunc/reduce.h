// Reductions over any set of axes, and their kin along one axis.
// A result's bits depend on the operands and their layout, never on the number of threads.
#ifndef ND_UFUNC_REDUCE_H
#define ND_UFUNC_REDUCE_H

#include "ufunc/ufunc.h"

// Which axes go, and where the results go.
typedef struct {
  uint32_t axes; // bit k set: axis k is reduced
  bool keepdims;
  nd_array *out;   // allocated and filled in if its descr is NULL
  nd_array *where; // optional
  nd_allocator *allocator;
} nd_reduce_shape;

// Computes the elements to be reduced from other arrays, so that they are never all in memory.
typedef struct {
  int count; // at most ND_MAX_OPERANDS - 2
  nd_array *arrays;
  const nd_descr *const *descrs; // of the loop's inputs, then of its one output
  nd_loop loop;
  const void *data;
  float cost;
  int fp_flags; // gains those that the loop raises
} nd_producer;

typedef struct {
  nd_array *input; // with a producer, only the descr and shape of what it computes
  nd_reduce_shape shape;
  nd_array *initial;     // optional, 0-d
  bool without_identity; // start from the first element even if the ufunc has an identity
  const nd_descr *dtype; // optional
  nd_producer *producer; // optional
} nd_reduce_call;

nd_status nd_ufunc_reduce(const nd_ufunc *ufunc, const nd_reduce_call *call, int *fp_flags,
                          nd_error *error);

typedef struct {
  nd_array *input;
  int axis;
  nd_array *out;         // allocated and filled in if its descr is NULL
  const nd_descr *dtype; // optional
  nd_allocator *allocator;
} nd_axis_call;

// Keeps every running value.
nd_status nd_ufunc_accumulate(const nd_ufunc *ufunc, const nd_axis_call *call, int *fp_flags,
                              nd_error *error);

// Reduces from each of the 1-D `indices` up to the next, or the end. If the next is no greater, the
// result is the one element.
nd_status nd_ufunc_reduceat(const nd_ufunc *ufunc, const nd_axis_call *call, nd_array *indices,
                            int *fp_flags, nd_error *error);

nd_status nd_put_identity(char *item, nd_identity identity, const nd_descr *descr, nd_error *error);

#endif
