// The inner-loop contract, shared by transfers and ufunc kernels.
#ifndef ND_DTYPE_LOOP_H
#define ND_DTYPE_LOOP_H

#include "dtype/descr.h"

typedef struct {
  const nd_descr *const *descrs; // one per operand
  const void *data;              // the loop's own, from its registration
  nd_error *error;
} nd_loop_context;

// `args` holds the inputs and then the outputs, `steps` their strides in bytes, and dimensions[0]
// the number of elements, at least one. An output is either disjoint from an input or the very same
// elements. A loop may run on any thread, and on several at once.
#define ND_LOOP_PARAMETERS                                            \
  char *const *args, const nd_intp *dimensions, const nd_intp *steps, \
      __attribute__((unused)) const nd_loop_context *context

typedef nd_status (*nd_loop)(ND_LOOP_PARAMETERS);

#endif
