// An expression is: size, inputs, operands..., steps, then for each step either
// (0, ufunc, dtype?, values...) or the cast (1, dtype, value), then outputs, values...
#include "binding/operations.h"
#include "binding/reduce_shape.h"

namespace ndcore {
namespace {

class Expression {
public:
  Expression() = default;
  Expression(const Expression &) = delete;
  ~Expression() { nd_fusion_close(fusion); }

  nd_status read(Request &request) {
    ND_TRY(nd_fusion_open(&fusion, read_count(request), &request.error));
    for (int left = read_count(request); left > 0; left--) {
      nd_array input;
      Cell cell;
      ND_TRY(request.read_operand(&input, &cell));
      ND_TRY(nd_fusion_add_input(fusion, &input, &request.error));
    }
    for (int left = read_count(request); left > 0; left--) ND_TRY(read_step(request));
    nout = read_count(request);
    for (int i = 0; i < nout; i++)
      ND_TRY(nd_fusion_add_output(fusion, read_count(request), &request.error));
    return nd_fusion_finish(fusion, &outputs, &request.error);
  }

  nd_fusion *fusion = nullptr;
  nd_array *outputs;
  int nout;

private:
  static int read_count(Request &request) {
    return int(request.read_integer(0, ND_FUSION_MAX_SIZE));
  }

  nd_status read_step(Request &request) {
    if (request.read_integer(0, 1)) {
      const nd_descr *descr = request.read_descr();
      return nd_fusion_add_cast(fusion, read_count(request), descr, &request.error);
    }
    const nd_ufunc *ufunc;
    ND_TRY(request.read_ufunc(&ufunc));
    const nd_descr *dtype = request.read_optional_descr();
    int inputs[ND_MAX_OPERANDS];
    for (int i = 0; i < ufunc->spec.nin; i++) inputs[i] = read_count(request);
    return nd_fusion_add_call(fusion, ufunc, inputs, dtype, &request.error);
  }
};

} // namespace

nd_status call_fused(Request &request) {
  Expression expression;
  ND_TRY(expression.read(request));
  nd_call call = {};
  call.casting = request.read_casting();
  call.order = nd_order(request.read_integer(ND_ORDER_K, ND_ORDER_A));
  call.allocator = &request;
  nd_array where;
  Cell where_cell;
  ND_TRY(request.read_optional(&where, &where_cell));
  call.where = if_present(where);
  for (int i = 0; i < expression.nout; i++)
    ND_TRY(request.read_optional(&expression.outputs[i], nullptr));
  ND_TRY(request.finish_reading());
  int fp_flags;
  ND_TRY(nd_fusion_call(expression.fusion, &call, &fp_flags, &request.error));
  return request.reply_results(fp_flags);
}

nd_status reduce_fused(Request &request) {
  Expression expression;
  const nd_ufunc *ufunc;
  ReduceShape shape;
  nd_array initial;
  Cell initial_cell;
  ND_TRY(expression.read(request));
  ND_TRY(request.read_ufunc(&ufunc));
  ND_TRY(shape.read(request));
  const bool without_identity = request.read_integer(0, 1);
  const nd_descr *dtype = request.read_optional_descr();
  ND_TRY(request.read_optional(&initial, &initial_cell));
  ND_TRY(request.finish_reading());
  const nd_reduce_call call = {nullptr, shape, if_present(initial), without_identity, dtype};
  int fp_flags;
  ND_TRY(nd_fusion_reduce(expression.fusion, ufunc, &call, &fp_flags, &request.error));
  return request.reply_results(fp_flags);
}

nd_status search_fused(Request &request) {
  Expression expression;
  ReduceShape shape;
  ND_TRY(expression.read(request));
  const auto kind = nd_search_kind(request.read_integer(ND_SEARCH_ANY, ND_SEARCH_COUNT));
  ND_TRY(shape.read(request));
  ND_TRY(request.finish_reading());
  int fp_flags;
  ND_TRY(nd_fusion_search(expression.fusion, kind, &shape, &fp_flags, &request.error));
  return request.reply_results(fp_flags);
}

} // namespace ndcore
