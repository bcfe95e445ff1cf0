// The elements that integer index arrays pick out of an array's leading axes.
#ifndef ND_ITER_SELECTION_H
#define ND_ITER_SELECTION_H

#include "iter/array.h"

typedef struct {
  // Both have the selection's shape: the indices' broadcast shape, then the array's other axes. An
  // element lies at its place in `origins` plus that many bytes from `offsets`.
  nd_array offsets; // int64, in private memory, so nothing can change them once they are checked
  nd_array origins;
  int index_ndim;
} nd_selection;

// indices[k] indexes axis k, counting from the end if negative. Any out of range is an IndexError.
// `axis_names` are the axes' numbers for that message. On failure there is nothing to close.
nd_status nd_selection_open(nd_selection *selection, const nd_array *array, int count,
                            nd_array *indices, const int *axis_names, nd_error *error);
void nd_selection_close(nd_selection *selection);

// Allocates an int64 array of shape [count, ndim]: the indices, in C order, of the true elements.
nd_status nd_nonzero(nd_array *array, nd_array *out, nd_allocator *allocator, nd_error *error);

#endif
