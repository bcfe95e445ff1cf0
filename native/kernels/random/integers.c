// Bounded integers. Types narrower than 32 bits share a draw among several values, and drop what
// is left of it at the end of the call.
#include "kernels/random/samplers.h"

typedef struct {
  uint32_t bits;
  int left;
} bit_buffer;

// One attempt at a value from 0 to `most`, and whether it stands. For a narrow type this is
// nd_next_up_to on `width` bits, where rejections are too common to branch on.
ND_DRAW_INLINE bool attempt(nd_pcg *pcg, bit_buffer *buffer, int width, uint64_t most,
                            uint64_t *value) {
  if (width >= 32 || most == 0) {
    *value = nd_next_up_to(pcg, most);
    return true;
  }
  if (buffer->left == 0) *buffer = (bit_buffer){nd_next_u32(pcg), 32};
  const uint32_t mask = (1u << width) - 1, count = (uint32_t)most + 1;
  const uint32_t product = (buffer->bits & mask) * count;
  buffer->bits >>= width;
  buffer->left -= width;
  *value = product >> width;
  return (product & mask) >= (mask + 1) % count;
}

static nd_status fail_empty_range(nd_error *error) {
  return nd_fail(error, ND_VALUE_ERROR, "there is no integer between 'low' and 'high'");
}

#define AS_IS(value) (value)
#define AS_TRUTH(value) ((value) != 0)

#define INTEGERS(tag, width, read)                                                   \
  static nd_status integers_##tag(nd_pcg *shared, nd_draw draw, nd_error *error) {   \
    nd_pcg pcg = *shared;                                                            \
    bit_buffer buffer = {0, 0};                                                      \
    /* A single pair serves the whole array in one run. */                           \
    const nd_intp run = draw.pairs == 1 ? draw.count : 1;                            \
    for (nd_intp i = 0, k = 0; i < draw.count; k = nd_next_pair(&draw, k)) {         \
      const nd_##tag least = read(ND_LANE_AT(volatile nd_##tag, draw.first, k));     \
      const nd_##tag greatest = read(ND_LANE_AT(volatile nd_##tag, draw.second, k)); \
      if (least > greatest) return fail_empty_range(error);                          \
      const uint64_t most = (uint64_t)greatest - (uint64_t)least;                    \
      for (const nd_intp stop = i + run; i < stop;) {                                \
        uint64_t value;                                                              \
        const bool stands = attempt(&pcg, &buffer, width, most, &value);             \
        ND_LANE_AT(nd_##tag, draw.out, i) = (nd_##tag)((uint64_t)least + value);     \
        i += stands;                                                                 \
      }                                                                              \
    }                                                                                \
    *shared = pcg;                                                                   \
    return ND_OK;                                                                    \
  }
#define FULL_WIDTH(tag, read) INTEGERS(tag, 8 * sizeof(nd_##tag), read)

INTEGERS(b8, 1, AS_TRUTH)
ND_FOR_INTEGERS(FULL_WIDTH, AS_IS)

#define ENTRY(tag, name) [ND_##tag] = name##_##tag,

nd_status nd_integers(nd_pcg *pcg, const nd_draw *draw, nd_error *error) {
  static nd_status (*const by_type[])(nd_pcg *, nd_draw, nd_error *) = {
      ENTRY(b8, integers) ND_FOR_INTEGERS(ENTRY, integers)};
  return by_type[draw->descr->type](pcg, *draw, error);
}
