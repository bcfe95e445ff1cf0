#include "binding/files.h"

#include <memory>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

extern "C" {
#include "runtime/file.h"
#include "runtime/mapping.h"
}

namespace ndcore {
namespace {

constexpr napi_type_tag kMappingTag = {0x6e64636f72652d6d, 0x617070696e670001};

#ifdef _WIN32
// Descriptors belong to the C runtime inside Node, which need not be this library's.
intptr_t system_file(int fd) {
  const FARPROC found = GetProcAddress(GetModuleHandleW(nullptr), "uv_get_osfhandle");
  const auto convert = reinterpret_cast<HANDLE (*)(int)>(reinterpret_cast<void (*)()>(found));
  return intptr_t(convert ? convert(fd) : INVALID_HANDLE_VALUE);
}

void stay_loaded() {}
#else
intptr_t system_file(int fd) { return fd; }

// Node unloads the library with its last user, but the signal handler must stay.
void stay_loaded() {
  [[maybe_unused]] static void *const pinned = [] {
    Dl_info self;
    return dladdr(&kMappingTag, &self)
               ? dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE)
               : nullptr;
  }();
}
#endif

// The buffer object and the engine's store of its bytes each own a share, since `transfer` can part
// the two. The addresses stay valid until both are gone: Node's own background work, such as
// zlib's, holds the object and goes on using them after a detach.
class Mapping {
public:
  explicit Mapping(napi_env env) : env_(env) {}

  ~Mapping() {
    if (!has_escaped_) nd_mapping_free(&core);
    if (!buffer_) return;
    napi_remove_env_cleanup_hook(env_, end_with_thread, this);
    napi_delete_reference(env_, buffer_);
  }

  // Holds a host strongly and its own buffer weakly. Hooks run last first, so this must come after
  // the buffer is made, whose own hook detaches it.
  void follow(napi_value buffer) {
    if (napi_create_reference(env_, buffer, core.is_hosted, &buffer_) == napi_ok)
      napi_add_env_cleanup_hook(env_, end_with_thread, this);
  }

  void close(bool in_use) { nd_mapping_close(&core, !detach() || in_use); }

  nd_mapping core = {};

private:
  // False if the bytes may have moved to a buffer that is out of reach.
  bool detach() {
    if (core.is_hosted || is_detached_) return true;
    napi_value buffer = nullptr;
    bool moved = true;
    if (buffer_) napi_get_reference_value(env_, buffer_, &buffer);
    if (buffer) napi_is_detached_arraybuffer(env_, buffer, &moved);
    return is_detached_ = !moved && napi_detach_arraybuffer(env_, buffer) == napi_ok;
  }

  // Node is about to run the finalizers, even for bytes that have moved to another thread.
  static void end_with_thread(void *self) {
    Mapping &mapping = *static_cast<Mapping *>(self);
    const Napi::HandleScope scope(mapping.env_);
    mapping.has_escaped_ = !mapping.detach();
    if (mapping.core.is_hosted) nd_mapping_free(&mapping.core);
    napi_delete_reference(mapping.env_, mapping.buffer_);
    mapping.buffer_ = nullptr;
  }

