// nonzero and compress. Both count the true elements of each stretch, and then fill the stretches'
// parts of the result independently, so both passes run on the pool.
#include <string.h>

#include "iter/cursor.h"
#include "iter/selection.h"
#include "runtime/pool.h"
#include "simd/cpu.h"

enum { MASK, VALUES };
enum { MAX_STRETCHES = 128, LEAST_STRETCH = 16384, SHORT_LENGTH = 64 };

typedef struct {
  nd_iter iter;
  nd_intp stretch, stretches;
  nd_intp starts[MAX_STRETCHES + 1]; // in the result; first each one's count, one place on
  const nd_array *mask;
  nd_array *out; // NULL while counting
} sieve;

static nd_intp count_true(nd_run mask, nd_intp n) {
  enum { BYTE_SUM_LIMIT = 240 };
  nd_intp count = 0, i = 0;
  for (; mask.step == 1 && i + BYTE_SUM_LIMIT <= n; i += BYTE_SUM_LIMIT) {
    uint8_t sum = 0;
    for (int k = 0; k < BYTE_SUM_LIMIT; k++) sum += mask.data[i + k] != 0;
    count += sum;
  }
  for (; i < n; i++) count += mask.data[i * mask.step] != 0;
  return count;
}

// Storing every item and advancing past the true ones costs the same however random the mask is.
// The end is checked because another thread may have changed the mask since it was counted. Without
// `values`, the items are positions.
ND_INLINE char *sift(char *to, const char *end, nd_intp to_step, nd_run mask, nd_run values,
                     nd_i64 position, nd_intp n, size_t size) {
  for (nd_intp i = 0; i < n && to < end;) {
    uint64_t eight;
    if (mask.step == 1 && i + 8 <= n && (memcpy(&eight, mask.data + i, 8), eight == 0)) {
      i += 8;
      continue;
    }
    for (const nd_intp stop = nd_min(i + 8, n); i < stop && to < end; i++) {
      const nd_i64 here = position + i;
      memcpy(to, values.data ? values.data + i * values.step : (const char *)&here, size);
      to += to_step & -(nd_intp)(mask.data[i * mask.step] != 0);
    }
  }
  return to;
}

static char *sift_run(const sieve *self, char *to, const char *end, nd_run mask, nd_run values,
                      nd_i64 position, nd_intp n) {
  const nd_intp step = self->out->strides[0];
  if (self->iter.count == 1)
    return sift(to, end, step, mask, (nd_run){0}, position, n, sizeof position);
  if (!values.data) __builtin_unreachable();
  switch (step) {
  case 1: return sift(to, end, 1, mask, values, 0, n, 1);
  case 2: return sift(to, end, 2, mask, values, 0, n, 2);
  case 4: return sift(to, end, 4, mask, values, 0, n, 4);
  case 8: return sift(to, end, 8, mask, values, 0, n, 8);
  default: return sift(to, end, step, mask, values, 0, n, (size_t)step);
  }
}

// Positions rise, so most share all but their last index with the one before and need no division.
static void unravel(const nd_array *mask, nd_i64 *row, const nd_i64 *end) {
  const int last = mask->ndim - 1;
  for (nd_i64 line_start = -1; row < end; row += mask->ndim) {
    nd_i64 position = row[0];
    if (line_start >= 0 && (nd_u64)(position - line_start) < (nd_u64)mask->shape[last]) {
      for (int axis = 0; axis < last; axis++) row[axis] = row[axis - mask->ndim];
      row[last] = position - line_start;
      continue;
    }
    line_start = position - position % mask->shape[last];
    for (int axis = last; axis >= 0; position /= mask->shape[axis--])
      row[axis] = position % mask->shape[axis];
  }
}

static nd_status pass_over(sieve *self, nd_cursor *cursor, nd_intp stretch, nd_error *error) {
  nd_intp position = stretch * self->stretch, count = 0;
  nd_cursor_set_range(cursor, position, nd_min(position + self->stretch, self->iter.size));
  char *const begin =
      self->out ? self->out->data + self->starts[stretch] * self->out->strides[0] : NULL;
  char *const end =
      self->out ? self->out->data + self->starts[stretch + 1] * self->out->strides[0] : NULL;
  char *to = begin;
  for (;;) {
    ND_TRY(nd_cursor_next(cursor, error));
    if (cursor->rows == 0) break;
    const nd_intp rows = self->iter.blocks.flat ? 1 : cursor->rows,
                  n = cursor->rows * cursor->cols / rows;
    for (nd_intp row = 0; row < rows; row++, position += n) {
      const nd_run mask = nd_row_of(cursor->blocks[MASK], row);
      if (self->out) {
        to = sift_run(self, to, end, mask, nd_row_of(cursor->blocks[self->iter.count - 1], row),
                      position, n);
      } else {
        count += count_true(mask, n);
      }
    }
  }
  if (!self->out) self->starts[stretch + 1] = count;
  if (to < end) memset(to, 0, (size_t)(end - to));
  if (self->out && self->iter.count == 1 && self->mask->ndim > 1)
    unravel(self->mask, (nd_i64 *)(void *)begin, (nd_i64 *)(void *)end);
  return ND_OK;
}

