// Moves the elements of a selection to or from a regular array.
#include <string.h>

#include "iter/assign.h"
#include "iter/overlap.h"
#include "iter/selection.h"
#include "iter/walk.h"
#include "simd/cpu.h"

enum { OFFSETS, ORIGINS, REGULAR };

typedef struct {
  const nd_selection *selection;
  bool gathers;
} mover;

// Far enough ahead that a cache miss has been served when its element is wanted.
enum { PREFETCH_DISTANCE = 128 };

// From one contiguous axis, until an index is negative or bad. Returns how many items that was. The
// fewer instructions an item takes, the more cache misses the processor has under way.
ND_INLINE nd_intp take_contiguous(char *to, const char *from, nd_u64 length,
                                  const volatile nd_u64 *indices, nd_intp n, nd_intp ahead,
                                  size_t size) {
  nd_intp i = 0;
  for (; i < n - ahead; i++) {
    const nd_u64 position = indices[i];
    if (ND_UNLIKELY(position >= length)) break;
    if (ahead) __builtin_prefetch((const void *)((uintptr_t)from + indices[i + ahead] * size));
    memcpy(to + (size_t)i * size, from + position * size, size);
  }
  return i;
}

ND_INLINE nd_status move_items(const mover *self, const nd_run *runs, nd_intp n, size_t size,
                               nd_error *error) {
  const nd_indexed_axis axis = self->selection->axis;
  const nd_run offsets = runs[OFFSETS], origins = runs[ORIGINS], regular = runs[REGULAR];
  if (!self->selection->unchecked) {
    for (nd_intp i = 0; i < n; i++) {
      char *element =
          origins.data + i * origins.step + *(nd_i64 *)(void *)(offsets.data + i * offsets.step);
      char *other = regular.data + i * regular.step;
      memcpy(self->gathers ? other : element, self->gathers ? element : other, size);
    }
    return ND_OK;
  }
  const bool far_apart = axis.length * nd_abs(axis.stride) > 1 << 19;
  const nd_intp ahead = nd_min(PREFETCH_DISTANCE, n / 4);
  nd_intp i = 0;
  if (origins.step == 0 && offsets.step == sizeof(nd_i64) && regular.step == (nd_intp)size &&
      axis.stride == (nd_intp)size) {
    const nd_u64 *indices = (const void *)offsets.data, length = (nd_u64)axis.length;
    i = far_apart ? take_contiguous(regular.data, origins.data, length, indices, n, ahead, size)
                  : take_contiguous(regular.data, origins.data, length, indices, n, 0, size);
  }
  for (; i < n; i++) {
    const char *index = offsets.data + i * offsets.step, *origin = origins.data + i * origins.step;
    if (far_apart && i + ahead < n) {
      const nd_u64 later = *(const nd_u64 *)(const void *)(index + ahead * offsets.step);
      __builtin_prefetch((const void *)((uintptr_t)origin + later * (nd_u64)axis.stride));
    }
    nd_i64 position = *(const volatile nd_i64 *)(const void *)index;
    if (ND_UNLIKELY((nd_u64)position >= (nd_u64)axis.length)) {
      nd_i64 resolved;
      ND_TRY(nd_resolve_index(&self->selection->axis, position, &resolved, error));
      position = resolved;
    }
    memcpy(regular.data + i * regular.step, origin + position * axis.stride, size);
  }
  return ND_OK;
}

static nd_status move_run(const mover *self, const nd_run *runs, nd_intp n, nd_intp size,
                          nd_error *error) {
  switch (size) {
  case 1: return move_items(self, runs, n, 1, error);
  case 2: return move_items(self, runs, n, 2, error);
  case 4: return move_items(self, runs, n, 4, error);
  case 8: return move_items(self, runs, n, 8, error);
  case 16: return move_items(self, runs, n, 16, error);
  default: return move_items(self, runs, n, (size_t)size, error);
  }
}

