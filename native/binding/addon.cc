// The addon's exports, and its life cycle.
#include <algorithm>
#include <atomic>
#include <cfloat>
#include <memory>
#include <mutex>
#include <vector>

#include "binding/background.h"
#include "binding/extension.h"
#include "binding/files.h"
#include "binding/operations.h"
#include "binding/watch.h"
#include "runtime/x87_precision.h"

namespace ndcore {
namespace {

std::once_flag core_initialized;
std::atomic<int> live_instances{0};

void initialize_core(nd_simd_level ceiling, int threads) {
  nd_initialize(ceiling);
  if (threads > 0) nd_pool_set_threads(threads);
  nd_retain_freed_memory();
}

bool is_frame(Napi::Value value) {
  napi_typedarray_type type;
  size_t length;
  napi_value buffer;
  if (napi_get_typedarray_info(value.Env(), value, &type, &length, nullptr, &buffer, nullptr) !=
      napi_ok)
    return false;
  const bool shared = !Napi::Value(value.Env(), buffer).IsArrayBuffer();
  return shared && type == napi_float64_array && length >= kFrameLength;
}

Napi::Value refuse(const Napi::CallbackInfo &info, const char *expected) {
  napi_throw_type_error(info.Env(), nullptr, expected);
  return {};
}

// Raw Node-API callbacks: node-addon-api's wrappers would add a third to the cost of a small call.
const struct {
  const char *name;
  napi_callback callback;
} kOperations[] = {
    {"call", enter<call>},
    {"reduce", enter<reduce>},
    {"accumulate", enter<accumulate>},
    {"reduceat", enter<reduceat>},
    {"search", enter<search>},
    {"callFused", enter<call_fused>},
    {"reduceFused", enter<reduce_fused>},
    {"searchFused", enter<search_fused>},
    {"at", enter<apply_at>},
    {"gather", enter<gather>},
    {"scatter", enter<scatter>},
    {"compress", enter<compress>},
    {"sharesMemory", enter<shares_memory>},
    {"nonzero", enter<nonzero>},
    {"callGufunc", enter<call_gufunc>},
    {"callGendot", enter<call_gendot>},
    {"describeGendot", enter<describe_gendot>},
    {"parseSignature", enter<parse_signature>},
    {"planGufunc", enter<plan_gufunc>},
    {"outlineIteration", enter<outline_iteration>},
    {"mergeAxes", enter<merge_axes>},
    {"assign", enter<assign>},
    {"assignTogether", enter<assign_together>},
    {"continueProgression", enter<continue_progression>},
    {"writeRows", enter<write_rows>},
    {"findTimeUnits", enter<find_time_units>},
    {"formatDatetimes", enter<format_datetimes>},
    {"countLines", enter<count_lines>},
    {"findTable", enter<find_table>},
    {"readTable", enter<read_table>},
    {"readSeparated", enter<read_separated>},
    {"resultType", enter<result_type>},
    {"canCast", enter<can_cast>},
    {"listCsvCells", enter<list_csv_cells>},
    {"skipCsvRows", enter<skip_csv_rows>},
    {"surveyCsv", enter<survey_csv>},
    {"fillCsv", enter<fill_csv>},
};

// One per load of the addon: the main thread and each worker have their own.
class Addon : public Napi::Addon<Addon> {
public:
  Addon(Napi::Env env, Napi::Object exports) {
    live_instances++;
    nd_use_full_x87_precision();
    DefineAddon(exports,
                {
                    InstanceMethod<&Addon::connect>("connect"),
                    InstanceMethod<&Addon::find_ufunc>("findUfunc"),
                    InstanceMethod<&Addon::describe_ufunc>("describeUfunc"),
                    InstanceMethod<&Addon::signature_of>("signatureOf"),
                    InstanceMethod<&Addon::table>("extensionTable"),
                    InstanceMethod<&Addon::extension>("describeExtension"),
                    InstanceMethod<&Addon::advise_huge_pages>("adviseHugePages"),
                    InstanceMethod<&Addon::watch>("watch"),
                    InstanceMethod<&Addon::is_collected>("isCollected"),
                    InstanceValue("longDoubleDigits", Napi::Number::New(env, LDBL_MANT_DIG)),
                    InstanceMethod<&Addon::simd>("simd"),
                    InstanceMethod<&Addon::threads>("threads"),
                    InstanceMethod<&Addon::set_threads>("setThreads"),
                });
    background_.add_functions(exports);
    add_file_functions(exports);
  }