static nd_status work(void *context, nd_tasks *tasks, nd_error *error) {
  sieve *self = context;
  nd_cursor cursor;
  nd_status status = nd_cursor_open(&cursor, &self->iter, 0, error);
  for (nd_intp stretch; status == ND_OK && nd_next_task(tasks, &stretch);)
    status = pass_over(self, &cursor, stretch, error);
  nd_cursor_close(&cursor);
  return status;
}

// `out` has its descr, its dimensions, and its shape but for the first length.
static nd_status sift_all(sieve *self, nd_array *out, nd_allocator *allocator, nd_error *error) {
  const nd_intp size = self->iter.size;
  self->stretch = nd_max(LEAST_STRETCH, nd_ceil_div(size, MAX_STRETCHES));
  self->stretches = nd_ceil_div(size, self->stretch);
  self->out = NULL;
  self->starts[0] = 0;
  ND_TRY(nd_parallel(self->stretches, nd_threads_for(2.0 * (double)size), work, self, error));
  for (nd_intp k = 0; k < self->stretches; k++) self->starts[k + 1] += self->starts[k];
  out->shape[0] = self->starts[self->stretches];
  ND_TRY(nd_array_allocate(out, false, allocator, error));
  self->out = out;
  return nd_array_size(out) == 0
             ? ND_OK
             : nd_parallel(self->stretches, nd_threads_for(24.0 * (double)size), work, self, error);
}

static nd_status run(nd_array *mask, nd_array *values, nd_array *out, nd_allocator *allocator,
                     nd_error *error) {
  const nd_iter_operand operands[] = {
      [MASK] = {mask, ND_OP_READ | ND_OP_NO_BROADCAST, nd_descr_of(ND_b8)},
      [VALUES] = {values, ND_OP_READ | ND_OP_NO_BROADCAST},
  };
  const nd_iter_spec spec = {.count = values ? 2 : 1,
                             .operands = operands,
                             .flags = ND_ITER_BUFFERED,
                             .order = ND_ORDER_C,
                             .casting = ND_CAST_UNSAFE};
  sieve self;
  self.mask = mask;
  ND_TRY(nd_iter_open(&self.iter, &spec, error));
  return nd_iter_close(&self.iter, sift_all(&self, out, allocator, error), error);
}

nd_status nd_nonzero(nd_array *array, nd_array *out, nd_allocator *allocator, nd_error *error) {
  *out = (nd_array){.descr = nd_descr_of(ND_i64), .ndim = 2, .shape = {0, array->ndim}};
  return run(array, NULL, out, allocator, error);
}

// A short vector is sifted before an iterator could be opened.
static nd_status compress_short(const nd_array *array, const nd_array *mask, nd_array *out,
                                nd_allocator *allocator, nd_error *error) {
  uint8_t kept[SHORT_LENGTH];
  nd_intp count = 0;
  for (nd_intp i = 0; i < mask->shape[0]; i++) {
    kept[count] = (uint8_t)i;
    count += mask->data[i * mask->strides[0]] != 0;
  }
  out->shape[0] = count;
  ND_TRY(nd_array_allocate(out, false, allocator, error));
  const nd_intp size = array->descr->itemsize;
  for (nd_intp i = 0; i < count; i++)
    memcpy(out->data + i * size, array->data + kept[i] * array->strides[0], (size_t)size);
  return ND_OK;
}

nd_status nd_compress(nd_array *array, nd_array *mask, nd_array *out, nd_allocator *allocator,
                      nd_error *error) {
  *out = (nd_array){.descr = array->descr, .ndim = 1};
  if (array->ndim == 1 && mask->ndim == 1 && mask->shape[0] == array->shape[0] &&
      mask->shape[0] <= SHORT_LENGTH && mask->descr->type == ND_b8)
    return compress_short(array, mask, out, allocator, error);
  return run(mask, array, out, allocator, error);
}
