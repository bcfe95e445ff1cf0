#include "binding/operations.h"
#include "binding/reduce_shape.h"

namespace ndcore {
namespace {

// axis, dtype?, input, out?
struct AxisCall : nd_axis_call {
  nd_array input_array, out_array;

  nd_status read(Request &request) {
    axis = int(request.read_integer(0, ND_MAX_DIMS - 1));
    dtype = request.read_optional_descr();
    input = &input_array;
    out = &out_array;
    allocator = &request;
    ND_TRY(request.read_operand(input, nullptr));
    return request.read_optional(out, nullptr);
  }
};

} // namespace

nd_status reduce(Request &request) {
  const nd_ufunc *ufunc;
  ReduceShape shape;
  nd_array input, initial;
  Cell initial_cell;
  ND_TRY(request.read_ufunc(&ufunc));
  ND_TRY(shape.read(request));
  const bool without_identity = request.read_integer(0, 1);
  const nd_descr *dtype = request.read_optional_descr();
  ND_TRY(request.read_operand(&input, nullptr));
  ND_TRY(request.read_optional(&initial, &initial_cell));
  ND_TRY(request.finish_reading());
  const nd_reduce_call call = {&input, shape, if_present(initial), without_identity, dtype};
  int fp_flags;
  ND_TRY(nd_ufunc_reduce(ufunc, &call, &fp_flags, &request.error));
  return request.reply_results(fp_flags);
}

nd_status accumulate(Request &request) {
  const nd_ufunc *ufunc;
  AxisCall call;
  ND_TRY(request.read_ufunc(&ufunc));
  ND_TRY(call.read(request));
  ND_TRY(request.finish_reading());
  int fp_flags;
  ND_TRY(nd_ufunc_accumulate(ufunc, &call, &fp_flags, &request.error));
  return request.reply_results(fp_flags);
}

nd_status reduceat(Request &request) {
  const nd_ufunc *ufunc;
  AxisCall call;
  nd_array indices;
  ND_TRY(request.read_ufunc(&ufunc));
  ND_TRY(call.read(request));
  ND_TRY(request.read_operand(&indices, nullptr));
  ND_TRY(request.finish_reading());
  int fp_flags;
  ND_TRY(nd_ufunc_reduceat(ufunc, &call, &indices, &fp_flags, &request.error));
  return request.reply_results(fp_flags);
}

nd_status search(Request &request) {
  const auto kind = nd_search_kind(request.read_integer(ND_SEARCH_ANY, ND_SEARCH_COUNT));
  const nd_ufunc *predicate = nullptr;
  if (request.read_integer(0, 1)) ND_TRY(request.read_ufunc(&predicate));
  ReduceShape shape;
  nd_array inputs[2];
  Cell cells[2];
  ND_TRY(shape.read(request));
  for (int i = 0; i < (predicate ? 2 : 1); i++) ND_TRY(request.read_operand(&inputs[i], &cells[i]));
  ND_TRY(request.finish_reading());
  int fp_flags;
  ND_TRY(nd_ufunc_search(kind, predicate, inputs, &shape, &fp_flags, &request.error));
  return request.reply_results(fp_flags);
}

} // namespace ndcore
