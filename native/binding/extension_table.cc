// What JavaScript carries between ndcore and an extension: the table one way, handles the other.
#include <string>

#include "binding/extension.h"

namespace ndcore {
namespace {

constexpr napi_type_tag kTableTag = NDCORE_API_TAG;
// Its address joins the tag, so that another copy of ndcore does not take the handles for its own.
const napi_type_tag kHandleTag = {0x52c7e90a4b6d13f8, uint64_t(uintptr_t(&kHandleTag))};

Napi::Value tagged_external(napi_env env, const void *data, const napi_type_tag &tag) {
  napi_value value;
  if (napi_create_external(env, const_cast<void *>(data), nullptr, nullptr, &value) != napi_ok ||
      napi_type_tag_object(env, value, &tag) != napi_ok)
    return {};
  return {env, value};
}

// lib/extension/load.ts turns the code into the library's own error class.
napi_value refuse(napi_env env, const std::string &message) {
  napi_throw_error(env, "ERR_NDCORE_DEFINITION", message.c_str());
  return nullptr;
}

napi_value define(napi_env env, uint32_t version, const ndcore_ufunc *ufuncs, size_t count) {
  if (version < 1 || version > NDCORE_API_VERSION) {
    return refuse(env, "the extension has API version " + std::to_string(version) +
                           ", but this ndcore supports 1 to " + std::to_string(NDCORE_API_VERSION));
  }
  if (!ufuncs || count < 1 || count > ND_MAX_ADDED_UFUNCS)
    return refuse(env, "expected 1 to " + std::to_string(ND_MAX_ADDED_UFUNCS) + " definitions");
  napi_value handles;
  if (napi_create_array(env, &handles) != napi_ok) return nullptr;
  for (uint32_t i = 0; i < count; i++) {
    // The stride is the size that the extension was compiled with.
    const auto *definition = reinterpret_cast<const ndcore_ufunc *>(
        reinterpret_cast<const char *>(ufuncs) + i * ufuncs->size);
    int index;
    nd_error error;
    if (register_extension(definition, &index, &error) != ND_OK)
      return refuse(env, "definition " + std::to_string(i) + ": " + error.message);
    const Napi::Value handle =
        tagged_external(env, reinterpret_cast<void *>(intptr_t(index)), kHandleTag);
    if (napi_set_element(env, handles, i, handle) != napi_ok) return nullptr;
  }
  return handles;
}

constexpr ndcore_api kTable = {sizeof(ndcore_api), NDCORE_API_VERSION, define};

} // namespace

Napi::Value extension_table(Napi::Env env) { return tagged_external(env, &kTable, kTableTag); }

Napi::Value describe_extension(Napi::Value handle) {
  const Napi::Env env = handle.Env();
  bool tagged = false;
  void *index;
  if (!handle.IsExternal() ||
      napi_check_object_type_tag(env, handle, &kHandleTag, &tagged) != napi_ok || !tagged ||
      napi_get_value_external(env, handle, &index) != napi_ok)
    return {};
  const nd_ufunc_spec &spec = nd_ufunc_at_index(intptr_t(index))->spec;
  Napi::Object description = Napi::Object::New(env);
  description.Set("index", int(intptr_t(index)));
  description.Set("name", spec.name);
  description.Set("nin", spec.nin);
  description.Set("nout", spec.nout);
  description.Set("generalized", spec.signature != nullptr);
  return description;
}

} // namespace ndcore
