#include <stdio.h>
#include <string.h>

#include "iter/stages.h"

static bool is_given(const nd_iter_operand *operand) { return !(operand->flags & ND_OP_ALLOCATE); }

static nd_intp length_along(const nd_iter_operand *operand, int ndim, int axis) {
  int own = nd_operand_axis(operand, operand->array->ndim, ndim, axis);
  return own < 0 ? 1 : operand->array->shape[own];
}

static nd_status fail_to_broadcast(const nd_iter_spec *spec, nd_error *error) {
  char shapes[sizeof error->message / 2] = "";
  size_t length = 0;
  for (int i = 0; i < spec->count && length < sizeof shapes; i++) {
    const nd_array *array = spec->operands[i].array;
    if (!is_given(&spec->operands[i])) continue;
    length += (size_t)snprintf(shapes + length, sizeof shapes - length, " %s",
                               nd_shape_text(array->ndim, array->shape).text);
  }
  return nd_fail(error, ND_VALUE_ERROR,
                 "operands could not be broadcast together with shapes%s%s%s", shapes,
                 spec->shape ? " and requested shape " : "",
                 spec->shape ? nd_shape_text(spec->ndim, spec->shape).text : "");
}

static nd_status check_axes(const nd_iter_operand *operand, int index, int ndim, nd_error *error) {
  int own_ndim = is_given(operand) ? operand->array->ndim : 0;
  for (int axis = 0; !is_given(operand) && axis < ndim; axis++)
    own_ndim += operand->axes[axis] >= 0;
  uint64_t used = 0;
  for (int axis = 0; axis < ndim; axis++) {
    int own = operand->axes[axis];
    if (own == -1) continue;
    if (own < 0 || own >= own_ndim || used >> own & 1) {
      return nd_fail(error, ND_VALUE_ERROR,
                     "the axes of operand %d name axis %d twice or out of range", index, own);
    }
    used |= (uint64_t)1 << own;
  }
  // An axis left out stays at index zero, which must exist.
  for (int own = 0; is_given(operand) && own < own_ndim; own++) {
    if (!(used >> own & 1) && operand->array->shape[own] == 0) {
      return nd_fail(error, ND_VALUE_ERROR, "the axes of operand %d leave out its empty axis %d",
                     index, own);
    }
  }
  return ND_OK;
}

static nd_status count_dimensions(const nd_iter_spec *spec, int *ndim, nd_error *error) {
  bool fixed = spec->shape != NULL;
  int widest = 0;
  for (int i = 0; i < spec->count; i++) {
    const nd_iter_operand *operand = &spec->operands[i];
    fixed |= operand->axes != NULL;
    if (!operand->axes && is_given(operand)) widest = (int)nd_max(widest, operand->array->ndim);
  }
  *ndim = fixed ? spec->ndim : widest;
  if (*ndim < widest || *ndim > ND_MAX_DIMS) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "an iteration over these operands needs %d to %d dimensions, not %d", widest,
                   ND_MAX_DIMS, *ndim);
  }
  for (int i = 0; fixed && i < spec->count; i++) {
    if (spec->operands[i].axes) ND_TRY(check_axes(&spec->operands[i], i, *ndim, error));
  }
  return ND_OK;
}

static bool is_stretched(const nd_iter_operand *operand, const nd_broadcast *broadcast, int axis) {
  if (broadcast->shape[axis] == 1) return false;
  if (!is_given(operand)) return operand->axes && operand->axes[axis] < 0;
  return length_along(operand, broadcast->ndim, axis) == 1;
}

static nd_status check_stretching(const nd_iter_spec *spec, int index,
                                  const nd_broadcast *broadcast, nd_error *error) {
  const nd_iter_operand *operand = &spec->operands[index], *mask = NULL;
  for (int i = 0; operand->flags & ND_OP_WRITE_MASKED && i < spec->count; i++) {
    if (spec->operands[i].flags & ND_OP_MASK) mask = &spec->operands[i];
  }
  bool stretched = false, lengthened = false;
  for (int axis = 0; axis < broadcast->ndim; axis++) {
    if (!is_stretched(operand, broadcast, axis)) continue;
    stretched = true;
    // A new axis that the caller asked for is not broadcasting.
    lengthened |= !operand->axes || operand->axes[axis] >= 0;
    if (mask && !(lengthened && operand->flags & ND_OP_NO_BROADCAST) &&
        !is_stretched(mask, broadcast, axis)) {
      return nd_fail(error, ND_VALUE_ERROR,
                     "operand %d is reduced, so its mask may have only one value per element",
                     index);
    }
  }
  const nd_array *array = operand->array;
  if (operand->flags & ND_OP_NO_BROADCAST && is_given(operand) &&
      (lengthened || (!operand->axes && array->ndim != broadcast->ndim))) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "the %s has shape %s, which does not match the broadcast shape %s",
                   operand->flags & ND_OP_WRITE ? "output" : "non-broadcastable operand",
                   nd_shape_text(array->ndim, array->shape).text,
                   nd_shape_text(broadcast->ndim, broadcast->shape).text);
  }
  if (!stretched || !(operand->flags & ND_OP_WRITE)) return ND_OK;
  if (!(spec->flags & ND_ITER_REDUCE_OK) || !(operand->flags & ND_OP_READ) ||
      operand->flags & ND_OP_MASK) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "operand %d is written and would be reduced, which needs reductions enabled and "
                   "a read-write operand that is not the mask",
                   index);
  }
  return ND_OK;
}

nd_status nd_broadcast_operands(const nd_iter_spec *spec, nd_broadcast *broadcast,
                                nd_error *error) {
  ND_TRY(count_dimensions(spec, &broadcast->ndim, error));
  nd_intp nonzero_size = 1;
  bool fits = true, empty = false;
  for (int axis = 0; axis < broadcast->ndim; axis++) {
    nd_intp common = spec->shape && spec->shape[axis] >= 0 ? spec->shape[axis] : 1;
    for (int i = 0; i < spec->count; i++) {
      if (!is_given(&spec->operands[i])) continue;
      nd_intp length = length_along(&spec->operands[i], broadcast->ndim, axis);
      if (common == 1) common = length;
      if (length != 1 && length != common) return fail_to_broadcast(spec, error);
    }
    broadcast->shape[axis] = common;
    empty |= common == 0;
    fits = fits && nd_multiply_sizes(nonzero_size, nd_max(common, 1), &nonzero_size);
  }
  if (!fits) {
    return nd_fail(error, ND_VALUE_ERROR, "the broadcast shape %s is too big",
                   nd_shape_text(broadcast->ndim, broadcast->shape).text);
  }
  broadcast->size = empty ? 0 : nonzero_size;
  for (int i = 0; i < spec->count; i++) {
    if (spec->operands[i].flags & (ND_OP_WRITE | ND_OP_NO_BROADCAST))
      ND_TRY(check_stretching(spec, i, broadcast, error));
  }
  return ND_OK;
}

nd_status nd_broadcast_shape(int count, nd_array *arrays, nd_array *common, nd_error *error) {
  nd_iter_operand operands[ND_MAX_OPERANDS];
  for (int i = 0; i < count; i++) operands[i] = (nd_iter_operand){&arrays[i], ND_OP_READ};
  nd_broadcast broadcast;
  ND_TRY(nd_broadcast_operands(&(nd_iter_spec){.count = count, .operands = operands}, &broadcast,
                               error));
  common->ndim = broadcast.ndim;
  memcpy(common->shape, broadcast.shape, (size_t)broadcast.ndim * sizeof(nd_intp));
  return ND_OK;
}
