// exp, log and their relatives, the hyperbolic functions, logaddexp and logaddexp2.
#include "kernels/complex_loops.h"
#include "kernels/family.h"
#include "kernels/math/exp_log_loops.h"

#define HALF_LOOP(name, nin)                                                                    \
  static nd_status name##_f16(ND_LOOP_PARAMETERS) {                                             \
    return nd_run_as_float32(args, dimensions, steps, context, ND_EXP_LOG_LOOP(name, f32), nin, \
                             1);                                                                \
  }

#define UNARY_ROW(tag, name) {{ND_##tag, ND_##tag}, ND_EXP_LOG_LOOP(name, tag)},
#define BINARY_ROW(tag, name) {{ND_##tag, ND_##tag, ND_##tag}, ND_EXP_LOG_LOOP(name, tag)},

// clang-format off
#define UNARY_TABLE(name) \
  HALF_LOOP(name, 1) \
  static const nd_ufunc_loop name##_loops[] = { \
      ND_ROW_UNARY(f16, name) ND_FOR_C_FLOATS(UNARY_ROW, name) ND_ROWS_COMPLEX_UNARY(name)};
#define BINARY_TABLE(name) \
  HALF_LOOP(name, 2) \
  static const nd_ufunc_loop name##_loops[] = { \
      ND_ROW_BINARY(f16, name) ND_FOR_C_FLOATS(BINARY_ROW, name)};
// clang-format on

ND_FOR_EXP_LOG_UNARY(UNARY_TABLE)
BINARY_TABLE(logaddexp)
BINARY_TABLE(logaddexp2)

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
