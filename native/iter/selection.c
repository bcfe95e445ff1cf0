#include "iter/selection.h"

#include "iter/walk.h"

nd_status nd_resolve_index(const nd_indexed_axis *axis, nd_i64 index, nd_i64 *position,
                           nd_error *error) {
  const nd_i64 length = axis->length;
  if (length == 0 || (axis->mode == ND_INDEX_RAISE && (index < -length || index >= length))) {
    return nd_fail(error, ND_INDEX_ERROR, "index %lld is out of bounds for axis %d with size %td",
                   (long long)index, axis->name, axis->length);
  }
  if (axis->mode == ND_INDEX_CLIP) {
    *position = index < 0 ? 0 : length - 1;
  } else {
    *position = axis->mode == ND_INDEX_RAISE ? index + length : (index % length + length) % length;
  }
  return ND_OK;
}

typedef struct {
  nd_indexed_axis axis;
  bool is_first;
} offset_step;

enum { INDICES, OFFSETS };

static nd_status add_to_block(offset_step step, nd_block from, nd_block to, nd_intp rows,
                              nd_intp cols, nd_error *error) {
  for (nd_intp row = 0; row < rows; row++) {
    for (nd_intp col = 0; col < cols; col++) {
      nd_i64 position =
          *(const volatile nd_i64 *)(void *)(from.data + row * from.row_step + col * from.col_step);
      if (ND_UNLIKELY((nd_u64)position >= (nd_u64)step.axis.length))
        ND_TRY(nd_resolve_index(&step.axis, position, &position, error));
      nd_i64 *offset = (nd_i64 *)(void *)(to.data + row * to.row_step + col * to.col_step);
      *offset = (step.is_first ? 0 : *offset) + position * step.axis.stride;
    }
  }
  return ND_OK;
}

static nd_status add_offsets(const nd_cursor *cursor, const void *step, nd_error *error) {
  return add_to_block(*(const offset_step *)step, cursor->blocks[INDICES], cursor->blocks[OFFSETS],
                      cursor->rows, cursor->cols, error);
}

// Whether a few indices form one run that needs no buffer, and so no iterator.
static bool are_short_run(const nd_array *offsets, const nd_array *indices) {
  enum { MOST_ITEMS = 1024 };
  return offsets->ndim == 1 && indices->ndim == 1 && indices->shape[0] == offsets->shape[0] &&
         indices->shape[0] <= MOST_ITEMS && indices->descr == nd_descr_of(ND_i64) &&
         nd_array_is_aligned(indices);
}

static nd_status apply_indices(nd_array *offsets, nd_array *indices, const offset_step *step,
                               nd_error *error) {
  if (are_short_run(offsets, indices)) {
    return add_to_block(*step, (nd_block){indices->data, indices->strides[0]},
                        (nd_block){offsets->data, offsets->strides[0]}, 1, indices->shape[0],
                        error);
  }
  const nd_iter_operand operands[] = {
      [INDICES] = {indices, ND_OP_READ | ND_OP_ALIGNED, nd_descr_of(ND_i64)},
      [OFFSETS] = {offsets, ND_OP_WRITE | (step->is_first ? 0 : ND_OP_READ)},
  };
  const nd_iter_spec spec = {
      .count = 2, .operands = operands, .flags = ND_ITER_BUFFERED, .casting = ND_CAST_UNSAFE};
  nd_iter iter;
  ND_TRY(nd_iter_open(&iter, &spec, error));
  return nd_iter_close(
      &iter, nd_iter_walk(&iter, &(nd_visitor){.visit = add_offsets, .context = step}, error),
      error);
}

// The strides of an empty array are unchecked, and nothing will be reached through them.
static nd_indexed_axis axis_of(const nd_array *array, int axis, nd_index_mode mode, int name) {
  return (nd_indexed_axis){array->shape[axis], nd_array_size(array) == 0 ? 0 : array->strides[axis],
                           mode, name};
}

static nd_status check_integers(const nd_array *indices, nd_error *error) {
  if (nd_is_integer(indices->descr->type)) return ND_OK;
  return nd_fail(error, ND_INDEX_ERROR, "an index array must hold integers, not %s",
                 indices->descr->name);
}

