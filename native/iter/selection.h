// The elements that integer index arrays pick out of an array, and moving them.
#ifndef ND_ITER_SELECTION_H
#define ND_ITER_SELECTION_H

#include "iter/array.h"

// What an index out of range does. Under ND_INDEX_RAISE a negative one counts from the end.
typedef enum { ND_INDEX_RAISE, ND_INDEX_WRAP, ND_INDEX_CLIP } nd_index_mode;

typedef struct {
  nd_intp length, stride;
  nd_index_mode mode;
  int name; // the axis's number, for errors
} nd_indexed_axis;

// For an index outside 0 to length - 1, the position that it stands for, or an IndexError.
nd_status nd_resolve_index(const nd_indexed_axis *axis, nd_i64 index, nd_i64 *position,
                           nd_error *error);

// `offsets` and `origins` both have the selection's shape. An element lies at its place in
// `origins` plus a number of bytes from `offsets`, which are in private memory, so that nothing can
// change them once they are checked.
typedef struct {
  nd_array offsets, origins;
  // Set if `offsets` still holds the caller's unchecked indices along `axis`. Only a gather takes
  // that.
  bool unchecked;
  nd_indexed_axis axis;
} nd_selection;

// On failure of either there is nothing to close.
// indices[k] indexes axis k. The shape is their broadcast shape, then the array's other axes.
nd_status nd_selection_open(nd_selection *selection, const nd_array *array, int count,
                            nd_array *indices, const int *axis_names, nd_error *error);

// `indices` has the array's dimensions and indexes one axis; their other axes broadcast.
typedef struct {
  int axis, name;
  nd_index_mode mode;
  bool only_gathers; // the indices are then checked as they are used, which saves a pass
} nd_along;
nd_status nd_selection_open_along(nd_selection *selection, const nd_array *array, nd_array *indices,
                                  nd_along along, nd_error *error);

void nd_selection_close(nd_selection *selection);

// Allocates `out` in C order and fills it with the selected elements.
nd_status nd_gather(nd_selection *selection, nd_array *out, nd_allocator *allocator,
                    nd_error *error);

// Writes `values`, broadcast and cast, in C order, so that the last of a repeated index stays.
// `target` is the array that the selection was made from.
nd_status nd_scatter(nd_selection *selection, const nd_array *target, nd_array *values,
                     nd_error *error);

// Allocates an int64 array of shape [count, ndim]: the indices, in C order, of the true elements.
nd_status nd_nonzero(nd_array *array, nd_array *out, nd_allocator *allocator, nd_error *error);

// Allocates a 1-D array of the elements, in C order, at which a mask of the same shape is true.
nd_status nd_compress(nd_array *array, nd_array *mask, nd_array *out, nd_allocator *allocator,
                      nd_error *error);

#endif
