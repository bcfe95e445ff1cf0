// Arrays share slabs and lie in larger buffers, where AddressSanitizer would not see an overrun. So
// the sanitized build poisons the bytes on both sides of each operand while the core runs.
#ifndef ND_BINDING_FENCES_H
#define ND_BINDING_FENCES_H

#include <napi.h>

#ifdef ND_SANITIZED
#include <sanitizer/asan_interface.h>

#include <algorithm>
#include <vector>

#include "binding/background.h"
#endif

namespace ndcore {

#ifdef ND_SANITIZED

class Fences {
public:
  // Adds an operand that covers these bytes of a buffer. A buffer that another thread could be
  // using gets no fences.
  void surround(napi_env env, napi_value buffer, size_t begin, size_t end) {
    void *data;
    size_t length;
    if (napi_get_arraybuffer_info(env, buffer, &data, &length) != napi_ok || is_on_loan(data))
      return;
    char *bytes = static_cast<char *>(data);
    operands_.push_back({bytes + begin, bytes + end});
    fences_.push_back({bytes + begin - std::min(begin, kWidth), bytes + begin});
    fences_.push_back({bytes + end, bytes + std::min(end + kWidth, length)});
    raise();
  }

  void raise() {
    is_raised_ = true;
    for (const Span &fence : fences_) __asan_poison_memory_region(fence.begin, fence.size());
    for (const Span &fence : fences_) {
      for (const Span &operand : operands_)
        allow({std::max(fence.begin, operand.begin), std::min(fence.end, operand.end)});
    }
  }

  // Before JavaScript runs, which may use the bytes or free them.
  void lower() {
    if (is_raised_) std::for_each(fences_.begin(), fences_.end(), allow);
    is_raised_ = false;
  }

private:
  struct Span {
    char *begin, *end;
    size_t size() const { return begin < end ? size_t(end - begin) : 0; }
  };
  static constexpr size_t kWidth = 1024;

  static void allow(Span span) { __asan_unpoison_memory_region(span.begin, span.size()); }

  std::vector<Span> operands_, fences_;
  bool is_raised_ = false;
};

#else

struct Fences {
  void surround(napi_env, napi_value, size_t, size_t) {}
  void raise() {}
  void lower() {}
};

#endif

} // namespace ndcore

#endif
