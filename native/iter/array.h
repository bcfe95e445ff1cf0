// An array as the core sees it: a description of memory that somebody else owns.
#ifndef ND_ITER_ARRAY_H
#define ND_ITER_ARRAY_H

#include "dtype/casting.h"

// Whoever builds one guarantees that every element lies in valid memory, and that sizes and strides
// are within ND_MAX_SIZE; nd_array_extent is the check.
typedef struct {
  char *data; // the element at index zero on every axis
  const nd_descr *descr;
  int ndim;
  bool writeable;
  // A weak array is 0-d, and `data` is an aligned cell of ND_MAX_NUMBER_BYTES that the core may
  // reuse.
  nd_weakness weakness;
  nd_intp shape[ND_MAX_DIMS];
  nd_intp strides[ND_MAX_DIMS]; // in bytes
} nd_array;

typedef enum { ND_ORDER_K, ND_ORDER_C, ND_ORDER_F, ND_ORDER_A } nd_order;

// The host's source of memory for results. `allocate` sets array->data; the rest is filled in. A
// descriptor with a parameter may not outlast the call, so the host replaces it by a copy.
typedef struct nd_allocator {
  nd_status (*allocate)(struct nd_allocator *self, nd_array *array, nd_intp bytes, bool zeroed,
                        nd_error *error);
} nd_allocator;

// The bytes that an array touches, relative to `data`: low <= 0 <= high, both zero if it is empty.
typedef struct {
  nd_intp low, high;
} nd_extent;

bool nd_any_extent(const nd_array *array, nd_extent *extent);

// False if a size is negative, or the element count, a stride or the extent exceeds ND_MAX_SIZE.
static inline bool nd_array_extent(const nd_array *array, nd_extent *extent) {
  // Below 2^26 no product can pass the limit, which spares the commonest case its overflow checks.
  if (array->ndim == 1 && (((size_t)array->shape[0] - 1) | (size_t)array->strides[0]) < 1 << 26) {
    *extent = (nd_extent){0, (array->shape[0] - 1) * array->strides[0] + array->descr->itemsize};
    return true;
  }
  return nd_any_extent(array, extent);
}

static inline nd_intp nd_array_size(const nd_array *array) {
  nd_intp size = 1;
  for (int axis = 0; axis < array->ndim; axis++) size *= array->shape[axis];
  return size;
}

// `order` is ND_ORDER_C or ND_ORDER_F. As in NumPy, the strides of unit axes do not matter.
bool nd_array_is_contiguous(const nd_array *array, nd_order order);
bool nd_array_is_aligned(const nd_array *array);

// Gives `array`, whose descr, ndim and shape are set, dense strides with `axes` running from the
// fastest to the slowest, and reports its size in bytes.
nd_status nd_array_lay_out(nd_array *array, const int *axes, nd_intp *bytes, nd_error *error);

// Lays out in C order, and allocates, an array whose descr, ndim and shape are set.
nd_status nd_array_allocate(nd_array *array, bool zeroed, nd_allocator *allocator, nd_error *error);

// An allocator of working memory, which the caller frees with nd_release(array->data).
extern nd_allocator nd_private_memory;

// Sets the ndim and shape of `common`, and nothing else, to the broadcast shape of the arrays.
nd_status nd_broadcast_shape(int count, nd_array *arrays, nd_array *common, nd_error *error);

// Converts a weak scalar to `descr` and makes it strong. An int that does not fit is an
// OverflowError; a float that overflows raises the floating-point flag. If `descr` is no number,
// the scalar becomes int64 or float64, and the caller must cast it like any other array.
nd_status nd_weak_adopt(nd_array *scalar, const nd_descr *descr, nd_error *error);

// -1, 0 or 1 as a weak int lies below, within or above the range of an integer type.
int nd_weak_range_side(const nd_array *scalar, const nd_descr *integer);

// nd_check_cast, except that a weak scalar may take any precision of its own kind or a wider kind.
nd_status nd_check_array_cast(const nd_array *from, const nd_descr *to, nd_casting casting,
                              const char *role, nd_error *error);

#endif
