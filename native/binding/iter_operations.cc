#include <algorithm>
#include <cmath>

#include "binding/operations.h"

namespace ndcore {
namespace {

constexpr unsigned kIterationFlags =
    ND_ITER_BUFFERED | ND_ITER_REDUCE_OK | ND_ITER_COPY_IF_OVERLAP | ND_ITER_DONT_NEGATE_STRIDES;
constexpr unsigned kOperandFlags = ND_OP_READ | ND_OP_WRITE | ND_OP_NO_BROADCAST | ND_OP_ALIGNED |
                                   ND_OP_CONTIGUOUS | ND_OP_MASK | ND_OP_WRITE_MASKED |
                                   ND_OP_ELEMENTWISE | ND_OP_MAY_COPY;

struct Iteration : nd_iter_spec {
  nd_iter_operand entries[ND_MAX_OPERANDS];
  nd_array arrays[ND_MAX_OPERANDS];
  int axes[ND_MAX_OPERANDS][ND_MAX_DIMS];
  nd_intp sizes[ND_MAX_DIMS];

  nd_status read_entry(Request &request, int i) {
    nd_iter_operand &entry = entries[i];
    entry = {&arrays[i], unsigned(request.read_integer(0, INT32_MAX)) & kOperandFlags};
    entry.descr = request.read_optional_descr();
    if (entry.descr && (entry.descr->itemsize == 0 || entry.descr->type == ND_object))
      return nd_fail(&request.error, ND_TYPE_ERROR, "an operand cannot become %s",
                     entry.descr->name);
    if (request.read_integer(0, 1)) entry.axes = axes[i];
    for (int k = 0; entry.axes && k < ndim; k++)
      axes[i][k] = int(request.read_integer(-1, ND_MAX_DIMS));
    // The core recognises equal lists of axes by their address.
    for (int j = 0; entry.axes && j < i; j++) {
      if (entries[j].axes && std::equal(axes[i], axes[i] + ndim, axes[j]))
        entry.axes = entries[j].axes;
    }
    ND_TRY(request.read_optional(&arrays[i], nullptr));
    if (!arrays[i].descr) entry.flags |= ND_OP_ALLOCATE | ND_OP_ZEROED;
    return ND_OK;
  }

  nd_status read(Request &request) {
    static_cast<nd_iter_spec &>(*this) = {int(request.read_integer(1, ND_MAX_OPERANDS)), entries};
    allocator = &request;
    flags = unsigned(request.read_integer(0, INT32_MAX)) & kIterationFlags;
    order = nd_order(request.read_integer(ND_ORDER_K, ND_ORDER_A));
    casting = request.read_casting();
    ndim = int(request.read_integer(0, ND_MAX_DIMS));
    if (request.read_integer(0, 1)) shape = sizes;
    for (int k = 0; shape && k < ndim; k++) sizes[k] = request.read_integer(-1, ND_MAX_SIZE);
    for (int i = 0; i < count; i++) ND_TRY(read_entry(request, i));
    return request.finish_reading();
  }
};

void reply_axes(Request &request, const nd_iter &iter) {
  request.reply(iter.ndim);
  for (int k = 0; k < iter.ndim; k++) {
    request.reply(double(iter.axes[k].size));
    request.reply(iter.axes[k].source);
    request.reply(iter.axes[k].reversed);
    for (int i = 0; i < iter.count; i++) request.reply(double(iter.axes[k].strides[i]));
  }
}

} // namespace

nd_status outline_iteration(Request &request) {
  Iteration spec;
  ND_TRY(spec.read(request));
  nd_iter iter;
  nd_array copies[ND_MAX_OPERANDS];
  ND_TRY(nd_iter_outline(&iter, &spec, copies, &request.error));
  for (int i = 0; i < iter.count; i++) {
    const nd_array &visited = copies[i].descr ? copies[i] : spec.arrays[i];
    request.reply(copies[i].descr != nullptr);
    request.reply(iter.slots[i].buffered);
    request.reply(double(iter.slots[i].origin - visited.data));
  }
  reply_axes(request, iter);
  return request.reply_results(0);
}

nd_status merge_axes(Request &request) {
  nd_iter iter;
  iter.count = int(request.read_integer(1, ND_MAX_OPERANDS));
  iter.ndim = int(request.read_integer(0, ND_MAX_DIMS));
  // These bound every product that merging forms.
  double size = 1, reach = 0;
  for (int k = 0; k < iter.ndim; k++) {
    nd_iter_axis &axis = iter.axes[k];
    axis.size = request.read_integer(0, ND_MAX_SIZE);
    axis.reversed = false;
    size *= std::fmax(1, double(axis.size));
    for (int i = 0; i < iter.count; i++) {
      axis.strides[i] = request.read_integer(-ND_MAX_SIZE, ND_MAX_SIZE);
      reach = std::fmax(reach, std::fabs(double(axis.strides[i]) * double(axis.size)));
    }
  }
  ND_TRY(request.finish_reading());
  if (size > 0x1p60 || reach > 0x1p60)
    return nd_fail(&request.error, ND_VALUE_ERROR, "the iteration is too big");
  nd_iter_merge_outline(&iter);
  reply_axes(request, iter);
  return ND_OK;
}

} // namespace ndcore
