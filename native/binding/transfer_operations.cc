#include "binding/operations.h"

extern "C" {
#include "transfer/long_double_casts.h"
}

namespace ndcore {

nd_status assign(Request &request) {
  const nd_casting casting = request.read_casting();
  nd_array to, from, where;
  Cell from_cell, where_cell;
  ND_TRY(request.read_operand(&to, nullptr));
  ND_TRY(request.read_operand(&from, &from_cell));
  ND_TRY(request.read_optional(&where, &where_cell));
  ND_TRY(request.finish_reading());
  nd_clear_fp_flags();
  ND_TRY(nd_assign(&to, &from, where.descr ? &where : nullptr, casting, &request.error));
  // Testing a NaN for truth is no invalid operation.
  request.reply(to.descr->type == ND_b8 ? 0 : nd_fp_flags());
  return ND_OK;
}

nd_status assign_together(Request &request) {
  nd_array pairs[ND_MAX_OPERANDS];
  const int count = int(request.read_integer(1, ND_MAX_OPERANDS / 2));
  for (int i = 0; i < 2 * count; i++) ND_TRY(request.read_operand(&pairs[i], nullptr));
  ND_TRY(request.finish_reading());
  return nd_assign_together(count, pairs, &request.error);
}

nd_status continue_progression(Request &request) {
  nd_array array;
  ND_TRY(request.read_operand(&array, nullptr));
  ND_TRY(request.finish_reading());
  const nd_type type = array.descr->type;
  const auto progression = nd_is_basic(type) ? ND_SELECTED(nd_cast_loops)->progression[type]
                           : type == ND_fld  ? nd_progression_fld
                           : type == ND_cld  ? nd_progression_cld
                                             : nullptr;
  if (!progression || array.ndim != 1 || array.descr->swapped || !array.writeable ||
      !nd_array_is_contiguous(&array, ND_ORDER_C)) {
    return nd_fail(&request.error, ND_TYPE_ERROR, "cannot fill this %s array with a progression",
                   array.descr->name);
  }
  if (array.shape[0] > 2) progression(array.data, array.shape[0]);
  return ND_OK;
}

} // namespace ndcore
