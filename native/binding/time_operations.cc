#include "binding/operations.h"

extern "C" {
#include "transfer/time_text.h"
}

namespace ndcore {
namespace {

// Runs a loop that is no ufunc's, with the one output last among the operands.
nd_status run_text_loop(Request &request, nd_loop function, const void *data, int nin,
                        nd_array *operands, const nd_descr *const *descrs) {
  nd_ufunc_spec spec = {};
  spec.nin = nin;
  spec.nout = 1;
  spec.cost = 500;
  nd_ufunc_loop loop = {};
  loop.loop = function;
  loop.data = data;
  const nd_call call = {operands, nullptr, nullptr, ND_CAST_EQUIV, ND_ORDER_K, &request};
  operands[nin].descr = nullptr;
  int fp_flags;
  ND_TRY(nd_call_resolved(&spec, &loop, descrs, &call, &fp_flags, &request.error));
  return request.reply_results(0);
}

} // namespace

nd_status find_time_units(Request &request) {
  nd_array operands[2];
  ND_TRY(request.read_operand(&operands[0], nullptr));
  ND_TRY(request.finish_reading());
  if (operands[0].descr->kind != ND_KIND_TEXT)
    return nd_fail(&request.error, ND_TYPE_ERROR, "expected text, not %s", operands[0].descr->name);
  const nd_descr *descrs[] = {operands[0].descr, nd_descr_of(ND_u8)};
  return run_text_loop(request, nd_find_written_units, nullptr, 1, operands, descrs);
}

nd_status format_datetimes(Request &request) {
  nd_time_format format;
  format.unit = nd_unit(request.read_integer(ND_UNIT_GENERIC, ND_UNIT_AS));
  format.zone = nd_zone_style(request.read_integer(ND_ZONE_NONE, ND_ZONE_OFFSET));
  const nd_intp length = request.read_integer(1, ND_MAX_ITEM_BYTES);
  nd_array operands[3];
  for (int i = 0; i < 2; i++) ND_TRY(request.read_operand(&operands[i], nullptr));
  ND_TRY(request.finish_reading());
  if (operands[0].descr->type != ND_datetime) {
    return nd_fail(&request.error, ND_TYPE_ERROR, "expected datetimes, not %s",
                   operands[0].descr->name);
  }
  const nd_descr time = nd_native_descr(operands[0].descr);
  nd_descr text;
  ND_TRY(nd_text_descr(&text, ND_str, length, &request.error));
  const nd_descr *descrs[] = {&time, nd_descr_of(ND_i16), &text};
  return run_text_loop(request, nd_format_datetimes, &format, 2, operands, descrs);
}

} // namespace ndcore
