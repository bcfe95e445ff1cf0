#include "iter/selection.h"

#include "iter/walk.h"

typedef struct {
  nd_intp length, stride;
  int name;
  bool is_first;
} indexed_axis;

enum { INDICES, OFFSETS };

static nd_status add_offsets(const nd_cursor *cursor, const void *context, nd_error *error) {
  const indexed_axis axis = *(const indexed_axis *)context;
  const nd_block from = cursor->blocks[INDICES], to = cursor->blocks[OFFSETS];
  for (nd_intp row = 0; row < cursor->rows; row++) {
    for (nd_intp col = 0; col < cursor->cols; col++) {
      const nd_i64 index =
          *(const volatile nd_i64 *)(void *)(from.data + row * from.row_step + col * from.col_step);
      const nd_i64 place = index < 0 ? index + axis.length : index;
      if (ND_UNLIKELY((nd_u64)place >= (nd_u64)axis.length)) {
        return nd_fail(error, ND_INDEX_ERROR,
                       "index %lld is out of bounds for axis %d with size %td", (long long)index,
                       axis.name, axis.length);
      }
      nd_i64 *offset = (nd_i64 *)(void *)(to.data + row * to.row_step + col * to.col_step);
      *offset = (axis.is_first ? 0 : *offset) + place * axis.stride;
    }
  }
  return ND_OK;
}

static nd_status apply_indices(nd_array *offsets, nd_array *indices, const indexed_axis *axis,
                               nd_error *error) {
  const nd_iter_operand operands[] = {
      [INDICES] = {indices, ND_OP_READ | ND_OP_ALIGNED, nd_descr_of(ND_i64)},
      [OFFSETS] = {offsets, ND_OP_WRITE | (axis->is_first ? 0 : ND_OP_READ)},
  };
  const nd_iter_spec spec = {
      .count = 2, .operands = operands, .flags = ND_ITER_BUFFERED, .casting = ND_CAST_UNSAFE};
  nd_iter iter;
  ND_TRY(nd_iter_open(&iter, &spec, error));
  return nd_iter_close(
      &iter, nd_iter_walk(&iter, &(nd_visitor){.visit = add_offsets, .context = axis}, error),
      error);
}

static nd_status check_indices(const nd_array *array, int count, nd_array *indices, nd_array *shape,
                               nd_error *error) {
  if (count < 1 || count > array->ndim)
    return nd_fail(error, ND_INDEX_ERROR, "%d index arrays cannot index %d dimensions", count,
                   array->ndim);
  for (int k = 0; k < count; k++) {
    if (!nd_is_integer(indices[k].descr->type))
      return nd_fail(error, ND_INDEX_ERROR, "an index array must hold integers, not %s",
                     indices[k].descr->name);
  }
  if (nd_broadcast_shape(count, indices, shape, error) != ND_OK) return ND_INDEX_ERROR;
  if (shape->ndim + array->ndim - count <= ND_MAX_DIMS) return ND_OK;
  return nd_fail(error, ND_INDEX_ERROR, "the selection would have more than %d dimensions",
                 ND_MAX_DIMS);
}

static void append_other_axes(nd_selection *self, const nd_array *array, int count) {
  nd_array *offsets = &self->offsets, *origins = &self->origins;
  self->index_ndim = offsets->ndim;
  *origins = *array;
  for (int axis = count; axis < array->ndim; axis++) {
    offsets->shape[offsets->ndim] = array->shape[axis];
    offsets->strides[offsets->ndim++] = 0;
  }
  origins->ndim = offsets->ndim;
  for (int axis = 0; axis < origins->ndim; axis++) {
    origins->shape[axis] = offsets->shape[axis];
    origins->strides[axis] =
        axis < self->index_ndim ? 0 : array->strides[axis - self->index_ndim + count];
  }
}

nd_status nd_selection_open(nd_selection *self, const nd_array *array, int count, nd_array *indices,
                            const int *axis_names, nd_error *error) {
  ND_TRY(check_indices(array, count, indices, &self->offsets, error));
  self->offsets.descr = nd_descr_of(ND_i64);
  ND_TRY(nd_array_allocate(&self->offsets, false, &nd_private_memory, error));
  // The strides of an empty array are unchecked, and nothing will be reached through them.
  const bool empty = nd_array_size(array) == 0;
  nd_status status = ND_OK;
  for (int k = 0; k < count && status == ND_OK; k++) {
    const indexed_axis axis = {array->shape[k], empty ? 0 : array->strides[k], axis_names[k],
                               k == 0};
    status = apply_indices(&self->offsets, &indices[k], &axis, error);
  }
  append_other_axes(self, array, count);
  nd_extent extent;
  if (status == ND_OK && !nd_array_extent(&self->origins, &extent))
    status = nd_fail(error, ND_VALUE_ERROR, "the selection is too big");
  if (status != ND_OK) nd_selection_close(self);
  return status;
}

void nd_selection_close(nd_selection *self) { nd_release(self->offsets.data); }
