// define(table, variant, number) defines a sum of doubles, altered as the variant says.
#include <ndcore.h>
#include <string.h>

// `data` is the number of inputs. A negative first input fails, with its magnitude as the status.
static ndcore_status sum(char *const *args, const ptrdiff_t *dimensions, const ptrdiff_t *steps,
                         const ndcore_context *context) {
  const intptr_t nin = (intptr_t)context->data;
  for (ptrdiff_t i = 0; i < dimensions[0]; i++) {
    double total = *(double *)(args[0] + i * steps[0]);
    if (total < 0) return ndcore_fail(context, (ndcore_status)-total, "met %g", total);
    for (int k = 1; k < nin; k++) total += *(double *)(args[k] + i * steps[k]);
    *(double *)(args[nin] + i * steps[nin]) = total;
  }
  return NDCORE_OK;
}

// Leaves dirt in the padding of its results. `data` is null, or else the signature is (),(n)->(n).
static ndcore_status long_ratio(char *const *args, const ptrdiff_t *dimensions,
                                const ptrdiff_t *steps, const ndcore_context *context) {
  const bool has_core = context->data;
  for (ptrdiff_t i = 0; i < dimensions[0]; i++) {
    for (ptrdiff_t j = 0; j < (has_core ? dimensions[1] : 1); j++) {
      const long double x = *(long double *)(args[0] + i * steps[0]);
      const long double y = *(long double *)(args[1] + i * steps[1] + (j ? j * steps[3] : 0));
      long double *result = (long double *)(args[2] + i * steps[2] + (j ? j * steps[4] : 0));
      memset(result, 0xff, sizeof *result);
      *result = x / y;
    }
  }
  return NDCORE_OK;
}

static ndcore_status idle(char *const *args, const ptrdiff_t *dimensions, const ptrdiff_t *steps,
                          const ndcore_context *context) {
  return NDCORE_OK;
}

static ndcore_status size_from_data(ptrdiff_t *sizes, const ndcore_context *context) {
  sizes[1] = (intptr_t)context->data;
  return NDCORE_OK;
}

static napi_value define(napi_env env, napi_callback_info info) {
  size_t count = 3;
  napi_value args[3];
  char variant[32] = "", name[] = "add";
  int32_t n = 0;
  napi_get_cb_info(env, info, &count, args, NULL, NULL);
  napi_get_value_string_utf8(env, args[1], variant, sizeof variant, NULL);
  napi_get_value_int32(env, args[2], &n);
  const ndcore_api *api = ndcore_get_api(env, args[0]);
  if (!api) return NULL;

  ndcore_type types[16];
  for (int i = 0; i < 16; i++) types[i] = NDCORE_FLOAT64;
  ndcore_loop loop = {sizeof loop, types, sum, (void *)2};
  ndcore_ufunc ufunc = {sizeof ufunc, name, 2, 1, &loop, 1};
#define IS(text) (strcmp(variant, text) == 0)
  if (IS("version")) return api->define(env, n, &ufunc, 1);
  if (IS("size")) ufunc.size = n;
  if (IS("loop size")) loop.size = n;
  if (IS("name")) name[0] = (char)n;
  if (IS("nin")) ufunc.nin = n, loop.data = (void *)(intptr_t)n;
  if (IS("type")) types[2] = n, loop.function = idle;
  if (IS("function")) loop.function = NULL;
  if (IS("flags")) ufunc.flags = n;
  if (IS("identity")) ufunc.identity = n, ufunc.flags = NDCORE_REORDERABLE;
  if (IS("nanoseconds")) ufunc.nanoseconds = n;
  if (IS("settings")) ufunc.settings = n, types[1] = NDCORE_INT32, loop.function = idle;
  if (IS("signature")) ufunc.signature = "(n)->()";
  if (IS("long double")) {
    types[0] = types[1] = types[2] = NDCORE_LONGDOUBLE;
    loop.function = long_ratio, loop.data = (void *)(intptr_t)n;
    if (n) ufunc.signature = "(),(n)->(n)";
  }
  if (IS("hook")) {
    ufunc.signature = "(n),()->(p)", loop.function = idle;
    ufunc.process_core_dims = size_from_data, ufunc.data = (void *)(intptr_t)n;
  }
  return ndcore_define(api, env, &ufunc, 1);
}

NAPI_MODULE_INIT() {
  napi_value function;
  napi_create_function(env, "define", NAPI_AUTO_LENGTH, define, NULL, &function);
  return function;
}
