// Templates for the loops that reductions use beside the element-wise one.
#ifndef ND_KERNELS_REDUCING_LOOPS_H
#define ND_KERNELS_REDUCING_LOOPS_H

#include "transfer/loop_templates.h"

// name_scan_tag and name_indexed_tag, with the running value as `x` and the next item as `y`.
#define ND_SCAN_LOOP(name, tag, ...)                                                           \
  static nd_status name##_scan_##tag(ND_LOOP_PARAMETERS) {                                     \
    const char *items = args[1];                                                               \
    char *results = args[2];                                                                   \
    const nd_intp n = dimensions[0], item_step = steps[1], result_step = steps[2];             \
    nd_##tag x = nd_get_##tag(args[0], 0);                                                     \
    int raised = 0;                                                                            \
    for (nd_intp i = 0; i < n; i++) {                                                          \
      const nd_##tag y = nd_get_##tag(items + i * item_step, 0);                               \
      x = (__VA_ARGS__);                                                                       \
      nd_put_##tag(results + i * result_step, 0, x);                                           \
    }                                                                                          \
    nd_put_##tag(args[0], 0, x);                                                               \
    if (raised) npy_set_floatstatus(raised);                                                   \
    return ND_OK;                                                                              \
  }                                                                                            \
  __attribute__((unused)) static nd_status name##_indexed_##tag(ND_LOOP_PARAMETERS) {          \
    char *origin = args[0];                                                                    \
    const char *offsets = args[1], *items = args[2];                                           \
    const nd_intp n = dimensions[0], offset_step = steps[1], item_step = steps[2];             \
    int raised = 0;                                                                            \
    for (nd_intp i = 0; i < n; i++) {                                                          \
      char *element = origin + nd_get_i64(offsets + i * offset_step, 0);                       \
      const nd_##tag x = nd_get_##tag(element, 0), y = nd_get_##tag(items + i * item_step, 0); \
      nd_put_##tag(element, 0, (__VA_ARGS__));                                                 \
    }                                                                                          \
    if (raised) npy_set_floatstatus(raised);                                                   \
    return ND_OK;                                                                              \
  }

// name_tag and name_scan_tag.
#define ND_SCANNED_LOOPS(name, tag, ...)                   \
  ND_BINARY_LOOP(name##_##tag, tag, tag, tag, __VA_ARGS__) \
  ND_SCAN_LOOP(name, tag, __VA_ARGS__)

// Those and name_fold_tag, for an exactly associative operation, which the compiler may regroup.
#define ND_FOLDED_LOOPS(name, tag, ...)                                       \
  ND_SCANNED_LOOPS(name, tag, __VA_ARGS__)                                    \
  static void name##_fold_##tag(char *result, const char *items, nd_intp n) { \
    nd_##tag x = nd_get_##tag(items, 0);                                      \
    for (nd_intp i = 1; i < n; i++) {                                         \
      const nd_##tag y = nd_get_##tag(items, i);                              \
      x = (__VA_ARGS__);                                                      \
    }                                                                         \
    nd_put_##tag(result, 0, x);                                               \
  }

// Float folds keep this many bytes of running values at every vector width, so that all instruction
// sets group the items alike and give the same bits.
#define ND_FOLD_BYTES 128

// name_fold_tag for floats, from one operation written for scalars and for vectors.
#define ND_FLOAT_FOLD(name, tag, on_scalars, on_vectors)                                          \
  static void name##_fold_##tag(char *result, const char *items, nd_intp n) {                     \
    enum { LANES = ND_FOLD_BYTES / sizeof(nd_##tag), PARTS = ND_FOLD_BYTES / ND_VECTOR_BYTES };   \
    nd_##tag total = nd_get_##tag(items, 0);                                                      \
    nd_intp i = 1;                                                                                \
    if (n >= LANES) {                                                                             \
      nd_##tag##v running[PARTS];                                                                 \
      ND_UNROLLED                                                                                 \
      for (int p = 0; p < PARTS; p++) running[p] = nd_load_##tag(items + p * ND_VECTOR_BYTES);    \
      for (i = LANES; i + 4 * LANES <= n; i += 4 * LANES) {                                       \
        ND_UNROLLED                                                                               \
        for (int p = 0; p < PARTS; p++) {                                                         \
          const char *at = items + i * ND_SIZE(tag) + p * ND_VECTOR_BYTES;                        \
          const nd_##tag##v a = on_vectors(nd_load_##tag(at), nd_load_##tag(at + ND_FOLD_BYTES)); \
          const nd_##tag##v b = on_vectors(nd_load_##tag(at + 2 * ND_FOLD_BYTES),                 \
                                           nd_load_##tag(at + 3 * ND_FOLD_BYTES));                \
          running[p] = on_vectors(running[p], on_vectors(a, b));                                  \
        }                                                                                         \
      }                                                                                           \
      for (; i + LANES <= n; i += LANES) {                                                        \
        ND_UNROLLED                                                                               \
        for (int p = 0; p < PARTS; p++) {                                                         \
          running[p] = on_vectors(running[p],                                                     \
                                  nd_load_##tag(items + i * ND_SIZE(tag) + p * ND_VECTOR_BYTES)); \
        }                                                                                         \
      }                                                                                           \
      ND_UNROLLED                                                                                 \
      for (int half = PARTS / 2; half > 0; half /= 2) {                                           \
        ND_UNROLLED                                                                               \
        for (int p = 0; p < half; p++) running[p] = on_vectors(running[p], running[p + half]);    \
      }                                                                                           \
      ND_UNROLLED                                                                                 \
      for (int half = ND_LANES(nd_##tag) / 2; half > 0; half /= 2) {                              \
        running[0] = on_vectors(running[0], nd_exchange_##tag(running[0], half));                 \
      }                                                                                           \
      total = running[0][0];                                                                      \
    }                                                                                             \
    for (; i < n; i++) total = on_scalars(total, nd_get_##tag(items, i));                         \
    nd_put_##tag(result, 0, total);                                                               \
  }

#endif
