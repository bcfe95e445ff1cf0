// The loop of a unary ufunc for the dtypes that it leaves unchanged.
#ifndef ND_KERNELS_COPY_LOOP_H
#define ND_KERNELS_COPY_LOOP_H

#include "transfer/loops.h"

static inline nd_status nd_copy_loop(ND_LOOP_PARAMETERS) {
  if (args[0] == args[1] && steps[0] == steps[1]) return ND_OK;
  return nd_loops_for_size(context->descrs[0]->itemsize)->copy(args, dimensions, steps, context);
}

#define ND_ROW_COPY(tag, unused) {{ND_##tag, ND_##tag}, nd_copy_loop},

#endif
