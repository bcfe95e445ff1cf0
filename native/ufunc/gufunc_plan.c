// Matches a call's operands to a signature.
#include "ufunc/core_axes.h"
#include "ufunc/resolve.h"

static const nd_signature *signature_of(const nd_gufunc_plan *plan) {
  return &plan->gufunc->signature;
}

static const nd_core_axis *core_axes_of(const nd_gufunc_plan *plan, int operand) {
  return &signature_of(plan)->axes[signature_of(plan)->first_axis[operand]];
}

static int count_present(const nd_gufunc_plan *plan, int operand) {
  int count = 0;
  for (int k = 0; k < nd_core_ndim(signature_of(plan), operand); k++)
    count += !plan->left_out[core_axes_of(plan, operand)[k].name];
  return count;
}

// Under keepdims, an output has a unit axis in the place of each of the inputs' core axes.
static int count_kept(const nd_gufunc_plan *plan, int operand) {
  return plan->call->axes.keepdims && operand >= signature_of(plan)->nin ? count_present(plan, 0)
                                                                         : 0;
}

static void leave_out_flexible(nd_gufunc_plan *plan) {
  const nd_signature *signature = signature_of(plan);
  for (int i = 0; i < signature->nin; i++) {
    for (int k = 0; k < nd_core_ndim(signature, i); k++) {
      const int name = core_axes_of(plan, i)[k].name;
      if (!signature->names[name].flexible ||
          plan->call->call.operands[i].ndim >= count_present(plan, i))
        continue;
      plan->left_out[name] = true;
      plan->sizes[name] = 1;
    }
  }
}

static nd_status check_enough_axes(const nd_gufunc_plan *plan, int operand, nd_error *error) {
  const nd_array *array = &plan->call->call.operands[operand];
  int needed = count_present(plan, operand) + count_kept(plan, operand);
  for (int k = 0; k < nd_core_ndim(signature_of(plan), operand); k++)
    needed -= core_axes_of(plan, operand)[k].broadcastable;
  if (array->ndim >= needed) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR,
                 "operand %d has shape %s, too few dimensions for the signature %s", operand,
                 nd_shape_text(array->ndim, array->shape).text, signature_of(plan)->text);
}

static nd_status fail_too_many(nd_error *error) {
  return nd_fail(error, ND_VALUE_ERROR, "loop and core dimensions together may number %d at most",
                 ND_MAX_DIMS);
}

static nd_status make_view(nd_gufunc_plan *plan, int operand, nd_error *error) {
  const nd_array *array = &plan->call->call.operands[operand];
  const int core = nd_core_ndim(signature_of(plan), operand), kept = count_kept(plan, operand);
  const int wanted = count_present(plan, operand) + kept, own = (int)nd_min(wanted, array->ndim),
            outer = array->ndim - own;
  int order[ND_MAX_DIMS], lacking = wanted - own;
  if (outer + core > ND_MAX_DIMS) return fail_too_many(error);
  ND_TRY(nd_order_core_axes(&plan->call->axes, operand, array->ndim, own, order, error));
  for (int k = 0; k < kept; k++) {
    if (array->shape[order[outer + k]] != 1)
      return nd_fail(error, ND_VALUE_ERROR,
                     "with 'keepdims', axis %d of the output must have size 1", order[outer + k]);
  }

  nd_array *view = &plan->views[operand];
  view->data = array->data;
  view->descr = array->descr;
  view->ndim = outer + core;
  view->writeable = array->writeable;
  view->weakness = ND_STRONG;
  for (int axis = 0, next = 0; axis < view->ndim; axis++) {
    const nd_core_axis *use = axis < outer ? NULL : &core_axes_of(plan, operand)[axis - outer];
    const bool absent = use && (plan->left_out[use->name] || (use->broadcastable && lacking-- > 0));
    view->shape[axis] = absent ? 1 : array->shape[order[next]];
    view->strides[axis] = absent ? 0 : array->strides[order[next++]];
  }
  return ND_OK;
}

