// Scalar loops for the elementary functions of complex numbers. One copy serves every instruction
// set.
#ifndef ND_KERNELS_COMPLEX_LOOPS_H
#define ND_KERNELS_COMPLEX_LOOPS_H

#include "dtype/loop.h"

// clang-format off
#define ND_FOR_COMPLEX_FUNCTIONS(X) \
  X(sqrt) X(exp) X(exp2) X(expm1) X(log) X(log2) X(log10) X(log1p) \
  X(sin) X(cos) X(tan) X(arcsin) X(arccos) X(arctan) \
  X(sinh) X(cosh) X(tanh) X(arcsinh) X(arccosh) X(arctanh)
// clang-format on

#define ND_DECLARE_COMPLEX_LOOPS(name)                   \
  nd_status nd_complex_##name##_c64(ND_LOOP_PARAMETERS); \
  nd_status nd_complex_##name##_c128(ND_LOOP_PARAMETERS);

ND_FOR_COMPLEX_FUNCTIONS(ND_DECLARE_COMPLEX_LOOPS)
ND_DECLARE_COMPLEX_LOOPS(power)

// The rows of a loop table for one of them.
#define ND_ROWS_COMPLEX_UNARY(name) ND_FOR_COMPLEX(ND_ROW_UNARY, nd_complex_##name)

#endif
