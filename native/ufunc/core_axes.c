#include "ufunc/core_axes.h"

static bool outputs_are_scalars(const nd_signature *signature) {
  return signature->first_axis[signature->nin] ==
         signature->first_axis[signature->nin + signature->nout];
}

nd_status nd_check_core_axes(const nd_signature *signature, const nd_core_axes *axes,
                             nd_error *error) {
  const int count = signature->nin + signature->nout;
  for (int i = 0; axes->keepdims && i < signature->nin; i++) {
    if (nd_core_ndim(signature, i) == nd_core_ndim(signature, 0) && outputs_are_scalars(signature))
      continue;
    return nd_fail(error, ND_TYPE_ERROR,
                   "'keepdims' needs inputs with equally many core dimensions and outputs with "
                   "none, but the signature is %s",
                   signature->text);
  }
  for (int i = 0; axes->form == ND_AXES_SHARED && i < count; i++) {
    if (signature->name_count == 1 && nd_core_ndim(signature, i) <= 1) continue;
    return nd_fail(error, ND_TYPE_ERROR,
                   "'axis' needs one core dimension that the operands share, but the signature is "
                   "%s; use 'axes'",
                   signature->text);
  }
  if (axes->form != ND_AXES_LISTED || axes->operand_count == count) return ND_OK;
  if (axes->operand_count == signature->nin && outputs_are_scalars(signature)) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR,
                 "'axes' must have an entry for each of the %d operands, not %d", count,
                 axes->operand_count);
}

nd_status nd_order_core_axes(const nd_core_axes *axes, int operand, int ndim, int core, int *order,
                             nd_error *error) {
  const int *given = axes->form == ND_AXES_SHARED ? &axes->shared : NULL;
  if (axes->form == ND_AXES_LISTED && operand < axes->operand_count) {
    if (axes->lengths[operand] != core) {
      return nd_fail(error, ND_AXIS_ERROR, "operand %d has %d core dimensions, but 'axes' gives %d",
                     operand, core, axes->lengths[operand]);
    }
    given = axes->listed;
    for (int i = 0; i < operand; i++) given += axes->lengths[i];
  }
  uint64_t taken = 0;
  for (int k = 0; k < core; k++) {
    const int named = given ? given[k] : k - core, axis = named < 0 ? named + ndim : named;
    if (axis < 0 || axis >= ndim) {
      return nd_fail(error, ND_AXIS_ERROR,
                     "axis %d is out of bounds for operand %d, of dimension %d", named, operand,
                     ndim);
    }
    if (taken >> axis & 1)
      return nd_fail(error, ND_VALUE_ERROR, "'axes' repeats axis %d of operand %d", axis, operand);
    taken |= (uint64_t)1 << axis;
    order[ndim - core + k] = axis;
  }
  for (int axis = 0; axis < ndim; axis++) {
    if (!(taken >> axis & 1)) *order++ = axis;
  }
  return ND_OK;
}
