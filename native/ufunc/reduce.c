// Validates a reduction and sets it up.
#include "ufunc/reduce.h"

#include <math.h>
#include <string.h>

#include "iter/assign.h"
#include "runtime/fp_flags.h"
#include "ufunc/reduction.h"
#include "ufunc/resolve.h"

static bool is_reduced(const nd_reduce_call *call, int axis) { return call->axes >> axis & 1; }

static nd_status check_out(const nd_reduce_call *call, nd_error *error) {
  const nd_array *input = call->input, *out = call->out;
  nd_intp shape[ND_MAX_DIMS];
  int ndim = 0;
  for (int axis = 0; axis < input->ndim; axis++) {
    if (call->keepdims || !is_reduced(call, axis))
      shape[ndim++] = is_reduced(call, axis) ? 1 : input->shape[axis];
  }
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

static nd_status check_call(const nd_ufunc_spec *spec, const nd_reduce_call *call,
                            nd_error *error) {
  if ((uint64_t)call->axes >> call->input->ndim != 0) {
    return nd_fail(error, ND_AXIS_ERROR, "an axis is out of bounds for an array of dimension %d",
                   call->input->ndim);
  }
  if (__builtin_popcount(call->axes) > 1 && !(spec->flags & ND_UFUNC_REORDERABLE)) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "the operation is not reorderable, so it reduces one axis at most");
  }
  if (call->initial && call->initial->ndim != 0)
    return nd_fail(error, ND_VALUE_ERROR, "'initial' must be a scalar");
  ND_TRY(nd_check_where(call->where, error));
  if (call->where) ND_TRY(nd_check_broadcasts_to(call->where, call->input, "'where'", error));
  return call->out->descr ? check_out(call, error) : ND_OK;
}

static nd_status choose_start(nd_reduction *self, const nd_reduce_call *call,
                              const nd_descr *result, nd_error *error) {
  static const nd_f64 IDENTITIES[] = {[ND_IDENTITY_ONE] = 1,
                                      [ND_IDENTITY_MINUS_ONE] = -1,
                                      [ND_IDENTITY_MINUS_INFINITY] = -INFINITY};
  const nd_descr *descr = self->descrs[0], *f64 = nd_descr_of(ND_f64);
  const nd_identity identity = self->spec->identity;
  self->has_initial = call->initial || (identity != ND_NO_IDENTITY && !call->without_identity);
  if (call->initial) {
    if (call->initial->weakness != ND_STRONG) ND_TRY(nd_weak_adopt(call->initial, result, error));
    ND_TRY(nd_convert_item(self->initial, descr, call->initial->data, call->initial->descr, error));
  } else if (identity == ND_IDENTITY_ZERO) {
    memset(self->initial, 0, sizeof self->initial);
  } else if (self->has_initial) {
    ND_TRY(nd_convert_item(self->initial, descr, &IDENTITIES[identity], f64, error));
  }
  if (!call->where) return ND_OK;
  if (!self->has_initial) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "the operation has no identity, so 'where' needs 'initial'");
  }
  if (identity == ND_NO_IDENTITY)
    return nd_convert_item(self->neutral, descr, self->initial, descr, error);
  // Adding negative zero changes nothing, not even another negative zero.
  const nd_c128 neutral =
      identity == ND_IDENTITY_ZERO ? (nd_c128){-0.0, -0.0} : (nd_c128){IDENTITIES[identity], 0};
  return nd_convert_item(self->neutral, descr, &neutral, nd_descr_of(ND_c128), error);
}

// The iterator sees an allocated output without its reduced axes.
static void restore_reduced_axes(const nd_reduce_call *call) {
  nd_array *out = call->out;
  nd_intp inner_bytes = out->descr->itemsize;
  for (int axis = call->input->ndim - 1, own = out->ndim - 1; axis >= 0; axis--) {
    const bool reduced = is_reduced(call, axis);
    out->shape[axis] = reduced ? 1 : out->shape[own];
    out->strides[axis] = reduced ? inner_bytes : out->strides[own--];
    inner_bytes = out->shape[axis] * out->strides[axis];
  }
  out->ndim = call->input->ndim;
}

