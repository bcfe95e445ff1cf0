#include "ufunc/call.h"

#include "iter/assign.h"
#include "runtime/fp_flags.h"
#include "ufunc/apply.h"
#include "ufunc/direct.h"
#include "ufunc/resolve.h"
#include "ufunc/staged.h"

__attribute__((noinline)) nd_status nd_check_operand_cast(const nd_ufunc_spec *spec,
                                                          const nd_call *call, int index,
                                                          const nd_descr *descr, nd_error *error) {
  static const char *const ROLES[] = {"the first input", "the second input", "a further input"};
  const nd_array *operand = &call->operands[index];
  if (index >= spec->nin)
    return nd_check_cast(descr, operand->descr, call->casting, "the result", error);
  if (spec->flags & ND_UFUNC_TAKES_TRUTH && descr->type == ND_b8) return ND_OK;
  return nd_check_array_cast(operand, descr, call->casting, ROLES[nd_min(index, 2)], error);
}

static __attribute__((noinline)) nd_status
call_through_iterator(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop, const nd_call *call,
                      const nd_descr *const *descrs, nd_error *error) {
  nd_iter_operand operands[ND_MAX_OPERANDS + 1];
  int count = 0;
  for (; count < spec->nin + spec->nout; count++) {
    nd_array *array = &call->operands[count];
    unsigned flags = ND_OP_ALIGNED | ND_OP_ELEMENTWISE;
    if (count < spec->nin) {
      flags |= ND_OP_READ;
    } else {
      flags |= ND_OP_WRITE | (array->descr ? ND_OP_NO_BROADCAST : ND_OP_ALLOCATE);
      if (call->where) flags |= ND_OP_WRITE_MASKED | ND_OP_ZEROED;
    }
    operands[count] = (nd_iter_operand){.array = array, .flags = flags, .descr = descrs[count]};
  }
  // Not element-wise: the mask is read again when a block is written back.
  if (call->where)
    operands[count++] = (nd_iter_operand){.array = call->where, .flags = ND_OP_READ | ND_OP_MASK};
  const nd_iter_spec iteration = {
      .count = count,
      .operands = operands,
      .flags = ND_ITER_BUFFERED | ND_ITER_COPY_IF_OVERLAP | ND_ITER_ANY_VISITING_ORDER,
      .order = call->order,
      .casting = ND_CAST_UNSAFE,
      .allocator = call->allocator,
  };
  nd_iter iter;
  ND_TRY(nd_iter_open(&iter, &iteration, error));
  return nd_iter_close(&iter, nd_apply_loop(&iter, spec, loop, error), error);
}

// Unselected inputs are first replaced by a selected one, so that they raise nothing of their own.
static nd_status run_staged_under_mask(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                                       char *const *args, nd_intp n, const nd_intp *steps,
                                       char *mask, const nd_loop_context *context) {
  const int nin = spec->nin, count = nin + spec->nout;
  nd_intp selected = 0;
  while (selected < n && !mask[selected]) selected++;
  if (selected == n) return ND_OK;
  char unselected[ND_STAGED_ITEMS];
  for (nd_intp k = 0; k < n; k++) unselected[k] = !mask[k];
  nd_stage results[ND_STAGED_OUTPUTS];
  char *staged[ND_STAGED_INPUTS + ND_STAGED_OUTPUTS];
  for (int i = 0; i < count; i++) {
    staged[i] = i < nin ? args[i] : results[i - nin].bytes;
    if (i >= nin || steps[i] == 0) continue;
    nd_copy_selected(context->descrs[i], (nd_run){args[i], steps[i]},
                     (nd_run){args[i] + selected * steps[i], 0}, (nd_run){unselected, 1}, n);
  }
  ND_TRY(loop->loop(staged, &n, steps, context));
  for (int i = nin; i < count; i++) {
    nd_copy_selected(context->descrs[i], (nd_run){args[i], steps[i]}, (nd_run){staged[i], steps[i]},
                     (nd_run){mask, 1}, n);
  }
  return ND_OK;
}

