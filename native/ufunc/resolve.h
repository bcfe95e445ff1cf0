// Type resolution: which loop serves a call.
#ifndef ND_UFUNC_RESOLVE_H
#define ND_UFUNC_RESOLVE_H

#include "ufunc/ufunc.h"

// `dtype` is the requested type of the outputs, or NULL.
nd_status nd_resolve_call(const nd_ufunc *ufunc, nd_array *inputs, const nd_descr *dtype,
                          const nd_ufunc_loop **loop, nd_error *error);

// Gives the descriptor in which the loop sees each operand. Some may lie in `room`, which has
// ND_MAX_DESCRIBED places.
nd_status nd_describe_loop(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                           const nd_array *inputs, const nd_descr **descrs, nd_descr *room,
                           nd_error *error);

// For reduce and its kin, which feed the output back in. `out` and `dtype` may be NULL.
nd_status nd_resolve_reduction(const nd_ufunc *ufunc, const nd_descr *input, const nd_descr *out,
                               const nd_descr *dtype, const nd_ufunc_loop **loop, nd_error *error);

// The loop in which a reduction by `loop` keeps its running values.
const nd_ufunc_loop *nd_accumulating_loop(const nd_ufunc *ufunc, const nd_ufunc_loop *loop);

// Promoters that several ufuncs share.
nd_status nd_promote_refusing_bool(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                                   nd_error *error);
nd_status nd_promote_integers_to_float64(const nd_ufunc_spec *spec, nd_array *inputs,
                                         nd_type *types, nd_error *error);
nd_status nd_promote_for_comparison(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                                    nd_error *error);

#endif
