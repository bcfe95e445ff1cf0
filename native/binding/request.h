// One call from JavaScript. Nothing in it is trusted: every number is read once and range-checked,
// and every array is checked against the present length of its buffer.
#ifndef ND_BINDING_REQUEST_H
#define ND_BINDING_REQUEST_H

#include "binding/fences.h"
#include "binding/frame.h"

#ifdef NPY_CPU_AMD64
#include <emmintrin.h>
#else
#include <arm_neon.h>
#endif

namespace ndcore {

// Unlike a cast, this is defined for any value: those out of range give an extreme, or zero for
// NaN.
inline nd_intp truncate(double value) {
#ifdef NPY_CPU_AMD64
  return _mm_cvttsd_si64(_mm_set_sd(value));
#else
  return vcvtd_s64_f64(value);
#endif
}

inline nd_array *if_present(nd_array &array) { return array.descr ? &array : nullptr; }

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
    const nd_intp whole = truncate(read_number());
    if (ND_UNLIKELY(whole < lowest || whole > highest)) return malformed_ = true, 0;
    return whole;
  }
  const nd_descr *read_descr() { return descr_of(read_integer(0, 2 * ND_TYPE_COUNT - 1)); }
  const nd_descr *read_optional_descr() {
    const nd_intp code = read_integer(kAbsent, 2 * ND_TYPE_COUNT - 1);
    return code == kAbsent ? nullptr : descr_of(code);
  }
  nd_status read_ufunc(const nd_ufunc **ufunc, bool generalized = false) {
    *ufunc = nd_ufunc_at_index(read_integer(0, INT32_MAX));
    return *ufunc && ((*ufunc)->spec.signature != nullptr) == generalized ? ND_OK
                                                                          : fail_malformed();
  }
  nd_casting read_casting() { return nd_casting(read_integer(ND_CAST_NO, ND_CAST_UNSAFE)); }

  // An absent operand gets a null descr. Without a cell, scalars are refused.
  __attribute__((always_inline)) nd_status read_optional(nd_array *array, Cell *cell) {
    const nd_intp tag = truncate(read_number());
    if (tag >= 0) return read_array(array, tag);
    if (tag != kAbsent) return read_scalar(array, cell, tag);
    array->descr = nullptr;
    return ND_OK;
  }
  __attribute__((always_inline)) nd_status read_operand(nd_array *array, Cell *cell) {
    ND_TRY(read_optional(array, cell));
    return array->descr ? ND_OK : fail_malformed();
  }
  nd_status finish_reading() { return malformed_ ? fail_malformed() : ND_OK; }

  void reply(double value) { frame_[reply_at_++] = value; }
  void reply_descr(const nd_descr *descr) {
    reply(code_of(descr));
    reply(double(descr->parameter));
  }
  // Replies with the flags, then with the arrays allocated during the call, in that order.
  // JavaScript reuses the shape and strides of `model`, if there is one, for results that have
  // them.
  nd_status reply_results(int fp_flags, const nd_array *model = nullptr);

  // Stores the status. Returns the message of a failure, and otherwise nothing.
  napi_value conclude(nd_status status);

  nd_error error;

private:
  struct Buffer {
    char *data;
    size_t length;
    size_t reach; // where the last of this call's arrays in it ends
  };
  struct Allocated {
    const nd_array *array;
    nd_intp slab_offset; // -1 if JavaScript allocated it
    nd_intp bytes;
  };
  static constexpr size_t kMaxArguments = ND_MAX_OPERANDS + 4;

  static constexpr int kMaxDescrs = 2 * ND_MAX_OPERANDS;

  const nd_descr *descr_of(nd_intp code) {
    if (ND_UNLIKELY(code >= kFirstCodeWithParameter)) return read_parameter(code);
    return &nd_builtin_descrs[code >> 1][code & 1];
  }
  const nd_descr *read_parameter(nd_intp code);
  // A copy that lasts as long as the request; equal ones share an address. Null if there is no
  // room.
  const nd_descr *keep(const nd_descr &descr);
  nd_status read_unusual_descr(nd_array *array, int code);
  static int code_of(const nd_descr *descr) { return 2 * descr->type + descr->swapped; }
  double read_number() {
    if (ND_UNLIKELY(read_at_ == kFrameLength)) return malformed_ = true, 0;
    return frame_[read_at_++];
  }
  __attribute__((cold)) nd_status fail_malformed();
  __attribute__((cold)) nd_status fail_out_of_bounds(const nd_array *array, size_t length);
  inline __attribute__((always_inline)) nd_status read_array(nd_array *array, nd_intp header);
  nd_status read_scalar(nd_array *array, Cell *cell, nd_intp tag);
  bool inspect(napi_value value, Buffer *buffer) const;
  Buffer *buffer_at(size_t index) {
    if (ND_UNLIKELY(index >= value_count_)) return nullptr;
    if (!inspected_[index] && !inspect(values_[index], &buffers_[index])) return nullptr;
    inspected_[index] = true;
    return &buffers_[index];
  }
  bool occupy(Buffer *buffer, nd_intp offset, nd_intp bytes);
  void fence(const Buffer *buffer, nd_intp begin, nd_intp end) {
    fences_.surround(env_, values_[buffer - buffers_], size_t(begin), size_t(end));
  }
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
  bool inspected_[kMaxArguments + ND_MAX_OPERANDS] = {};
  int descr_count_ = 0;
  nd_descr descrs_[kMaxDescrs];
  int allocated_count_ = 0;
  Allocated allocated_[ND_MAX_OPERANDS];
  Fences fences_;
};

nd_status Request::read_array(nd_array *array, nd_intp header) {
  const int code = header & 0xff, ndim = header >> 8 & 0xff;
  Buffer *buffer = buffer_at(header >> 16 & 0xff);
  if (ND_UNLIKELY(code >= kFirstCodeWithParameter)) {
    ND_TRY(read_unusual_descr(array, code));
  } else {
    array->descr = &nd_builtin_descrs[code >> 1][code & 1];
  }
  const volatile double *fields = frame_ + read_at_;
  if (ND_UNLIKELY(!buffer || ndim > ND_MAX_DIMS || read_at_ + 1 + 2 * ndim > kFrameLength)) {
    return fail_malformed();
  }
  read_at_ += 1 + 2 * ndim;
  array->ndim = ndim;
  array->writeable = header >> 24;
  array->weakness = ND_STRONG;
  const nd_intp offset = truncate(*fields++);
  for (int axis = 0; axis < ndim; axis++) {
    array->shape[axis] = truncate(*fields++);
    array->strides[axis] = truncate(*fields++);
  }
  nd_extent extent;
  if (ND_UNLIKELY(!nd_is_size(offset) || !nd_array_extent(array, &extent))) return fail_malformed();
  if (ND_UNLIKELY(offset + extent.low < 0 || size_t(offset + extent.high) > buffer->length)) {
    return fail_out_of_bounds(array, buffer->length);
  }
  const size_t end = size_t(offset + extent.high);
  if (end > buffer->reach && extent.high > 0) buffer->reach = end;
  array->data = buffer->data + offset;
  fence(buffer, offset + extent.low, offset + extent.high);
  return ND_OK;
}

// The Node-API entry point of an operation.
template <nd_status (*operation)(Request &)>
napi_value enter(napi_env env, napi_callback_info info) {
  Request request(env, info);
  return request.conclude(operation(request));
}

} // namespace ndcore

#endif
