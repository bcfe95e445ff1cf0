#include "binding/request.h"

#include <algorithm>
#include <cmath>
#include <cstring>

extern "C" {
#include "runtime/mapping.h"
}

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

const nd_descr *Request::keep(const nd_descr &descr) {
  if (descr.parameter == 0) return &nd_builtin_descrs[descr.type][descr.swapped];
  for (int i = 0; i < descr_count_; i++) {
    if (nd_descr_equal(&descrs_[i], &descr)) return &descrs_[i];
  }
  return descr_count_ == kMaxDescrs ? nullptr : &(descrs_[descr_count_++] = descr);
}

const nd_descr *Request::read_parameter(nd_intp code) {
  nd_descr descr;
  const bool valid = nd_make_descr(&descr, nd_type(code >> 1), code & 1, truncate(read_number()));
  if (const nd_descr *kept = valid ? keep(descr) : nullptr) return kept;
  malformed_ = true;
  return nd_descr_of(ND_b8);
}

nd_status Request::read_unusual_descr(nd_array *array, int code) {
  if (code >= 2 * ND_TYPE_COUNT) return fail_malformed();
  array->descr = read_parameter(code);
  if (array->descr->type == ND_object)
    return nd_fail(&error, ND_TYPE_ERROR, "not defined for dtype object");
  return array->descr->itemsize > 0 ? ND_OK : fail_malformed();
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
  *buffer =
      data ? Buffer{static_cast<char *>(data), buffer->length, 0} : Buffer{nothing.bytes, 0, 0};
  return true;
}

nd_status Request::fail_out_of_bounds(const nd_array *array, size_t length) {
  return nd_fail(
      &error, ND_TYPE_ERROR,
      "the buffer of an array of shape %s was detached or has shrunk: it holds %zu bytes",
      nd_shape_text(array->ndim, array->shape).text, length);
}

nd_status Request::read_scalar(nd_array *array, Cell *cell, nd_intp tag) {
  if (!cell || tag < kUint64) return fail_malformed();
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

// Kernels count on a new array to overlap no other, so it must lie beyond all that are in its
// buffer, which may have been passed more than once.
bool Request::occupy(Buffer *buffer, nd_intp offset, nd_intp bytes) {
  if (bytes == 0) return true;
  const uintptr_t start = uintptr_t(buffer->data + offset);
  for (size_t index = 0; index < value_count_; index++) {
    if (!inspected_[index] || buffers_[index].reach == 0) continue;
    const uintptr_t other = uintptr_t(buffers_[index].data);
    if (start < other + buffers_[index].reach && other < start + bytes) return false;
  }
  buffer->reach = size_t(offset + bytes);
  return true;
}

// A slab starts as zeros and no part of it is used twice, so this serves zeroed results too.
bool Request::carve_from_slab(nd_array *array, nd_intp bytes) {
  // JavaScript may have replaced the slab during a callback.
  if (bytes > kSlabItemLimit || called_javascript_) return false;
  Buffer *slab = buffer_at(0);
  const size_t used = size_t(truncate(frame_[kSlabUsed]));
  if (!slab || used > slab->length) return false;
  const nd_intp offset = nd_intp(used + 15) & -16;
  if (size_t(offset + bytes) > slab->length || !occupy(slab, offset, bytes)) return false;
  frame_[kSlabUsed] = double(offset + bytes);
  array->data = slab->data + offset;
  fence(slab, offset, offset + bytes);
  allocated_[allocated_count_++] = {array, offset, bytes};
  return true;
}

nd_status Request::allocate_in_javascript(nd_array *array, nd_intp bytes, bool zeroed) {
  called_javascript_ = true;
  const Napi::Env env(env_);
  napi_value arguments[2 + ND_COUNT_OF(values_)] = {Napi::Number::New(env, double(bytes)),
                                                    Napi::Boolean::New(env, zeroed)};
  std::copy_n(values_, value_count_, arguments + 2);
  // The engine's own arithmetic must not show up among the call's floating-point flags.
  const int fp_flags = nd_fp_flags();
  const napi_value allocate = connection_->allocate.Value();
  if (!allocate) return fail_malformed();
  fences_.lower();
  if (napi_call_function(env_, env.Undefined(), allocate, 2 + value_count_, arguments,
                         &values_[value_count_]) != napi_ok) {
    return ND_HOST_ERROR;
  }
  nd_restore_fp_flags(fp_flags);

  for (size_t index = 0; index < value_count_; index++) {
    Buffer now;
    if (!inspected_[index]) continue;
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
  Buffer *fresh = buffer_at(value_count_++);
  const nd_intp offset = truncate(frame_[kAllocatedAt]);
  if (!fresh || offset < 0 || offset > nd_intp(fresh->length) - bytes || offset % 16 != 0 ||
      !occupy(fresh, offset, bytes))
    return fail_malformed();
  array->data = fresh->data + offset;
  fences_.raise();
  fence(fresh, offset, offset + bytes);
  allocated_[allocated_count_++] = {array, -1, bytes};
  return ND_OK;
}

nd_status Request::allocate_array(nd_allocator *self, nd_array *array, nd_intp bytes, bool zeroed,
                                  nd_error *error) {
  Request &request = *static_cast<Request *>(self);
  if (request.allocated_count_ == ND_MAX_OPERANDS)
    return nd_fail(error, ND_VALUE_ERROR, "too many outputs");
  if (ND_UNLIKELY(array->descr->type >= ND_timedelta)) {
    const nd_descr *kept = request.keep(*array->descr);
    if (!kept) return request.fail_malformed();
    array->descr = kept;
  }
  return request.carve_from_slab(array, bytes)
             ? ND_OK
             : request.allocate_in_javascript(array, bytes, zeroed);
}

nd_status Request::reply_results(int fp_flags, const nd_array *model) {
  reply(fp_flags);
  static_assert(kBody + 8 + ND_MAX_OPERANDS * (6 + 2 * ND_MAX_DIMS) <= kFrameLength / 2,
                "half of the frame stays free for the rest of a reply");
  for (int i = 0; i < allocated_count_; i++) {
    const nd_array *array = allocated_[i].array;
    volatile double *fields = frame_ + reply_at_, *axes = fields + 6;
    bool like_model = model && model->ndim == array->ndim;
    for (int axis = 0; axis < array->ndim; axis++) {
      *axes++ = double(array->shape[axis]);
      *axes++ = double(array->strides[axis]);
      like_model = like_model && model->shape[axis] == array->shape[axis] &&
                   model->strides[axis] == array->strides[axis];
    }
    fields[0] = code_of(array->descr);
    fields[1] = double(allocated_[i].slab_offset);
    fields[2] = double(allocated_[i].bytes);
    fields[3] = like_model;
    fields[4] = array->ndim;
    fields[5] = double(array->descr->parameter);
    reply_at_ = size_t(axes - frame_);
  }
  return ND_OK;
}

napi_value Request::conclude(nd_status status) {
  fences_.lower();
  if (ND_UNLIKELY(nd_any_mapping_is_damaged()) && status != ND_HOST_ERROR) {
    for (size_t index = 0; index < value_count_; index++) {
      if (inspected_[index] && nd_is_damaged(buffers_[index].data, buffers_[index].length))
        status = nd_fail(&error, ND_VALUE_ERROR,
                         "the mapped file was truncated, or its disk is full or has failed");
    }
  }
  frame_[kStatus] = status;
  if (status == ND_OK || status == ND_HOST_ERROR) return nullptr;
  napi_value message = nullptr;
  napi_create_string_utf8(env_, error.message, NAPI_AUTO_LENGTH, &message);
  return message;
}

} // namespace ndcore
