// accumulate and reduceat: reductions along one axis that keep more than one result.
#include "iter/assign.h"
#include "runtime/fp_flags.h"
#include "ufunc/reduction.h"
#include "ufunc/resolve.h"

static nd_status start(nd_reduction *self, const nd_ufunc *ufunc, const nd_axis_call *call,
                       nd_error *error) {
  const nd_ufunc_loop *loop;
  ND_TRY(
      nd_resolve_reduction(ufunc, call->input->descr, call->out->descr, call->dtype, &loop, error));
  if (call->axis < 0 || call->axis >= call->input->ndim) {
    return nd_fail(error, ND_AXIS_ERROR, "axis %d is out of bounds for an array of dimension %d",
                   call->axis, call->input->ndim);
  }
  nd_init_reduction(self, &ufunc->spec, loop);
  nd_clear_fp_flags();
  return nd_describe_reduction(self, call->input->descr, call->out->descr, error);
}

nd_status nd_ufunc_accumulate(const nd_ufunc *ufunc, const nd_axis_call *call, int *fp_flags,
                              nd_error *error) {
  nd_reduction self;
  ND_TRY(start(&self, ufunc, call, error));
  self.in_order = true;
  self.accumulated_axis = call->axis;
  if (call->out->descr)
    ND_TRY(nd_check_reduction_out(call->out, call->input->ndim, call->input->shape, error));
  const unsigned common = ND_OP_ALIGNED | ND_OP_ELEMENTWISE;
  const nd_iter_operand operands[] = {
      [ND_REDUCE_INPUT] = {call->input, common | ND_OP_READ, self.descrs[0]},
      [ND_REDUCE_OUT] = {call->out, common | ND_OP_WRITE | (call->out->descr ? 0 : ND_OP_ALLOCATE),
                         self.descrs[0]},
  };
  const nd_iter_spec spec = {
      .count = 2,
      .operands = operands,
      .flags = ND_REDUCTION_ITER_FLAGS,
      .casting = ND_CAST_UNSAFE,
      .unmerged_axes = (uint32_t)1 << call->axis,
      .allocator = call->allocator,
  };
  ND_TRY(nd_iter_open(&self.iter, &spec, error));
  return nd_finish_reduction(&self, fp_flags, error);
}

// The copy is private, so the indices cannot change once they are checked.
static nd_status copy_starts(nd_array *indices, nd_intp length, nd_i64 *starts, nd_error *error) {
  nd_array copy = {.data = (char *)starts,
                   .descr = nd_descr_of(ND_i64),
                   .ndim = 1,
                   .writeable = true,
                   .shape = {indices->shape[0]},
                   .strides = {sizeof *starts}};
  ND_TRY(nd_assign(&copy, indices, NULL, ND_CAST_SAFE, error));
  for (nd_intp i = 0; i < copy.shape[0]; i++) {
    if (starts[i] >= 0 && starts[i] < length) continue;
    return nd_fail(error, ND_INDEX_ERROR, "index %lld is out of bounds for an axis with size %td",
                   (long long)starts[i], length);
  }
  return ND_OK;
}

static nd_status prepare_out(const nd_axis_call *call, nd_intp count, const nd_descr *result,
                             nd_error *error) {
  nd_array shaped = *call->input;
  shaped.shape[call->axis] = count;
  if (call->out->descr) return nd_check_reduction_out(call->out, shaped.ndim, shaped.shape, error);
  *call->out = shaped;
  call->out->descr = result;
  return nd_array_allocate(call->out, false, call->allocator, error);
}

static nd_status reduce_segments(nd_reduction *self, const nd_ufunc *ufunc,
                                 const nd_axis_call *call, nd_array *indices, nd_i64 *starts,
                                 int *fp_flags, nd_error *error) {
  ND_TRY(copy_starts(indices, call->input->shape[call->axis], starts, error));
  ND_TRY(prepare_out(call, indices->shape[0], self->descrs[0], error));
  *fp_flags = 0;
  if (nd_array_size(call->out) == 0) return ND_OK;
  const nd_ufunc_loop *wider = nd_accumulating_loop(ufunc, self->loop);
  if (wider != self->loop) nd_init_reduction(self, self->spec, wider);
  self->segment_starts = starts;
  self->segment_count = indices->shape[0];
  self->segment_out_step = call->out->strides[call->axis];
  const nd_reduce_shape shape = {
      .axes = (uint32_t)1 << call->axis, .keepdims = true, .out = call->out};
  ND_TRY(nd_open_reduction(self, &shape, &(nd_reduction_inputs){1, call->input, self->descrs}, NULL,
                           error));
  return nd_finish_reduction(self, fp_flags, error);
}

nd_status nd_ufunc_reduceat(const nd_ufunc *ufunc, const nd_axis_call *call, nd_array *indices,
                            int *fp_flags, nd_error *error) {
  nd_reduction self;
  ND_TRY(start(&self, ufunc, call, error));
  if (indices->ndim != 1) {
    return nd_fail(error, ND_VALUE_ERROR, "'indices' must have one dimension, but its shape is %s",
                   nd_shape_text(indices->ndim, indices->shape).text);
  }
  char *starts;
  ND_TRY(nd_allocate(indices->shape[0] * (nd_intp)sizeof(nd_i64), &starts, error));
  const nd_status status =
      reduce_segments(&self, ufunc, call, indices, (nd_i64 *)(void *)starts, fp_flags, error);
  nd_release(starts);
  return status;
}