static nd_status check_indices(const nd_array *array, int count, nd_array *indices, nd_array *shape,
                               nd_error *error) {
  if (count < 1 || count > array->ndim)
    return nd_fail(error, ND_INDEX_ERROR, "%d index arrays cannot index %d dimensions", count,
                   array->ndim);
  for (int k = 0; k < count; k++) ND_TRY(check_integers(&indices[k], error));
  if (nd_broadcast_shape(count, indices, shape, error) != ND_OK) return ND_INDEX_ERROR;
  if (shape->ndim + array->ndim - count <= ND_MAX_DIMS) return ND_OK;
  return nd_fail(error, ND_INDEX_ERROR, "the selection would have more than %d dimensions",
                 ND_MAX_DIMS);
}

static void append_other_axes(nd_selection *self, const nd_array *array, int count) {
  nd_array *offsets = &self->offsets, *origins = &self->origins;
  const int index_ndim = offsets->ndim;
  *origins = *array;
  for (int axis = count; axis < array->ndim; axis++) {
    offsets->shape[offsets->ndim] = array->shape[axis];
    offsets->strides[offsets->ndim++] = 0;
  }
  origins->ndim = offsets->ndim;
  for (int axis = 0; axis < origins->ndim; axis++) {
    origins->shape[axis] = offsets->shape[axis];
    origins->strides[axis] = axis < index_ndim ? 0 : array->strides[axis - index_ndim + count];
  }
}

nd_status nd_selection_open(nd_selection *self, const nd_array *array, int count, nd_array *indices,
                            const int *axis_names, nd_error *error) {
  ND_TRY(check_indices(array, count, indices, &self->offsets, error));
  self->offsets.descr = nd_descr_of(ND_i64);
  ND_TRY(nd_array_allocate(&self->offsets, false, &nd_private_memory, error));
  self->unchecked = false;
  nd_status status = ND_OK;
  for (int k = 0; k < count && status == ND_OK; k++) {
    const offset_step step = {axis_of(array, k, ND_INDEX_RAISE, axis_names[k]), k == 0};
    status = apply_indices(&self->offsets, &indices[k], &step, error);
  }
  append_other_axes(self, array, count);
  nd_extent extent;
  if (status == ND_OK && !nd_array_extent(&self->origins, &extent))
    status = nd_fail(error, ND_VALUE_ERROR, "the selection is too big");
  if (status != ND_OK) nd_selection_close(self);
  return status;
}

static void stretch_to(nd_array *array, const nd_array *shape) {
  for (int axis = 0; axis < shape->ndim; axis++) {
    if (array->shape[axis] == 1) array->strides[axis] = 0;
    array->shape[axis] = shape->shape[axis];
  }
}

nd_status nd_selection_open_along(nd_selection *self, const nd_array *array, nd_array *indices,
                                  nd_along along, nd_error *error) {
  ND_TRY(check_integers(indices, error));
  if (indices->ndim != array->ndim || along.axis >= array->ndim) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "the indices must have the array's dimensions, and the axis be one of them");
  }
  nd_array pair[] = {*array, *indices}, shape;
  pair[0].shape[along.axis] = 1;
  if (nd_broadcast_shape(2, pair, &shape, error) != ND_OK) {
    return nd_fail(error, ND_INDEX_ERROR,
                   "indices of shape %s do not broadcast with the array's shape %s outside axis %d",
                   nd_shape_text(indices->ndim, indices->shape).text,
                   nd_shape_text(array->ndim, array->shape).text, along.name);
  }
  self->origins = pair[0];
  self->offsets = *indices;
  self->axis = axis_of(array, along.axis, along.mode, along.name);
  self->unchecked = along.only_gathers && nd_array_size(array) > 0;
  if (!self->unchecked) {
    self->offsets.descr = nd_descr_of(ND_i64);
    ND_TRY(nd_array_allocate(&self->offsets, false, &nd_private_memory, error));
    const nd_status status =
        apply_indices(&self->offsets, indices, &(offset_step){self->axis, true}, error);
    if (status != ND_OK) return nd_selection_close(self), status;
  }
  stretch_to(&self->origins, &shape);
  stretch_to(&self->offsets, &shape);
  return ND_OK;
}

void nd_selection_close(nd_selection *self) {
  if (!self->unchecked) nd_release(self->offsets.data);
}
