// The template of an nd_finder for items that compare as a C number does.
//
// KEY and IS_NAN are macros that read the same on scalars and on vectors. Keys are compared with
// `beats`, and `worst` is the key that beats none.
#ifndef ND_KERNELS_STATS_VECTOR_FINDERS_H
#define ND_KERNELS_STATS_VECTOR_FINDERS_H

#include "kernels/reducing_loops.h"
#include "kernels/stats/positions.h"
#include "simd/extremes.h"

enum {
  ND_FINDER_BLOCK_BYTES = 4096,
  ND_FINDER_ROWS = 127, // a row's number among these fits the narrowest lane
};

// The offset of the first byte that is set in a mask, found without a branch.
ND_INLINE nd_intp nd_first_set_byte(nd_u64v mask) {
#if defined(__AVX512F__)
  return __builtin_ctzll(_mm512_movepi8_mask((__m512i)mask));
#elif defined(__AVX2__)
  return __builtin_ctz((unsigned)_mm256_movemask_epi8((__m256i)mask));
#else
  uint64_t bytes = 0;
  // The product gathers the top bits of a word's bytes.
  ND_UNROLLED
  for (int word = 0; word < ND_LANES(uint64_t); word++)
    bytes |= (mask[word] & 0x8080808080808080) * 0x0002040810204081 >> 56 << 8 * word;
  return __builtin_ctzll(bytes);
#endif
}

// `as_int` is the signed integer as wide as the item.
#define ND_FINDER_BASICS(name, tag, as_int, KEY, IS_NAN, beats)                               \
  typedef nd_##tag name##_vector __attribute__((vector_size(ND_VECTOR_BYTES)));               \
  typedef nd_##as_int name##_mask __attribute__((vector_size(ND_VECTOR_BYTES)));              \
  ND_INLINE name##_vector name##_load(const char *items) {                                    \
    name##_vector v;                                                                          \
    memcpy(&v, items, sizeof v);                                                              \
    return v;                                                                                 \
  }                                                                                           \
  ND_INLINE name##_vector name##_select(name##_mask mask, name##_vector x, name##_vector y) { \
    return (name##_vector)((mask & (name##_mask)x) | (~mask & (name##_mask)y));               \
  }                                                                                           \
  ND_LANEWISE(name##_better_integers, tag, name##_vector, x beats y ? x : y)                  \
  ND_INLINE name##_vector name##_better(name##_vector key, name##_vector best) {              \
    const bool is_float = (nd_##tag)0.5 != 0;                                                 \
    if (is_float && ND_SIZE(tag) == 4)                                                        \
      return (name##_vector)(1 beats 0 ? nd_higher_f32((nd_f32v)key, (nd_f32v)best)           \
                                       : nd_lower_f32((nd_f32v)key, (nd_f32v)best));          \
    if (is_float)                                                                             \
      return (name##_vector)(1 beats 0 ? nd_higher_f64((nd_f64v)key, (nd_f64v)best)           \
                                       : nd_lower_f64((nd_f64v)key, (nd_f64v)best));          \
    return name##_better_integers(key, best);                                                 \
  }                                                                                           \
  ND_INLINE nd_##tag name##_best_lane(name##_vector v) {                                      \
    ND_UNROLLED                                                                               \
    for (int words = ND_LANES(nd_f64) / 2; words > 0; words /= 2)                             \
      v = name##_better((name##_vector)nd_exchange_f64((nd_f64v)v, words), v);                \
    ND_UNROLLED                                                                               \
    for (int bits = 32; bits >= 8 * ND_SIZE(tag); bits /= 2)                                  \
      v = name##_better((name##_vector)((nd_u64v)v >> bits), v);                              \
    return v[0];                                                                              \
  }                                                                                           \
  ND_INLINE bool name##_any(name##_mask mask) {                                               \
    return nd_any_32(sizeof(nd_##as_int) < 4 ? (nd_i32v)mask != 0 : (nd_i32v)mask);           \
  }                                                                                           \
  static bool name##_is_nan(const char *item) {                                               \
    const nd_##tag x = nd_get_##tag(item, 0);                                                 \
    return IS_NAN(x);                                                                         \
  }

