#ifndef ND_UFUNC_AT_H
#define ND_UFUNC_AT_H

#include "iter/selection.h"
#include "ufunc/ufunc.h"

// Applies a ufunc in place to each selected element, once for each time that it is selected, in C
// order. `values` is the second input, broadcast to the selection, or NULL for a ufunc of one
// input.
nd_status nd_ufunc_at(const nd_ufunc *ufunc, const nd_array *target, nd_selection *selection,
                      nd_array *values, int *fp_flags, nd_error *error);

#endif
