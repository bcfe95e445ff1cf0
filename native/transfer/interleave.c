#include "transfer/interleave.h"

#include <string.h>

#include "simd/cpu.h"

ND_INLINE void interleave(char *restrict to, const char *const *columns, int count, nd_intp size,
                          nd_intp n) {
  const char *from[ND_MOST_INTERLEAVED];
  for (int k = 0; k < count; k++) from[k] = columns[k];
  for (nd_intp i = 0; i < n; i++) {
#pragma GCC unroll 4
    for (int k = 0; k < count; k++)
      memcpy(to + (i * count + k) * size, from[k] + i * size, (size_t)size);
  }
}

ND_INLINE void interleave_sized(char *to, const char *const *columns, int count, nd_intp size,
                                nd_intp n) {
  switch (count) {
  case 2: interleave(to, columns, 2, size, n); break;
  case 3: interleave(to, columns, 3, size, n); break;
  default: interleave(to, columns, 4, size, n);
  }
}

void nd_interleave(char *to, const char *const *columns, int count, nd_intp size, nd_intp n) {
  switch (size) {
  case 1: interleave_sized(to, columns, count, 1, n); break;
  case 2: interleave_sized(to, columns, count, 2, n); break;
  case 4: interleave_sized(to, columns, count, 4, n); break;
  default: interleave_sized(to, columns, count, 8, n);
  }
}
