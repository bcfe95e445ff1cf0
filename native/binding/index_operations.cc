#include "binding/operations.h"

namespace ndcore {
namespace {

// array, count, (axis name, indices)...
struct Indexed {
  nd_array array, indices[ND_MAX_DIMS];
  int count, axis_names[ND_MAX_DIMS];

  nd_status read(Request &request) {
    ND_TRY(request.read_operand(&array, nullptr));
    count = int(request.read_integer(0, ND_MAX_DIMS));
    for (int k = 0; k < count; k++) {
      axis_names[k] = int(request.read_integer(0, ND_MAX_DIMS));
      ND_TRY(request.read_operand(&indices[k], nullptr));
    }
    return request.finish_reading();
  }

  template <typename Action> nd_status with_selection(nd_error *error, Action action) {
    nd_selection selection;
    ND_TRY(nd_selection_open(&selection, &array, count, indices, axis_names, error));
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

nd_status nonzero(Request &request) {
  nd_array array, out;
  ND_TRY(request.read_operand(&array, nullptr));
  ND_TRY(request.finish_reading());
  ND_TRY(nd_nonzero(&array, &out, &request, &request.error));
  return request.reply_results(0);
}

} // namespace ndcore
