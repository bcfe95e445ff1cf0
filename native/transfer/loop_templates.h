// Inner loops from an expression on one element, for files compiled once per instruction set.
//
// The compiler vectorises the contiguous and broadcast forms over whole vectors; the remainder and
// all other strides go through one scalar loop. Operands may have any alignment. The expression
// sees its operands as `x` and `y`, and may OR NPY_FPE_ flags into `raised`.
#ifndef ND_TRANSFER_LOOP_TEMPLATES_H
#define ND_TRANSFER_LOOP_TEMPLATES_H

#include "dtype/loop.h"
#include "npymath/npy_fpstatus.h"
#include "simd/vector.h"

#define ND_DEFINE_ACCESS(tag, unused_)                                        \
  typedef nd_##tag nd_unaligned_##tag __attribute__((aligned(1), may_alias)); \
  ND_INLINE nd_##tag nd_get_##tag(const char *items, nd_intp i) {             \
    return ((const nd_unaligned_##tag *)items)[i];                            \
  }                                                                           \
  ND_INLINE void nd_put_##tag(char *items, nd_intp i, nd_##tag x) {           \
    ((nd_unaligned_##tag *)items)[i] = x;                                     \
  }

ND_DEFINE_ACCESS(b8, )
ND_FOR_INTEGERS(ND_DEFINE_ACCESS, )
ND_FOR_FLOATS(ND_DEFINE_ACCESS, )

// Part by part, which the vectoriser follows where it would not follow a struct copy.
#define ND_DEFINE_COMPLEX_ACCESS(tag, part)                                          \
  ND_INLINE nd_##tag nd_get_##tag(const char *items, nd_intp i) {                    \
    return (nd_##tag){nd_get_##part(items, 2 * i), nd_get_##part(items, 2 * i + 1)}; \
  }                                                                                  \
  ND_INLINE void nd_put_##tag(char *items, nd_intp i, nd_##tag x) {                  \
    nd_put_##part(items, 2 * i, x.real);                                             \
    nd_put_##part(items, 2 * i + 1, x.imag);                                         \
  }

ND_DEFINE_COMPLEX_ACCESS(c64, f32)
ND_DEFINE_COMPLEX_ACCESS(c128, f64)

#define ND_SIZE(tag) ((nd_intp)sizeof(nd_##tag))

// The largest multiple of the vector length, in the narrower of two types, that is at most n.
#define ND_WHOLE_VECTORS(n, a, b) \
  ((n) & -(ND_VECTOR_BYTES / nd_min(nd_min(ND_SIZE(a), ND_SIZE(b)), 8)))

// ND_SCALAR_ forms skip the vector part, for expressions that branch or call a function.
#define ND_UNARY_LOOP(name, in, out, ...) ND_UNARY_LOOP_(true, name, in, out, __VA_ARGS__)
#define ND_SCALAR_UNARY_LOOP(name, in, out, ...) ND_UNARY_LOOP_(false, name, in, out, __VA_ARGS__)
#define ND_BINARY_LOOP(name, in1, in2, out, ...) \
  ND_BINARY_LOOP_(true, name, in1, in2, out, __VA_ARGS__)
#define ND_SCALAR_BINARY_LOOP(name, in1, in2, out, ...) \
  ND_BINARY_LOOP_(false, name, in1, in2, out, __VA_ARGS__)

#define ND_UNARY_LOOP_(vectorize, name, in, out, ...)                            \
  static nd_status name(ND_LOOP_PARAMETERS) {                                    \
    const char *xs = args[0];                                                    \
    char *results = args[1];                                                     \
    const nd_intp n = dimensions[0], x_step = steps[0], result_step = steps[1];  \
    nd_intp done = 0;                                                            \
    int raised = 0;                                                              \
    if (vectorize && x_step == ND_SIZE(in) && result_step == ND_SIZE(out)) {     \
      done = ND_WHOLE_VECTORS(n, in, out);                                       \
      ND_INDEPENDENT_ITERATIONS                                                  \
      for (nd_intp i = 0; i < done; i++) {                                       \
        __attribute__((unused)) const nd_##in x = nd_get_##in(xs, i);            \
        nd_put_##out(results, i, __VA_ARGS__);                                   \
      }                                                                          \
    }                                                                            \
    for (nd_intp i = done; i < n; i++) {                                         \
      __attribute__((unused)) const nd_##in x = nd_get_##in(xs + i * x_step, 0); \
      nd_put_##out(results + i * result_step, 0, __VA_ARGS__);                   \
    }                                                                            \
    if (raised) npy_set_floatstatus(raised);                                     \
    return ND_OK;                                                                \
  }

#define ND_BINARY_PASS_(in1, in2, out, x_value, y_value, ...) \
  done = ND_WHOLE_VECTORS(n, in1, out);                       \
  ND_INDEPENDENT_ITERATIONS                                   \
  for (nd_intp i = 0; i < done; i++) {                        \
    const nd_##in1 x = x_value;                               \
    const nd_##in2 y = y_value;                               \
    nd_put_##out(results, i, __VA_ARGS__);                    \
  }

#define ND_BINARY_LOOP_(vectorize, name, in1, in2, out, ...)                                       \
  static nd_status name(ND_LOOP_PARAMETERS) {                                                      \
    const char *xs = args[0], *ys = args[1];                                                       \
    char *results = args[2];                                                                       \
    const nd_intp n = dimensions[0], x_step = steps[0], y_step = steps[1], result_step = steps[2]; \
    nd_intp done = 0;                                                                              \
    int raised = 0;                                                                                \
    if (vectorize && result_step == ND_SIZE(out)) {                                                \
      if (x_step == ND_SIZE(in1) && y_step == ND_SIZE(in2)) {                                      \
        ND_BINARY_PASS_(in1, in2, out, nd_get_##in1(xs, i), nd_get_##in2(ys, i), __VA_ARGS__)      \
      } else if (x_step == ND_SIZE(in1) && y_step == 0) {                                          \
        const nd_##in2 constant = nd_get_##in2(ys, 0);                                             \
        ND_BINARY_PASS_(in1, in2, out, nd_get_##in1(xs, i), constant, __VA_ARGS__)                 \
      } else if (x_step == 0 && y_step == ND_SIZE(in2)) {                                          \
        const nd_##in1 constant = nd_get_##in1(xs, 0);                                             \
        ND_BINARY_PASS_(in1, in2, out, constant, nd_get_##in2(ys, i), __VA_ARGS__)                 \
      }                                                                                            \
    }                                                                                              \
    for (nd_intp i = done; i < n; i++) {                                                           \
      const nd_##in1 x = nd_get_##in1(xs + i * x_step, 0);                                         \
      const nd_##in2 y = nd_get_##in2(ys + i * y_step, 0);                                         \
      nd_put_##out(results + i * result_step, 0, __VA_ARGS__);                                     \
    }                                                                                              \
    if (raised) npy_set_floatstatus(raised);                                                       \
    return ND_OK;                                                                                  \
  }

#endif
