#include "binding/operations.h"

namespace ndcore {

nd_status call(Request &request) {
  const nd_ufunc *ufunc;
  ND_TRY(request.read_ufunc(&ufunc));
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
  return request.reply_results(fp_flags, model);
}

} // namespace ndcore
