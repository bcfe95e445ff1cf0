// Lets a loop that is fast only on contiguous or repeated operands take any strides. Gathering a
// chunk and computing in vectors costs less than even the cheapest operation an item at a time.
#ifndef ND_TRANSFER_GATHERED_H
#define ND_TRANSFER_GATHERED_H

#include "dtype/loop.h"

enum { ND_MAX_GATHERED = 4, ND_WORTH_GATHERING = 64 };

// The operands' item sizes, each 1, 2, 4, 8 or 16, and 0 after the last.
typedef struct {
  uint8_t nin, sizes[ND_MAX_GATHERED];
} nd_operand_sizes;

static inline bool nd_is_strided(nd_intp step, nd_intp size) { return step != size && step != 0; }

// Calls `loop` on chunks in which no operand is strided, so a loop may pass itself.
nd_status nd_run_gathered(ND_LOOP_PARAMETERS, nd_loop loop, nd_operand_sizes operands);

#define ND_RUN_GATHERED(loop, nin, ...) \
  nd_run_gathered(args, dimensions, steps, context, loop, (nd_operand_sizes){nin, {__VA_ARGS__}})

#endif