static nd_status gather_sizes(nd_gufunc_plan *plan, int operand, nd_error *error) {
  const nd_signature *signature = signature_of(plan);
  const nd_array *view = &plan->views[operand], *array = &plan->call->call.operands[operand];
  const int core = nd_core_ndim(signature, operand);
  for (int k = 0; k < core; k++) {
    const nd_core_axis use = core_axes_of(plan, operand)[k];
    const nd_intp size = view->shape[view->ndim - core + k];
    if (use.broadcastable && size == 1) continue;
    if (plan->sizes[use.name] < 0) plan->sizes[use.name] = size;
    if (plan->sizes[use.name] == size) continue;
    return nd_fail(error, ND_VALUE_ERROR,
                   "operand %d, of shape %s, has size %td for the core dimension '%.*s', which "
                   "must be %td (signature %s)",
                   operand, nd_shape_text(array->ndim, array->shape).text, size,
                   ND_CORE_NAME(signature, use.name), plan->sizes[use.name], signature->text);
  }
  return ND_OK;
}

static void stretch_broadcast_axes(nd_gufunc_plan *plan, int operand) {
  nd_array *view = &plan->views[operand];
  const int core = nd_core_ndim(signature_of(plan), operand);
  for (int k = 0, axis = view->ndim - core; k < core; k++, axis++) {
    const nd_core_axis use = core_axes_of(plan, operand)[k];
    if (!use.broadcastable || view->shape[axis] != 1) continue;
    if (plan->sizes[use.name] < 0) plan->sizes[use.name] = 1;
    view->shape[axis] = plan->sizes[use.name];
    view->strides[axis] = 0;
  }
}

static int outer_ndim_of(const nd_gufunc_plan *plan, int operand) {
  return plan->views[operand].ndim - nd_core_ndim(signature_of(plan), operand);
}

static nd_status broadcast_outer_axes(nd_gufunc_plan *plan, int count, nd_error *error) {
  const nd_array *operands = plan->call->call.operands;
  plan->outer_ndim = 0;
  for (int i = 0; i < count; i++) {
    if (operands[i].descr) plan->outer_ndim = (int)nd_max(plan->outer_ndim, outer_ndim_of(plan, i));
  }
  for (int axis = 0; axis < plan->outer_ndim; axis++) plan->outer_shape[axis] = 1;
  // The second pass finds outputs that the first one outgrew.
  for (int pass = 0; pass < 2 && plan->outer_ndim > 0; pass++) {
    for (int i = 0; i < count; i++) {
      if (!operands[i].descr) continue;
      const int ndim = outer_ndim_of(plan, i);
      const bool strict = pass == 1 && i >= signature_of(plan)->nin;
      bool fits = !strict || ndim == plan->outer_ndim;
      nd_intp *common = plan->outer_shape + plan->outer_ndim - ndim;
      for (int axis = 0; axis < ndim; axis++) {
        const nd_intp length = plan->views[i].shape[axis];
        if (common[axis] == 1) common[axis] = length;
        fits &= length == common[axis] || (length == 1 && !strict);
      }
      if (fits) continue;
      return nd_fail(
          error, ND_VALUE_ERROR,
          "operand %d, of shape %s, has loop dimensions %s, which do not %s %s (signature %s)", i,
          nd_shape_text(operands[i].ndim, operands[i].shape).text,
          nd_shape_text(ndim, plan->views[i].shape).text, strict ? "equal" : "broadcast with",
          nd_shape_text(plan->outer_ndim, plan->outer_shape).text, signature_of(plan)->text);
    }
  }
  return ND_OK;
}

static nd_status start_sizes(nd_gufunc_plan *plan, nd_error *error) {
  const nd_signature *signature = signature_of(plan);
  for (int name = 0; name < signature->name_count; name++) {
    const nd_intp frozen = signature->names[name].frozen, given = plan->call->sizes[name];
    if (frozen >= 0 && given >= 0 && given != frozen)
      return nd_fail(error, ND_VALUE_ERROR, "the fixed size %td cannot be %td", frozen, given);
    plan->sizes[name] = nd_max(frozen, given);
    plan->left_out[name] = false;
  }
  leave_out_flexible(plan);
  return ND_OK;
}

