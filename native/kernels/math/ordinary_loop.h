// The inner loop of a unary function that comes in three parts:
//
//   is_unusual_name_tag   whether a vector has a lane that the next one cannot take
//   ordinary_name_tag     the function, without branches
//   any_name_tag          the function of any vector, with the same results in ordinary lanes
//
// The loop over ordinary vectors makes no call, so its constants stay in registers. It takes two at
// a time, since one alone is a chain of dependent operations that leaves the processor half idle.
#ifndef ND_KERNELS_MATH_ORDINARY_LOOP_H
#define ND_KERNELS_MATH_ORDINARY_LOOP_H

#include "kernels/vector_loops.h"

#define ND_ORDINARY_LOOP(name, tag)                                                            \
  static __attribute__((noinline))                                                             \
  nd_intp name##_run_##tag(char *results, const char *xs, nd_intp at, nd_intp end) {           \
    for (; at + 2 * ND_VECTOR_BYTES <= end; at += 2 * ND_VECTOR_BYTES) {                       \
      const nd_##tag##v x = nd_load_##tag(xs + at),                                            \
                        next = nd_load_##tag(xs + at + ND_VECTOR_BYTES);                       \
      if (ND_UNLIKELY(is_unusual_##name##_##tag(x) || is_unusual_##name##_##tag(next))) break; \
      nd_store_##tag(results + at, ordinary_##name##_##tag(x));                                \
      nd_store_##tag(results + at + ND_VECTOR_BYTES, ordinary_##name##_##tag(next));           \
    }                                                                                          \
    return at;                                                                                 \
  }                                                                                            \
  static nd_status name##_whole_##tag(ND_LOOP_PARAMETERS) {                                    \
    const nd_intp end = dimensions[0] * ND_SIZE(tag);                                          \
    for (nd_intp at = 0; (at = name##_run_##tag(args[1], args[0], at, end)) < end;) {          \
      for (int i = 0; i < 2 && at < end; i++, at += ND_VECTOR_BYTES)                           \
        nd_store_##tag(args[1] + at, any_##name##_##tag(nd_load_##tag(args[0] + at)));         \
    }                                                                                          \
    return ND_OK;                                                                              \
  }                                                                                            \
  static nd_status name##_##tag(ND_LOOP_PARAMETERS) {                                          \
    return nd_run_in_whole_vectors(args, dimensions, steps, context, name##_whole_##tag, 1,    \
                                   ND_SIZE(tag), ND_LANES(nd_##tag));                          \
  }

#endif
