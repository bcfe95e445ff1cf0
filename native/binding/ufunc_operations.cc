#include "binding/operations.h"

namespace ndcore {

static nd_array *if_present(nd_array &array) { return array.descr ? &array : nullptr; }

static nd_status read_ufunc(Request &request, const nd_ufunc **ufunc) {
  *ufunc = nd_builtin_at(request.read_integer(0, INT32_MAX));
  return *ufunc ? ND_OK : nd_fail(&request.error, ND_TYPE_ERROR, "there is no such ufunc");
}

nd_status call(Request &request) {
  const nd_ufunc *ufunc;
  ND_TRY(read_ufunc(request, &ufunc));
  const int nin = ufunc->spec.nin, count = nin + ufunc->spec.nout;
  nd_array operands[ND_MAX_OPERANDS], where;
  Cell cells[ND_MAX_OPERANDS], where_cell;
  nd_call call = {operands, nullptr, nullptr, ND_CAST_SAME_KIND, ND_ORDER_K, &request};
  if (request.read_integer(0, 1)) {
    call.casting = request.read_casting();
    call.order = nd_order(request.read_integer(ND_ORDER_K, ND_ORDER_A));
    call.dtype = request.read_optional_descr();
    ND_TRY(request.read_optional(&where, &where_cell));
    call.where = if_present(where);
  }
  for (int i = nin; i < count; i++) ND_TRY(request.read_optional(&operands[i], nullptr));
  for (int i = 0; i < nin; i++) ND_TRY(request.read_operand(&operands[i], &cells[i]));
  ND_TRY(request.finish_reading());

  const nd_array *model = &operands[nin > 1 && operands[0].weakness != ND_STRONG];
  int fp_flags;
  ND_TRY(nd_ufunc_call(ufunc, &call, &fp_flags, &request.error));
  request.reply(fp_flags);
  request.reply_allocated(model);
  return ND_OK;
}

nd_status reduce(Request &request) {
  const nd_ufunc *ufunc;
  ND_TRY(read_ufunc(request, &ufunc));
  nd_array input, out, where, initial;
  Cell where_cell, initial_cell;
  nd_reduce_call call = {};
  call.axes = uint32_t(request.read_integer(0, UINT32_MAX));
  call.keepdims = request.read_integer(0, 1);
  call.without_identity = request.read_integer(0, 1);
  call.dtype = request.read_optional_descr();
  ND_TRY(request.read_operand(&input, nullptr));
  ND_TRY(request.read_optional(&out, nullptr));
  ND_TRY(request.read_optional(&where, &where_cell));
  ND_TRY(request.read_optional(&initial, &initial_cell));
  ND_TRY(request.finish_reading());
  call.input = &input;
  call.out = &out;
  call.where = if_present(where);
  call.initial = if_present(initial);
  call.allocator = &request;

  int fp_flags;
  ND_TRY(nd_ufunc_reduce(ufunc, &call, &fp_flags, &request.error));
  request.reply(fp_flags);
  request.reply_allocated(nullptr);
  return ND_OK;
}

} // namespace ndcore
