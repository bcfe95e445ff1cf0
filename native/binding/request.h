// One call from JavaScript. Nothing in it is trusted: every number is read once and range-checked,
// and every array is checked against the present length of its buffer.
#ifndef ND_BINDING_REQUEST_H
#define ND_BINDING_REQUEST_H

#include <cmath>

#include "binding/frame.h"

namespace ndcore {

// Storage for a scalar operand.
struct alignas(16) Cell {
  char bytes[ND_MAX_NUMBER_BYTES];
};

class Request : public nd_allocator {
public:
  // The function's arguments are the operands' buffers; the first is the current slab.
  Request(napi_env env, napi_callback_info info);

  // After a malformed value these return zero, and `finish_reading` fails.
  nd_intp read_integer(nd_intp lowest, nd_intp highest) {
    const double value = read_number();
    const nd_intp whole = std::fabs(value) <= double(ND_MAX_SIZE) ? nd_intp(value) : lowest - 1;
    if (ND_UNLIKELY(whole < lowest || whole > highest)) return malformed_ = true, 0;
    return whole;
  }
  const nd_descr *read_descr() { return descr_of(read_integer(0, 2 * ND_TYPE_COUNT - 1)); }
  const nd_descr *read_optional_descr() {
    const nd_intp code = read_integer(kAbsent, 2 * ND_TYPE_COUNT - 1);
    return code == kAbsent ? nullptr : descr_of(code);
  }
  nd_casting read_casting() { return nd_casting(read_integer(ND_CAST_NO, ND_CAST_UNSAFE)); }

  // An absent operand gets a null descr. Without a cell, scalars are refused.
  nd_status read_optional(nd_array *array, Cell *cell);
  nd_status read_operand(nd_array *array, Cell *cell);
  nd_status finish_reading() { return malformed_ ? fail_malformed() : ND_OK; }

  void reply(double value) { frame_[reply_at_++] = value; }
  void reply_descr(const nd_descr *descr) { reply(2 * descr->type + descr->swapped); }
  // Describes the arrays allocated during the call, in the order of their allocation.
  void reply_allocated();

  // Stores the status. Returns the message of a failure, and otherwise nothing.
  napi_value conclude(nd_status status);

  nd_error error;

private:
  struct Buffer {
    char *data;
    size_t length;
  };
  struct Allocated {
    const nd_array *array;
    nd_intp slab_offset; // -1 if JavaScript allocated it
  };
  static constexpr size_t kMaxArguments = ND_MAX_OPERANDS + 2;

  static const nd_descr *descr_of(nd_intp code) {
    const nd_descr *native = nd_descr_of(nd_type(code / 2));
    return native + (code % 2 && native->itemsize > 1);
  }
  double read_number() {
    if (ND_UNLIKELY(read_at_ == kFrameLength)) return malformed_ = true, 0;
    return frame_[read_at_++];
  }
  nd_status fail_malformed();
  nd_status read_array(nd_array *array, nd_intp code);
  nd_status read_scalar(nd_array *array, Cell *cell, Tag tag);
  bool inspect(napi_value value, Buffer *buffer) const;
  nd_status buffer_at(size_t index, Buffer *buffer);
  bool carve_from_slab(nd_array *array, nd_intp bytes);
  nd_status allocate_in_javascript(nd_array *array, nd_intp bytes, bool zeroed);
  static nd_status allocate_array(nd_allocator *self, nd_array *array, nd_intp bytes, bool zeroed,
                                  nd_error *error);

  napi_env env_;
  Connection *connection_;
  volatile double *frame_; // another thread could write to it
  size_t read_at_ = kBody, reply_at_ = kBody;
  bool malformed_ = false;
  bool called_javascript_ = false;
  // The arguments, followed by the buffers that JavaScript allocated for this call.
  size_t value_count_;
  napi_value values_[kMaxArguments + ND_MAX_OPERANDS];
  Buffer buffers_[kMaxArguments + ND_MAX_OPERANDS];
  unsigned __int128 inspected_ = 0;
  int allocated_count_ = 0;
  Allocated allocated_[ND_MAX_OPERANDS];
};

// The Node-API entry point of an operation.
template <nd_status (*operation)(Request &)>
napi_value enter(napi_env env, napi_callback_info info) {
  Request request(env, info);
  return request.conclude(operation(request));
}

} // namespace ndcore

#endif