// One item at a time. Short lines choose without a branch, which they would often mispredict.
#define ND_FINDER_SCAN(name, tag, KEY, IS_NAN, beats, worst)       \
  static nd_intp name##_scan(const nd_line *line) {                \
    const char *item = line->items;                                \
    const nd_intp n = line->n, step = line->step;                  \
    nd_##tag best = worst;                                         \
    nd_intp position = 0, i = 0;                                   \
    for (; n < 32 && i < n; i++, item += step) {                   \
      const nd_##tag x = nd_get_##tag(item, 0), key = KEY(x);      \
      if (ND_UNLIKELY(IS_NAN(x))) {                                \
        if (!line->skips_nan) return i;                            \
        continue;                                                  \
      }                                                            \
      position += (i - position) & -(nd_intp)(key beats best);     \
      best = key beats best ? key : best;                          \
    }                                                              \
    _Pragma("GCC unroll 4") for (; i < n; i++, item += step) {     \
      const nd_##tag x = nd_get_##tag(item, 0), key = KEY(x);      \
      /* For C's floats, the first test alone stops at a NaN. */   \
      if (!ND_UNLIKELY(!(1 beats 0 ? key <= best : key >= best) || \
                       ((nd_##tag)0.5 == 0 && IS_NAN(x))))         \
        continue;                                                  \
      if (IS_NAN(x)) {                                             \
        if (!line->skips_nan) return i;                            \
      } else {                                                     \
        position = i;                                              \
        best = key;                                                \
      }                                                            \
    }                                                              \
    return position;                                               \
  }

#define ND_FINDER_KEYS(name, tag, KEY, IS_NAN, worst)                                    \
  ND_INLINE name##_vector name##_keys(const char *items, name##_mask *nans) {            \
    const name##_vector x = name##_load(items), key = (name##_vector)KEY(x);             \
    *nans |= (name##_mask)IS_NAN(x);                                                     \
    return KEY##_ORDERS_NAN ? name##_select((name##_mask)IS_NAN(x),                      \
                                            (nd_##tag)(worst) - (name##_vector){0}, key) \
                            : key;                                                       \
  }

// A contiguous line is read once, for the best key of each block. Only the winning block is then
// searched for a position. The first and last vectors overlap their neighbours, so that the rest
// are aligned.
#define ND_FINDER_LINE(name, tag, KEY, IS_NAN, beats, worst)                                     \
  static nd_intp name##_in_line(const nd_line *line) {                                           \
    enum { WIDTH = ND_VECTOR_BYTES, BLOCK = ND_FINDER_BLOCK_BYTES };                             \
    const nd_intp size = ND_SIZE(tag), bytes = line->n * size, last = bytes - WIDTH;             \
    if (line->step != size || bytes < WIDTH || line->n < nd_max(16, 4 * size))                   \
      return name##_scan(line);                                                                  \
    const char *items = line->items;                                                             \
    name##_vector best = (nd_##tag)(worst) - (name##_vector){0};                                 \
    nd_intp winner = -1;                                                                         \
    bool has_nan = false;                                                                        \
    const nd_intp skew = bytes > BLOCK ? (nd_intp)((uintptr_t)items % WIDTH) : 0;                \
    for (nd_intp start = -skew; start < bytes && !has_nan; start += BLOCK) {                     \
      const nd_intp end = nd_min(start + BLOCK, bytes);                                          \
      name##_vector tops[4] = {best, best, best, best};                                          \
      name##_mask nans = {0};                                                                    \
      nd_intp at = start;                                                                        \
      if (at < 0) {                                                                              \
        tops[0] = name##_better(name##_keys(items, &nans), best);                                \
        at += WIDTH;                                                                             \
      }                                                                                          \
      for (; at + 4 * WIDTH <= end; at += 4 * WIDTH) {                                           \
        ND_UNROLLED                                                                              \
        for (int p = 0; p < 4; p++)                                                              \
          tops[p] = name##_better(name##_keys(items + at + p * WIDTH, &nans), tops[p]);          \
      }                                                                                          \
      for (; at < end; at += WIDTH)                                                              \
        tops[0] = name##_better(name##_keys(items + nd_min(at, last), &nans), tops[0]);          \
      name##_vector top =                                                                        \
          name##_better(name##_better(tops[0], tops[1]), name##_better(tops[2], tops[3]));       \
      has_nan = !line->skips_nan && name##_any(nans);                                            \
      if (!has_nan && !name##_any((name##_mask)(top beats best))) continue;                      \
      best = name##_best_lane(top) - (name##_vector){0};                                         \
      winner = nd_max(start, 0);                                                                 \
    }                                                                                            \
    if (winner < 0) return 0;                                                                    \
    for (; !has_nan && winner + 4 * WIDTH <= bytes; winner += 4 * WIDTH) {                       \
      name##_mask nans = {0};                                                                    \
      name##_vector top = (nd_##tag)(worst) - (name##_vector){0};                                \
      ND_UNROLLED                                                                                \
      for (int p = 0; p < 4; p++)                                                                \
        top = name##_better(name##_keys(items + winner + p * WIDTH, &nans), top);                \
      if (name##_any((name##_mask)(top == best))) break;                                         \
    }                                                                                            \
    for (nd_intp at = winner; at < bytes; at += WIDTH) {                                         \
      name##_mask hits = {0};                                                                    \
      const name##_vector keys = name##_keys(items + nd_min(at, last), &hits);                   \
      if (!has_nan) hits = (name##_mask)(keys == best);                                          \
      if (name##_any(hits)) return (nd_min(at, last) + nd_first_set_byte((nd_u64v)hits)) / size; \
    }                                                                                            \
    return 0;                                                                                    \
  }

// Row by row, each column keeps its best item and the row that it came from.
#define ND_FINDER_COLUMNS(name, tag, as_int, KEY, IS_NAN, beats, worst)                   \
  static void name##_in_columns(const nd_line *line, nd_intp count, nd_i64 *positions) {  \
    enum { WIDTH = ND_VECTOR_BYTES, MOST = ND_WIDEST_STRIP / WIDTH };                     \
    const nd_intp vectors = nd_ceil_div(count * ND_SIZE(tag), WIDTH),                     \
                  last = count * ND_SIZE(tag) - WIDTH;                                    \
    const name##_mask none = {0}, nan_wins = line->skips_nan ? none : ~none;              \
    name##_vector bests[MOST];                                                            \
    name##_mask rows[MOST], open[MOST]; /* a NaN that wins closes its column */           \
    for (nd_intp v = 0; v < vectors; v++) {                                               \
      bests[v] = (nd_##tag)(worst) - (name##_vector){0};                                  \
      open[v] = ~none;                                                                    \
    }                                                                                     \
    memset(positions, 0, (size_t)count * sizeof *positions);                              \
    for (nd_intp top = 0; top < line->n; top += ND_FINDER_ROWS) {                         \
      for (nd_intp v = 0; v < vectors; v++) rows[v] = ~none;                              \
      for (int row = 0; row < nd_min(ND_FINDER_ROWS, line->n - top); row++) {             \
        const char *items = line->items + (top + row) * line->step;                       \
        const name##_mask number = none + (nd_##as_int)row;                               \
        for (nd_intp v = 0; v < vectors; v++) {                                           \
          name##_mask nans = none;                                                        \
          const name##_vector keys = name##_keys(items + nd_min(v * WIDTH, last), &nans); \
          nans &= nan_wins;                                                               \
          const name##_mask wins = ((name##_mask)(keys beats bests[v]) | nans) & open[v]; \
          open[v] &= ~nans;                                                               \
          bests[v] = name##_better(keys, bests[v]);                                       \
          rows[v] = (wins & number) | (~wins & rows[v]);                                  \
        }                                                                                 \
      }                                                                                   \
      for (nd_intp v = 0; v < vectors; v++) {                                             \
        nd_i64 *own = positions + nd_min(v * WIDTH, last) / ND_SIZE(tag);                 \
        const nd_##as_int *found = (const nd_##as_int *)&rows[v];                         \
        for (int k = 0; k < ND_LANES(nd_##tag); k++)                                      \
          own[k] = found[k] >= 0 ? top + found[k] : own[k];                               \
      }                                                                                   \
    }                                                                                     \
  }

// KEY_ORDERS_NAN says whether a NaN's key could beat another.
#define ND_VECTOR_FINDER(name, tag, as_int, KEY, IS_NAN, beats, worst) \
  ND_FINDER_BASICS(name, tag, as_int, KEY, IS_NAN, beats)              \
  ND_FINDER_SCAN(name, tag, KEY, IS_NAN, beats, worst)                 \
  ND_FINDER_KEYS(name, tag, KEY, IS_NAN, worst)                        \
  ND_FINDER_LINE(name, tag, KEY, IS_NAN, beats, worst)                 \
  ND_FINDER_COLUMNS(name, tag, as_int, KEY, IS_NAN, beats, worst)      \
  static const nd_finder name = {name##_in_line, name##_in_columns, name##_is_nan};

#endif
