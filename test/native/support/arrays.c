#include "support/arrays.h"

void advance(nd_intp *index, const shape *of) {
  for (int axis = of->ndim - 1; axis >= 0 && ++index[axis] == of->lengths[axis]; axis--)
    index[axis] = 0;
}

nd_intp size_of(shape of) {
  nd_intp size = 1;
  for (int axis = 0; axis < of.ndim; axis++) size *= of.lengths[axis];
  return size;
}

shape shape_of(const nd_array *array) {
  shape result = {array->ndim};
  memcpy(result.lengths, array->shape, (size_t)array->ndim * sizeof(nd_intp));
  return result;
}

bool has_shape(const nd_array *array, shape expected) {
  return array->ndim == expected.ndim &&
         !memcmp(array->shape, expected.lengths, (size_t)array->ndim * sizeof(nd_intp));
}

shape random_shape(nd_intp max_size) {
  shape result = {one_in(30) ? 0 : random_int(1, 5)};
  int order[ND_MAX_DIMS];
  random_permutation(result.ndim, order);
  for (int k = 0; k < result.ndim; k++) {
    const nd_intp longest = one_in(2) ? 5 : one_in(4) ? max_size : 90;
    const int length = random_int(1, (int)nd_min(longest, max_size));
    max_size /= length;
    result.lengths[order[k]] = one_in(60) ? 0 : length;
  }
  return result;
}

shape random_part_of(shape full) {
  if (one_in(2)) return full;
  shape part = {one_in(2) ? full.ndim : random_int(0, full.ndim)};
  for (int axis = 0; axis < part.ndim; axis++)
    part.lengths[axis] = one_in(3) ? 1 : full.lengths[axis + full.ndim - part.ndim];
  return part;
}

static nd_extent extent_of(const nd_array *array) {
  nd_extent extent = {0, array->descr->itemsize};
  for (int axis = 0; axis < array->ndim; axis++) {
    if (array->shape[axis] == 0) return (nd_extent){0, 0};
    const nd_intp reach = (array->shape[axis] - 1) * array->strides[axis];
    *(reach < 0 ? &extent.low : &extent.high) += reach;
  }
  return extent;
}

static nd_array laid_out(const nd_descr *descr, shape of, bool scattered) {
  nd_array array = {.descr = descr, .ndim = of.ndim, .writeable = true};
  int order[ND_MAX_DIMS];
  random_permutation(of.ndim, order);
  const bool permuted = scattered && one_in(2), stepped = scattered && one_in(2);
  nd_intp stride = descr->itemsize + (stepped && one_in(8));
  for (int k = 0; k < of.ndim; k++) {
    const int axis = permuted ? order[k] : of.ndim - 1 - k;
    if (stepped && one_in(4)) stride *= 2;
    array.shape[axis] = of.lengths[axis];
    array.strides[axis] = stepped && one_in(3) ? -stride : stride;
    stride *= nd_max(1, of.lengths[axis]);
  }
  const nd_extent extent = extent_of(&array);
  const int offset = scattered && one_in(6);
  array.data = test_memory(offset + extent.high - extent.low) + offset - extent.low;
  return array;
}

nd_array c_array(const nd_descr *descr, shape of) { return laid_out(descr, of, false); }
nd_array scattered_array(const nd_descr *descr, shape of) { return laid_out(descr, of, true); }

nd_array filled(nd_array array, int low, int high) {
  const shape own = shape_of(&array);
  FOR_INDICES (index, own) {
    write_real(array.descr, item_at(&array, own.ndim, index), random_int(low, high));
  }
  return array;
}

nd_array transposed(nd_array array) {
  nd_array result = array;
  for (int axis = 0; axis < array.ndim; axis++) {
    result.shape[axis] = array.shape[array.ndim - 1 - axis];
    result.strides[axis] = array.strides[array.ndim - 1 - axis];
  }
  return result;
}

nd_array reversed(nd_array array, int axis) {
  array.data += (array.shape[axis] - 1) * array.strides[axis];
  array.strides[axis] *= -1;
  return array;
}

nd_array duplicate(const nd_array *array) {
  const nd_extent extent = extent_of(array);
  nd_array result = *array;
  result.data = copy_of_memory(array->data + extent.low, extent.high - extent.low) - extent.low;
  return result;
}

bool same_bytes(const nd_array *a, const nd_array *b) {
  const nd_extent extent = extent_of(a), other = extent_of(b);
  return extent.low == other.low && extent.high == other.high &&
         !memcmp(a->data + extent.low, b->data + extent.low, (size_t)(extent.high - extent.low));
}

char *item_at(const nd_array *array, int ndim, const nd_intp *index) {
  char *item = array->data;
  for (int axis = 0; axis < array->ndim; axis++) {
    if (array->shape[axis] > 1) item += index[axis + ndim - array->ndim] * array->strides[axis];
  }
  return item;
}

double real_at(const nd_array *array, int ndim, const nd_intp *index) {
  return read_real(array->descr, item_at(array, ndim, index));
}

static nd_status allocate(nd_allocator *self, nd_array *array, nd_intp bytes, bool zeroed,
                          nd_error *error) {
  if (self == &failing_allocator) return nd_fail(error, ND_MEMORY_ERROR, "no memory");
  array->data = test_memory(bytes);
  if (zeroed) memset(array->data, 0, (size_t)bytes);
  return ND_OK;
}

nd_allocator test_allocator = {allocate}, failing_allocator = {allocate};
