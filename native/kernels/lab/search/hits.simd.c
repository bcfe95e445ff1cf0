// The first item that stands in a relation to a target. Blocks are tested whole, which vectorises,
// and only one with a hit is searched item by item.
#include "kernels/lab/search/search.h"
#include "transfer/loop_templates.h"

enum { BLOCK_BYTES = 512, BLOCK_ROWS = 32, LEADING_ITEMS = 4 };

// Each is 0 or 1. "Not equal" is a negation, so that NaN satisfies it.
typedef struct {
  uint8_t less, equal, greater, negated;
} relation;

static const relation RELATIONS[] = {
    [ND_LAB_LT] = {.less = 1},    [ND_LAB_LE] = {.less = 1, .equal = 1},
    [ND_LAB_EQ] = {.equal = 1},   [ND_LAB_NE] = {.equal = 1, .negated = 1},
    [ND_LAB_GT] = {.greater = 1}, [ND_LAB_GE] = {.greater = 1, .equal = 1},
};

// `lane` is an unsigned integer as wide as the item.
#define SCAN(tag, lane)                                                                    \
  ND_INLINE nd_##lane holds_##tag(relation r, nd_##tag x, nd_##tag y) {                    \
    return (((nd_##lane)(x < y) & r.less) | ((nd_##lane)(x == y) & r.equal) |              \
            ((nd_##lane)(x > y) & r.greater)) ^                                            \
           r.negated;                                                                      \
  }                                                                                        \
  ND_INLINE nd_intp scan_##tag(const nd_line *line, nd_intp from, nd_intp to, relation r,  \
                               nd_##tag target) {                                          \
    for (nd_intp i = from; i < to; i++) {                                                  \
      if (holds_##tag(r, nd_get_##tag(line->items + i * line->step, 0), target)) return i; \
    }                                                                                      \
    return -1;                                                                             \
  }

#define HITS(tag, lane)                                                                            \
  SCAN(tag, lane)                                                                                  \
  ND_INLINE nd_intp in_line_##tag(const nd_line *line, relation r, nd_##tag target) {              \
    enum { BLOCK = BLOCK_BYTES / sizeof(nd_##tag) };                                               \
    nd_intp start = 0;                                                                             \
    if (line->step == ND_SIZE(tag) && line->n >= BLOCK) {                                          \
      const nd_intp early = scan_##tag(line, 0, LEADING_ITEMS, r, target);                         \
      if (early >= 0) return early;                                                                \
      for (; start < line->n; start += BLOCK) {                                                    \
        const char *block = line->items + nd_min(start, line->n - BLOCK) * ND_SIZE(tag);           \
        nd_##lane any = 0;                                                                         \
        for (nd_intp i = 0; i < BLOCK; i++) any |= holds_##tag(r, nd_get_##tag(block, i), target); \
        if (any) break;                                                                            \
      }                                                                                            \
    }                                                                                              \
    return scan_##tag(line, start, line->n, r, target);                                            \
  }                                                                                                \
  static void in_lines_##tag(const nd_lines *group, relation r, const char *targets,               \
                             nd_i64 *positions) {                                                  \
    for (nd_intp k = 0; k < group->count; k++) {                                                   \
      const nd_line line = nd_line_of(group, k);                                                   \
      positions[k] = in_line_##tag(&line, r, nd_get_##tag(targets, k));                            \
    }                                                                                              \
  }                                                                                                \
  static void in_columns_##tag(const nd_lines *group, relation r, const char *targets,             \
                               nd_i64 *positions) {                                                \
    _Alignas(ND_CACHE_LINE) nd_##lane any[ND_WIDEST_STRIP / sizeof(nd_##tag)];                     \
    const nd_intp n = group->first.n, count = group->count;                                        \
    for (nd_intp k = 0; k < count; k++) positions[k] = -1;                                         \
    for (nd_intp top = 0, end, open = count; top < n && open > 0; top = end) {                     \
      end = nd_min(top + (top == 0 ? LEADING_ITEMS : BLOCK_ROWS), n);                              \
      memset(any, 0, (size_t)count * sizeof *any);                                                 \
      for (nd_intp i = top; i < end; i++) {                                                        \
        const char *row = group->first.items + i * group->first.step;                              \
        ND_INDEPENDENT_ITERATIONS                                                                  \
        for (nd_intp k = 0; k < count; k++)                                                        \
          any[k] |= holds_##tag(r, nd_get_##tag(row, k), nd_get_##tag(targets, k));                \
      }                                                                                            \
      for (nd_intp k = 0; k < count; k++) {                                                        \
        if (!(any[k] & (positions[k] < 0))) continue;                                              \
        const nd_line line = nd_line_of(group, k);                                                 \
        positions[k] = scan_##tag(&line, top, end, r, nd_get_##tag(targets, k));                   \
        open -= positions[k] >= 0;                                                                 \
      }                                                                                            \
    }                                                                                              \
  }

#define INTEGER_HITS(bits) HITS(i##bits, u##bits) HITS(u##bits, u##bits)
INTEGER_HITS(8)
INTEGER_HITS(16)
INTEGER_HITS(32)
INTEGER_HITS(64)
HITS(f32, u32)
HITS(f64, u64)
SCAN(fld, u64)

static void in_lines_fld(const nd_lines *group, relation r, const char *targets,
                         nd_i64 *positions) {
  for (nd_intp k = 0; k < group->count; k++) {
    const nd_line line = nd_line_of(group, k);
    positions[k] = scan_fld(&line, 0, line.n, r, nd_get_fld(targets, k));
  }
}

#define CASE(tag, unused)                                                                      \
  case ND_##tag:                                                                               \
    (nd_are_columns(group) ? in_columns_##tag : in_lines_##tag)(group, r, targets, positions); \
    break;

void ND_TARGETED(nd_find_hits)(const nd_lines *group, int op, const char *targets,
                               nd_i64 *positions) {
  if (op < 0 || op >= ND_COUNT_OF(RELATIONS)) {
    for (nd_intp k = 0; k < group->count; k++) positions[k] = -1;
    return;
  }
  const relation r = RELATIONS[op];
  switch (group->first.descr->type) {
    ND_FOR_INTEGERS(CASE, )
    ND_FOR_C_FLOATS(CASE, )
  default: in_lines_fld(group, r, targets, positions);
  }
}
