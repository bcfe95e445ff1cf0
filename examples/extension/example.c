// An extension with a ufunc that uses npymath, and a gufunc with a hook.
#include <math.h>
#include <ndcore.h>
#include <npy_math.h>

#define AT(Type, operand, i) (*(Type *)(args[operand] + (i)*steps[operand]))
#define COUNT(array) (sizeof(array) / sizeof(array)[0])

// ulps(x, y): how far x is from y, in units of the last place of y.
static ndcore_status ulps_half(char *const *args, const ptrdiff_t *dimensions,
                               const ptrdiff_t *steps, const ndcore_context *context) {
  for (ptrdiff_t i = 0; i < dimensions[0]; i++) {
    const npy_half x = AT(npy_half, 0, i), y = AT(npy_half, 1, i);
    AT(double, 2, i) = fabs((npy_half_to_double(x) - npy_half_to_double(y)) /
                            npy_half_to_double(npy_half_spacing(y)));
  }
  return NDCORE_OK;
}

static ndcore_status ulps_double(char *const *args, const ptrdiff_t *dimensions,
                                 const ptrdiff_t *steps, const ndcore_context *context) {
  for (ptrdiff_t i = 0; i < dimensions[0]; i++) {
    const double x = AT(double, 0, i), y = AT(double, 1, i);
    AT(double, 2, i) = fabs((x - y) / npy_spacing(y));
  }
  return NDCORE_OK;
}

// midpoints, (n)->(p): the centres of the p = n - 1 bins between rising edges.
static ndcore_status count_bins(ptrdiff_t *sizes, const ndcore_context *context) {
  if (sizes[0] < 1) return ndcore_fail(context, NDCORE_VALUE_ERROR, "needs at least one edge");
  sizes[1] = sizes[0] - 1; // ndcore refuses the call if `out` has another size
  return NDCORE_OK;
}

static ndcore_status midpoints(char *const *args, const ptrdiff_t *dimensions,
                               const ptrdiff_t *steps, const ndcore_context *context) {
  for (ptrdiff_t i = 0; i < dimensions[0]; i++) {
    const char *edge = args[0] + i * steps[0];
    char *out = args[1] + i * steps[1];
    for (ptrdiff_t k = 0; k < dimensions[2]; k++, edge += steps[2], out += steps[3]) {
      const double low = *(const double *)edge, high = *(const double *)(edge + steps[2]);
      if (high < low) return ndcore_fail(context, NDCORE_VALUE_ERROR, "edge %td falls", k + 1);
      *(double *)out = low / 2 + high / 2;
    }
  }
  return NDCORE_OK;
}

static const ndcore_type HALVES[] = {NDCORE_FLOAT16, NDCORE_FLOAT16, NDCORE_FLOAT64};
static const ndcore_type DOUBLES[] = {NDCORE_FLOAT64, NDCORE_FLOAT64, NDCORE_FLOAT64};

static const ndcore_loop ULPS[] = {
    {.size = sizeof(ndcore_loop), .types = HALVES, .function = ulps_half},
    {.size = sizeof(ndcore_loop), .types = DOUBLES, .function = ulps_double},
};
static const ndcore_loop MIDPOINTS[] = {
    {.size = sizeof(ndcore_loop), .types = DOUBLES, .function = midpoints},
};

static const ndcore_ufunc UFUNCS[] = {
    {
        .size = sizeof(ndcore_ufunc),
        .name = "ulps",
        .nin = 2,
        .nout = 1,
        .loops = ULPS,
        .loop_count = COUNT(ULPS),
        .nanoseconds = 5,
    },
    {
        .size = sizeof(ndcore_ufunc),
        .name = "midpoints",
        .nin = 1,
        .nout = 1,
        .loops = MIDPOINTS,
        .loop_count = COUNT(MIDPOINTS),
        .signature = "(n)->(p)",
        .process_core_dims = count_bins,
    },
};

static napi_value define(napi_env env, napi_callback_info info) {
  size_t count = 1;
  napi_value table;
  if (napi_get_cb_info(env, info, &count, &table, NULL, NULL) != napi_ok) return NULL;
  const ndcore_api *api = ndcore_get_api(env, table);
  return api ? ndcore_define(api, env, UFUNCS, COUNT(UFUNCS)) : NULL;
}

NAPI_MODULE_INIT() {
  const napi_property_descriptor property = {.utf8name = "define", .method = define};
  return napi_define_properties(env, exports, 1, &property) == napi_ok ? exports : NULL;
}
