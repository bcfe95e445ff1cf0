// Checks an extension's definitions, and translates between its codes and the core's.
#include "binding/extension.h"

#include <algorithm>
#include <cstring>
#include <memory>
#include <mutex>
#include <string>
#include <tuple>
#include <vector>

extern "C" {
#include "transfer/long_double_item.h"
}

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace ndcore {
namespace {

constexpr int kMaxOperands = 16, kMaxLoops = 256, kMaxNameLength = 64;
constexpr double kBytesPerNanosecond = 72; // the rate behind the pool's measure of work

constexpr bool kHasLongDouble = LDBL_MANT_DIG > DBL_MANT_DIG;
constexpr nd_type kLongReal = kHasLongDouble ? ND_fld : ND_f64;
constexpr nd_type kLongComplex = kHasLongDouble ? ND_cld : ND_c128;

// Indexed by the public codes; those of types and failures start at 1.
constexpr nd_type kTypes[] = {ND_b8,  ND_i8,   ND_i16,    ND_i32,      ND_i64, ND_u8,
                              ND_u16, ND_u32,  ND_u64,    ND_f16,      ND_f32, ND_f64,
                              ND_c64, ND_c128, kLongReal, kLongComplex};
constexpr nd_status kFailures[] = {ND_TYPE_ERROR,     ND_VALUE_ERROR,  ND_INDEX_ERROR,
                                   ND_OVERFLOW_ERROR, ND_MEMORY_ERROR, ND_LINALG_ERROR};
constexpr nd_identity kIdentities[] = {ND_NO_IDENTITY, ND_IDENTITY_ZERO, ND_IDENTITY_ONE};

struct Loop {
  ndcore_loop_function function;
  void *data;
  std::vector<nd_type> types;
  const nd_ufunc *owner;

  bool operator==(const Loop &other) const {
    return function == other.function && data == other.data && types == other.types;
  }
};

// Never moved, since the spec points into it, and never freed once registered.
struct Extension : nd_ufunc {
  std::string name, signature_text;
  ndcore_hook hook;
  void *hook_data;
  std::vector<Loop> loops;
  std::vector<nd_ufunc_loop> rows;

  auto key() const {
    return std::tie(name, signature_text, spec.nin, spec.nout, spec.flags, spec.identity, spec.cost,
                    spec.settings, hook, hook_data, loops);
  }
};

template <typename Callback> nd_status call_out(void *data, nd_error *error, Callback callback) {
  nd_error own;
  own.message[0] = '\0';
  const ndcore_context context = {sizeof context, data, own.message, sizeof own.message};
  const ndcore_status status = callback(&context);
  if (status == NDCORE_OK) return ND_OK;
  if (status < 1 || status > ND_COUNT_OF(kFailures))
    return nd_fail(error, ND_VALUE_ERROR, "the extension returned the unknown status %d", status);
  return nd_fail(error, kFailures[status - 1], "%.*s", int(sizeof own.message) - 1,
                 own.message[0] ? own.message : "the extension failed without a message");
}

nd_status run_loop(ND_LOOP_PARAMETERS) {
  const Loop *loop = static_cast<const Loop *>(context->data);
  return call_out(loop->data, context->error, [&](const ndcore_context *outer) {
    return loop->function(args, dimensions, steps, outer);
  });
}

// Clears the padding of every long double along `count` core axes.
void clear_padding(char *item, const nd_descr *descr, const nd_core_axis *axes, int count,
                   const nd_intp *sizes, const nd_intp *steps) {
  if (count == 0) {
    for (nd_intp at = 0; at < descr->itemsize; at += sizeof(nd_fld))
      nd_clear_fld_padding(item + at);
    return;
  }
  for (nd_intp i = 0; i < sizes[axes->name]; i++)
    clear_padding(item + i * *steps, descr, axes + 1, count - 1, sizes, steps + 1);
}

// C leaves the padding of an x87 result as it finds it, and its flags where calls do not look.
nd_status run_long_double_loop(ND_LOOP_PARAMETERS) {
  nd_begin_long_double();
  const nd_status status = run_loop(args, dimensions, steps, context);
  nd_end_long_double();
  const nd_ufunc &ufunc = *static_cast<const Loop *>(context->data)->owner;
  const int count = ufunc.spec.nin + ufunc.spec.nout;
  for (int k = ufunc.spec.nin; ND_IS_X87 && k < count; k++) {
    if (nd_is_basic(context->descrs[k]->type)) continue;
    const int first = ufunc.spec.signature ? ufunc.signature.first_axis[k] : 0;
    const int ndim = ufunc.spec.signature ? nd_core_ndim(&ufunc.signature, k) : 0;
    for (nd_intp i = 0; i < dimensions[0]; i++) {
      clear_padding(args[k] + i * steps[k], context->descrs[k], ufunc.signature.axes + first, ndim,
                    dimensions + 1, steps + count + first);
    }
  }
  return status;
}

nd_status run_hook(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  const auto *self = static_cast<const Extension *>(reinterpret_cast<const nd_ufunc *>(spec));
  ND_TRY(call_out(self->hook_data, error,
                  [&](const ndcore_context *outer) { return self->hook(sizes, outer); }));
  for (int name = 0; name < self->signature.name_count; name++) {
    if (sizes[name] >= -1 && sizes[name] <= ND_MAX_SIZE) continue;
    return nd_fail(error, ND_VALUE_ERROR, "processCoreDims set '%.*s' to %td",
                   ND_CORE_NAME(&self->signature, name), sizes[name]);
  }
  return ND_OK;
}

// Node unloads an addon with the last worker that uses it, but the registry outlives workers.
template <typename Pointer> bool pin_library_of(Pointer pointer) {
  const void *address = reinterpret_cast<const void *>(pointer);
#ifdef _WIN32
  HMODULE library;
  return GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                            static_cast<LPCWSTR>(address), &library);
#else
  Dl_info info;
  return dladdr(address, &info) && dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
#endif
}

// Data is pinned too where a library holds it, and so is the registry's own library.
bool pin(const Extension &self) {
  bool pinned = !self.hook || pin_library_of(self.hook);
  if (self.hook_data) pin_library_of(self.hook_data);
  for (const Loop &loop : self.loops) {
    pinned &= pin_library_of(loop.function);
    if (loop.data) pin_library_of(loop.data);
  }
  pin_library_of(&run_loop);
  return pinned;
}

bool is_name(const char *name) {
  const size_t length = name ? strnlen(name, kMaxNameLength + 1) : 0;
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  return length >= 1 && length <= kMaxNameLength && !is_digit(name[0]) &&
         std::all_of(name, name + length, [&](char c) {
           return is_digit(c) || c == '_' || ((c | 32) >= 'a' && (c | 32) <= 'z');
         });
}

#define REQUIRE(condition, ...) \
  if (!(condition)) return nd_fail(error, ND_VALUE_ERROR, __VA_ARGS__)

// When a public struct grows, its earlier sizes must stay acceptable here and in copy_loop.
nd_status check(const ndcore_ufunc &given, nd_error *error) {
  REQUIRE(given.size == sizeof given, "'size' is %zu, not sizeof(ndcore_ufunc), %zu", given.size,
          sizeof given);
  REQUIRE(is_name(given.name), "'name' must be an identifier of at most %d ASCII characters",
          kMaxNameLength);
  REQUIRE(given.nin >= 1 && given.nout >= 1 && given.nin <= kMaxOperands - given.nout,
          "'nin' and 'nout' must be at least 1, and together at most %d", kMaxOperands);
  REQUIRE(given.loops && given.loop_count >= 1 && given.loop_count <= kMaxLoops,
          "there must be 1 to %d loops", kMaxLoops);
  REQUIRE(!(given.flags & ~uint32_t(NDCORE_QUIET | NDCORE_REORDERABLE)), "unknown 'flags' in %#x",
          given.flags);
  REQUIRE(given.identity >= 0 && given.identity < ND_COUNT_OF(kIdentities), "unknown 'identity' %d",
          given.identity);
  REQUIRE(!given.identity || (given.nin == 2 && given.nout == 1 && !given.signature),
          "only an element-wise ufunc with two inputs and one output has an 'identity'");
  REQUIRE(given.identity || !(given.flags & NDCORE_REORDERABLE),
          "NDCORE_REORDERABLE needs an 'identity'");
  REQUIRE(given.settings >> std::min(given.nin, 8) == 0,
          "'settings', %#x, must name inputs among the first eight", given.settings);
  REQUIRE(given.nanoseconds >= 0 && given.nanoseconds <= 1e9, "'nanoseconds' must be 0 to 1e9");
  REQUIRE(given.signature || !given.process_core_dims, "'process_core_dims' needs a 'signature'");
  REQUIRE(!given.signature ||
              strnlen(given.signature, ND_MAX_SIGNATURE_LENGTH + 1) <= ND_MAX_SIGNATURE_LENGTH,
          "'signature' is longer than %d characters", ND_MAX_SIGNATURE_LENGTH);
  return ND_OK;
}

nd_status copy_loop(Extension &self, const ndcore_ufunc &ufunc, size_t k, nd_error *error) {
  const ndcore_loop &given = ufunc.loops[k];
  REQUIRE(given.size == sizeof given, "loop %zu: 'size' is %zu, not sizeof(ndcore_loop), %zu", k,
          given.size, sizeof given);
  REQUIRE(given.types && given.function, "loop %zu needs 'types' and a 'function'", k);
  Loop &loop = self.loops[k] = {given.function, given.data, {}, &self};
  for (int i = 0; i < ufunc.nin + ufunc.nout; i++) {
    const ndcore_type code = given.types[i];
    REQUIRE(code >= 1 && code <= ND_COUNT_OF(kTypes), "loop %zu: unknown type code %d", k, code);
    loop.types.push_back(kTypes[code - 1]);
    self.rows[k].types[i] = uint8_t(kTypes[code - 1]);
  }
  const bool is_basic = std::all_of(loop.types.begin(), loop.types.end(), nd_is_basic);
  self.rows[k].loop = is_basic ? run_loop : run_long_double_loop;
  self.rows[k].data = &loop;
  return ND_OK;
}

nd_status copy(Extension &self, const ndcore_ufunc &given, nd_error *error) {
  self.name = given.name;
  self.signature_text = given.signature ? given.signature : "";
  self.hook = given.process_core_dims;
  self.hook_data = given.data;
  self.loops.resize(given.loop_count);
  self.rows.resize(given.loop_count);
  for (size_t k = 0; k < given.loop_count; k++) ND_TRY(copy_loop(self, given, k, error));

  nd_ufunc_spec spec = {self.name.c_str(), given.nin, given.nout, self.rows.data(),
                        int(given.loop_count)};
  if (given.flags & NDCORE_QUIET) spec.flags |= ND_UFUNC_QUIET;
  if (given.flags & NDCORE_REORDERABLE) spec.flags |= ND_UFUNC_REORDERABLE;
  spec.identity = kIdentities[given.identity];
  spec.settings = uint8_t(given.settings);
  spec.cost = float(given.nanoseconds * kBytesPerNanosecond);
  if (given.signature) {
    spec.flags |= ND_UFUNC_ZEROED_OUTPUTS;
    spec.signature = self.signature_text.c_str();
    spec.process_core_dims = self.hook ? run_hook : nullptr;
  }
  return nd_ufunc_init(&self, &spec, error);
}

} // namespace

nd_status register_extension(const ndcore_ufunc *definition, int *index, nd_error *error) {
  ND_TRY(check(*definition, error));
  auto self = std::make_unique<Extension>();
  ND_TRY(copy(*self, *definition, error));
  // Before the lock: the loader has one of its own.
  REQUIRE(pin(*self), "its functions must be in a shared library that can be kept loaded");

  static std::mutex registering;
  const std::lock_guard<std::mutex> lock(registering);
  for (*index = ND_FIRST_ADDED_UFUNC; const nd_ufunc *known = nd_ufunc_at_index(*index); ++*index) {
    if (static_cast<const Extension *>(known)->key() == self->key()) return ND_OK;
  }
  REQUIRE(nd_add_ufunc(self.get()), "a process can have at most %d ufuncs from extensions",
          ND_MAX_ADDED_UFUNCS);
  self.release();
  return ND_OK;
}

} // namespace ndcore