static nd_status open_iterator(nd_reduction *self, const nd_reduce_call *call,
                               const nd_descr *result, nd_error *error) {
  const bool allocated = !call->out->descr;
  int out_axes[ND_MAX_DIMS];
  for (int axis = 0, own = 0; axis < call->input->ndim; axis++) {
    out_axes[axis] = is_reduced(call, axis) ? -1 : own;
    own += !is_reduced(call, axis) || (call->keepdims && !allocated);
  }
  const nd_iter_operand operands[] = {
      [ND_REDUCE_INPUT] = {call->input, ND_OP_READ | ND_OP_ALIGNED, self->descrs[0]},
      [ND_REDUCE_OUT] = {call->out, ND_OP_READ | ND_OP_WRITE | (allocated ? ND_OP_ALLOCATE : 0),
                         allocated ? result : NULL, out_axes},
      [ND_REDUCE_WHERE] = {call->where, ND_OP_READ},
  };
  const nd_iter_spec spec = {
      .count = call->where ? 3 : 2,
      .operands = operands,
      .flags = ND_ITER_BUFFERED | ND_ITER_REDUCE_OK | ND_ITER_COPY_IF_OVERLAP |
               ND_ITER_DONT_NEGATE_STRIDES | ND_ITER_CUSTOM_BLOCKS,
      .casting = ND_CAST_UNSAFE,
      .ndim = call->input->ndim,
      .allocator = call->allocator,
  };
  ND_TRY(nd_iter_open(&self->iter, &spec, error));
  if (allocated && call->keepdims) restore_reduced_axes(call);
  return ND_OK;
}

static nd_status run(nd_reduction *self, const nd_reduce_call *call, nd_error *error) {
  if (self->iter.size > 0) {
    nd_transfer_init(&self->store, self->descrs[0], call->out->descr);
    nd_plan_reduction(self);
    return nd_run_reduction(self, error);
  }
  if (!self->has_initial) return ND_OK;
  nd_array start = {.data = self->initial, .descr = self->descrs[0]};
  return nd_assign(call->out, &start, NULL, ND_CAST_UNSAFE, error);
}

nd_status nd_ufunc_reduce(const nd_ufunc *ufunc, const nd_reduce_call *call, int *fp_flags,
                          nd_error *error) {
  nd_reduction self;
  const nd_ufunc_spec *spec = self.spec = &ufunc->spec;
  ND_TRY(nd_resolve_reduction(ufunc, call->input->descr, call->out->descr, call->dtype, &self.loop,
                              error));
  ND_TRY(check_call(spec, call, error));
  const nd_descr *result = nd_descr_of(self.loop->types[2]);
  if (result->type == ND_f16 && spec->flags & ND_UFUNC_WIDENS) self.loop = ufunc->loop_for[ND_f32];
  self.descrs[0] = self.descrs[1] = self.descrs[2] = nd_descr_of(self.loop->types[2]);
  self.itemsize = self.descrs[0]->itemsize;
  self.in_order = self.loop->keeps_order || !(spec->flags & ND_UFUNC_REORDERABLE);

  nd_clear_fp_flags();
  ND_TRY(choose_start(&self, call, result, error));
  for (int axis = 0; !self.has_initial && axis < call->input->ndim; axis++) {
    if (!is_reduced(call, axis) || call->input->shape[axis] > 0) continue;
    return nd_fail(error, ND_VALUE_ERROR,
                   "axis %d of shape %s is empty and the operation has no identity; pass 'initial'",
                   axis, nd_shape_text(call->input->ndim, call->input->shape).text);
  }
  ND_TRY(open_iterator(&self, call, result, error));
  ND_TRY(nd_iter_close(&self.iter, run(&self, call, error), error));
  *fp_flags = spec->flags & ND_UFUNC_QUIET ? 0 : nd_fp_flags();
  return ND_OK;
}
