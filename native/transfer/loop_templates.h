// Inner loops from an expression on one element, for files compiled once per instruction set.
//
// The compiler vectorises the contiguous and broadcast forms over whole vectors. Long strided
// inputs are gathered into those forms, and what is left goes through one scalar loop. Operands may
// have any alignment. The expression sees its operands as `x` and `y`, may OR NPY_FPE_ flags into
// `raised`, and may be evaluated twice for an element.
#ifndef ND_TRANSFER_LOOP_TEMPLATES_H
#define ND_TRANSFER_LOOP_TEMPLATES_H

#include "dtype/loop.h"
#include "npymath/npy_fpstatus.h"
#include "simd/vector.h"
#include "transfer/gathered.h"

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

// The length of a vector of the narrower of two types.
#define ND_NARROWER_LANES(a, b) (ND_VECTOR_BYTES / nd_min(nd_min(ND_SIZE(a), ND_SIZE(b)), 8))

// The largest multiple of that length that is at most n.
#define ND_WHOLE_VECTORS(n, a, b) ((n) & -ND_NARROWER_LANES(a, b))

// Scattering results costs more than vectors save on a cheap operation, and so does gathering wide
// items, unless they become narrow. Those take four items in each round of a scalar loop.
ND_INLINE bool nd_gathers_unary(nd_intp n, const nd_intp *steps, nd_intp in, nd_intp out) {
  return nd_min(in, out) < 8 && n >= ND_WORTH_GATHERING && nd_is_strided(steps[0], in) &&
         steps[1] == out;
}

ND_INLINE bool nd_gathers_binary(nd_intp n, const nd_intp *steps, nd_intp in1, nd_intp in2,
                                 nd_intp out) {
  return in1 < 8 && n >= ND_WORTH_GATHERING && steps[2] == out &&
         (nd_is_strided(steps[0], in1) || nd_is_strided(steps[1], in2));
}

// Runs the statements for each `i` from `done` on.
#define ND_IN_SCALARS_(unroll, ...)                                        \
  if (unroll) {                                                            \
    _Pragma("GCC unroll 4") for (nd_intp i = done; i < n; i++) __VA_ARGS__ \
  } else {                                                                 \
    for (nd_intp i = done; i < n; i++) __VA_ARGS__                         \
  }

// How many items lie before the first vector boundary, or 0 if the run is too short to care.
ND_INLINE nd_intp nd_items_to_boundary(const char *items, nd_intp size, nd_intp n, nd_intp lanes) {
  return n < 16 * lanes ? 0 : (nd_intp)(-(uintptr_t)items % ND_VECTOR_BYTES) / size;
}

// Runs the statements for each `i` below `done`, in spans of whole vectors. Unless the loop works
// in place, spans may overlap: a first vector lets the long span start where `widest` splits no
// cache line, and a last one takes the remainder.
#define ND_IN_VECTORS_(lanes, in_place, widest, widest_size, ...)                           \
  const nd_intp skew = in_place ? 0 : nd_items_to_boundary(widest, widest_size, n, lanes);  \
  for (nd_intp start = 0, length = skew ? lanes : n; length >= lanes; length = n - start) { \
    const nd_intp whole = length & -lanes;                                                  \
    ND_INDEPENDENT_ITERATIONS                                                               \
    for (nd_intp k = 0; k < whole; k++) {                                                   \
      const nd_intp i = start + k;                                                          \
      __VA_ARGS__                                                                           \
    }                                                                                       \
    done = start + whole;                                                                   \
    if (done == n || in_place) break;                                                       \
    start = start < skew ? skew : n - lanes;                                                \
  }

// ND_SCALAR_ forms skip the vector part, for expressions that branch or call a function.
#define ND_UNARY_LOOP(name, in, out, ...) ND_UNARY_LOOP_(true, name, in, out, __VA_ARGS__)
#define ND_SCALAR_UNARY_LOOP(name, in, out, ...) ND_UNARY_LOOP_(false, name, in, out, __VA_ARGS__)
#define ND_BINARY_LOOP(name, in1, in2, out, ...) \
  ND_BINARY_LOOP_(true, name, in1, in2, out, __VA_ARGS__)
