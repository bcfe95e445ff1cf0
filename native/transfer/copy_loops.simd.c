// Copies, masked copies and transposes. Each is written once over an item size that inlining makes
// a constant.
#include "simd/narrow_transpose.h"
#include "transfer/loop_templates.h"
#include "transfer/loops.h"

typedef struct {
  char bytes[ND_VECTOR_BYTES];
} pattern;

ND_INLINE pattern repeat_item(const char *item, nd_intp size) {
  pattern repeated;
  for (nd_intp at = 0; at < ND_VECTOR_BYTES; at += size) memcpy(repeated.bytes + at, item, size);
  return repeated;
}

// Items a constant few places apart, which the compiler loads as vectors and shuffles.
#define GATHER_EVERY(places, tag)                                                       \
  case places *ND_SIZE(tag):                                                            \
    ND_INDEPENDENT_ITERATIONS                                                           \
    for (nd_intp i = 0; i < n; i++) nd_put_##tag(to, i, nd_get_##tag(from, places *i)); \
    return true;

// The common steps: a reversal, parts of complex numbers, coordinates and colour channels.
#define GATHER_CLOSE(tag, unused)                                                       \
  static bool gather_close_##tag(char *to, const char *from, nd_intp step, nd_intp n) { \
    switch (step) {                                                                     \
      GATHER_EVERY(-1, tag)                                                             \
      GATHER_EVERY(2, tag)                                                              \
      GATHER_EVERY(3, tag)                                                              \
      GATHER_EVERY(4, tag)                                                              \
    }                                                                                   \
    return false;                                                                       \
  }

ND_FOR_UNSIGNED(GATHER_CLOSE, )

ND_INLINE void gather_items(char *to, const char *from, nd_intp step, nd_intp n, nd_intp size) {
  enum { GROUP = 8 };
  if (size == 1 && gather_close_u8(to, from, step, n)) return;
  if (size == 2 && gather_close_u16(to, from, step, n)) return;
  if (size == 4 && gather_close_u32(to, from, step, n)) return;
  if (size == 8 && gather_close_u64(to, from, step, n)) return;
  for (; n >= GROUP; n -= GROUP, to += GROUP * size, from += GROUP * step) {
    ND_UNROLLED
    for (int i = 0; i < GROUP; i++) memmove(to + i * size, from + i * step, (size_t)size);
  }
  for (nd_intp i = 0; i < n; i++) memmove(to + i * size, from + i * step, (size_t)size);
}

ND_INLINE void copy_items(char *const *args, nd_intp n, const nd_intp *steps, nd_intp size) {
  const char *from = args[0];
  char *to = args[1];
  const nd_intp from_step = steps[0], to_step = steps[1];
  nd_intp i = 0;
  if (to_step == size && from_step == size) {
    memmove(to, from, (size_t)(n * size));
    return;
  }
  if (__builtin_constant_p(size) && to_step == size && from_step != 0 && n >= 16) {
    gather_items(to, from, from_step, n, size);
    return;
  }
  if (__builtin_constant_p(size) && to_step == size && from_step == 0 &&
      n * size >= ND_VECTOR_BYTES) {
    const nd_intp lanes = ND_VECTOR_BYTES / size;
    const nd_f32v repeated = nd_load_f32(repeat_item(from, size).bytes);
    for (; i + lanes <= n; i += lanes) nd_store_f32(to + i * size, repeated);
  }
  _Pragma("GCC unroll 4") for (; i < n; i++)
      memmove(to + i * to_step, from + i * from_step, (size_t)size);
}

// Unselected items are never written, not even with their own value: another thread may own them.
ND_INLINE void copy_selected(char *const *args, nd_intp n, const nd_intp *steps, nd_intp size) {
  const char *from = args[0], *mask = args[2];
  char *to = args[1];
  const nd_intp from_step = steps[0], to_step = steps[1], mask_step = steps[2];
  nd_intp i = 0;
  if (ND_HAS_MASKED_STORE(size) && to_step == size && mask_step == 1 && n >= ND_VECTOR_BYTES) {
    const nd_intp whole = n & -ND_VECTOR_BYTES;
    if (from_step == size) {
      for (; i < whole; i += ND_VECTOR_BYTES)
        nd_store_selected(to + i * size, from + i * size, true, mask + i, (int)size);
    } else if (from_step == 0) {
      __attribute__((unused)) const pattern repeated = repeat_item(from, size);
      for (; i < whole; i += ND_VECTOR_BYTES)
        nd_store_selected(to + i * size, repeated.bytes, false, mask + i, (int)size);
    }
  }
  // Choosing the address instead of branching costs the same however random the mask is.
  char discarded[16];
  for (; i < n; i++) {
    uintptr_t selected = -(uintptr_t)(mask[i * mask_step] != 0);
    uintptr_t target =
        ((uintptr_t)(to + i * to_step) & selected) | ((uintptr_t)discarded & ~selected);
    memmove((char *)target, from + i * from_step, (size_t)size);
  }
}

