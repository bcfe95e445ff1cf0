// An array of up to two axes as one block, for work that is too small to repay an iterator.
#ifndef ND_ITER_SMALL_BLOCK_H
#define ND_ITER_SMALL_BLOCK_H

#include "iter/array.h"
#include "transfer/transfer.h"

// The last axis is at place 1. One that is missing has length 1.
static inline nd_intp nd_length_from_end(const nd_array *array, int place) {
  return array->ndim >= place ? array->shape[array->ndim - place] : 1;
}

// Axes of length 1 get a step of zero, and so broadcast.
static inline nd_block nd_last_two_axes(const nd_array *array) {
  return (nd_block){array->data,
                    nd_length_from_end(array, 1) == 1 ? 0 : array->strides[array->ndim - 1],
                    nd_length_from_end(array, 2) == 1 ? 0 : array->strides[array->ndim - 2]};
}

#endif
