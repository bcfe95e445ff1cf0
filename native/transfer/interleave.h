// Writes a few contiguous columns side by side in one pass, so that each cache line is written
// once.
#ifndef ND_TRANSFER_INTERLEAVE_H
#define ND_TRANSFER_INTERLEAVE_H

#include "runtime/base.h"

enum { ND_MOST_INTERLEAVED = 4 };

static inline bool nd_can_interleave(int count, nd_intp size) {
  return count >= 2 && count <= ND_MOST_INTERLEAVED && size <= 8 && (size & (size - 1)) == 0;
}

// Item i of column k goes to place i * count + k.
void nd_interleave(char *to, const char *const *columns, int count, nd_intp size, nd_intp n);

#endif
