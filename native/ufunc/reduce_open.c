// Checks a reduction's shapes and opens its iterator.
#include <string.h>

#include "iter/assign.h"
#include "ufunc/reduction.h"

static bool is_reduced(const nd_reduce_shape *shape, int axis) { return shape->axes >> axis & 1; }

nd_status nd_check_reduction_out(const nd_array *out, int ndim, const nd_intp *shape,
                                 nd_error *error) {
  if (out->ndim != ndim || memcmp(out->shape, shape, (size_t)ndim * sizeof shape[0]) != 0) {
    return nd_fail(error, ND_VALUE_ERROR, "the output has shape %s, but the result has shape %s",
                   nd_shape_text(out->ndim, out->shape).text, nd_shape_text(ndim, shape).text);
  }
  for (int axis = 0; axis < ndim && nd_array_size(out) > 0; axis++) {
    if (shape[axis] > 1 && out->strides[axis] == 0) {
      return nd_fail(error, ND_VALUE_ERROR, "the output repeats one element along axis %d", axis);
    }
  }
  return ND_OK;
}

nd_status nd_check_reduce_shape(const nd_reduce_shape *shape, const nd_array *domain,
                                nd_error *error) {
  if ((uint64_t)shape->axes >> domain->ndim != 0) {
    return nd_fail(error, ND_AXIS_ERROR, "an axis is out of bounds for an array of dimension %d",
                   domain->ndim);
  }
  ND_TRY(nd_check_where(shape->where, error));
  if (shape->where) ND_TRY(nd_check_broadcasts_to(shape->where, domain, "'where'", error));
  if (!shape->out->descr) return ND_OK;
  nd_intp result[ND_MAX_DIMS];
  int ndim = 0;
  for (int axis = 0; axis < domain->ndim; axis++) {
    if (!is_reduced(shape, axis)) {
      result[ndim++] = domain->shape[axis];
    } else if (shape->keepdims) {
      result[ndim++] = 1;
    }
  }
  return nd_check_reduction_out(shape->out, ndim, result, error);
}

// The iterator sees an allocated output without its reduced axes.
static void restore_reduced_axes(const nd_reduce_shape *shape, int ndim) {
  nd_array *out = shape->out;
  nd_intp inner_bytes = out->descr->itemsize;
  for (int axis = ndim - 1, own = out->ndim - 1; axis >= 0; axis--) {
    const bool reduced = is_reduced(shape, axis);
    out->shape[axis] = reduced ? 1 : out->shape[own];
    out->strides[axis] = reduced ? inner_bytes : out->strides[own--];
    inner_bytes = out->shape[axis] * out->strides[axis];
  }
  out->ndim = ndim;
}

nd_status nd_open_reduction(nd_reduction *self, const nd_reduce_shape *shape,
                            const nd_reduction_inputs *inputs, const nd_descr *result,
                            nd_error *error) {
  const bool allocated = !shape->out->descr;
  int ndim = 0;
  for (int i = 0; i < inputs->count; i++) ndim = (int)nd_max(ndim, inputs->arrays[i].ndim);
  int out_axes[ND_MAX_DIMS];
  for (int axis = 0, own = 0; axis < ndim; axis++) {
    out_axes[axis] = is_reduced(shape, axis) ? -1 : own;
    own += !is_reduced(shape, axis) || (shape->keepdims && !allocated);
  }
  self->masked = shape->where != NULL;
  nd_iter_operand operands[ND_MAX_OPERANDS];
  operands[ND_REDUCE_OUT] =
      (nd_iter_operand){shape->out, ND_OP_READ | ND_OP_WRITE | (allocated ? ND_OP_ALLOCATE : 0),
                        allocated ? result : NULL, out_axes};
  if (self->masked) operands[ND_REDUCE_WHERE] = (nd_iter_operand){shape->where, ND_OP_READ};
  for (int i = 0; i < inputs->count; i++) {
    operands[nd_input_operand(self, i)] =
        (nd_iter_operand){&inputs->arrays[i], ND_OP_READ | ND_OP_ALIGNED, inputs->descrs[i]};
  }
  if (self->segment_starts) operands[ND_REDUCE_OUT].flags |= ND_OP_NEVER_COPIED;
  const nd_iter_spec spec = {
      .count = inputs->count + 1 + self->masked,
      .operands = operands,
      .flags = ND_REDUCTION_ITER_FLAGS | ND_ITER_REDUCE_OK,
      .order = inputs->order,
      .casting = ND_CAST_UNSAFE,
      .ndim = ndim,
      .allocator = shape->allocator,
  };
  ND_TRY(nd_iter_open(&self->iter, &spec, error));
  if (allocated && shape->keepdims) restore_reduced_axes(shape, ndim);
  nd_transfer_init(&self->store, self->descrs[0], shape->out->descr);
  return ND_OK;
}

void nd_init_reduction(nd_reduction *self, const nd_ufunc_spec *spec, const nd_ufunc_loop *loop) {
  self->spec = spec;
  self->loop = loop;
  self->descrs[0] = self->descrs[1] = self->descrs[2] = nd_descr_of(loop->types[2]);
  self->itemsize = self->descrs[0]->itemsize;
  self->in_order = loop->keeps_order || !(spec->flags & ND_UFUNC_REORDERABLE);
  self->has_initial = self->masked = false;
  self->accumulated_axis = -1;
  self->segment_starts = NULL;
  self->search = NULL;
  self->producer = NULL;
}
