#include "binding/operations.h"

namespace ndcore {
namespace {

// Either: array, count, (axis name, indices)...
// or, along one axis: axis, mode, axis name, array, indices
struct Indexed {
  nd_array array, indices[ND_MAX_DIMS];
  int count = 1, axis_names[ND_MAX_DIMS];
  bool is_along = false;
  nd_along along = {};

  nd_status read(Request &request) {
    ND_TRY(request.read_operand(&array, nullptr));
    count = int(request.read_integer(0, ND_MAX_DIMS));
    for (int k = 0; k < count; k++) {
      axis_names[k] = int(request.read_integer(0, ND_MAX_DIMS));
      ND_TRY(request.read_operand(&indices[k], nullptr));
    }
    return request.finish_reading();
  }

  // Starts with whether it is along one axis.
  nd_status read_either(Request &request) {
    is_along = request.read_integer(0, 1);
    if (!is_along) return read(request);
    along.axis = int(request.read_integer(0, ND_MAX_DIMS));
    along.mode = nd_index_mode(request.read_integer(ND_INDEX_RAISE, ND_INDEX_CLIP));
    along.name = int(request.read_integer(0, ND_MAX_DIMS));
    ND_TRY(request.read_operand(&array, nullptr));
    ND_TRY(request.read_operand(indices, nullptr));
    return request.finish_reading();
  }

  template <typename Action> nd_status with_selection(nd_error *error, Action action) {
    nd_selection selection;
    ND_TRY(is_along ? nd_selection_open_along(&selection, &array, indices, along, error)
                    : nd_selection_open(&selection, &array, count, indices, axis_names, error));
    const nd_status status = action(&selection);
    nd_selection_close(&selection);
    return status;
  }
};

} // namespace

nd_status apply_at(Request &request) {
  const nd_ufunc *ufunc;
  nd_array values;
  Indexed target;
  ND_TRY(request.read_ufunc(&ufunc));
  ND_TRY(request.read_optional(&values, nullptr));
  ND_TRY(target.read(request));
  int fp_flags;
  ND_TRY(target.with_selection(&request.error, [&](nd_selection *selection) {
    return nd_ufunc_at(ufunc, &target.array, selection, if_present(values), &fp_flags,
                       &request.error);
  }));
  return request.reply_results(fp_flags);
}

nd_status gather(Request &request) {
  Indexed source;
  ND_TRY(source.read_either(request));
  source.along.only_gathers = true;
  nd_array out;
  ND_TRY(source.with_selection(&request.error, [&](nd_selection *selection) {
    return nd_gather(selection, &out, &request, &request.error);
  }));
  return request.reply_results(0);
}

nd_status scatter(Request &request) {
  nd_array values;
  Indexed target;
  ND_TRY(request.read_operand(&values, nullptr));
  ND_TRY(target.read_either(request));
  nd_clear_fp_flags();
  ND_TRY(target.with_selection(&request.error, [&](nd_selection *selection) {
    return nd_scatter(selection, &target.array, &values, &request.error);
  }));
  return request.reply_results(target.array.descr->type == ND_b8 ? 0 : nd_fp_flags());
}

nd_status compress(Request &request) {
  nd_array array, mask, out;
  ND_TRY(request.read_operand(&array, nullptr));
  ND_TRY(request.read_operand(&mask, nullptr));
  ND_TRY(request.finish_reading());
  ND_TRY(nd_compress(&array, &mask, &out, &request, &request.error));
  return request.reply_results(0);
}

nd_status shares_memory(Request &request) {
  const nd_intp max_work = request.read_integer(0, INT32_MAX);
  nd_array a, b;
  ND_TRY(request.read_operand(&a, nullptr));
  ND_TRY(request.read_operand(&b, nullptr));
  ND_TRY(request.finish_reading());
  request.reply(nd_shared_bytes(&a, &b, max_work));
  return ND_OK;
}

nd_status nonzero(Request &request) {
  nd_array array, out;
  ND_TRY(request.read_operand(&array, nullptr));
  ND_TRY(request.finish_reading());
  ND_TRY(nd_nonzero(&array, &out, &request, &request.error));
  return request.reply_results(0);
}

} // namespace ndcore
