#include "iter/cursor.h"
#include "iter/selection.h"

typedef struct {
  const nd_array *array;
  nd_intp found, room;
  nd_i64 *rows; // NULL while counting
} finder;

// Storing every position and advancing past the true ones costs the same however random they are.
static void note_run(finder *self, const char *truths, nd_intp step, nd_intp n, nd_intp position) {
  nd_intp found = self->found;
  if (!self->rows) {
    for (nd_intp i = 0; i < n; i++) found += truths[i * step] != 0;
  }
  // The array could have changed since it was counted, if another thread shares it.
  for (nd_intp i = 0, ndim = self->array->ndim; self->rows && i < n && found < self->room; i++) {
    self->rows[found * ndim] = position + i;
    found += truths[i * step] != 0;
  }
  self->found = found;
}

static nd_status scan(finder *self, const nd_iter *iter, nd_error *error) {
  nd_cursor cursor;
  nd_status status = nd_cursor_open(&cursor, iter, 0, error);
  self->found = 0;
  for (nd_intp position = 0;
       status == ND_OK && (status = nd_cursor_next(&cursor, error)) == ND_OK && cursor.rows > 0;) {
    const nd_block block = cursor.blocks[0];
    for (nd_intp row = 0; row < cursor.rows; row++, position += cursor.cols) {
      note_run(self, block.data + row * block.row_step, block.col_step, cursor.cols, position);
    }
  }
  nd_cursor_close(&cursor);
  return status;
}

static void unravel(const finder *self) {
  const nd_array *array = self->array;
  for (nd_intp i = 0; i < self->room && array->ndim > 1; i++) {
    nd_i64 *row = self->rows + i * array->ndim, position = row[0];
    for (int axis = array->ndim - 1; axis >= 0; position /= array->shape[axis--])
      row[axis] = position % array->shape[axis];
  }
}

static nd_status find(const nd_array *array, const nd_iter *iter, nd_array *out,
                      nd_allocator *allocator, nd_error *error) {
  finder self = {.array = array};
  ND_TRY(scan(&self, iter, error));
  *out = (nd_array){.descr = nd_descr_of(ND_i64), .ndim = 2, .shape = {self.found, array->ndim}};
  ND_TRY(nd_array_allocate(out, true, allocator, error));
  if (nd_array_size(out) == 0) return ND_OK;
  self.room = self.found;
  self.rows = (nd_i64 *)(void *)out->data;
  ND_TRY(scan(&self, iter, error));
  unravel(&self);
  return ND_OK;
}

nd_status nd_nonzero(nd_array *array, nd_array *out, nd_allocator *allocator, nd_error *error) {
  const nd_iter_operand operand = {array, ND_OP_READ, nd_descr_of(ND_b8)};
  const nd_iter_spec spec = {.count = 1,
                             .operands = &operand,
                             .flags = ND_ITER_BUFFERED,
                             .order = ND_ORDER_C,
                             .casting = ND_CAST_UNSAFE};
  nd_iter iter;
  ND_TRY(nd_iter_open(&iter, &spec, error));
  return nd_iter_close(&iter, find(array, &iter, out, allocator, error), error);
}
