// Inner loops from a function on whole vectors, for kernels that the compiler cannot vectorise.
//
// Remainders and strided data are gathered into vectors and take the same instructions, so a result
// never depends on its position. Spare lanes repeat a real element, so they raise no flag of their
// own.
#ifndef ND_KERNELS_VECTOR_LOOPS_H
#define ND_KERNELS_VECTOR_LOOPS_H

#include "transfer/loop_templates.h"

// `function` is inlined once, in a loop over whole contiguous vectors. This feeds that loop,
// `whole`, from any operands of one float type.
nd_status nd_run_in_whole_vectors(ND_LOOP_PARAMETERS, nd_loop whole, int nin, nd_intp itemsize,
                                  nd_intp lanes);

#define ND_UNARY_VECTOR_LOOP(name, tag, function)                                               \
  static nd_status name##_whole(ND_LOOP_PARAMETERS) {                                           \
    const char *xs = args[0];                                                                   \
    char *results = args[1];                                                                    \
    for (nd_intp at = 0, end = dimensions[0] * ND_SIZE(tag); at < end; at += ND_VECTOR_BYTES) { \
      nd_store_##tag(results + at, function(nd_load_##tag(xs + at)));                           \
    }                                                                                           \
    return ND_OK;                                                                               \
  }                                                                                             \
  static nd_status name(ND_LOOP_PARAMETERS) {                                                   \
    return nd_run_in_whole_vectors(args, dimensions, steps, context, name##_whole, 1,           \
                                   ND_SIZE(tag), ND_LANES(nd_##tag));                           \
  }

#define ND_BINARY_VECTOR_LOOP(name, tag, function)                                              \
  static nd_status name##_whole(ND_LOOP_PARAMETERS) {                                           \
    const char *xs = args[0], *ys = args[1];                                                    \
    char *results = args[2];                                                                    \
    for (nd_intp at = 0, end = dimensions[0] * ND_SIZE(tag); at < end; at += ND_VECTOR_BYTES) { \
      nd_store_##tag(results + at, function(nd_load_##tag(xs + at), nd_load_##tag(ys + at)));   \
    }                                                                                           \
    return ND_OK;                                                                               \
  }                                                                                             \
  static nd_status name(ND_LOOP_PARAMETERS) {                                                   \
    return nd_run_in_whole_vectors(args, dimensions, steps, context, name##_whole, 2,           \
                                   ND_SIZE(tag), ND_LANES(nd_##tag));                           \
  }

#endif
