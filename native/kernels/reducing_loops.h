// Templates for the loops that reductions use beside the element-wise one.
#ifndef ND_KERNELS_REDUCING_LOOPS_H
#define ND_KERNELS_REDUCING_LOOPS_H

#include "transfer/loop_templates.h"
#include "ufunc/ufunc.h"

// name_scan_tag and name_indexed_tag, with the running value as `x` and the next item as `y`.
#define ND_SCAN_LOOP(name, tag, ...)                                                           \
  static nd_status name##_scan_##tag(ND_LOOP_PARAMETERS) {                                     \
    const char *items = args[1];                                                               \
    char *results = args[2];                                                                   \
    const nd_intp n = dimensions[0], item_step = steps[1], result_step = steps[2];             \
    nd_##tag x = nd_get_##tag(args[0], 0);                                                     \
    int raised = 0;                                                                            \
    _Pragma("GCC unroll 2") for (nd_intp i = 0; i < n; i++) {                                  \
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

ND_INLINE nd_u64v nd_load_words(const char *from) { return (nd_u64v)nd_load_f64(from); }

// A function of two vectors from an expression on their items. The compiler vectorises the loop,
// and finds instructions, such as the integer maximum, that it does not for vector operators.
#define ND_LANEWISE(name, tag, Vector, ...)                                         \
  ND_INLINE Vector name(Vector first, Vector second) {                              \
    union {                                                                         \
      Vector whole;                                                                 \
      nd_##tag items[ND_LANES(nd_##tag)];                                           \
    } xs = {first}, ys = {second}, results;                                         \
    _Pragma("GCC unroll 1") for (int lane = 0; lane < ND_LANES(nd_##tag); lane++) { \
      const nd_##tag x = xs.items[lane], y = ys.items[lane];                        \
      results.items[lane] = (__VA_ARGS__);                                          \
    }                                                                               \
    return results.whole;                                                           \
  }

// name_columns_tag, from an operation on vectors. The last strip overlaps the one before it.
#define ND_COLUMN_FOLD(name, tag, Vector, combine)                                                 \
  static void name##_columns_##tag(char *restrict results, const char *items, nd_intp row_step,    \
                                   nd_intp rows, nd_intp n) {                                      \
    enum { STRIP = ND_NARROWEST_FOLDED_ROW, PARTS = STRIP / ND_VECTOR_BYTES };                     \
    for (nd_intp next = 0; next < n * ND_SIZE(tag); next += STRIP) {                               \
      const nd_intp at = nd_min(next, n * ND_SIZE(tag) - STRIP);                                   \
      const char *row = items + at;                                                                \
      Vector running[PARTS];                                                                       \
      ND_UNROLLED                                                                                  \
      for (int p = 0; p < PARTS; p++) running[p] = (Vector)nd_load_f64(row + p * ND_VECTOR_BYTES); \
      for (nd_intp left = rows - 1; left > 0; left--) {                                            \
        row += row_step;                                                                           \
        __builtin_prefetch((const void *)((uintptr_t)row + 8 * STRIP));                            \
        ND_UNROLLED                                                                                \
        for (int p = 0; p < PARTS; p++)                                                            \
          running[p] = combine(running[p], (Vector)nd_load_f64(row + p * ND_VECTOR_BYTES));        \
      }                                                                                            \
      ND_UNROLLED                                                                                  \
      for (int p = 0; p < PARTS; p++)                                                              \
        nd_store_f64(results + at + p * ND_VECTOR_BYTES, (nd_f64v)running[p]);                     \
    }                                                                                              \
  }

// name_tag, name_scan_tag and both folds, for an operation that is exactly associative and
// commutative.
#define ND_FOLDED_LOOPS(name, tag, ...)                                                           \
  ND_SCANNED_LOOPS(name, tag, __VA_ARGS__)                                                        \
  ND_INLINE nd_##tag name##_two_##tag(nd_##tag x, nd_##tag y) { return (__VA_ARGS__); }           \
  ND_LANEWISE(name##_lanes_##tag, tag, nd_u64v, name##_two_##tag(x, y))                           \
  ND_COLUMN_FOLD(name, tag, nd_u64v, name##_lanes_##tag)                                          \
  static void name##_fold_##tag(char *result, const char *items, nd_intp n) {                     \
    enum { WIDTH = ND_VECTOR_BYTES };                                                             \
    const char *at = items + ND_SIZE(tag), *const end = items + n * ND_SIZE(tag);                 \
    nd_##tag total = nd_get_##tag(items, 0);                                                      \
    if (end - items >= WIDTH) {                                                                   \
      nd_u64v running = nd_load_words(items);                                                     \
      for (at = items + WIDTH; end - at >= 4 * WIDTH; at += 4 * WIDTH) {                          \
        const nd_u64v a = name##_lanes_##tag(nd_load_words(at), nd_load_words(at + WIDTH)),       \
                      b = name##_lanes_##tag(nd_load_words(at + 2 * WIDTH),                       \
                                             nd_load_words(at + 3 * WIDTH));                      \
        running = name##_lanes_##tag(running, name##_lanes_##tag(a, b));                          \
      }                                                                                           \
      for (; end - at >= WIDTH; at += WIDTH)                                                      \
        running = name##_lanes_##tag(running, nd_load_words(at));                                 \
      ND_UNROLLED                                                                                 \
      for (int words = WIDTH / 16; words > 0; words /= 2)                                         \
        running = name##_lanes_##tag(running, (nd_u64v)nd_exchange_f64((nd_f64v)running, words)); \
      ND_UNROLLED                                                                                 \
      for (int bits = 32; bits >= 8 * ND_SIZE(tag); bits /= 2)                                    \
        running = name##_lanes_##tag(running, running >> bits);                                   \
      total = (nd_##tag)running[0];                                                               \
    }                                                                                             \
    for (; at < end; at += ND_SIZE(tag)) total = name##_two_##tag(total, nd_get_##tag(at, 0));    \
    nd_put_##tag(result, 0, total);                                                               \
  }

#ifdef __F16C__
#define ND_WIDEN_HALF(x) _mm_cvtss_f32(_mm_cvtph_ps(_mm_cvtsi32_si128(x)))
#define ND_ROUND_TO_HALF(x) \
  (nd_f16) _mm_cvtsi128_si32(_mm_cvtps_ph(_mm_set_ss(x), _MM_FROUND_TO_NEAREST_INT))
#else
#define ND_WIDEN_HALF npy_half_to_float
#define ND_ROUND_TO_HALF npy_float_to_half
#endif

// name_scan_f16 and name_indexed_f16, from an expression on float32.
#define ND_HALF_SCAN_LOOP(name, ...)                                            \
  ND_INLINE nd_f32 name##_widened(nd_f32 x, nd_f32 y) { return (__VA_ARGS__); } \
  ND_SCAN_LOOP(name, f16, ND_ROUND_TO_HALF(name##_widened(ND_WIDEN_HALF(x), ND_WIDEN_HALF(y))))

// Float folds keep this many bytes of running values at every vector width, so that all instruction
// sets group the items alike and give the same bits.
#define ND_FOLD_BYTES 128

// Both folds for floats, from one operation written for scalars and for vectors.
#define ND_FLOAT_FOLD(name, tag, on_scalars, on_vectors)                                          \
  ND_COLUMN_FOLD(name, tag, nd_##tag##v, on_vectors)                                              \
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