static nd_status move_block(const nd_cursor *cursor, const void *self, nd_error *error) {
  const nd_block *blocks = cursor->blocks;
  const nd_intp itemsize = cursor->iter->slots[ORIGINS].stored->itemsize;
  nd_run runs[3];
  // Where a whole contiguous row has one index, the row is one large item.
  if (blocks[OFFSETS].col_step == 0 && blocks[ORIGINS].col_step == itemsize &&
      blocks[REGULAR].col_step == itemsize) {
    for (int i = 0; i < 3; i++) runs[i] = (nd_run){blocks[i].data, blocks[i].row_step};
    return move_run(self, runs, cursor->rows, cursor->cols * itemsize, error);
  }
  for (nd_intp row = 0; row < cursor->rows; row++) {
    for (int i = 0; i < 3; i++) runs[i] = nd_row_of(blocks[i], row);
    ND_TRY(move_run(self, runs, cursor->cols, itemsize, error));
  }
  return ND_OK;
}

// Whether a few elements form one run that needs no buffer, and so no iterator.
static bool is_short_run(const nd_selection *selection, const nd_array *regular) {
  enum { MOST_ITEMS = 1024 };
  const nd_array *offsets = &selection->offsets;
  return offsets->ndim == 1 && offsets->shape[0] <= MOST_ITEMS && regular->ndim <= 1 &&
         offsets->descr == nd_descr_of(ND_i64) && nd_array_is_aligned(offsets) &&
         regular->descr == selection->origins.descr;
}

static nd_run run_of(const nd_array *array) {
  return (nd_run){array->data, nd_array_size(array) > 1 ? array->strides[0] : 0};
}

static nd_status move_all(nd_selection *selection, nd_array *regular, bool gathers,
                          nd_error *error) {
  if (is_short_run(selection, regular)) {
    const nd_run runs[] = {run_of(&selection->offsets), run_of(&selection->origins),
                           run_of(regular)};
    return move_run(&(mover){selection, gathers}, runs, selection->offsets.shape[0],
                    regular->descr->itemsize, error);
  }
  const nd_iter_operand operands[] = {
      [OFFSETS] = {&selection->offsets, ND_OP_READ | ND_OP_ALIGNED, nd_descr_of(ND_i64)},
      [ORIGINS] = {&selection->origins, ND_OP_READ | ND_OP_ADDRESS_ONLY},
      [REGULAR] = {regular, gathers ? ND_OP_WRITE : ND_OP_READ, selection->origins.descr},
  };
  const nd_iter_spec spec = {.count = 3,
                             .operands = operands,
                             .flags = ND_ITER_BUFFERED,
                             .order = ND_ORDER_C,
                             .casting = ND_CAST_UNSAFE};
  nd_iter iter;
  ND_TRY(nd_iter_open(&iter, &spec, error));
  iter.writes_collide = !gathers;
  const nd_visitor visitor = {
      .visit = move_block, .context = &(mover){selection, gathers}, .cost = 24};
  return nd_iter_close(&iter, nd_iter_walk(&iter, &visitor, error), error);
}

nd_status nd_gather(nd_selection *selection, nd_array *out, nd_allocator *allocator,
                    nd_error *error) {
  *out = selection->origins;
  ND_TRY(nd_array_allocate(out, false, allocator, error));
  return move_all(selection, out, true, error);
}

nd_status nd_scatter(nd_selection *selection, const nd_array *target, nd_array *values,
                     nd_error *error) {
  if (!target->writeable) return nd_fail(error, ND_VALUE_ERROR, "the array is read-only");
  ND_TRY(nd_check_broadcasts_to(values, &selection->origins, "the values", error));
  if (!nd_may_overlap(values, target)) return move_all(selection, values, false, error);
  nd_array copy;
  ND_TRY(nd_private_copy(&copy, values, error));
  const nd_status status = move_all(selection, &copy, false, error);
  nd_release(copy.data);
  return status;
}
