#include "binding/request.h"

#include <algorithm>
#include <cstring>

namespace ndcore {

Request::Request(napi_env env, napi_callback_info info) : nd_allocator{allocate_array}, env_(env) {
  // Node-API pads the list with `undefined`, so ask for a long one only when it is needed.
  constexpr size_t kUsual = 4;
  void *data;
  value_count_ = kUsual;
  napi_get_cb_info(env, info, &value_count_, values_, nullptr, &data);
  connection_ = static_cast<Connection *>(data);
  frame_ = connection_->frame;
  if (ND_UNLIKELY(value_count_ > kUsual)) {
    size_t count = value_count_ = std::min(value_count_, kMaxArguments);
    napi_get_cb_info(env, info, &count, values_, nullptr, nullptr);
  }
}

nd_status Request::fail_malformed() {
  return nd_fail(&error, ND_TYPE_ERROR, "malformed request to the native core");
}

// Node-API reaches a SharedArrayBuffer only through a view. Views of other buffers are refused,
// because their recorded length goes stale when the buffer shrinks.
bool Request::inspect(napi_value value, Buffer *buffer) const {
  void *data = nullptr;
  if (ND_UNLIKELY(napi_get_arraybuffer_info(env_, value, &data, &buffer->length) != napi_ok)) {
    napi_value viewed;
    bool unshared = true;
    if (napi_get_dataview_info(env_, value, &buffer->length, &data, &viewed, nullptr) == napi_ok) {
      napi_is_arraybuffer(env_, viewed, &unshared);
    }
    if (unshared) return false;
  }
  static Cell nothing;
  *buffer = data ? Buffer{static_cast<char *>(data), buffer->length} : Buffer{nothing.bytes, 0};
  return true;
}

nd_status Request::buffer_at(size_t index, Buffer *buffer) {
  if (index >= value_count_) return fail_malformed();
  if (!(inspected_ >> index & 1)) {
    if (!inspect(values_[index], &buffers_[index])) return fail_malformed();
    inspected_ |= decltype(inspected_){1} << index;
  }
  *buffer = buffers_[index];
  return ND_OK;
}

nd_status Request::read_array(nd_array *array, nd_intp code) {
  array->descr = descr_of(code);
  array->weakness = ND_STRONG;
  array->writeable = read_integer(0, 1);
  const nd_intp index = read_integer(0, kMaxArguments - 1), offset = read_integer(0, ND_MAX_SIZE);
  array->ndim = int(read_integer(0, ND_MAX_DIMS));
  for (int axis = 0; axis < array->ndim; axis++) {
    array->shape[axis] = read_integer(0, ND_MAX_SIZE);
    array->strides[axis] = read_integer(-ND_MAX_SIZE, ND_MAX_SIZE);
  }
  nd_extent extent;
  if (ND_UNLIKELY(malformed_ || !nd_array_extent(array, &extent))) return fail_malformed();
  Buffer buffer;
  ND_TRY(buffer_at(size_t(index), &buffer));
  if (ND_UNLIKELY(offset + extent.low < 0 || size_t(offset + extent.high) > buffer.length)) {
    return nd_fail(
        &error, ND_TYPE_ERROR,
        "the buffer of an array of shape %s was detached or has shrunk: it holds %zu bytes",
        nd_shape_text(array->ndim, array->shape).text, buffer.length);
  }
  array->data = buffer.data + offset;
  return ND_OK;
}

nd_status Request::read_scalar(nd_array *array, Cell *cell, Tag tag) {
  array->data = cell->bytes;
  array->ndim = 0;
  array->writeable = false;
  array->weakness = ND_STRONG;
  if (tag == kBoolean) {
    array->descr = nd_descr_of(ND_b8);
    cell->bytes[0] = char(read_integer(0, 1));
  } else if (tag == kComplex) {
    array->descr = nd_descr_of(ND_c128);
    const double parts[] = {read_number(), read_number()};
    std::memcpy(cell->bytes, parts, sizeof parts);
  } else if (tag == kNumber) {
    const double value = read_number();
    const bool whole =
        std::fabs(value) < 0x1p53 ? double(nd_intp(value)) == value : std::isfinite(value);
    array->descr = nd_descr_of(ND_f64);
    array->weakness = whole ? ND_WEAK_INT : ND_WEAK_FLOAT;
    std::memcpy(cell->bytes, &value, sizeof value);
  } else {
    const uint32_t halves[] = {uint32_t(read_integer(0, UINT32_MAX)),
                               uint32_t(read_integer(0, UINT32_MAX))};
    array->descr = nd_descr_of(tag == kInt64 ? ND_i64 : ND_u64);
    array->weakness = ND_WEAK_INT;
    std::memcpy(cell->bytes, halves, sizeof halves);
  }
  return ND_OK;
}

nd_status Request::read_optional(nd_array *array, Cell *cell) {
  const nd_intp tag = read_integer(kUint64, 2 * ND_TYPE_COUNT - 1);
  if (tag >= 0) return read_array(array, tag);
  if (tag != kAbsent) return cell ? read_scalar(array, cell, Tag(tag)) : fail_malformed();
  array->descr = nullptr;
  return ND_OK;
}

nd_status Request::read_operand(nd_array *array, Cell *cell) {
  ND_TRY(read_optional(array, cell));
  return array->descr ? ND_OK : fail_malformed();
}

// A slab starts as zeros and no part of it is used twice, so this serves zeroed results too.
bool Request::carve_from_slab(nd_array *array, nd_intp bytes) {
  // JavaScript may have replaced the slab during a callback.
  if (bytes > kSlabItemLimit || called_javascript_) return false;
  Buffer slab;
  const double used = frame_[kSlabUsed];
  if (buffer_at(0, &slab) != ND_OK || !(used >= 0 && used <= double(nd_intp(slab.length))))
    return false;
  const nd_intp offset = (nd_intp(used) + 15) & -16;
  if (offset + bytes > nd_intp(slab.length)) return false;
  frame_[kSlabUsed] = double(offset + bytes);
  array->data = slab.data + offset;
  allocated_[allocated_count_++] = {array, offset};
  return true;
}

nd_status Request::allocate_in_javascript(nd_array *array, nd_intp bytes, bool zeroed) {
  called_javascript_ = true;
  const Napi::Env env(env_);
  napi_value arguments[] = {Napi::Number::New(env, double(bytes)), Napi::Boolean::New(env, zeroed)};
  // The engine's own arithmetic must not show up among the call's floating-point flags.
  const int fp_flags = npy_get_floatstatus();
  const napi_value allocate = connection_->allocate.Value();
  if (!allocate) return fail_malformed();
  if (napi_call_function(env_, env.Undefined(), allocate, 2, arguments, &values_[value_count_]) !=
      napi_ok) {
    return ND_HOST_ERROR;
  }
  npy_clear_floatstatus();
  npy_set_floatstatus(fp_flags);

  for (size_t index = 0; index < value_count_; index++) {
    Buffer now;
    if (!(inspected_ >> index & 1)) continue;
    if (!inspect(values_[index], &now) || now.data != buffers_[index].data ||
        now.length < buffers_[index].length) {
      return nd_fail(&error, ND_TYPE_ERROR,
                     "an operand's buffer was detached or shrunk during the call");
    }
  }
  if (Napi::Value(env_, values_[value_count_]).IsUndefined()) {
    return nd_fail(&error, ND_MEMORY_ERROR,
                   "unable to allocate %td bytes for an array of shape %s and dtype %s", bytes,
                   nd_shape_text(array->ndim, array->shape).text, array->descr->name);
  }
  Buffer fresh;
  ND_TRY(buffer_at(value_count_++, &fresh));
  const double offset = frame_[kAllocatedAt];
  if (!(offset >= 0 && offset <= double(nd_intp(fresh.length) - bytes)) ||
      nd_intp(offset) % 16 != 0)
    return fail_malformed();
  array->data = fresh.data + nd_intp(offset);
  allocated_[allocated_count_++] = {array, -1};
  return ND_OK;
}

nd_status Request::allocate_array(nd_allocator *self, nd_array *array, nd_intp bytes, bool zeroed,
                                  nd_error *error) {
  Request &request = *static_cast<Request *>(self);
  if (request.allocated_count_ == ND_MAX_OPERANDS)
    return nd_fail(error, ND_VALUE_ERROR, "too many outputs");
  return request.carve_from_slab(array, bytes)
             ? ND_OK
             : request.allocate_in_javascript(array, bytes, zeroed);
}

void Request::reply_allocated() {
  static_assert(kBody + 8 + ND_MAX_OPERANDS * (3 + 2 * ND_MAX_DIMS) <= kFrameLength);
  for (int i = 0; i < allocated_count_; i++) {
    const nd_array *array = allocated_[i].array;
    reply_descr(array->descr);
    reply(double(allocated_[i].slab_offset));
    reply(array->ndim);
    for (int axis = 0; axis < array->ndim; axis++) {
      reply(double(array->shape[axis]));
      reply(double(array->strides[axis]));
    }
  }
}

napi_value Request::conclude(nd_status status) {
  frame_[kStatus] = status;
  if (status == ND_OK || status == ND_HOST_ERROR) return nullptr;
  napi_value message = nullptr;
  napi_create_string_utf8(env_, error.message, NAPI_AUTO_LENGTH, &message);
  return message;
}

} // namespace ndcore
