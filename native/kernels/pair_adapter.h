// Loops with two outputs, made of a loop for each.
#ifndef ND_KERNELS_PAIR_ADAPTER_H
#define ND_KERNELS_PAIR_ADAPTER_H

#include "dtype/loop.h"

// The loops take one or two inputs and ignore their context. `itemsize` is the first output's.
nd_status nd_run_pair(ND_LOOP_PARAMETERS, nd_loop first, nd_loop second, int nin, nd_intp itemsize);

#define ND_PAIR_LOOP(name, tag, nin, first, second)                                          \
  static nd_status name##_##tag(ND_LOOP_PARAMETERS) {                                        \
    return nd_run_pair(args, dimensions, steps, context, first##_##tag, second##_##tag, nin, \
                       sizeof(nd_##tag));                                                    \
  }

#endif
