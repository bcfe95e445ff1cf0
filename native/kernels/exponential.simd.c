// exp, log and their relatives, the hyperbolic functions, logaddexp and logaddexp2.
#include <math.h>

#include "kernels/complex_loops.h"
#include "kernels/family.h"
#include "kernels/math/exp_log_loops.h"
#include "npymath/npy_constants.h"

#define HALF_LOOP(name, nin)                                                                    \
  static nd_status name##_f16(ND_LOOP_PARAMETERS) {                                             \
    return nd_run_as_float32(args, dimensions, steps, context, ND_EXP_LOG_LOOP(name, f32), nin, \
                             1);                                                                \
  }

#define UNARY_ROW(tag, name) {{ND_##tag, ND_##tag}, ND_EXP_LOG_LOOP(name, tag)},

// clang-format off
#define UNARY_TABLE(name) \
  HALF_LOOP(name, 1) \
  static const nd_ufunc_loop name##_loops[] = { \
      ND_ROW_UNARY(f16, name) ND_FOR_C_FLOATS(UNARY_ROW, name) ND_ROWS_COMPLEX_UNARY(name)};
// clang-format on

ND_FOR_EXP_LOG_UNARY(UNARY_TABLE)

// A sum of logarithms from the C library, if it rounds to one value throughout a margin that covers
// its own errors and those of the vector loop, and so is what that loop gives. No flag is due then.
ND_INLINE bool try_log_sum(double x, double y, bool binary, bool is_float32, double *sum) {
  if (!isless(fabs(x), 0x1p100) || !isless(fabs(y), 0x1p100)) return false;
  const double larger = x > y ? x : y, gap = fabs(x - y);
  // Wider gaps underflow. In float64, narrower ones seldom leave the margin room.
  const bool fits = is_float32 ? gap < (binary ? 124 : 86) : gap > 4 && gap < 600;
  if (!fits || fabs(larger) < 0x1p-60) return false;
  const double term = binary ? log1p(exp2(-gap)) * NPY_LOG2E : log1p(exp(-gap));
  const double margin =
      term * (gap + 8) * 0x1p-51 + fabs(larger) * (is_float32 ? 0x1p-50 : 0x1p-59);
  const double high = larger + (term + margin);
  *sum = larger + (term - margin);
  return is_float32 ? (float)*sum == (float)high : *sum == high;
}

// A lone item, as accumulate passes, would wait out the whole latency of the vector loop.
#define LOG_SUM_LOOP(name, tag, binary)                                                        \
  static nd_status name##_##tag(ND_LOOP_PARAMETERS) {                                          \
    double sum;                                                                                \
    if (dimensions[0] != 1 || !try_log_sum(nd_get_##tag(args[0], 0), nd_get_##tag(args[1], 0), \
                                           binary, ND_SIZE(tag) == 4, &sum))                   \
      return ND_EXP_LOG_LOOP(name, tag)(args, dimensions, steps, context);                     \
    nd_put_##tag(args[2], 0, (nd_##tag)sum);                                                   \
    return ND_OK;                                                                              \
  }

#define LOG_SUM_TABLE(name, binary) \
  LOG_SUM_LOOP(name, f32, binary)   \
  LOG_SUM_LOOP(name, f64, binary)   \
  ND_HALF_LOOP(name, 2, 1)          \
  static const nd_ufunc_loop name##_loops[] = {ND_FOR_FLOATS(ND_ROW_BINARY, name)};

LOG_SUM_TABLE(logaddexp, false)
LOG_SUM_TABLE(logaddexp2, true)

// Narrower vectors take longer over each element.
#define COST(at_64_bytes) .cost = (at_64_bytes)*64 / ND_VECTOR_BYTES
#define UNARY(name, cost) \
  { ND_UFUNC(#name, 1, 1, name##_loops), COST(cost) }
#define LOG_SUM(name)                                                                      \
  {                                                                                        \
    ND_UFUNC(#name, 2, 1, name##_loops), .flags = ND_UFUNC_REORDERABLE,                    \
                                         .identity = ND_IDENTITY_MINUS_INFINITY, COST(160) \
  }

static const nd_ufunc_spec UFUNCS[] = {
    UNARY(exp, 24),     UNARY(exp2, 24),    UNARY(expm1, 40),    UNARY(log, 32),
    UNARY(log2, 40),    UNARY(log10, 40),   UNARY(log1p, 56),    UNARY(sinh, 56),
    UNARY(cosh, 32),    UNARY(tanh, 40),    UNARY(arcsinh, 120), UNARY(arccosh, 120),
    UNARY(arctanh, 96), LOG_SUM(logaddexp), LOG_SUM(logaddexp2),
};

ND_FAMILY(exponential, UFUNCS);
