// Runs a resolved loop over the blocks of an iteration.
#ifndef ND_UFUNC_APPLY_H
#define ND_UFUNC_APPLY_H

#include "iter/iterator.h"
#include "ufunc/ufunc.h"

// The iteration's operands are the loop's, followed by the mask if there is one.
nd_status nd_apply_loop(const nd_iter *iter, const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                        nd_error *error);

#endif
