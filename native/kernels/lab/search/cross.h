// Cross products in two and three dimensions. Integers are unsigned here, so that they wrap.
#ifndef ND_KERNELS_LAB_SEARCH_CROSS_H
#define ND_KERNELS_LAB_SEARCH_CROSS_H

#include "transfer/long_double_loops.h"

#define CROSS_LOOPS(prefix, tag)                                                               \
  static nd_status prefix##2_##tag(ND_LOOP_PARAMETERS) {                                       \
    const char *u = args[0], *v = args[1];                                                     \
    char *w = args[2];                                                                         \
    nd_intp by[5];                                                                             \
    memcpy(by, steps, sizeof by);                                                              \
    for (nd_intp left = dimensions[0]; left > 0; left--, u += by[0], v += by[1], w += by[2]) { \
      nd_put_##tag(w, 0,                                                                       \
                   nd_get_##tag(u, 0) * nd_get_##tag(v + by[4], 0) -                           \
                       nd_get_##tag(u + by[3], 0) * nd_get_##tag(v, 0));                       \
    }                                                                                          \
    return ND_OK;                                                                              \
  }                                                                                            \
  static nd_status prefix##3_##tag(ND_LOOP_PARAMETERS) {                                       \
    const char *u = args[0], *v = args[1];                                                     \
    char *w = args[2];                                                                         \
    nd_intp by[6];                                                                             \
    memcpy(by, steps, sizeof by);                                                              \
    for (nd_intp left = dimensions[0]; left > 0; left--, u += by[0], v += by[1], w += by[2]) { \
      const nd_##tag u0 = nd_get_##tag(u, 0), u1 = nd_get_##tag(u + by[3], 0),                 \
                     u2 = nd_get_##tag(u + 2 * by[3], 0), v0 = nd_get_##tag(v, 0),             \
                     v1 = nd_get_##tag(v + by[4], 0), v2 = nd_get_##tag(v + 2 * by[4], 0);     \
      nd_put_##tag(w, 0, u1 *v2 - u2 * v1);                                                    \
      nd_put_##tag(w + by[5], 0, u2 * v0 - u0 * v2);                                           \
      nd_put_##tag(w + 2 * by[5], 0, u0 * v1 - u1 * v0);                                       \
    }                                                                                          \
    return ND_OK;                                                                              \
  }

CROSS_LOOPS(cross, u32)
CROSS_LOOPS(cross, u64)
CROSS_LOOPS(cross, f32)
CROSS_LOOPS(cross, f64)
CROSS_LOOPS(bare_cross, fld)
ND_REPORTING_LOOP(cross2_fld, bare_cross2_fld)
ND_REPORTING_LOOP(cross3_fld, bare_cross3_fld)

#endif
