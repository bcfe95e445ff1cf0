// Fused expressions: several ufuncs run as one inner loop, over blocks that stay in the L1 cache.
//
// An expression is built for one call. Every input and every result of a step is a value, numbered
// from zero in order of appearance. A step can name only earlier values, and its loop is resolved
// from their descriptors, so no sequence of these calls can build an unsound expression.
#ifndef ND_UFUNC_FUSION_H
#define ND_UFUNC_FUSION_H

#include "ufunc/call.h"
#include "ufunc/search.h"

enum {
  ND_FUSION_MAX_SIZE = 4096,
  ND_FUSION_MAX_ARRAYS = ND_MAX_OPERANDS - 1, // inputs and outputs; the last operand is the mask
};

typedef struct nd_fusion nd_fusion;

// `size` is at least the number of inputs and outputs, plus the operands of all steps.
nd_status nd_fusion_open(nd_fusion **fusion, int size, nd_error *error);
void nd_fusion_close(nd_fusion *fusion);

// The element of a 0-d input is read at once, and steps on such values alone are computed at once.
nd_status nd_fusion_add_input(nd_fusion *fusion, const nd_array *input, nd_error *error);
// `inputs` has a value for each of the ufunc's. `dtype` may be NULL. Every cast is allowed.
nd_status nd_fusion_add_call(nd_fusion *fusion, const nd_ufunc *ufunc, const int *inputs,
                             const nd_descr *dtype, nd_error *error);
nd_status nd_fusion_add_cast(nd_fusion *fusion, int value, const nd_descr *descr, nd_error *error);
nd_status nd_fusion_add_output(nd_fusion *fusion, int value, nd_error *error);

// Ends the building. Returns in *outputs the arrays that receive the outputs of nd_fusion_call,
// which the caller may set: one whose descr is left NULL is allocated.
nd_status nd_fusion_finish(nd_fusion *fusion, nd_array **outputs, nd_error *error);

// These run a finished expression, with the settings of the calls that they are named after. The
// operands, dtype and input there are not used. A reduction or search takes the only output.
nd_status nd_fusion_call(nd_fusion *fusion, const nd_call *call, int *fp_flags, nd_error *error);
nd_status nd_fusion_reduce(nd_fusion *fusion, const nd_ufunc *ufunc, const nd_reduce_call *call,
                           int *fp_flags, nd_error *error);
nd_status nd_fusion_search(nd_fusion *fusion, nd_search_kind kind, const nd_reduce_shape *shape,
                           int *fp_flags, nd_error *error);

#endif
