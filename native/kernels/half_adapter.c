#include <stdalign.h>

#include "kernels/family.h"
#include "transfer/loops.h"

enum { CHUNK = 512, MAX_HALF_OPERANDS = 8 };

nd_status nd_run_as_float32(ND_LOOP_PARAMETERS, nd_loop loop, int nin, int nout) {
  const nd_cast_loops *casts = ND_SELECTED(nd_cast_loops);
  alignas(ND_CACHE_LINE) nd_f32 floats[MAX_HALF_OPERANDS][CHUNK];
  char *chunk_args[MAX_HALF_OPERANDS];
  nd_intp chunk_steps[MAX_HALF_OPERANDS];
  for (nd_intp done = 0; done < dimensions[0]; done += CHUNK) {
    const nd_intp n = nd_min(CHUNK, dimensions[0] - done);
    for (int i = 0; i < nin + nout; i++) {
      char *items = args[i] + done * steps[i];
      const bool is_half = context->descrs[i]->type == ND_f16, repeated = i < nin && steps[i] == 0;
      chunk_args[i] = is_half ? (char *)floats[i] : items;
      chunk_steps[i] = is_half && !repeated ? ND_SIZE(f32) : steps[i];
      if (!is_half || i >= nin || (repeated && done > 0)) continue;
      casts->cast[ND_f16][ND_f32]((char *[]){items, chunk_args[i]}, &(nd_intp){repeated ? 1 : n},
                                  (nd_intp[]){steps[i], ND_SIZE(f32)}, context);
    }
    ND_TRY(loop(chunk_args, &n, chunk_steps, context));
    for (int i = nin; i < nin + nout; i++) {
      if (context->descrs[i]->type != ND_f16) continue;
      casts->cast[ND_f32][ND_f16]((char *[]){chunk_args[i], args[i] + done * steps[i]}, &n,
                                  (nd_intp[]){ND_SIZE(f32), steps[i]}, context);
    }
  }
  return ND_OK;
}
