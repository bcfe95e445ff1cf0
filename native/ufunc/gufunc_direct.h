// A gufunc call needs no plan if it is one run of the loop already: default options, no hook,
// inputs of one basic dtype that have exactly their core axes, and one new output. Private to
// gufunc_run.c.
#ifndef ND_UFUNC_GUFUNC_DIRECT_H
#define ND_UFUNC_GUFUNC_DIRECT_H

#include "ufunc/gufunc.h"

typedef struct {
  const nd_ufunc_loop *loop;
  const nd_descr *descrs[ND_MAX_OPERANDS];
  char *args[ND_MAX_OPERANDS];
  nd_intp dimensions[1 + ND_MAX_CORE_NAMES];
  nd_intp steps[ND_MAX_OPERANDS + ND_MAX_CORE_AXES];
} nd_direct_core;

ND_INLINE bool nd_has_default_options(const nd_gufunc_call *call) {
  return !call->call.dtype && call->call.order == ND_ORDER_K && call->axes.form == ND_AXES_LAST &&
         !call->axes.keepdims;
}

ND_INLINE bool nd_match_direct_input(nd_direct_core *core, const nd_signature *signature,
                                     const nd_array *inputs, int i) {
  const nd_array *input = &inputs[i];
  if (input->descr != inputs[0].descr || input->descr != nd_descr_of(core->loop->types[i]) ||
      input->weakness != ND_STRONG || input->ndim != nd_core_ndim(signature, i))
    return false;
  const int first = signature->first_axis[i];
  uintptr_t address_bits = (uintptr_t)input->data;
  for (int axis = 0; axis < input->ndim; axis++) {
    nd_intp *size = &core->dimensions[1 + signature->axes[first + axis].name];
    if (signature->axes[first + axis].broadcastable || input->shape[axis] == 0 ||
        (*size >= 0 && *size != input->shape[axis]))
      return false;
    *size = input->shape[axis];
    core->steps[signature->nin + 1 + first + axis] = input->strides[axis];
    address_bits |= (uintptr_t)input->strides[axis];
  }
  core->descrs[i] = input->descr;
  core->args[i] = input->data;
  core->steps[i] = 0;
  return (address_bits & (uintptr_t)(input->descr->alignment - 1)) == 0;
}

// Fills in all but the output. Whatever it declines, errors included, is left to the plan.
ND_INLINE bool nd_match_direct_core(nd_direct_core *core, const nd_ufunc *gufunc,
                                    const nd_gufunc_call *call) {
  const nd_ufunc_spec *spec = &gufunc->spec;
  const nd_signature *signature = &gufunc->signature;
  const nd_array *operands = call->call.operands;
  if (spec->nin == 0 || spec->nout != 1 || operands[spec->nin].descr || spec->process_core_dims ||
      spec->settings || !nd_has_default_options(call))
    return false;
  core->loop = gufunc->loop_for[operands[0].descr->type];
  if (!core->loop || core->loop->describe) return false;
  core->dimensions[0] = 1;
  for (int name = 0; name < signature->name_count; name++) {
    if (call->sizes[name] >= 0) return false;
    core->dimensions[1 + name] = signature->names[name].frozen;
  }
  for (int i = 0; i < spec->nin; i++) {
    if (!nd_match_direct_input(core, signature, operands, i)) return false;
  }
  for (int name = 0; name < signature->name_count; name++) {
    if (core->dimensions[1 + name] <= 0) return false;
  }
  return true;
}

ND_INLINE nd_status nd_run_direct_core(nd_direct_core *core, const nd_ufunc *gufunc,
                                       const nd_call *call, nd_error *error) {
  const nd_signature *signature = &gufunc->signature;
  const int nin = signature->nin, first = signature->first_axis[nin];
  nd_array *out = &call->operands[nin];
  out->descr = core->descrs[nin] = nd_descr_of(core->loop->types[nin]);
  out->ndim = nd_core_ndim(signature, nin);
  for (int axis = 0; axis < out->ndim; axis++)
    out->shape[axis] = core->dimensions[1 + signature->axes[first + axis].name];
  ND_TRY(
      nd_array_allocate(out, gufunc->spec.flags & ND_UFUNC_ZEROED_OUTPUTS, call->allocator, error));
  for (int axis = 0; axis < out->ndim; axis++)
    core->steps[nin + 1 + first + axis] = out->strides[axis];
  core->args[nin] = out->data;
  core->steps[nin] = 0;
  return core->loop->loop(core->args, core->dimensions, core->steps,
                          &(nd_loop_context){core->descrs, core->loop->data, error});
}

#endif
