// The interface through which a Node-API addon adds ufuncs and gufuncs to ndcore. C11 or C++.
// Nothing is linked: the functions arrive in a table. docs/extensions.md is the guide.
//
// No code here ever changes its value, and structs grow only at their end, so an addon keeps
// working with later releases. Zero is the default of every optional member.
#ifndef NDCORE_H
#define NDCORE_H

#include <node_api.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#if NAPI_VERSION < 8
#error "ndcore.h needs NAPI_VERSION 8 or later"
#endif

#ifdef __cplusplus
extern "C" {
#endif

// Rises with each addition to this file.
#define NDCORE_API_VERSION 2

typedef int32_t ndcore_type;
enum {
  NDCORE_BOOL = 1, // a byte; any but zero reads as true; write 0 or 1
  NDCORE_INT8 = 2,
  NDCORE_INT16 = 3,
  NDCORE_INT32 = 4,
  NDCORE_INT64 = 5,
  NDCORE_UINT8 = 6,
  NDCORE_UINT16 = 7,
  NDCORE_UINT32 = 8,
  NDCORE_UINT64 = 9,
  NDCORE_FLOAT16 = 10,
  NDCORE_FLOAT32 = 11,
  NDCORE_FLOAT64 = 12,
  NDCORE_COMPLEX64 = 13, // the real part, then the imaginary
  NDCORE_COMPLEX128 = 14,
  // C's long double, since version 2. Where that is a double, these mean FLOAT64 and COMPLEX128.
  NDCORE_LONGDOUBLE = 15,
  NDCORE_CLONGDOUBLE = 16
};

// Each failure is thrown as the error class of the same name.
typedef int32_t ndcore_status;
enum {
  NDCORE_OK = 0,
  NDCORE_TYPE_ERROR = 1,
  NDCORE_VALUE_ERROR = 2,
  NDCORE_INDEX_ERROR = 3,
  NDCORE_OVERFLOW_ERROR = 4,
  NDCORE_MEMORY_ERROR = 5,
  NDCORE_LINALG_ERROR = 6
};

// Valid during one call of a loop or hook.
typedef struct {
  size_t size;
  void *data;    // from the definition of the loop, or for a hook of the ufunc
  char *message; // for ndcore_fail
  size_t message_capacity;
} ndcore_context;

// `args` has the inputs and then the outputs, aligned and in the machine's byte order; `steps` has
// their strides in bytes, and dimensions[0] the number of iterations. An output may be the very
// same elements as an input, so read before writing. Every output element must be written.
//
// In a gufunc, `dimensions` goes on with the size of each distinct core dimension in order of first
// appearance, and `steps` with the strides of each operand's core axes. Core sizes may be zero.
// Outputs never overlap inputs, and those that the call allocates start as zeros.
//
// Loops and hooks run on any thread, on several at once. They must not call Node-API or throw.
typedef ndcore_status (*ndcore_loop_function)(char *const *args, const ptrdiff_t *dimensions,
                                              const ptrdiff_t *steps,
                                              const ndcore_context *context);

// Gets the sizes of the distinct core dimensions, to refuse them or fill in those that are -1.
typedef ndcore_status (*ndcore_hook)(ptrdiff_t *sizes, const ndcore_context *context);

typedef struct {
  size_t size;              // sizeof(ndcore_loop)
  const ndcore_type *types; // of each input, then of each output
  ndcore_loop_function function;
  void *data; // optional; not copied, so it must last as long as the process
} ndcore_loop;

enum {
  // Floating-point flags that the loops raise are not reported.
  NDCORE_QUIET = 1,
  // Associative and commutative, so reductions may regroup and use threads. Needs an identity.
  NDCORE_REORDERABLE = 2
};

enum { NDCORE_NO_IDENTITY = 0, NDCORE_IDENTITY_ZERO = 1, NDCORE_IDENTITY_ONE = 2 };

typedef struct {
  size_t size; // sizeof(ndcore_ufunc)
  const char *name;
  int32_t nin, nout;
  const ndcore_loop *loops; // the first to which all inputs cast safely is used
  size_t loop_count;
  // The rest is optional.
  uint32_t flags;
  int32_t identity;      // for an element-wise ufunc with two inputs and one output
  double nanoseconds;    // roughly, per element; costlier loops get threads on smaller arrays
  const char *signature; // such as "(n)->(p)", which makes it a gufunc
  ndcore_hook process_core_dims;
  void *data; // for the hook; it must last as long as the process
  // Bit i, of the first eight, is set if input i is a setting, such as a count or a flag. It takes
  // no part in promotion, and plain JavaScript numbers there adopt the loop's type.
  uint32_t settings;
} ndcore_ufunc;

typedef struct {
  size_t size;
  uint32_t version;
  // Call it through ndcore_define.
  napi_value (*define)(napi_env env, uint32_t version, const ndcore_ufunc *ufuncs, size_t count);
} ndcore_api;

// The napi_type_tag of the external that points to the ndcore_api.
#define NDCORE_API_TAG \
  { 0x8d1f6c0be2a94735ULL, 0xb7403e59c1d8f26aULL }

// The table in the argument that np.loadExtension passes. NULL, with an exception pending, for any
// other value or a release of ndcore older than this header.
static inline const ndcore_api *ndcore_get_api(napi_env env, napi_value value) {
  const napi_type_tag tag = NDCORE_API_TAG;
  napi_valuetype type;
  bool tagged = false;
  void *table = NULL;
  if (napi_typeof(env, value, &type) != napi_ok || type != napi_external ||
      napi_check_object_type_tag(env, value, &tag, &tagged) != napi_ok || !tagged ||
      napi_get_value_external(env, value, &table) != napi_ok) {
    napi_throw_type_error(env, NULL, "ndcore extension: pass this function to np.loadExtension");
    return NULL;
  }
  const ndcore_api *api = (const ndcore_api *)table;
  if (api->version >= NDCORE_API_VERSION && api->size >= sizeof(ndcore_api)) return api;
  char message[128];
  snprintf(message, sizeof message,
           "ndcore extension: built for API version %d, but this ndcore has %u; upgrade ndcore",
           NDCORE_API_VERSION, (unsigned)api->version);
  napi_throw_error(env, NULL, message);
  return NULL;
}

// Checks, copies and registers an array of definitions. Return the result to np.loadExtension; it
// is NULL, with an exception pending, if one is refused.
static inline napi_value ndcore_define(const ndcore_api *api, napi_env env,
                                       const ndcore_ufunc *ufuncs, size_t count) {
  return api->define(env, NDCORE_API_VERSION, ufuncs, count);
}

// For `return ndcore_fail(context, NDCORE_VALUE_ERROR, "n is %td", n);` in a loop or hook.
#if defined(__MINGW_PRINTF_FORMAT)
__attribute__((format(__MINGW_PRINTF_FORMAT, 3, 4)))
#elif defined(__GNUC__)
__attribute__((format(printf, 3, 4)))
#endif
static inline ndcore_status
ndcore_fail(const ndcore_context *context, ndcore_status status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(context->message, context->message_capacity, format, arguments);
  va_end(arguments);
  return status;
}

#ifdef __cplusplus
}
#endif

#endif
