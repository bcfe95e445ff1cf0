// Arrays in memory of their exact extent, and the naive loop over them.
#ifndef TEST_SUPPORT_ARRAYS_H
#define TEST_SUPPORT_ARRAYS_H

#include "iter/array.h"
#include "support/harness.h"
#include "support/numbers.h"

typedef struct {
  int ndim;
  nd_intp lengths[ND_MAX_DIMS];
} shape;

#define SHAPE(...) ((shape){ND_COUNT_OF(((nd_intp[]){__VA_ARGS__})), {__VA_ARGS__}})
#define F64 nd_descr_of(ND_f64)
#define BOOL nd_descr_of(ND_b8)

// Visits the indices of a shape in C order.
#define FOR_INDICES(index, of) \
  for (nd_intp index[ND_MAX_DIMS] = {0}, left_ = size_of(of); left_-- > 0; advance(index, &(of)))
void advance(nd_intp *index, const shape *of);
nd_intp size_of(shape of);
shape shape_of(const nd_array *array);
bool has_shape(const nd_array *array, shape expected);

// Up to five axes, short and long mixed, now and then empty.
shape random_shape(nd_intp max_size);
// A shape that broadcasts to `full`.
shape random_part_of(shape full);

// Both hold random bytes.
nd_array c_array(const nd_descr *descr, shape of);
// Axes permuted, stepped and reversed at random; sometimes misaligned.
nd_array scattered_array(const nd_descr *descr, shape of);
// With random whole numbers from `low` to `high`.
nd_array filled(nd_array array, int low, int high);
nd_array transposed(nd_array array);
nd_array reversed(nd_array array, int axis);

// The same layout and bytes, gaps included, in other memory.
nd_array duplicate(const nd_array *array);
bool same_bytes(const nd_array *a, const nd_array *b);

// `index` has `ndim` entries, against which the array is broadcast.
char *item_at(const nd_array *array, int ndim, const nd_intp *index);
double real_at(const nd_array *array, int ndim, const nd_intp *index);

extern nd_allocator test_allocator, failing_allocator;

#endif