  const napi_env env_;
  napi_ref buffer_ = nullptr;
  bool is_detached_ = false, has_escaped_ = false;
};

using Share = std::shared_ptr<Mapping>;

bool attach(napi_env env, napi_value buffer, const Share &mapping) {
  auto share = std::make_unique<Share>(mapping);
  const auto drop = [](napi_env, void *data, void *) { delete static_cast<Share *>(data); };
  if (napi_wrap(env, buffer, share.get(), drop, nullptr, nullptr) != napi_ok) return false;
  share.release();
  return napi_type_tag_object(env, buffer, &kMappingTag) == napi_ok;
}

Napi::Value refuse(const Napi::CallbackInfo &info, const char *expected) {
  napi_throw_type_error(info.Env(), nullptr, expected);
  return {};
}

// Throws, and returns null, unless the first argument is a mapping's buffer.
Mapping *mapping_of(const Napi::CallbackInfo &info) {
  bool tagged = false;
  void *share;
  if (info[0].IsObject()) napi_check_object_type_tag(info.Env(), info[0], &kMappingTag, &tagged);
  if (tagged && napi_unwrap(info.Env(), info[0], &share) == napi_ok)
    return static_cast<Share *>(share)->get();
  refuse(info, "expected the buffer of a mapping");
  return nullptr;
}

// -1 unless the value is a number from 0 to `most`.
int64_t count_of(Napi::Value value, double most = 0x1p53) {
  const double number = value.IsNumber() ? value.As<Napi::Number>().DoubleValue() : -1;
  return number >= 0 && number <= most ? int64_t(number) : -1;
}

int descriptor_of(Napi::Value value) { return int(count_of(value, INT32_MAX)); }

bool is_true(Napi::Value value) { return value.IsBoolean() && value.As<Napi::Boolean>().Value(); }

Napi::Value reserve_file(const Napi::CallbackInfo &info) {
  const int fd = descriptor_of(info[0]);
  const int64_t position = count_of(info[1]), length = count_of(info[2]);
  if (fd < 0 || position < 0 || length < 0) return refuse(info, "expected three counts");
  return Napi::Number::New(info.Env(), nd_file_reserve(fd, position, length));
}

Napi::Value read_file(const Napi::CallbackInfo &info) {
  const int fd = descriptor_of(info[0]);
  const int64_t position = count_of(info[2]);
  napi_typedarray_type type;
  size_t length;
  void *data;
  if (fd < 0 || position < 0 ||
      napi_get_typedarray_info(info.Env(), info[1], &type, &length, &data, nullptr, nullptr) !=
          napi_ok ||
      type != napi_uint8_array)
    return refuse(info, "expected a descriptor, a Uint8Array and a position");
  return Napi::Boolean::New(info.Env(),
                            nd_file_read(fd, static_cast<char *>(data), nd_intp(length), position));
}

Napi::Value map_file(const Napi::CallbackInfo &info) {
  const Napi::Env env = info.Env();
  const int fd = descriptor_of(info[0]);
  const int64_t length = count_of(info[1]);
  if (fd < 0 || length < 0) return refuse(info, "expected a descriptor and a length");
  stay_loaded();
  const Share mapping = std::make_shared<Mapping>(env);
  nd_mapping &core = mapping->core;
  if (const int failure =
          nd_mapping_open(&core, system_file(fd), size_t(length), is_true(info[2]), nullptr))
    return Napi::Number::New(env, failure);

  const auto drop = [](napi_env, void *, void *hint) { delete static_cast<Share *>(hint); };
  napi_value buffer;
  // Node drops the share after some failures only, so it is left alone.
  if (napi_create_external_arraybuffer(env, core.data, core.length, drop, new Share(mapping),
                                       &buffer) != napi_ok) {
    nd_mapping_free(&core);
    napi_throw_error(env, nullptr, "this runtime cannot make a buffer of a mapped file");
    return {};
  }
  mapping->follow(buffer);
  return attach(env, buffer, mapping) ? Napi::Value(env, buffer) : Napi::Value();
}

Napi::Value map_file_into(const Napi::CallbackInfo &info) {
  const Napi::Env env = info.Env();
  const int fd = descriptor_of(info[0]);
  const int64_t length = count_of(info[1]);
  size_t room;
  void *host;
  napi_value viewed;
  if (fd < 0 || length < 0 || !info[3].IsObject() ||
      napi_get_dataview_info(env, info[4], &room, &host, &viewed, nullptr) != napi_ok ||
      Napi::Value(env, viewed).IsArrayBuffer() || room < size_t(length) + 2 * ND_MAPPING_ALIGNMENT)
    return refuse(info, "expected a descriptor, a length, an object and enough shared memory");
  stay_loaded();
  const size_t start = -uintptr_t(host) % ND_MAPPING_ALIGNMENT;
  const Share mapping = std::make_shared<Mapping>(env);
  if (const int failure = nd_mapping_open(&mapping->core, system_file(fd), size_t(length),
                                          is_true(info[2]), static_cast<char *>(host) + start))
    return Napi::Number::New(env, failure);
  mapping->follow(info[4]);
  if (!attach(env, info[3], mapping)) return refuse(info, "expected an object that is not in use");
  Napi::Object result = Napi::Object::New(env);
  result.DefineProperty(
      Napi::PropertyDescriptor::Value("start", Napi::Number::New(env, double(start))));
  return result;
}

Napi::Value flush_mapping(const Napi::CallbackInfo &info) {
  const Mapping *mapping = mapping_of(info);
  if (!mapping) return {};
  return Napi::Number::New(info.Env(), nd_mapping_flush(&mapping->core));
}

Napi::Value is_mapping_intact(const Napi::CallbackInfo &info) {
  const Mapping *mapping = mapping_of(info);
  if (!mapping) return {};
  return Napi::Boolean::New(info.Env(), nd_mapping_is_intact(&mapping->core));
}

Napi::Value close_mapping(const Napi::CallbackInfo &info) {
  if (Mapping *mapping = mapping_of(info)) mapping->close(is_true(info[1]));
  return {};
}

} // namespace

void add_file_functions(Napi::Object exports) {
  const std::pair<const char *, Napi::Value (*)(const Napi::CallbackInfo &)> all[] = {
      {"reserveFile", reserve_file},   {"readFile", read_file},
      {"mapFile", map_file},           {"mapFileInto", map_file_into},
      {"flushMapping", flush_mapping}, {"isMappingIntact", is_mapping_intact},
      {"closeMapping", close_mapping},
  };
  for (const auto &[name, function] : all)
    exports.Set(name, Napi::Function::New(exports.Env(), function));
}

} // namespace ndcore