nd_status nd_gufunc_gather(nd_gufunc_plan *plan, const nd_ufunc *gufunc, const nd_gufunc_call *call,
                           nd_error *error) {
  const int nin = gufunc->spec.nin, count = nin + gufunc->spec.nout;
  nd_array *operands = call->call.operands;
  plan->gufunc = gufunc;
  plan->call = call;
  ND_TRY(nd_check_core_axes(&gufunc->signature, &call->axes, error));
  ND_TRY(nd_resolve_call(gufunc, operands, call->call.dtype, &plan->loop, error));
  ND_TRY(start_sizes(plan, error));
  // In NumPy's order: all types, then all numbers of dimensions, then axes and sizes.
  for (int i = 0; i < count; i++) {
    if (!operands[i].descr) continue;
    const nd_descr *descr = nd_descr_of(plan->loop->types[i]);
    if (i >= nin && !operands[i].writeable)
      return nd_fail(error, ND_VALUE_ERROR, "the output array is read-only");
    if (operands[i].descr != descr)
      ND_TRY(nd_check_operand_cast(&gufunc->spec, &call->call, i, descr, error));
    if (operands[i].weakness != ND_STRONG) ND_TRY(nd_weak_adopt(&operands[i], descr, error));
  }
  for (int i = 0; i < count; i++) {
    if (operands[i].descr) ND_TRY(check_enough_axes(plan, i, error));
  }
  for (int i = 0; i < count; i++) {
    if (!operands[i].descr) continue;
    ND_TRY(make_view(plan, i, error));
    ND_TRY(gather_sizes(plan, i, error));
  }
  for (int i = 0; i < nin; i++) stretch_broadcast_axes(plan, i);
  return broadcast_outer_axes(plan, count, error);
}

// As in NumPy, core axes are innermost in memory wherever they stand in the shape.
static nd_status allocate_output(nd_gufunc_plan *plan, int operand, bool zeroed, nd_error *error) {
  const nd_call *call = &plan->call->call;
  nd_array *array = &call->operands[operand];
  const int core = nd_core_ndim(signature_of(plan), operand),
            own = count_present(plan, operand) + count_kept(plan, operand);
  if (plan->outer_ndim + nd_max(own, core) > ND_MAX_DIMS) return fail_too_many(error);
  int order[ND_MAX_DIMS], fastest_first[ND_MAX_DIMS], next = 0;
  array->descr = nd_descr_of(plan->loop->types[operand]);
  array->ndim = plan->outer_ndim + own;
  ND_TRY(nd_order_core_axes(&plan->call->axes, operand, array->ndim, own, order, error));
  for (; next < plan->outer_ndim; next++) array->shape[order[next]] = plan->outer_shape[next];
  for (int k = 0; k < core; k++) {
    const int name = core_axes_of(plan, operand)[k].name;
    if (!plan->left_out[name]) array->shape[order[next++]] = plan->sizes[name];
  }
  for (; next < array->ndim; next++) array->shape[order[next]] = 1;
  for (int k = 0; k < array->ndim; k++)
    fastest_first[k] = call->order == ND_ORDER_F   ? k
                       : call->order == ND_ORDER_C ? array->ndim - 1 - k
                                                   : order[array->ndim - 1 - k];
  nd_intp bytes;
  ND_TRY(nd_array_lay_out(array, fastest_first, &bytes, error));
  ND_TRY(call->allocator->allocate(call->allocator, array, bytes, zeroed, error));
  return make_view(plan, operand, error);
}

nd_status nd_gufunc_complete(nd_gufunc_plan *plan, const nd_intp *sizes, bool zeroed,
                             nd_error *error) {
  const nd_signature *signature = signature_of(plan);
  for (int name = 0; name < signature->name_count; name++) {
    if (plan->sizes[name] >= 0 && sizes[name] != plan->sizes[name]) {
      return nd_fail(error, ND_VALUE_ERROR,
                     "processCoreDims changed the known size of '%.*s' from %td to %td",
                     ND_CORE_NAME(signature, name), plan->sizes[name], sizes[name]);
    }
    if (sizes[name] < 0) {
      return nd_fail(error, ND_VALUE_ERROR,
                     "the size of the core dimension '%.*s' in %s is unknown; give it in "
                     "'coreDims', or pass 'out'",
                     ND_CORE_NAME(signature, name), signature->text);
    }
    plan->sizes[name] = sizes[name];
  }
  for (int i = signature->nin; i < signature->nin + signature->nout; i++) {
    if (!plan->call->call.operands[i].descr) ND_TRY(allocate_output(plan, i, zeroed, error));
  }
  return ND_OK;
}
