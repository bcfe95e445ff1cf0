#include "kernels/complex_loops.h"

#include <complex.h>

#include "transfer/loop_templates.h"

#define EXPORT(name, tag)                                   \
  nd_status nd_complex_##name##_##tag(ND_LOOP_PARAMETERS) { \
    return name##_##tag(args, dimensions, steps, context);  \
  }

#define IN(x) __builtin_complex((double)x.real, (double)x.imag)
#define OUT(tag, value)              \
  ({                                 \
    const double _Complex w = value; \
    (nd_##tag){creal(w), cimag(w)};  \
  })
#define LOOP(tag, name, value)                                  \
  ND_SCALAR_UNARY_LOOP(name##_##tag, tag, tag, OUT(tag, value)) \
  EXPORT(name, tag)
#define LOOPS(name, value) ND_FOR_COMPLEX(LOOP, name, value)

LOOPS(sqrt, csqrt(IN(x)))
LOOPS(exp, cexp(IN(x)))
LOOPS(log, clog(IN(x)))
LOOPS(sin, csin(IN(x)))
LOOPS(cos, ccos(IN(x)))
LOOPS(tan, ctan(IN(x)))
LOOPS(arcsin, casin(IN(x)))
LOOPS(arccos, cacos(IN(x)))
LOOPS(arctan, catan(IN(x)))
LOOPS(sinh, csinh(IN(x)))
LOOPS(cosh, ccosh(IN(x)))
LOOPS(tanh, ctanh(IN(x)))
LOOPS(arcsinh, casinh(IN(x)))
LOOPS(arccosh, cacosh(IN(x)))
LOOPS(arctanh, catanh(IN(x)))
LOOPS(exp2, cexp(IN(x) * 0.6931471805599453))
LOOPS(expm1, cexp(IN(x)) - 1)
LOOPS(log2, clog(IN(x)) * 1.4426950408889634)
LOOPS(log10, clog(IN(x)) * 0.4342944819032518)
LOOPS(log1p, clog(IN(x) + 1))

#define POWER(tag, unused)                                                        \
  ND_SCALAR_BINARY_LOOP(power_##tag, tag, tag, tag, OUT(tag, cpow(IN(x), IN(y)))) \
  EXPORT(power, tag)

ND_FOR_COMPLEX(POWER, )
