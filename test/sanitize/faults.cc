// Faults on demand, for the sanitized addon alone. The linker sends the addon's calls of a function
// to __wrap_NAME, and __real_NAME is the original (test/native/addon.mk).
#include <dlfcn.h>
#include <execinfo.h>
#include <node_api.h>
#include <pthread.h>

#include <atomic>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <set>

extern "C" {
#include "iter/assign.h"
}

namespace {

// faults.js has the same lists.
enum Resource { kWorkingMemory, kResult, kThread, kResourceCount };
enum Sabotage { kNone, kReadPastEnd, kWritePastEnd, kWriteBeforeStart, kOverflow, kLeak };

// Refuses the requests numbered from `first` to `last`, counting from 1.
struct Switch {
  std::atomic<int> first{0}, last{0}, requests{0}, refusals{0};

  bool refuses() {
    if (first == 0) return false;
    const int number = ++requests;
    return number >= first && number <= last && ++refusals;
  }
} switches[kResourceCount];

std::atomic<int> live_blocks{0}, sabotage{kNone};

std::mutex callers_lock;
std::set<uintptr_t> callers; // of refused allocations, as offsets into the addon

void note_callers() {
  void *frames[64];
  const int count = backtrace(frames, 64);
  Dl_info self, owner;
  dladdr(&callers, &self);
  const std::lock_guard guard(callers_lock);
  for (int i = 0; i < count; i++) {
    if (dladdr(frames[i], &owner) && owner.dli_fbase == self.dli_fbase)
      callers.insert(uintptr_t(frames[i]) - 1 - uintptr_t(self.dli_fbase));
  }
}

// Working memory never outlives its call, so every process checks for leaks as it ends.
__attribute__((destructor)) void abort_if_working_memory_leaked() {
  if (live_blocks == 0) return;
  std::fprintf(stderr, "%d blocks of working memory leaked\n", live_blocks.load());
  std::abort();
}

int argument(napi_env env, napi_callback_info info, size_t index) {
  napi_value values[3];
  size_t count = 3;
  int32_t value = 0;
  napi_get_cb_info(env, info, &count, values, nullptr, nullptr);
  napi_get_value_int32(env, values[index], &value);
  return value;
}

napi_value number(napi_env env, double value) {
  napi_value result;
  napi_create_double(env, value, &result);
  return result;
}

// refuse(resource, first, last) returns how many requests the previous setting refused.
napi_value refuse(napi_env env, napi_callback_info info) {
  Switch &chosen = switches[unsigned(argument(env, info, 0)) % kResourceCount];
  chosen.requests = 0;
  chosen.last = argument(env, info, 2);
  chosen.first = argument(env, info, 1);
  return number(env, chosen.refusals.exchange(0));
}

napi_value count_live_blocks(napi_env env, napi_callback_info) { return number(env, live_blocks); }

napi_value list_callers(napi_env env, napi_callback_info) {
  const std::lock_guard guard(callers_lock);
  napi_value list;
  napi_create_array(env, &list);
  uint32_t index = 0;
  for (uintptr_t caller : callers) napi_set_element(env, list, index++, number(env, caller));
  return list;
}

// sabotage(kind) spoils the next assignment of one vector to another.
napi_value set_sabotage(napi_env env, napi_callback_info info) {
  sabotage = argument(env, info, 0);
  return nullptr;
}

} // namespace

extern "C" {

decltype(malloc) __real_malloc;
decltype(free) __real_free;
decltype(pthread_create) __real_pthread_create;
decltype(napi_call_function) __real_napi_call_function;
decltype(nd_assign) __real_nd_assign;
napi_value register_ndcore(napi_env env, napi_value exports);

void *__wrap_malloc(size_t bytes) {
  if (switches[kWorkingMemory].refuses()) return note_callers(), nullptr;
  void *block = __real_malloc(bytes);
  if (block) live_blocks++;
  return block;
}

void __wrap_free(void *block) {
  if (block) live_blocks--;
  __real_free(block);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *data) {
  return switches[kThread].refuses() ? EAGAIN
                                     : __real_pthread_create(thread, attributes, run, data);
}

// The addon calls JavaScript only for the buffer of a result.
napi_status __wrap_napi_call_function(napi_env env, napi_value self, napi_value function,
                                      size_t count, const napi_value *arguments,
                                      napi_value *result) {
  if (switches[kResult].refuses()) return napi_get_undefined(env, result);
  return __real_napi_call_function(env, self, function, count, arguments, result);
}

nd_status __wrap_nd_assign(nd_array *to, nd_array *from, nd_array *where, nd_casting casting,
                           nd_error *error) {
  const int kind = sabotage.exchange(kNone);
  if (kind == kReadPastEnd) from->data += from->strides[0];
  if (kind == kWritePastEnd) to->data += to->strides[0];
  if (kind == kWriteBeforeStart) to->data -= to->strides[0];
  if (kind == kOverflow) to->shape[0] = PTRDIFF_MAX, to->shape[0] += from->shape[0];
  if (kind == kLeak) __wrap_malloc(1);
  return __real_nd_assign(to, from, where, casting, error);
}
}

// The switches are not enumerable, so that the addon's exports look as usual.
extern "C" NAPI_MODULE_EXPORT napi_value napi_register_module_v1(napi_env env, napi_value exports) {
  const napi_property_descriptor functions[] = {
      {"refuse", nullptr, refuse},
      {"liveBlocks", nullptr, count_live_blocks},
      {"callers", nullptr, list_callers},
      {"sabotage", nullptr, set_sabotage},
  };
  napi_property_descriptor faults = {"faults"};
  napi_create_object(env, &faults.value);
  napi_define_properties(env, faults.value, ND_COUNT_OF(functions), functions);
  napi_define_properties(env, exports, 1, &faults);
  return register_ndcore(env, exports);
}
