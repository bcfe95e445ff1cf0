// sqrt.
#include <complex.h>

#include "kernels/family.h"
#include "kernels/vector_loops.h"

ND_UNARY_VECTOR_LOOP(sqrt_f32, f32, nd_sqrt_f32)
ND_UNARY_VECTOR_LOOP(sqrt_f64, f64, nd_sqrt_f64)
ND_HALF_LOOP(sqrt, 1, 1)

#define COMPLEX_LOOP(tag, Part, function)                                   \
  ND_INLINE nd_##tag root_##tag(nd_##tag x) {                               \
    const Part _Complex root = function(__builtin_complex(x.real, x.imag)); \
    return (nd_##tag){__real__ root, __imag__ root};                        \
  }                                                                         \
  ND_SCALAR_UNARY_LOOP(sqrt_##tag, tag, tag, root_##tag(x))

COMPLEX_LOOP(c64, float, csqrtf)
COMPLEX_LOOP(c128, double, csqrt)

static const nd_ufunc_loop SQRT[] = {ND_FOR_INEXACT(ND_ROW_UNARY, sqrt)};

static const nd_ufunc_spec UFUNCS[] = {{ND_UFUNC("sqrt", 1, 1, SQRT), .cost = 16}};

ND_FAMILY(roots, UFUNCS);
