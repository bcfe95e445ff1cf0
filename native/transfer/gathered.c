#include "transfer/gathered.h"

#include <stdalign.h>

#include "transfer/loops.h"

enum { CHUNK_BYTES = 4096 };

static void move(char *to, nd_intp to_step, char *from, nd_intp from_step, nd_intp n,
                 nd_intp size) {
  nd_loops_for_size(size)->copy((char *[]){from, to}, &n, (nd_intp[]){from_step, to_step}, NULL);
}

nd_status nd_run_gathered(ND_LOOP_PARAMETERS, nd_loop loop, nd_operand_sizes operands) {
  alignas(ND_CACHE_LINE) char chunks[ND_MAX_GATHERED][CHUNK_BYTES];
  const uint8_t *sizes = operands.sizes;
  char *chunk_args[ND_MAX_GATHERED];
  nd_intp chunk_steps[ND_MAX_GATHERED], widest = 1;
  int count = 0;
  for (; count < ND_MAX_GATHERED && sizes[count]; count++) {
    chunk_steps[count] = steps[count] ? sizes[count] : 0;
    widest = nd_max(widest, sizes[count]);
  }
  const bool same_inputs =
      operands.nin == 2 && args[0] == args[1] && steps[0] == steps[1] && sizes[0] == sizes[1];

  const nd_intp longest = CHUNK_BYTES / widest;
  for (nd_intp done = 0; done < dimensions[0]; done += longest) {
    const nd_intp n = nd_min(longest, dimensions[0] - done);
    for (int i = 0; i < count; i++) {
      char *items = args[i] + done * steps[i];
      chunk_args[i] = steps[i] == chunk_steps[i] ? items : chunks[i];
      if (i == 1 && same_inputs) {
        chunk_args[1] = chunk_args[0];
      } else if (i < operands.nin && steps[i] != chunk_steps[i]) {
        move(chunks[i], sizes[i], items, steps[i], n, sizes[i]);
      }
    }
    ND_TRY(loop(chunk_args, &n, chunk_steps, context));
    for (int i = operands.nin; i < count; i++) {
      if (steps[i] != chunk_steps[i])
        move(args[i] + done * steps[i], steps[i], chunks[i], sizes[i], n, sizes[i]);
    }
  }
  return ND_OK;
}
