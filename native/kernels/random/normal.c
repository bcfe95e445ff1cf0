// Normal values by Marsaglia and Tsang's ziggurat. One draw gives the layer in its low 8 bits, then
// the sign, then the position within the layer.
#include <math.h>
#include <string.h>

#include "kernels/random/samplers.h"
#include "kernels/random/ziggurat_tables.h"

#define NORMAL(tag, word, position_bits, log1p)                                                  \
  /* Marsaglia's method for the tail: an exponential proposal, accepted by another. */           \
  ND_DRAW_INLINE nd_##tag tail_##tag(nd_pcg *pcg) {                                              \
    for (;;) {                                                                                   \
      const nd_##tag excess = -INVERSE_TAIL_##tag * log1p(-nd_next_##tag(pcg));                  \
      const nd_##tag allowance = -log1p(-nd_next_##tag(pcg));                                    \
      if (2 * allowance > excess * excess) return TAIL_##tag + excess;                           \
    }                                                                                            \
  }                                                                                              \
                                                                                                 \
  /* A branch on a random sign would be mispredicted half of the time. */                        \
  ND_DRAW_INLINE nd_##tag signed_##tag(nd_##tag magnitude, nd_##word sign) {                     \
    nd_##word bits;                                                                              \
    memcpy(&bits, &magnitude, sizeof bits);                                                      \
    bits |= sign << (8 * sizeof bits - 1);                                                       \
    memcpy(&magnitude, &bits, sizeof bits);                                                      \
    return magnitude;                                                                            \
  }                                                                                              \
                                                                                                 \
  ND_DRAW_INLINE nd_##tag standard_##tag(nd_pcg *pcg) {                                          \
    for (;;) {                                                                                   \
      const nd_##word bits = nd_next_##word(pcg);                                                \
      const nd_##word position = bits >> 9 & (((nd_##word)1 << position_bits) - 1);              \
      const int layer = bits & 255;                                                              \
      const nd_##tag x = (nd_##tag)(int64_t)position * STEP_##tag[layer];                        \
      if (!ND_UNLIKELY(position >= INNER_##tag[layer])) return signed_##tag(x, bits >> 8);       \
      if (layer == 0) return signed_##tag(tail_##tag(pcg), position >> 8);                       \
      const nd_##tag bottom = HEIGHT_##tag[layer], top = HEIGHT_##tag[layer - 1];                \
      const nd_##tag y = bottom + (top - bottom) * nd_next_##tag(pcg);                           \
      if (y < exp(-0.5 * x * x)) return signed_##tag(x, bits >> 8);                              \
    }                                                                                            \
  }                                                                                              \
                                                                                                 \
  nd_status nd_normal_##tag(nd_pcg *shared, const nd_draw *given, nd_error *error) {             \
    nd_pcg pcg = *shared;                                                                        \
    const nd_draw draw = *given;                                                                 \
    for (nd_intp k = 0; k < draw.pairs; k++) {                                                   \
      const nd_##tag scale = ND_LANE_AT(nd_##tag, draw.second, k);                               \
      if (signbit(scale) && !isnan(scale))                                                       \
        return nd_fail(error, ND_VALUE_ERROR, "'scale' must not be negative, but is %g", scale); \
    }                                                                                            \
    for (nd_intp i = 0, k = 0; i < draw.count; i++, k = nd_next_pair(&draw, k)) {                \
      const nd_##tag z = standard_##tag(&pcg);                                                   \
      ND_LANE_AT(nd_##tag, draw.out, i) =                                                        \
          ND_LANE_AT(nd_##tag, draw.first, k) + ND_LANE_AT(nd_##tag, draw.second, k) * z;        \
    }                                                                                            \
    *shared = pcg;                                                                               \
    return ND_OK;                                                                                \
  }

NORMAL(f32, u32, 23, log1pf)
NORMAL(f64, u64, 52, log1p)
