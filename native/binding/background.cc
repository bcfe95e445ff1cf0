#include "binding/background.h"

#include <condition_variable>
#include <mutex>

#include "binding/core.h"

namespace ndcore {
namespace {

struct Loan {
  void *data;
  size_t length;
  bool borrowed;
  int32_t *cancel_flag; // of the call that has borrowed it, if any
};

// The loans of all threads that are on offer or borrowed.
struct {
  std::mutex lock;
  std::condition_variable given_back;
  std::map<int64_t, Loan> loans;
  int64_t last_ticket = 0;

  // With the lock held. False if the loan is borrowed.
  bool withdraw(int64_t ticket) {
    const auto found = loans.find(ticket);
    if (found != loans.end() && found->second.borrowed) return false;
    loans.erase(ticket);
    return true;
  }

  // With the lock held.
  void cancel_borrower(int64_t ticket) {
    const auto found = loans.find(ticket);
    if (found != loans.end() && found->second.cancel_flag)
      __atomic_store_n(found->second.cancel_flag, 1, __ATOMIC_RELAXED);
  }
} ledger;

Napi::Value refuse(const Napi::CallbackInfo &info, const char *expected) {
  napi_throw_type_error(info.Env(), nullptr, expected);
  return {};
}

int64_t ticket_of(Napi::Value value) {
  return value.IsNumber() ? value.As<Napi::Number>().Int64Value() : 0;
}

// Null unless the value is an Int32Array in shared memory, which can neither move nor shrink.
int32_t *flag_of(Napi::Value value) {
  napi_typedarray_type type;
  size_t length;
  void *data;
  napi_value buffer;
  if (napi_get_typedarray_info(value.Env(), value, &type, &length, &data, &buffer, nullptr) !=
      napi_ok)
    return nullptr;
  const bool shared = !Napi::Value(value.Env(), buffer).IsArrayBuffer();
  return shared && type == napi_int32_array && length > 0 ? static_cast<int32_t *>(data) : nullptr;
}

// Ending a thread or the process waits for its workers, and they for the native call that they are
// in. Node-API tells of it only by refusing the calls that might run JavaScript, such as this one.
bool is_being_terminated(void *host) {
  const napi_env env = static_cast<napi_env>(host);
  napi_value nothing;
  bool same;
  napi_get_undefined(env, &nothing);
  return napi_strict_equals(env, nothing, nothing, &same) != napi_ok;
}

} // namespace

bool is_on_loan(const void *data) {
  const std::lock_guard guard(ledger.lock);
  for (const auto &[ticket, loan] : ledger.loans) {
    if (loan.data == data) return true;
  }
  return false;
}

// Node ends a thread's workers before the thread itself, so the library's own loans are back by
// now. Bun and Deno leave them running.
Background::~Background() {
  if (!flag_.IsEmpty()) nd_end_background();
  give_back_all();
  std::unique_lock guard(ledger.lock);
  // No wait comes before every loan is withdrawn or cancelled, so no call can start meanwhile.
  for (const auto &loan : lent_) {
    if (!ledger.withdraw(loan.first)) ledger.cancel_borrower(loan.first);
  }
  for (const auto &loan : lent_)
    ledger.given_back.wait(guard, [&] { return ledger.withdraw(loan.first); });
}

void Background::add_functions(Napi::Object exports) {
  const std::pair<const char *, Napi::Value (Background::*)(const Napi::CallbackInfo &)> all[] = {
      {"lend", &Background::lend},         {"reclaim", &Background::reclaim},
      {"borrow", &Background::borrow},     {"beginBackground", &Background::begin},
      {"endBackground", &Background::end},
  };
  for (const auto &entry : all) {
    const auto call = [this, method = entry.second](const Napi::CallbackInfo &info) {
      return (this->*method)(info);
    };
    exports.Set(entry.first, Napi::Function::New(exports.Env(), call));
  }
}

Napi::Value Background::lend(const Napi::CallbackInfo &info) {
  if (!info[0].IsArrayBuffer()) return refuse(info, "expected an ArrayBuffer");
  auto buffer = info[0].As<Napi::ArrayBuffer>();
  const std::lock_guard guard(ledger.lock);
  const int64_t ticket = ++ledger.last_ticket;
  ledger.loans[ticket] = {buffer.Data(), buffer.ByteLength(), false, nullptr};
  lent_[ticket] = Napi::Persistent(buffer);
  return Napi::Number::New(info.Env(), double(ticket));
}

Napi::Value Background::reclaim(const Napi::CallbackInfo &info) {
  const int64_t ticket = ticket_of(info[0]);
  if (!lent_.count(ticket)) return refuse(info, "expected a ticket that this thread issued");
  const std::lock_guard guard(ledger.lock);
  const bool withdrawn = ledger.withdraw(ticket);
  if (withdrawn) lent_.erase(ticket);
  return Napi::Boolean::New(info.Env(), withdrawn);
}

Napi::Value Background::begin(const Napi::CallbackInfo &info) {
  int32_t *flag = flag_of(info[0]);
  if (!flag) return refuse(info, "expected a shared Int32Array");
  const bool admitted = nd_begin_background({flag, is_being_terminated, napi_env(info.Env())});
  if (admitted) {
    flag_ = Napi::Persistent(info[0].As<Napi::Object>());
    flag_address_ = flag;
  }
  return Napi::Boolean::New(info.Env(), admitted);
}

Napi::Value Background::borrow(const Napi::CallbackInfo &info) {
  const int64_t ticket = ticket_of(info[0]);
  std::unique_lock guard(ledger.lock);
  const auto found = ledger.loans.find(ticket);
  // A lender could detach its own buffer and then read through the loan.
  if (found == ledger.loans.end() || found->second.borrowed || lent_.count(ticket))
    return refuse(info, "expected an unused ticket from another thread");
  found->second.borrowed = true;
  found->second.cancel_flag = flag_address_;
  const Loan loan = found->second;
  guard.unlock();

  auto &reference = borrowed_[ticket];
  napi_value buffer;
  // This fails where the engine forbids external buffers, and on a thread that is being terminated.
  if ((loan.length == 0 ? napi_create_arraybuffer(info.Env(), 0, nullptr, &buffer)
                        : napi_create_external_arraybuffer(info.Env(), loan.data, loan.length,
                                                           nullptr, nullptr, &buffer)) != napi_ok) {
    napi_throw_error(info.Env(), nullptr, "this runtime cannot lend memory to another thread");
    return {};
  }
  reference = Napi::Persistent(Napi::ArrayBuffer(info.Env(), buffer));
  return Napi::Value(info.Env(), buffer);
}

Napi::Value Background::end(const Napi::CallbackInfo &info) {
  if (!flag_.IsEmpty()) nd_end_background();
  for (const auto &[ticket, reference] : borrowed_) {
    if (!reference.IsEmpty()) napi_detach_arraybuffer(info.Env(), reference.Value());
  }
  give_back_all();
  flag_.Reset();
  flag_address_ = nullptr;
  return {};
}

void Background::give_back_all() {
  const std::lock_guard guard(ledger.lock);
  for (const auto &loan : borrowed_) ledger.loans.erase(loan.first);
  borrowed_.clear();
  ledger.given_back.notify_all();
}

} // namespace ndcore
