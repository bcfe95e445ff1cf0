// What a call needs in order to run on another JavaScript thread: loans of its operands' bytes, and
// a flag that cancels it.
#ifndef ND_BINDING_BACKGROUND_H
#define ND_BINDING_BACKGROUND_H

#include <napi.h>

#include <cstdint>
#include <map>

namespace ndcore {

// Whether any thread has lent the buffer that starts here.
bool is_on_loan(const void *data);

// One thread's side of it. When the thread ends, it gives back what it borrowed, and cancels and
// outwaits the borrowers of what it lent.
class Background {
public:
  ~Background();
  void add_functions(Napi::Object exports);

private:
  // lend(buffer) keeps the buffer alive and returns a ticket. Node-API cannot pin a buffer, so
  // until it is reclaimed the lender must keep it from any code that might detach it.
  Napi::Value lend(const Napi::CallbackInfo &info);
  // reclaim(ticket) ends a loan. It returns false, and does nothing, while the bytes are borrowed.
  Napi::Value reclaim(const Napi::CallbackInfo &info);
  // beginBackground(flag) returns what nd_begin_background does. `flag` is a shared Int32Array.
  Napi::Value begin(const Napi::CallbackInfo &info);
  // borrow(ticket) returns an ArrayBuffer over the lent bytes. A ticket works once.
  Napi::Value borrow(const Napi::CallbackInfo &info);
  // endBackground() also detaches every borrowed buffer, which gives it back.
  Napi::Value end(const Napi::CallbackInfo &info);

  void give_back_all();

  std::map<int64_t, Napi::Reference<Napi::ArrayBuffer>> lent_, borrowed_; // by ticket
  Napi::ObjectReference flag_;
  int32_t *flag_address_ = nullptr;
};

} // namespace ndcore

#endif
