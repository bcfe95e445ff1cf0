#include "npymath/complex_tuning.h"

#include "kernels/complex_loops.h"

#include "npymath/npy_complex.h"
#include "transfer/loop_templates.h"

#define EXPORT(name, tag)                                   \
  nd_status nd_complex_##name##_##tag(ND_LOOP_PARAMETERS) { \
    return name##_##tag(args, dimensions, steps, context);  \
  }

#define LOOPS(name, function)                                \
  ND_SCALAR_UNARY_LOOP(name##_c64, c64, c64, function##f(x)) \
  ND_SCALAR_UNARY_LOOP(name##_c128, c128, c128, function(x)) \
  EXPORT(name, c64)                                          \
  EXPORT(name, c128)

LOOPS(sqrt, npy_csqrt)
LOOPS(exp, npy_cexp)
LOOPS(exp2, npy_cexp2)
LOOPS(expm1, npy_cexpm1)
LOOPS(log, npy_clog)
LOOPS(log2, npy_clog2)
LOOPS(log10, npy_clog10)
LOOPS(log1p, npy_clog1p)
LOOPS(sin, npy_csin)
LOOPS(cos, npy_ccos)
LOOPS(tan, npy_ctan)
LOOPS(arcsin, npy_casin)
LOOPS(arccos, npy_cacos)
LOOPS(arctan, npy_catan)
LOOPS(sinh, npy_csinh)
LOOPS(cosh, npy_ccosh)
LOOPS(tanh, npy_ctanh)
LOOPS(arcsinh, npy_casinh)
LOOPS(arccosh, npy_cacosh)
LOOPS(arctanh, npy_catanh)

ND_SCALAR_BINARY_LOOP(power_c64, c64, c64, c64, npy_cpowf(x, y))
ND_SCALAR_BINARY_LOOP(power_c128, c128, c128, c128, npy_cpow(x, y))
EXPORT(power, c64)
EXPORT(power, c128)
