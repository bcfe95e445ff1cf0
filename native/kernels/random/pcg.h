// O'Neill's PCG64: a 128-bit linear congruential generator with the XSL RR output function.
#ifndef ND_KERNELS_RANDOM_PCG_H
#define ND_KERNELS_RANDOM_PCG_H

#include "runtime/base.h"

typedef unsigned __int128 nd_u128;

// The increment is odd. The period is then full, so every rejection loop ends.
typedef struct {
  nd_u128 state, increment;
  bool has_spare;
  uint32_t spare; // the high half of an output whose low half has been used
} nd_pcg;

#define ND_PCG_MULTIPLIER ((nd_u128)0x2360ed051fc65da4 << 64 | 0x4385df649fccf645)

#define ND_DRAW_INLINE static inline __attribute__((always_inline))

ND_DRAW_INLINE uint64_t nd_next_u64(nd_pcg *pcg) {
  pcg->state = pcg->state * ND_PCG_MULTIPLIER + pcg->increment;
  const uint64_t high = (uint64_t)(pcg->state >> 64), folded = high ^ (uint64_t)pcg->state;
  const unsigned turn = (unsigned)(high >> 58);
  return folded >> turn | folded << (-turn & 63);
}

ND_DRAW_INLINE uint32_t nd_next_u32(nd_pcg *pcg) {
  pcg->has_spare = !pcg->has_spare;
  if (!pcg->has_spare) return pcg->spare;
  const uint64_t both = nd_next_u64(pcg);
  pcg->spare = (uint32_t)(both >> 32);
  return (uint32_t)both;
}

// These two lie in [0, 1).
ND_DRAW_INLINE double nd_next_f64(nd_pcg *pcg) {
  return (double)(int64_t)(nd_next_u64(pcg) >> 11) * 0x1p-53;
}
ND_DRAW_INLINE float nd_next_f32(nd_pcg *pcg) { return (float)(nd_next_u32(pcg) >> 8) * 0x1p-24f; }

// Skips 64-bit outputs in logarithmic time, by squaring the affine step.
static inline void nd_pcg_skip(nd_pcg *pcg, uint64_t count) {
  nd_u128 multiplier = ND_PCG_MULTIPLIER, increment = pcg->increment;
  for (; count > 0; count >>= 1) {
    if (count & 1) pcg->state = pcg->state * multiplier + increment;
    increment *= multiplier + 1;
    multiplier *= multiplier;
  }
}

// From 0 to `most` inclusive, by Lemire's method: the high half of a product, unless the low half
// is among the few that would bias it. It takes 32 bits where they suffice, and none for 0.
ND_DRAW_INLINE uint64_t nd_next_up_to(nd_pcg *pcg, uint64_t most) {
  if (most == 0) return 0;
  const uint64_t count = most + 1;
  if (most <= UINT32_MAX) {
    for (;;) {
      const uint64_t product = nd_next_u32(pcg) * count;
      const uint32_t low = (uint32_t)product;
      if (low >= count || low >= (UINT32_MAX - most) % count) return product >> 32;
    }
  }
  if (most == UINT64_MAX) return nd_next_u64(pcg);
  for (;;) {
    const nd_u128 product = (nd_u128)nd_next_u64(pcg) * count;
    const uint64_t low = (uint64_t)product;
    if (low >= count || low >= -count % count) return (uint64_t)(product >> 64);
  }
}

#endif