ND_INLINE void transpose_scalar(char *to, nd_intp to_step, const char *from, nd_intp from_step,
                                nd_intp rows, nd_intp cols, nd_intp size) {
  for (nd_intp r = 0; r < rows; r++) {
    for (nd_intp c = 0; c < cols; c++)
      memcpy(to + r * to_step + c * size, from + c * from_step + r * size, (size_t)size);
  }
}

ND_INLINE void transpose_square(char *to, nd_intp to_step, const char *from, nd_intp from_step,
                                nd_intp side, nd_intp size) {
  if (size <= 2) {
    nd_transpose_narrow(to, to_step, from, from_step, (int)size);
  } else if (size == 4) {
    nd_transpose_32(to, to_step, from, from_step);
  } else if (size == 8) {
    nd_transpose_64(to, to_step, from, from_step);
  } else {
    transpose_scalar(to, to_step, from, from_step, side, side, size);
  }
}

// Works in squares a cache line on each side, so every line is used up while it is at hand. Steps
// that are powers of two map all rows to one cache set, where no line survives until a second
// visit. At the edges, the last part overlaps the one before.
ND_INLINE void transpose_items(char *to, nd_intp to_step, const char *from, nd_intp from_step,
                               nd_intp rows, nd_intp cols, nd_intp size) {
  const nd_intp side = nd_min(ND_CACHE_LINE / size, 16);
  const nd_intp part = size <= 2   ? ND_NARROW_TRANSPOSE_SIDE(size)
                       : size == 4 ? ND_TRANSPOSE_SIDE_32
                       : size == 8 ? ND_TRANSPOSE_SIDE_64
                                   : side;
  if (rows < part || cols < part) {
    transpose_scalar(to, to_step, from, from_step, rows, cols, size);
    return;
  }
  for (nd_intp col = 0; col < cols; col += side) {
    for (nd_intp row = 0; row < rows; row += side) {
      for (nd_intp left = col; left < nd_min(col + side, cols); left += part) {
        for (nd_intp top = row; top < nd_min(row + side, rows); top += part) {
          const nd_intp c = nd_min(left, cols - part), r = nd_min(top, rows - part);
          transpose_square(to + r * to_step + c * size, to_step, from + c * from_step + r * size,
                           from_step, part, size);
        }
      }
    }
  }
}

#define DEFINE_LOOPS(size)                                                                     \
  static nd_status copy_##size(ND_LOOP_PARAMETERS) {                                           \
    copy_items(args, dimensions[0], steps, size);                                              \
    return ND_OK;                                                                              \
  }                                                                                            \
  static nd_status masked_copy_##size(ND_LOOP_PARAMETERS) {                                    \
    copy_selected(args, dimensions[0], steps, size);                                           \
    return ND_OK;                                                                              \
  }                                                                                            \
  static void transpose_##size(char *to, nd_intp to_step, const char *from, nd_intp from_step, \
                               nd_intp rows, nd_intp cols) {                                   \
    transpose_items(to, to_step, from, from_step, rows, cols, size);                           \
  }

DEFINE_LOOPS(1)
DEFINE_LOOPS(2)
DEFINE_LOOPS(4)
DEFINE_LOOPS(8)
DEFINE_LOOPS(16)

static nd_status copy_any(ND_LOOP_PARAMETERS) {
  copy_items(args, dimensions[0], steps, context->descrs[0]->itemsize);
  return ND_OK;
}

static nd_status masked_copy_any(ND_LOOP_PARAMETERS) {
  size_t size = (size_t)context->descrs[0]->itemsize;
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    if (args[2][i * steps[2]]) memmove(args[1] + i * steps[1], args[0] + i * steps[0], size);
  }
  return ND_OK;
}

#define LOOPS(size) \
  { copy_##size, masked_copy_##size, transpose_##size }

const nd_copy_loops ND_TARGETED(nd_copy_loops) = {
    .of_size = {LOOPS(1), LOOPS(2), LOOPS(4), LOOPS(8), LOOPS(16)},
    .any_size = {copy_any, masked_copy_any, NULL},
};
