// Binary search for several keys at once. Each probe depends on the one before, so a single search
// mostly waits for memory; these advance in step and without branches, and their waits overlap.
#ifndef ND_KERNELS_BINNING_BISECT_H
#define ND_KERNELS_BINNING_BISECT_H

#include "simd/vector.h"

enum { ND_SEARCH_LANES = 16 };

// Sets places[lane] to the number of leading items, of n >= 1, for which the condition holds. That
// is an expression in `probe` and `lane`. Whatever it answers, every probe is below n.
#define ND_BISECT(places, lanes, n, ...)                           \
  do {                                                             \
    for (int lane = 0; lane < (lanes); lane++) (places)[lane] = 0; \
    for (ptrdiff_t rest = (n); rest > 1; rest -= rest / 2) {       \
      for (int lane = 0; lane < (lanes); lane++) {                 \
        const ptrdiff_t probe = (places)[lane] + rest / 2;         \
        (places)[lane] += -(ptrdiff_t)(__VA_ARGS__)&rest / 2;      \
      }                                                            \
    }                                                              \
    for (int lane = 0; lane < (lanes); lane++) {                   \
      const ptrdiff_t probe = (places)[lane];                      \
      (places)[lane] += (__VA_ARGS__);                             \
    }                                                              \
  } while (0)

#endif
