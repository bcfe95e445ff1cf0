#include "iter/array.h"

#include <string.h>

#include "runtime/memory.h"

bool nd_any_extent(const nd_array *array, nd_extent *extent) {
  nd_intp size = 1, low = 0, high = array->descr->itemsize;
  bool empty = false;
  for (int axis = 0; axis < array->ndim; axis++) {
    const nd_intp length = array->shape[axis];
    nd_intp reach;
    if (length < 0 || !nd_is_size(array->strides[axis])) return false;
    empty |= length == 0;
    if (length == 0) continue;
    if (!nd_multiply_sizes(size, length, &size) ||
        !nd_multiply_sizes(length - 1, array->strides[axis], &reach))
      return false;
    low += nd_min(reach, 0);
    high += nd_max(reach, 0);
  }
  *extent = empty ? (nd_extent){0, 0} : (nd_extent){low, high};
  return high - low <= ND_MAX_SIZE;
}

bool nd_array_is_contiguous(const nd_array *array, nd_order order) {
  if (nd_array_size(array) == 0) return true;
  nd_intp expected = array->descr->itemsize;
  for (int i = 0; i < array->ndim; i++) {
    int axis = order == ND_ORDER_F ? i : array->ndim - 1 - i;
    if (array->shape[axis] != 1 && array->strides[axis] != expected) return false;
    expected *= array->shape[axis];
  }
  return true;
}

bool nd_array_is_aligned(const nd_array *array) {
  uintptr_t bits = (uintptr_t)array->data;
  for (int axis = 0; axis < array->ndim; axis++) {
    if (array->shape[axis] > 1) bits |= (uintptr_t)array->strides[axis];
  }
  return (bits & (uintptr_t)(array->descr->alignment - 1)) == 0;
}

nd_status nd_array_lay_out(nd_array *array, const int *axes, nd_intp *bytes, nd_error *error) {
  nd_intp stride = array->descr->itemsize;
  bool empty = false;
  for (int i = 0; i < array->ndim; i++) {
    nd_intp length = array->shape[axes[i]];
    array->strides[axes[i]] = stride;
    empty |= length == 0;
    if (!nd_multiply_sizes(stride, nd_max(length, 1), &stride)) {
      return nd_fail(error, ND_VALUE_ERROR, "an array of shape %s and dtype %s is too big",
                     nd_shape_text(array->ndim, array->shape).text, array->descr->name);
    }
  }
  for (int axis = 0; empty && axis < array->ndim; axis++) array->strides[axis] = 0;
  array->writeable = true;
  array->weakness = ND_STRONG;
  *bytes = empty ? 0 : stride;
  return ND_OK;
}

nd_status nd_array_allocate(nd_array *array, bool zeroed, nd_allocator *allocator,
                            nd_error *error) {
  int axes[ND_MAX_DIMS];
  for (int i = 0; i < ND_MAX_DIMS; i++) axes[i] = array->ndim - 1 - i;
  nd_intp bytes;
  ND_TRY(nd_array_lay_out(array, axes, &bytes, error));
  return allocator->allocate(allocator, array, bytes, zeroed, error);
}

static nd_status allocate_privately(nd_allocator *self, nd_array *array, nd_intp bytes, bool zeroed,
                                    nd_error *error) {
  ND_TRY(nd_allocate(bytes, &array->data, error));
  if (zeroed) memset(array->data, 0, (size_t)bytes);
  return ND_OK;
}

nd_allocator nd_private_memory = {allocate_privately};