static nd_status call_staged(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                             const nd_call *call, const nd_descr *const *descrs,
                             const nd_array *model, int *fp_flags, nd_error *error) {
  const int nin = spec->nin;
  nd_stage stages[ND_STAGED_INPUTS], mask;
  char *args[ND_STAGED_INPUTS + ND_STAGED_OUTPUTS];
  nd_intp steps[ND_STAGED_INPUTS + ND_STAGED_OUTPUTS];
  for (int i = nin; i < nin + spec->nout; i++) {
    nd_array *out = &call->operands[i];
    if (!out->descr)
      ND_TRY(nd_allocate_like(out, descrs[i], model, call->where != NULL, call->allocator, error));
    args[i] = out->data;
    steps[i] = descrs[i]->itemsize;
  }
  for (int i = 0; i < nin; i++) {
    const nd_array *input = &call->operands[i];
    const bool repeated = nd_array_size(input) == 1;
    ND_TRY(nd_stage_input(&stages[i], descrs[i], input, repeated ? input : model, error));
    args[i] = stages[i].bytes;
    steps[i] = repeated ? 0 : descrs[i]->itemsize;
  }
  if (call->where) ND_TRY(nd_stage_input(&mask, call->where->descr, call->where, model, error));
  const bool quiet = nd_is_quiet(spec, loop);
  if (quiet) *fp_flags = nd_fp_flags();
  const nd_intp n = nd_array_size(model);
  const nd_loop_context context = {descrs, loop->data, error};
  ND_TRY(call->where ? run_staged_under_mask(spec, loop, args, n, steps, mask.bytes, &context)
                     : loop->loop(args, &n, steps, &context));
  if (!quiet) *fp_flags = nd_fp_flags();
  return ND_OK;
}

static __attribute__((noinline)) nd_status
call_indirectly(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop, const nd_call *call,
                const nd_descr *const *descrs, int *fp_flags, nd_error *error) {
  const nd_array *model = nd_largest_input(spec->nin, call->operands);
  if ((call->order == ND_ORDER_K || call->order == ND_ORDER_C) &&
      nd_can_stage(spec->nin, spec->nin + spec->nout, call->operands, call->where, descrs, model))
    return call_staged(spec, loop, call, descrs, model, fp_flags, error);
  ND_TRY(call_through_iterator(spec, loop, call, descrs, error));
  *fp_flags = nd_fp_flags();
  return ND_OK;
}

ND_INLINE nd_status resolve(int nin, const nd_ufunc *ufunc, const nd_call *call,
                            const nd_ufunc_loop **loop, nd_error *error) {
  const nd_array *inputs = call->operands;
  bool one_type = !call->dtype;
  ND_FOR_OPERANDS (i, 0, nin)
    one_type &= inputs[i].descr == inputs[0].descr && inputs[i].weakness == ND_STRONG;
  if (one_type && (*loop = ufunc->loop_for[inputs[0].descr->type])) return ND_OK;
  return nd_resolve_call(ufunc, call->operands, call->dtype, loop, error);
}

ND_INLINE nd_status run(int nin, int count, const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                        const nd_call *call, const nd_descr *const *descrs, int *fp_flags,
                        nd_error *error) {
  nd_array *operands = call->operands;
  const nd_array *model = &operands[0];
  ND_FOR_OPERANDS (i, 1, nin) model = operands[i].ndim > model->ndim ? &operands[i] : model;
  nd_intp steps[ND_MAX_OPERANDS];
  const bool c_order_will_do =
      call->order == ND_ORDER_K || call->order == ND_ORDER_C || model->ndim <= 1;
  const nd_intp n = c_order_will_do && !call->where
                        ? nd_direct_run(nin, count, operands, descrs, model, spec->cost, steps)
                        : 0;
  if (n == 0) return call_indirectly(spec, loop, call, descrs, fp_flags, error);

  char *args[ND_MAX_OPERANDS];
  ND_FOR_OPERANDS (i, 0, count) {
    if (i >= nin && !operands[i].descr)
      ND_TRY(nd_allocate_like(&operands[i], descrs[i], model, false, call->allocator, error));
    args[i] = operands[i].data;
  }
  ND_TRY(loop->loop(args, &n, steps, &(nd_loop_context){descrs, loop->data, error}));
  if (!nd_is_quiet(spec, loop)) *fp_flags = nd_fp_flags();
  return ND_OK;
}

