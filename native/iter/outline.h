// An iteration for a host that does the stepping itself, and runs foreign code between steps. The
// core decides everything, allocates through the host, and keeps nothing.
#ifndef ND_ITER_OUTLINE_H
#define ND_ITER_OUTLINE_H

#include "iter/iterator.h"

// Opens `iter` with unmerged axes and no blocks; there is nothing to close.
//
// An operand is replaced by copies[i], zeroed and left for the host to fill and write back, if it
// needs converting and has ND_OP_MAY_COPY, or if it is written and overlaps one that is read. Other
// copies get a null descr. A slot is `buffered` if the host must still convert it.
nd_status nd_iter_outline(nd_iter *iter, const nd_iter_spec *spec, nd_array *copies,
                          nd_error *error);

// Merges the axes of an outline. It reads only `count`, `ndim` and the axes' sizes and strides.
void nd_iter_merge_outline(nd_iter *iter);

#endif
