#include <algorithm>

#include "binding/operations.h"

namespace ndcore {
namespace {

// casting, order, dtype?, core axes, given sizes..., outputs?..., inputs...
// The core axes are: keepdims, form, and then the shared axis, or a count and that many (length,
// axes...).
struct GufuncCall : nd_gufunc_call {
  nd_array operands[ND_MAX_OPERANDS];
  Cell cells[ND_MAX_OPERANDS];

  static int read_axis(Request &request) {
    return int(std::clamp<nd_intp>(request.read_integer(-ND_MAX_SIZE, ND_MAX_SIZE), INT32_MIN / 2,
                                   INT32_MAX));
  }

  void read_core_axes(Request &request) {
    axes.keepdims = request.read_integer(0, 1);
    axes.form = decltype(axes.form)(request.read_integer(axes.ND_AXES_LAST, axes.ND_AXES_LISTED));
    if (axes.form == axes.ND_AXES_SHARED) axes.shared = read_axis(request);
    axes.operand_count =
        axes.form == axes.ND_AXES_LISTED ? int(request.read_integer(0, ND_MAX_OPERANDS)) : 0;
    for (int i = 0, used = 0; i < axes.operand_count; i++) {
      axes.lengths[i] = int(request.read_integer(0, ND_COUNT_OF(axes.listed) - used));
      for (int k = 0; k < axes.lengths[i]; k++) axes.listed[used++] = read_axis(request);
    }
  }

  nd_status read(Request &request, const nd_signature &signature) {
    call = {operands,
            nullptr,
            nullptr,
            request.read_casting(),
            nd_order(request.read_integer(ND_ORDER_K, ND_ORDER_A)),
            &request};
    call.dtype = request.read_optional_descr();
    read_core_axes(request);
    for (int name = 0; name < signature.name_count; name++)
      sizes[name] = request.read_integer(-1, ND_MAX_SIZE);
    for (int i = signature.nin; i < signature.nin + signature.nout; i++)
      ND_TRY(request.read_optional(&operands[i], nullptr));
    for (int i = 0; i < signature.nin; i++) ND_TRY(request.read_operand(&operands[i], &cells[i]));
    return request.finish_reading();
  }
};

// length, character codes...
struct SignatureText {
  char text[ND_MAX_SIGNATURE_LENGTH + 1];

  nd_status parse(Request &request, nd_signature *signature) {
    const nd_intp length = request.read_integer(0, ND_MAX_SIGNATURE_LENGTH);
    for (nd_intp i = 0; i < length; i++) text[i] = char(request.read_integer(1, 127));
    text[length] = '\0';
    ND_TRY(request.finish_reading());
    return nd_parse_signature(signature, text, &request.error);
  }
};

void reply_view(Request &request, const nd_array &view) {
  request.reply(view.ndim);
  for (int axis = 0; axis < view.ndim; axis++) {
    request.reply(double(view.shape[axis]));
    request.reply(double(view.strides[axis]));
  }
}

nd_status read_and_run(Request &request, const nd_ufunc *gufunc) {
  GufuncCall call;
  ND_TRY(call.read(request, gufunc->signature));
  int fp_flags;
  ND_TRY(nd_gufunc_run(gufunc, &call, &fp_flags, &request.error));
  return request.reply_results(fp_flags, &call.operands[0]);
}

nd_status read_gendot(Request &request, nd_gendot *gendot) {
  const nd_ufunc *product = nd_ufunc_at_index(request.read_integer(0, INT32_MAX));
  const nd_ufunc *sum = nd_ufunc_at_index(request.read_integer(0, INT32_MAX));
  ND_TRY(request.finish_reading());
  if (!product || !sum) return nd_fail(&request.error, ND_VALUE_ERROR, "there is no such ufunc");
  return nd_gendot_compose(gendot, product, sum, &request.error);
}

} // namespace

nd_status call_gufunc(Request &request) {
  const nd_ufunc *gufunc;
  ND_TRY(request.read_ufunc(&gufunc, true));
  return read_and_run(request, gufunc);
}

nd_status call_gendot(Request &request) {
  nd_gendot gendot;
  ND_TRY(read_gendot(request, &gendot));
  return read_and_run(request, &gendot.gufunc);
}

nd_status describe_gendot(Request &request) {
  nd_gendot gendot;
  ND_TRY(read_gendot(request, &gendot));
  request.reply(gendot.loop_count);
  for (int k = 0; k < gendot.loop_count; k++) {
    for (int i = 0; i < 3; i++) request.reply(gendot.loops[k].types[i]);
  }
  return ND_OK;
}

nd_status parse_signature(Request &request) {
  nd_signature signature;
  SignatureText text;
  ND_TRY(text.parse(request, &signature));
  request.reply(signature.nin);
  request.reply(signature.nout);
  request.reply(signature.name_count);
  for (int name = 0; name < signature.name_count; name++) {
    request.reply(signature.names[name].start);
    request.reply(signature.names[name].length);
  }
  for (int i = 0; i < signature.nin + signature.nout; i++) {
    request.reply(nd_core_ndim(&signature, i));
    for (int k = signature.first_axis[i]; k < signature.first_axis[i + 1]; k++)
      request.reply(signature.axes[k].name);
  }
  return ND_OK;
}

nd_status plan_gufunc(Request &request) {
  constexpr int kMaxLoops = 32;
  nd_ufunc gufunc = {};
  nd_ufunc_loop loops[kMaxLoops] = {};
  SignatureText text;
  const nd_signature &signature = gufunc.signature;
  ND_TRY(text.parse(request, &gufunc.signature));
  const int count = signature.nin + signature.nout;
  gufunc.spec = {"", signature.nin, signature.nout, loops, int(request.read_integer(0, kMaxLoops))};
  for (int k = 0; k < gufunc.spec.loop_count; k++) {
    for (int i = 0; i < count; i++) {
      const nd_descr *descr = request.read_descr();
      if (!nd_is_number(descr->type))
        return nd_fail(&request.error, ND_TYPE_ERROR, "a loop cannot have dtype %s", descr->name);
      loops[k].types[i] = descr->type;
    }
  }
  const bool completes = request.read_integer(0, 1);
  nd_intp hooked[ND_MAX_CORE_NAMES];
  for (int name = 0; completes && name < signature.name_count; name++)
    hooked[name] = request.read_integer(-ND_MAX_SIZE, ND_MAX_SIZE);
  GufuncCall call;
  ND_TRY(call.read(request, signature));

  nd_gufunc_plan plan;
  ND_TRY(nd_gufunc_gather(&plan, &gufunc, &call, &request.error));
  if (completes) ND_TRY(nd_gufunc_complete(&plan, hooked, true, &request.error));
  request.reply_results(0);
  request.reply(double(plan.loop - loops));
  for (int name = 0; name < signature.name_count; name++) request.reply(double(plan.sizes[name]));
  request.reply(plan.outer_ndim);
  for (int axis = 0; axis < plan.outer_ndim; axis++) request.reply(double(plan.outer_shape[axis]));
  for (int i = 0; i < (completes ? count : signature.nin); i++) reply_view(request, plan.views[i]);
  return ND_OK;
}

} // namespace ndcore
