// Inner loops from a function on whole vectors, for kernels that the compiler cannot vectorise.
//
// Remainders and strided data are gathered into vectors and take the same instructions, so a result
// never depends on its position. Spare lanes repeat a real element, so they raise no flag of their
// own.
#ifndef ND_KERNELS_VECTOR_LOOPS_H
#define ND_KERNELS_VECTOR_LOOPS_H

#include "transfer/loop_templates.h"

#define ND_DEFINE_GATHER_AND_SCATTER(tag, unused)                                                 \
  ND_INLINE nd_##tag##v nd_gather_##tag(const char *items, nd_intp step, nd_intp count) {         \
    if (step == ND_SIZE(tag) && count == ND_LANES(nd_##tag)) return nd_load_##tag(items);         \
    if (step == 0) return nd_splat_##tag(nd_get_##tag(items, 0));                                 \
    nd_##tag##v v;                                                                                \
    ND_UNROLLED                                                                                   \
    for (int lane = 0; lane < ND_LANES(nd_##tag); lane++)                                         \
      v[lane] = nd_get_##tag(items + nd_min(lane, count - 1) * step, 0);                          \
    return v;                                                                                     \
  }                                                                                               \
  ND_INLINE void nd_scatter_##tag(char *items, nd_intp step, nd_intp count, nd_##tag##v v) {      \
    if (step == ND_SIZE(tag) && count == ND_LANES(nd_##tag)) {                                    \
      nd_store_##tag(items, v);                                                                   \
    } else {                                                                                      \
      for (nd_intp lane = 0; lane < count; lane++) nd_put_##tag(items + lane * step, 0, v[lane]); \
    }                                                                                             \
  }

ND_FOR_C_FLOATS(ND_DEFINE_GATHER_AND_SCATTER, )

#define ND_UNARY_VECTOR_LOOP(name, tag, function)                                  \
  static nd_status name(ND_LOOP_PARAMETERS) {                                      \
    const char *xs = args[0];                                                      \
    char *results = args[1];                                                       \
    const nd_intp n = dimensions[0], x_step = steps[0], result_step = steps[1];    \
    for (nd_intp i = 0; i < n; i += ND_LANES(nd_##tag)) {                          \
      const nd_intp count = nd_min(ND_LANES(nd_##tag), n - i);                     \
      nd_scatter_##tag(results + i * result_step, result_step, count,              \
                       function(nd_gather_##tag(xs + i * x_step, x_step, count))); \
    }                                                                              \
    return ND_OK;                                                                  \
  }

#endif