  // Node unloads the library with its last user, so no helper thread may be left running in it.
  ~Addon() {
    if (--live_instances == 0) nd_pool_stop();
  }

private:
  // connect(frame, allocate, simdCeiling, threads) returns the operations, bound to that frame. A
  // test runner may evaluate the library many times over one addon, each time with its own frame.
  // The first call in the process fixes the SIMD level, and the thread count unless that is zero.
  Napi::Value connect(const Napi::CallbackInfo &info) {
    if (!is_frame(info[0]) || !info[1].IsFunction() || !info[2].IsNumber() || !info[3].IsNumber()) {
      return refuse(info, "expected a shared Float64Array, a function and two numbers");
    }
    const int ceiling =
        std::clamp<int>(info[2].As<Napi::Number>().Int32Value(), ND_SIMD_BASELINE, ND_SIMD_AVX512);
    std::call_once(core_initialized, initialize_core, nd_simd_level(ceiling),
                   info[3].As<Napi::Number>().Int32Value());
    Connection *connection = connections_.emplace_back(std::make_unique<Connection>()).get();
    connection->frame = info[0].As<Napi::Float64Array>().Data();
    connection->frame_owner = Napi::Persistent(info[0].As<Napi::Object>());
    connection->allocate = Napi::Weak(info[1].As<Napi::Function>());

    Napi::Object operations = Napi::Object::New(info.Env());
    for (const auto &[name, callback] : kOperations) {
      napi_property_descriptor property = {name,    nullptr, callback,        nullptr,
                                           nullptr, nullptr, napi_enumerable, connection};
      napi_define_properties(info.Env(), operations, 1, &property);
    }
    return operations;
  }

  // findUfunc(name) returns the registry index, or -1.
  Napi::Value find_ufunc(const Napi::CallbackInfo &info) {
    char name[128]; // longer than any in the registry, so a name that is cut short matches none
    if (connections_.empty() ||
        napi_get_value_string_utf8(info.Env(), info[0], name, sizeof name, nullptr) != napi_ok)
      return refuse(info, "expected a name, after connect");
    return Napi::Number::New(info.Env(), nd_builtin_index(name));
  }

  // describeUfunc(index) returns bytes: the identity, the numbers of inputs and outputs, which of
  // the first eight inputs are settings, and then the type numbers of each loop.
  Napi::Value describe_ufunc(const Napi::CallbackInfo &info) {
    const nd_ufunc *ufunc = ufunc_at(info[0]);
    if (!ufunc) return refuse(info, "expected a ufunc's index, after connect");
    const nd_ufunc_spec &spec = ufunc->spec;
    std::vector<uint8_t> bytes{uint8_t(spec.identity), uint8_t(spec.nin), uint8_t(spec.nout),
                               uint8_t(spec.settings)};
    const auto list = [&](const nd_ufunc_spec &part) {
      for (const nd_ufunc_loop *loop = part.loops; loop < part.loops + part.loop_count; loop++)
        bytes.insert(bytes.end(), loop->types, loop->types + spec.nin + spec.nout);
    };
    list(spec);
    for (int k = ufunc->supplement_count - 1; k >= 0; k--) list(*ufunc->supplements[k].spec);
    return Napi::Buffer<uint8_t>::Copy(info.Env(), bytes.data(), bytes.size());
  }

  Napi::Value signature_of(const Napi::CallbackInfo &info) {
    const nd_ufunc *ufunc = ufunc_at(info[0]);
    if (!ufunc || !ufunc->spec.signature)
      return refuse(info, "expected a gufunc's index, after connect");
    return Napi::String::New(info.Env(), ufunc->spec.signature);
  }

  Napi::Value table(const Napi::CallbackInfo &info) { return extension_table(info.Env()); }

  Napi::Value extension(const Napi::CallbackInfo &info) { return describe_extension(info[0]); }

  const nd_ufunc *ufunc_at(Napi::Value index) const {
    return !connections_.empty() && index.IsNumber()
               ? nd_ufunc_at_index(index.As<Napi::Number>().Int32Value())
               : nullptr;
  }

  Napi::Value advise_huge_pages(const Napi::CallbackInfo &info) {
    if (!info[0].IsArrayBuffer()) return refuse(info, "expected an ArrayBuffer");
    auto buffer = info[0].As<Napi::ArrayBuffer>();
    nd_advise_huge_pages(buffer.Data(), buffer.ByteLength());
    return {};
  }

  Napi::Value watch(const Napi::CallbackInfo &info) { return watch_.add(info); }

  Napi::Value is_collected(const Napi::CallbackInfo &info) { return watch_.is_collected(info); }

  Napi::Value simd(const Napi::CallbackInfo &info) {
    return Napi::String::New(info.Env(), nd_simd_name());
  }

  Napi::Value threads(const Napi::CallbackInfo &info) {
    return Napi::Number::New(info.Env(), nd_pool_threads());
  }

  Napi::Value set_threads(const Napi::CallbackInfo &info) {
    if (!info[0].IsNumber()) return refuse(info, "expected a number");
    nd_pool_set_threads(info[0].As<Napi::Number>().Int32Value());
    return {};
  }

  std::vector<std::unique_ptr<Connection>> connections_;
  Background background_;
  Watch watch_;
};

} // namespace
} // namespace ndcore

using ndcore::Addon;
NODE_API_ADDON(Addon)
