// Tells JavaScript at once when an object has been collected. A WeakRef cannot: it keeps its target
// to the end of the present job, and through every collection of the young generation.
#ifndef ND_BINDING_WATCH_H
#define ND_BINDING_WATCH_H

#include <napi.h>

#include <vector>

namespace ndcore {

class Watch {
public:
  // watch(object) returns a ticket. Only the newest kCapacity tickets are followed.
  Napi::Value add(const Napi::CallbackInfo &info) {
    if (!info[0].IsObject()) {
      napi_throw_type_error(info.Env(), nullptr, "expected an object");
      return {};
    }
    if (targets_.size() < kCapacity) targets_.emplace_back();
    targets_[size_t(issued_) % kCapacity] = Napi::Weak(info[0].As<Napi::Object>());
    return Napi::Number::New(info.Env(), double(issued_++));
  }

  // isCollected(ticket) is false for one that is not followed.
  Napi::Value is_collected(const Napi::CallbackInfo &info) const {
    const int64_t ticket = info[0].IsNumber() ? info[0].As<Napi::Number>().Int64Value() : -1;
    const bool followed = ticket >= 0 && ticket < issued_ && issued_ - ticket <= int64_t(kCapacity);
    const Napi::ObjectReference *target =
        followed ? &targets_[size_t(ticket) % kCapacity] : nullptr;
    return Napi::Boolean::New(info.Env(),
                              target && !target->IsEmpty() && target->Value().IsEmpty());
  }

private:
  static constexpr size_t kCapacity = 1024;
  std::vector<Napi::ObjectReference> targets_;
  int64_t issued_ = 0;
};

} // namespace ndcore

#endif
