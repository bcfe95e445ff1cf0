#ifndef ND_ITER_ASSIGN_H
#define ND_ITER_ASSIGN_H

#include "iter/array.h"

// Copies `from`, broadcast and cast, into `to`, at the places where the optional bool array `where`
// is true. The arrays may overlap. A weak `from` is converted in place.
nd_status nd_assign(nd_array *to, nd_array *from, nd_array *where, nd_casting casting,
                    nd_error *error);

// Copies `count` sources of one shape, casting freely, in a single pass. `pairs` holds each
// destination and then its source; no destination may overlap anything. Where the destinations
// interleave, as the columns of a table do, each cache line is then written while it is at hand.
nd_status nd_assign_together(int count, nd_array *pairs, nd_error *error);

// A C-ordered copy in working memory, which the caller frees with nd_release(copy->data).
nd_status nd_private_copy(nd_array *copy, nd_array *from, nd_error *error);

// A ValueError unless `from` broadcasts to exactly the shape of `to`. `role` names it.
nd_status nd_check_broadcasts_to(const nd_array *from, const nd_array *to, const char *role,
                                 nd_error *error);

// A TypeError unless `where` is NULL or bool.
nd_status nd_check_where(const nd_array *where, nd_error *error);

#endif
