// The extremes of the types that have no vector form.
#include <math.h>

#include "kernels/complex_order.h"
#include "kernels/stats/positions.h"
#include "transfer/long_double_item.h"
#include "transfer/loop_templates.h"
#include "transfer/text_item.h"

// `beats` compares the item `x` with `best`. The last argument is what a skipped NaN stands for.
#define FINDER(side, tag, beats, ...)                             \
  static nd_intp side##_##tag(const nd_line *line) {              \
    nd_##tag best = __VA_ARGS__;                                  \
    nd_intp position = 0;                                         \
    for (nd_intp i = 0; i < line->n; i++) {                       \
      nd_##tag x = nd_get_##tag(line->items + i * line->step, 0); \
      if (is_nan_##tag(x)) {                                      \
        if (!line->skips_nan) return i;                           \
        x = __VA_ARGS__;                                          \
      }                                                           \
      if (i == 0 || (beats)) best = x, position = i;              \
    }                                                             \
    return position;                                              \
  }                                                               \
  const nd_finder nd_##side##_##tag = {side##_##tag, .is_nan = holds_nan_##tag};

#define NAN_TESTS(tag, test)                            \
  static bool is_nan_##tag(nd_##tag x) { return test; } \
  static bool holds_nan_##tag(const char *item) { return is_nan_##tag(nd_get_##tag(item, 0)); }

#define COMPLEX_FINDERS(tag)                                                    \
  NAN_TESTS(tag, ND_COMPLEX_ISNAN(x))                                           \
  FINDER(lowest, tag, ND_COMPLEX_PRECEDES(x, <, best), (nd_##tag){INFINITY, 0}) \
  FINDER(highest, tag, ND_COMPLEX_PRECEDES(best, <, x), (nd_##tag){-INFINITY, 0})

COMPLEX_FINDERS(c64)
COMPLEX_FINDERS(c128)
COMPLEX_FINDERS(cld)

NAN_TESTS(fld, x != x)
FINDER(lowest, fld, x < best, INFINITY)
FINDER(highest, fld, x > best, -INFINITY)

static bool text_precedes(const nd_descr *text, const char *x, const char *y) {
  for (nd_intp i = 0, length = nd_length_of(text); i < length; i++) {
    const uint32_t own = nd_character_at(text, x, i), other = nd_character_at(text, y, i);
    if (own != other) return own < other;
  }
  return false;
}

#define TEXT_FINDER(side, first, second)                                                         \
  static nd_intp side##_text(const nd_line *line) {                                              \
    nd_intp position = 0;                                                                        \
    for (nd_intp i = 1; i < line->n; i++) {                                                      \
      const char *x = line->items + i * line->step, *best = line->items + position * line->step; \
      if (text_precedes(line->descr, first, second)) position = i;                               \
    }                                                                                            \
    return position;                                                                             \
  }                                                                                              \
  const nd_finder nd_##side##_text = {side##_text};

TEXT_FINDER(lowest, x, best)
TEXT_FINDER(highest, best, x)
