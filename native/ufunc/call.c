#include "ufunc/call.h"

#include "iter/assign.h"
#include "npymath/npy_fpstatus.h"
#include "ufunc/apply.h"
#include "ufunc/resolve.h"

// Up to this many elements, a plain call is over before an iterator could be opened or a thread
// woken.
enum { DIRECT_CALL_LIMIT = 4096 };

static nd_status check_casts(const nd_ufunc_spec *spec, const nd_call *call,
                             const nd_descr *const *descrs, nd_error *error) {
  static const char *const ROLES[] = {"the first input", "the second input", "a further input"};
  for (int i = 0; i < spec->nin; i++) {
    nd_array *input = &call->operands[i];
    if (input->descr != descrs[i] &&
        !(spec->flags & ND_UFUNC_TAKES_TRUTH && descrs[i]->type == ND_b8)) {
      ND_TRY(nd_check_array_cast(input, descrs[i], call->casting, ROLES[nd_min(i, 2)], error));
    }
  }
  for (int i = spec->nin; i < spec->nin + spec->nout; i++) {
    const nd_descr *given = call->operands[i].descr;
    if (given && given != descrs[i])
      ND_TRY(nd_check_cast(descrs[i], given, call->casting, "the result", error));
  }
  return ND_OK;
}

static bool same_layout(const nd_array *array, const nd_array *model) {
  if (array->ndim != model->ndim) return false;
  nd_intp stride = array->descr->itemsize;
  for (int axis = array->ndim - 1; axis >= 0; stride *= array->shape[axis--]) {
    if (array->shape[axis] != model->shape[axis] || array->strides[axis] != stride) return false;
  }
  return true;
}

static bool may_be_written_directly(const nd_array *operands, const nd_intp *steps, int output,
                                    nd_intp n) {
  const uintptr_t start = (uintptr_t)operands[output].data,
                  end = start + (uintptr_t)(n * steps[output]);
  for (int i = 0; i < output; i++) {
    if (!operands[i].descr) continue;
    const uintptr_t other = (uintptr_t)operands[i].data;
    const bool disjoint =
        other >= end ||
        other + (uintptr_t)nd_max(n * steps[i], operands[i].descr->itemsize) <= start;
    if (!disjoint && (other != start || steps[i] != steps[output])) return false;
  }
  return operands[output].writeable;
}

// A small call needs no iterator if its operands are already one run each: in the loop's dtypes,
// aligned, and either 0-d inputs or C-contiguous in one shape. Returns the run's length, or zero.
static nd_intp direct_run(const nd_ufunc_spec *spec, const nd_array *operands,
                          const nd_descr *const *descrs, const nd_array *model, nd_intp *steps) {
  const nd_intp n = nd_array_size(model);
  if (n > DIRECT_CALL_LIMIT) return 0;
  for (int i = 0; i < spec->nin + spec->nout; i++) {
    const nd_array *array = &operands[i];
    const bool repeated = i < spec->nin && array->ndim == 0;
    steps[i] = repeated ? 0 : descrs[i]->itemsize;
    if (!array->descr) continue;
    if (array->descr != descrs[i] ||
        (uintptr_t)array->data & (uintptr_t)(array->descr->alignment - 1))
      return 0;
    if (!repeated && !same_layout(array, model)) return 0;
    if (i >= spec->nin && !may_be_written_directly(operands, steps, i, n)) return 0;
  }
  return n;
}

static nd_status call_directly(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                               const nd_call *call, const nd_descr *const *descrs,
                               const nd_array *model, nd_intp n, const nd_intp *steps,
                               nd_error *error) {
  char *args[ND_MAX_OPERANDS];
  for (int i = 0; i < spec->nin + spec->nout; i++) {
    nd_array *array = &call->operands[i];
    if (!array->descr) {
      array->descr = descrs[i];
      array->ndim = model->ndim;
      array->writeable = true;
      array->weakness = ND_STRONG;
      nd_intp bytes = steps[i];
      for (int axis = model->ndim - 1; axis >= 0; bytes *= model->shape[axis--]) {
        array->shape[axis] = model->shape[axis];
        array->strides[axis] = bytes;
      }
      ND_TRY(call->allocator->allocate(call->allocator, array, bytes, false, error));
    }
    args[i] = array->data;
  }
  return loop->loop(args, &n, steps, &(nd_loop_context){descrs, loop->data, error});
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

nd_status nd_ufunc_call(const nd_ufunc *ufunc, const nd_call *call, int *fp_flags,
                        nd_error *error) {
  const nd_ufunc_spec *spec = &ufunc->spec;
  nd_array *operands = call->operands;
  const nd_ufunc_loop *loop;
  ND_TRY(nd_resolve_call(ufunc, operands, call->dtype, &loop, error));
  const nd_descr *descrs[ND_MAX_OPERANDS];
  for (int i = 0; i < spec->nin + spec->nout; i++) descrs[i] = nd_descr_of(loop->types[i]);
  ND_TRY(check_casts(spec, call, descrs, error));
  if (call->where) ND_TRY(nd_check_where(call->where, error));

  npy_clear_floatstatus();
  const nd_array *model = &operands[0];
  bool converted = false;
  for (int i = 0; i < spec->nin; i++) {
    if (operands[i].ndim > model->ndim) model = &operands[i];
    if (operands[i].weakness == ND_STRONG) continue;
    converted |= operands[i].descr != descrs[i];
    ND_TRY(nd_weak_adopt(&operands[i], descrs[i], error));
  }
  const bool quiet = spec->flags & ND_UFUNC_QUIET;
  *fp_flags = quiet && converted ? npy_get_floatstatus() : 0;

  nd_intp steps[ND_MAX_OPERANDS];
  const bool c_order_will_do =
      model->ndim <= 1 || call->order == ND_ORDER_K || call->order == ND_ORDER_C;
  const nd_intp n =
      c_order_will_do && !call->where ? direct_run(spec, operands, descrs, model, steps) : 0;
  ND_TRY(n > 0 ? call_directly(spec, loop, call, descrs, model, n, steps, error)
               : call_through_iterator(spec, loop, call, descrs, error));
  if (!quiet) *fp_flags = npy_get_floatstatus();
  return ND_OK;
}
