// The first item that stands in a relation to a target. Blocks are tested whole, which vectorises,
// and only one with a hit is searched item by item.
#include "simd/plain_floats.h"

#include "kernels/lab/search/search.h"
#include "transfer/loop_templates.h"

enum { BLOCK_BYTES = 512, BLOCK_ROWS = 32, LEADING_ITEMS = 4 };

// `lane` is an unsigned integer as wide as the item.
#define SCAN(tag, lane)                                                                     \
  ND_INLINE nd_##lane holds_##tag(int op, nd_##tag x, nd_##tag y) {                         \
    switch (op) {                                                                           \
    case ND_LAB_LT: return x < y;                                                           \
    case ND_LAB_LE: return x <= y;                                                          \
    case ND_LAB_EQ: return x == y;                                                          \
    case ND_LAB_NE: return x != y;                                                          \
    case ND_LAB_GT: return x > y;                                                           \
    default: return x >= y;                                                                 \
    }                                                                                       \
  }                                                                                         \
  ND_INLINE nd_intp scan_##tag(const nd_line *line, nd_intp from, nd_intp to, int op,       \
                               nd_##tag target) {                                           \
    for (nd_intp i = from; i < to; i++) {                                                   \
      if (holds_##tag(op, nd_get_##tag(line->items + i * line->step, 0), target)) return i; \
    }                                                                                       \
    return -1;                                                                              \
  }

// Compiles a statement for each comparison, with `op` as the constant OP.
#define OP_CASE(name, ...)       \
  case ND_LAB_##name: {          \
    enum { OP = ND_LAB_##name }; \
    __VA_ARGS__;                 \
  } break
#define WITH_CONSTANT_OP(...) \
  switch (op) {               \
    OP_CASE(LT, __VA_ARGS__); \
    OP_CASE(LE, __VA_ARGS__); \
    OP_CASE(EQ, __VA_ARGS__); \
    OP_CASE(NE, __VA_ARGS__); \
    OP_CASE(GT, __VA_ARGS__); \
    OP_CASE(GE, __VA_ARGS__); \
  }

#define HITS(tag, lane)                                                                       \
  SCAN(tag, lane)                                                                             \
  ND_INLINE nd_intp in_line_##tag(const nd_line *line, int op, nd_##tag target) {             \
    enum { BLOCK = BLOCK_BYTES / sizeof(nd_##tag) };                                          \
    nd_intp start = 0;                                                                        \
    if (line->step == ND_SIZE(tag) && line->n >= BLOCK) {                                     \
      const nd_intp early = scan_##tag(line, 0, LEADING_ITEMS, op, target);                   \
      if (early >= 0) return early;                                                           \
      for (; start < line->n; start += BLOCK) {                                               \
        const char *block = line->items + nd_min(start, line->n - BLOCK) * ND_SIZE(tag);      \
        nd_##lane any = 0;                                                                    \
        for (nd_intp i = 0; i < BLOCK; i++)                                                   \
          any |= holds_##tag(op, nd_get_##tag(block, i), target);                             \
        if (any) break;                                                                       \
      }                                                                                       \
    }                                                                                         \
    return scan_##tag(line, start, line->n, op, target);                                      \
  }                                                                                           \
  static void in_lines_##tag(const nd_lines *group, int op, const char *targets,              \
                             nd_i64 *positions) {                                             \
    for (nd_intp k = 0; k < group->count; k++) {                                              \
      const nd_line line = nd_line_of(group, k);                                              \
      WITH_CONSTANT_OP(positions[k] = in_line_##tag(&line, OP, nd_get_##tag(targets, k)))     \
    }                                                                                         \
  }                                                                                           \
  ND_INLINE void mark_row_##tag(nd_##lane *any, const char *row, int op, const char *targets, \
                                nd_intp count) {                                              \
    ND_INDEPENDENT_ITERATIONS                                                                 \
    for (nd_intp k = 0; k < count; k++)                                                       \
      any[k] |= holds_##tag(op, nd_get_##tag(row, k), nd_get_##tag(targets, k));              \
  }                                                                                           \
  static void in_columns_##tag(const nd_lines *group, int op, const char *targets,            \
                               nd_i64 *positions) {                                           \
    _Alignas(ND_CACHE_LINE) nd_##lane any[ND_WIDEST_STRIP / sizeof(nd_##tag)];                \
    const nd_intp n = group->first.n, count = group->count;                                   \
    for (nd_intp k = 0; k < count; k++) positions[k] = -1;                                    \
    for (nd_intp top = 0, end, open = count; top < n && open > 0; top = end) {                \
      end = nd_min(top + (top == 0 ? LEADING_ITEMS : BLOCK_ROWS), n);                         \
      memset(any, 0, (size_t)count * sizeof *any);                                            \
      for (nd_intp i = top; i < end; i++) {                                                   \
        const char *row = group->first.items + i * group->first.step;                         \
        WITH_CONSTANT_OP(mark_row_##tag(any, row, OP, targets, count))                        \
      }                                                                                       \
      for (nd_intp k = 0; k < count; k++) {                                                   \
        if (!(any[k] & (positions[k] < 0))) continue;                                         \
        const nd_line line = nd_line_of(group, k);                                            \
        positions[k] = scan_##tag(&line, top, end, op, nd_get_##tag(targets, k));             \
        open -= positions[k] >= 0;                                                            \
      }                                                                                       \
    }                                                                                         \
  }

#define INTEGER_HITS(bits) HITS(i##bits, u##bits) HITS(u##bits, u##bits)
INTEGER_HITS(8)
INTEGER_HITS(16)
INTEGER_HITS(32)
INTEGER_HITS(64)
HITS(f32, u32)
HITS(f64, u64)
SCAN(fld, u64)

static void in_lines_fld(const nd_lines *group, int op, const char *targets, nd_i64 *positions) {
  for (nd_intp k = 0; k < group->count; k++) {
    const nd_line line = nd_line_of(group, k);
    positions[k] = scan_fld(&line, 0, line.n, op, nd_get_fld(targets, k));
  }
}

#define CASE(tag, unused)                                                                       \
  case ND_##tag:                                                                                \
    (nd_are_columns(group) ? in_columns_##tag : in_lines_##tag)(group, op, targets, positions); \
    break;

void ND_TARGETED(nd_find_hits)(const nd_lines *group, int op, const char *targets,
                               nd_i64 *positions) {
  if (op < 0 || op > ND_LAB_GE) {
    for (nd_intp k = 0; k < group->count; k++) positions[k] = -1;
    return;
  }
  switch (group->first.descr->type) {
    ND_FOR_INTEGERS(CASE, )
    ND_FOR_C_FLOATS(CASE, )
  default: in_lines_fld(group, op, targets, positions);
  }
}