ND_INLINE nd_status check_writeable(int nin, int count, const nd_array *operands, nd_error *error) {
  ND_FOR_OPERANDS (i, nin, count) {
    if (operands[i].descr && !operands[i].writeable)
      return nd_fail(error, ND_VALUE_ERROR, "the output array is read-only");
  }
  return ND_OK;
}

ND_INLINE nd_status check_dtypes(int count, const nd_ufunc_spec *spec, const nd_call *call,
                                 const nd_descr *const *descrs, nd_error *error) {
  ND_FOR_OPERANDS (i, 0, count) {
    if (call->operands[i].descr && call->operands[i].descr != descrs[i])
      ND_TRY(nd_check_operand_cast(spec, call, i, descrs[i], error));
  }
  return call->where ? nd_check_where(call->where, error) : ND_OK;
}

ND_INLINE nd_status dispatch(int nin, int count, const nd_ufunc *ufunc, const nd_call *call,
                             int *fp_flags, nd_error *error) {
  const nd_ufunc_spec *spec = &ufunc->spec;
  nd_array *operands = call->operands;
  ND_TRY(check_writeable(nin, count, operands, error));
  const nd_ufunc_loop *loop;
  ND_TRY(resolve(nin, ufunc, call, &loop, error));
  const nd_descr *descrs[ND_MAX_OPERANDS];
  ND_FOR_OPERANDS (i, 0, count) descrs[i] = nd_descr_of(loop->types[i]);
  nd_descr room[ND_MAX_DESCRIBED];
  if (ND_UNLIKELY(loop->describe))
    ND_TRY(nd_describe_loop(spec, loop, operands, descrs, room, error));
  ND_TRY(check_dtypes(count, spec, call, descrs, error));

  nd_clear_fp_flags();
  bool converted = false;
  ND_FOR_OPERANDS (i, 0, nin) {
    if (operands[i].weakness == ND_STRONG) continue;
    converted |= operands[i].descr != descrs[i];
    ND_TRY(nd_weak_adopt(&operands[i], descrs[i], error));
  }
  *fp_flags = converted && nd_is_quiet(spec, loop) ? nd_fp_flags() : 0;
  return run(nin, count, spec, loop, call, descrs, fp_flags, error);
}

nd_status nd_ufunc_call(const nd_ufunc *ufunc, const nd_call *call, int *fp_flags,
                        nd_error *error) {
  const int nin = ufunc->spec.nin, count = nin + ufunc->spec.nout;
  if (nin == 2 && count == 3) return dispatch(2, 3, ufunc, call, fp_flags, error);
  if (nin == 1 && count == 2) return dispatch(1, 2, ufunc, call, fp_flags, error);
  return dispatch(nin, count, ufunc, call, fp_flags, error);
}

nd_status nd_call_resolved(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                           const nd_descr *const *descrs, const nd_call *call, int *fp_flags,
                           nd_error *error) {
  const int nin = spec->nin, count = nin + spec->nout;
  ND_TRY(check_writeable(nin, count, call->operands, error));
  ND_TRY(check_dtypes(count, spec, call, descrs, error));
  nd_clear_fp_flags();
  *fp_flags = 0;
  return run(nin, count, spec, loop, call, descrs, fp_flags, error);
}
