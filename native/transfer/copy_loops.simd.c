// Copies, masked copies and transposes. Each is written once over an item size that inlining makes
// a constant.
#include "simd/vector.h"
#include "transfer/loops.h"

typedef struct {
  char bytes[ND_VECTOR_BYTES];
} pattern;

ND_INLINE pattern repeat_item(const char *item, nd_intp size) {
  pattern repeated;
  for (nd_intp at = 0; at < ND_VECTOR_BYTES; at += size) memcpy(repeated.bytes + at, item, size);
  return repeated;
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

// Works in squares a cache line on each side, so every line is used up while it is at hand. Steps
// that are powers of two map all rows to one cache set, where no line survives until a second
// visit.
ND_INLINE void transpose_items(char *to, nd_intp to_step, const char *from, nd_intp from_step,
                               nd_intp rows, nd_intp cols, nd_intp size) {
  const nd_intp side = nd_min(ND_CACHE_LINE / size, 16);
  const nd_intp part = size == 4 ? ND_TRANSPOSE_SIDE_32 : size == 8 ? ND_TRANSPOSE_SIDE_64 : side;
  const nd_intp whole_rows = rows - rows % side, whole_cols = cols - cols % side;
  for (nd_intp col = 0; col < whole_cols; col += side) {
    for (nd_intp row = 0; row < whole_rows; row += side) {
      for (nd_intp c = col; c < col + side; c += part) {
        for (nd_intp r = row; r < row + side; r += part) {
          char *target = to + r * to_step + c * size;
          const char *source = from + c * from_step + r * size;
          if (size == 4) {
            nd_transpose_32(target, to_step, source, from_step);
          } else if (size == 8) {
            nd_transpose_64(target, to_step, source, from_step);
          } else {
            transpose_scalar(target, to_step, source, from_step, part, part, size);
          }
        }
      }
    }
  }
  if (whole_cols < cols) {
    transpose_scalar(to + whole_cols * size, to_step, from + whole_cols * from_step, from_step,
                     whole_rows, cols - whole_cols, size);
  }
  if (whole_rows < rows) {
    transpose_scalar(to + whole_rows * to_step, to_step, from + whole_rows * size, from_step,
                     rows - whole_rows, cols, size);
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
