// The progressions of nd_cast_loops, for the long double types. other_casts.h has their casts.
#ifndef ND_TRANSFER_LONG_DOUBLE_CASTS_H
#define ND_TRANSFER_LONG_DOUBLE_CASTS_H

#include "runtime/base.h"

void nd_progression_fld(char *items, nd_intp n);
void nd_progression_cld(char *items, nd_intp n);

#endif
