// Quick tests for shared memory. They may say yes wrongly, but never no.
#ifndef ND_ITER_OVERLAP_H
#define ND_ITER_OVERLAP_H

#include "iter/array.h"

bool nd_may_overlap(const nd_array *a, const nd_array *b);

// Whether two different indices may reach the same byte.
bool nd_may_overlap_itself(const nd_array *array);

// Whether both name the same bytes at each index, once broadcast, and no others.
bool nd_same_elements(const nd_array *a, const nd_array *b);

#endif
