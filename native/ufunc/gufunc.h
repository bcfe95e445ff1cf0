// Calls of generalized ufuncs.
//
// A gufunc's loop gets, in `dimensions`, the number of outer iterations and then the size of each
// distinct core dimension; and in `steps`, each operand's outer stride and then the strides of each
// operand's core axes in the signature's order. A dimension that is left out has size 1, and a
// broadcast one stride 0. Core sizes may be zero. Outputs never overlap inputs.
#ifndef ND_UFUNC_GUFUNC_H
#define ND_UFUNC_GUFUNC_H

#include "ufunc/call.h"

// Which axes of the operands are the core ones. By default they are the last.
typedef struct {
  enum { ND_AXES_LAST, ND_AXES_SHARED, ND_AXES_LISTED } form;
  bool keepdims;
  int shared;        // the `axis` option
  int operand_count; // the `axes` option, with this many lists
  int lengths[ND_MAX_OPERANDS];
  int listed[2 * ND_MAX_CORE_AXES]; // the lists, one after another
} nd_core_axes;

typedef struct {
  nd_call call; // without `where`
  nd_core_axes axes;
  nd_intp sizes[ND_MAX_CORE_NAMES]; // given by the caller; -1 for the others
} nd_gufunc_call;

nd_status nd_gufunc_run(const nd_ufunc *gufunc, const nd_gufunc_call *call, int *fp_flags,
                        nd_error *error);

// The stages of nd_gufunc_run, for a host that runs the hook and the loop itself.
typedef struct {
  const nd_ufunc *gufunc;
  const nd_gufunc_call *call;
  const nd_ufunc_loop *loop;
  const nd_descr *descrs[ND_MAX_OPERANDS]; // as the loop sees the operands
  nd_descr room[ND_MAX_DESCRIBED];
  nd_intp sizes[ND_MAX_CORE_NAMES]; // -1 while unknown
  bool left_out[ND_MAX_CORE_NAMES];
  int outer_ndim;
  nd_intp outer_shape[ND_MAX_DIMS];
  // Each operand with its own outer axes first, and then all its core axes in the signature's
  // order.
  nd_array views[ND_MAX_OPERANDS];
} nd_gufunc_plan;

// Chooses the loop, and gathers the sizes and the views of the operands that exist.
nd_status nd_gufunc_gather(nd_gufunc_plan *plan, const nd_ufunc *gufunc, const nd_gufunc_call *call,
                           nd_error *error);
// Takes the sizes as the hook left them, and allocates the missing outputs.
nd_status nd_gufunc_complete(nd_gufunc_plan *plan, const nd_intp *sizes, bool zeroed,
                             nd_error *error);

#endif
