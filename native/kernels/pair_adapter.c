#include "kernels/pair_adapter.h"

#include <stdalign.h>

#include "transfer/loops.h"

enum { CHUNK_BYTES = 4096, MAX_INPUTS = 2 };

nd_status nd_run_pair(ND_LOOP_PARAMETERS, nd_loop first, nd_loop second, int nin,
                      nd_intp itemsize) {
  // An output may be an input, so the first results wait here until the second loop has run.
  alignas(ND_CACHE_LINE) char held[CHUNK_BYTES];
  const nd_loop copy = nd_loops_for_size(itemsize)->copy;
  char *chunk_args[MAX_INPUTS + 1];
  nd_intp chunk_steps[MAX_INPUTS + 1];
  for (nd_intp done = 0, n; done < dimensions[0]; done += n) {
    n = nd_min(CHUNK_BYTES / itemsize, dimensions[0] - done);
    for (int i = 0; i < nin; i++) {
      chunk_args[i] = args[i] + done * steps[i];
      chunk_steps[i] = steps[i];
    }
    chunk_args[nin] = held;
    chunk_steps[nin] = itemsize;
    ND_TRY(first(chunk_args, &n, chunk_steps, context));
    chunk_args[nin] = args[nin + 1] + done * steps[nin + 1];
    chunk_steps[nin] = steps[nin + 1];
    ND_TRY(second(chunk_args, &n, chunk_steps, context));
    ND_TRY(copy((char *[]){held, args[nin] + done * steps[nin]}, &n,
                (nd_intp[]){itemsize, steps[nin]}, context));
  }
  return ND_OK;
}
