// Tests for shared memory. The nd_may_ ones are quick, and may say yes wrongly, but never no.
#ifndef ND_ITER_OVERLAP_H
#define ND_ITER_OVERLAP_H

#include "iter/array.h"

bool nd_may_overlap(const nd_array *a, const nd_array *b);

// Whether two different indices may reach the same byte.
bool nd_may_overlap_itself(const nd_array *array);

// Whether both name the same bytes at each index, once broadcast, and no others.
bool nd_same_elements(const nd_array *a, const nd_array *b);

typedef enum { ND_SHARES_NONE, ND_SHARES_SOME, ND_SHARES_UNDECIDED } nd_sharing;

// Exact, unless that takes more than `max_work` candidates. With none, only the bounds are
// compared.
nd_sharing nd_shared_bytes(const nd_array *a, const nd_array *b, nd_intp max_work);

#endif
