// Element-wise calls.
#ifndef ND_UFUNC_CALL_H
#define ND_UFUNC_CALL_H

#include "ufunc/ufunc.h"

typedef struct {
  // The inputs, then the outputs. An output whose descr is NULL is allocated and filled in.
  nd_array *operands;
  nd_array *where;       // optional
  const nd_descr *dtype; // optional
  nd_casting casting;
  nd_order order;
  nd_allocator *allocator;
} nd_call;

// Sets *fp_flags to the NPY_FPE_ flags that the call raised. Everything that can be checked without
// reading elements is checked before any is written.
nd_status nd_ufunc_call(const nd_ufunc *ufunc, const nd_call *call, int *fp_flags, nd_error *error);

// The same for a loop that is already chosen, with its descriptors. No input may be weak.
nd_status nd_call_resolved(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                           const nd_descr *const *descrs, const nd_call *call, int *fp_flags,
                           nd_error *error);

// Whether the call's casting rule allows an operand to meet a loop that wants `descr`.
nd_status nd_check_operand_cast(const nd_ufunc_spec *spec, const nd_call *call, int index,
                                const nd_descr *descr, nd_error *error);

#endif