#define ND_SCALAR_BINARY_LOOP(name, in1, in2, out, ...) \
  ND_BINARY_LOOP_(false, name, in1, in2, out, __VA_ARGS__)

#define ND_UNARY_LOOP_(vectorize, name, in, out, ...)                                              \
  static nd_status name(ND_LOOP_PARAMETERS) {                                                      \
    const char *xs = args[0];                                                                      \
    char *results = args[1];                                                                       \
    const nd_intp n = dimensions[0], x_step = steps[0], result_step = steps[1];                    \
    nd_intp done = 0;                                                                              \
    int raised = 0;                                                                                \
    if (vectorize && x_step == ND_SIZE(in) && result_step == ND_SIZE(out)) {                       \
      ND_IN_VECTORS_(ND_NARROWER_LANES(in, out), (xs == results),                                  \
                     ND_SIZE(in) > ND_SIZE(out) ? xs : results, nd_max(ND_SIZE(in), ND_SIZE(out)), \
                     {                                                                             \
                       __attribute__((unused)) const nd_##in x = nd_get_##in(xs, i);               \
                       nd_put_##out(results, i, __VA_ARGS__);                                      \
                     })                                                                            \
    } else if (vectorize && nd_gathers_unary(n, steps, ND_SIZE(in), ND_SIZE(out))) {               \
      return ND_RUN_GATHERED(name, 1, ND_SIZE(in), ND_SIZE(out));                                  \
    }                                                                                              \
    ND_IN_SCALARS_((vectorize) && nd_min(ND_SIZE(in), ND_SIZE(out)) >= 8, {                        \
      __attribute__((unused)) const nd_##in x = nd_get_##in(xs + i * x_step, 0);                   \
      nd_put_##out(results + i * result_step, 0, __VA_ARGS__);                                     \
    })                                                                                             \
    if (raised) npy_set_floatstatus(raised);                                                       \
    return ND_OK;                                                                                  \
  }

#define ND_BINARY_PASS_(in1, in2, out, x_value, y_value, ...)                   \
  ND_IN_VECTORS_(ND_NARROWER_LANES(in1, out), (xs == results || ys == results), \
                 (ND_SIZE(in1) <= ND_SIZE(out) ? results : (x_step ? xs : ys)), \
                 nd_max(ND_SIZE(in1), ND_SIZE(out)), {                          \
                   const nd_##in1 x = x_value;                                  \
                   const nd_##in2 y = y_value;                                  \
                   nd_put_##out(results, i, __VA_ARGS__);                       \
                 })

#define ND_BINARY_LOOP_(vectorize, name, in1, in2, out, ...)                                       \
  static nd_status name(ND_LOOP_PARAMETERS) {                                                      \
    const char *xs = args[0], *ys = args[1];                                                       \
    char *results = args[2];                                                                       \
    const nd_intp n = dimensions[0], x_step = steps[0], y_step = steps[1], result_step = steps[2]; \
    nd_intp done = 0;                                                                              \
    int raised = 0;                                                                                \
    if (vectorize && nd_gathers_binary(n, steps, ND_SIZE(in1), ND_SIZE(in2), ND_SIZE(out)))        \
      return ND_RUN_GATHERED(name, 2, ND_SIZE(in1), ND_SIZE(in2), ND_SIZE(out));                   \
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
    ND_IN_SCALARS_(vectorize &&ND_SIZE(in1) == 8, {                                                \
      const nd_##in1 x = nd_get_##in1(xs + i * x_step, 0);                                         \
      const nd_##in2 y = nd_get_##in2(ys + i * y_step, 0);                                         \
      nd_put_##out(results + i * result_step, 0, __VA_ARGS__);                                     \
    })                                                                                             \
    if (raised) npy_set_floatstatus(raised);                                                       \
    return ND_OK;                                                                                  \
  }

#endif
