// The parts of a quantile that depend on the element type.
#ifndef ND_KERNELS_ORDER_ELEMENTS_H
#define ND_KERNELS_ORDER_ELEMENTS_H

#include "dtype/descr.h"
#include "kernels/order/positions.h"

// Copies the items that are not NaN or NaT, and returns their number. `to` has room for all n.
typedef nd_intp (*nd_gatherer)(char *to, const char *from, nd_intp n, nd_intp step);

// Writes the value at a position, given the items of its two ranks.
typedef void (*nd_combiner)(char *result, const char *lower, const char *upper,
                            const nd_position *position);

nd_gatherer nd_gatherer_for(nd_type type);

// The result is of the same type or float64. Integer results are never interpolated.
nd_combiner nd_combiner_for(nd_type type, nd_type result);

// Writes NaN or NaT, or zero for a type that has neither.
void nd_put_missing(char *result, const nd_descr *descr);

#endif
