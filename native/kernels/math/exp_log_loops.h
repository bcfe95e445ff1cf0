// The float32 and float64 loops of the exponential, logarithmic and hyperbolic ufuncs, for the
// instruction set being compiled. Each precision has its own source file.
#ifndef ND_KERNELS_MATH_EXP_LOG_LOOPS_H
#define ND_KERNELS_MATH_EXP_LOG_LOOPS_H

#include "dtype/loop.h"
#include "simd/cpu.h"

// clang-format off
#define ND_FOR_EXP_LOG_UNARY(X) \
  X(exp) X(exp2) X(expm1) X(log) X(log2) X(log10) X(log1p) \
  X(sinh) X(cosh) X(tanh) X(arcsinh) X(arccosh) X(arctanh)
#define ND_FOR_EXP_LOG_BINARY(X) X(power) X(logaddexp) X(logaddexp2)
// clang-format on

#define ND_EXP_LOG_LOOP_(name, tag) ND_TARGETED(nd_##name##_##tag)
#define ND_EXP_LOG_LOOP(name, tag) ND_EXP_LOG_LOOP_(name, tag)

#define ND_DECLARE_EXP_LOG_LOOPS(name)                      \
  nd_status ND_EXP_LOG_LOOP(name, f32)(ND_LOOP_PARAMETERS); \
  nd_status ND_EXP_LOG_LOOP(name, f64)(ND_LOOP_PARAMETERS);

ND_FOR_EXP_LOG_UNARY(ND_DECLARE_EXP_LOG_LOOPS)
ND_FOR_EXP_LOG_BINARY(ND_DECLARE_EXP_LOG_LOOPS)

// `arity` is UNARY or BINARY.
#define ND_DEFINE_EXP_LOG_LOOP(arity, name, tag, function)                                    \
  ND_##arity##_VECTOR_LOOP(name##_##tag, tag, function) nd_status ND_EXP_LOG_LOOP(name, tag)( \
      ND_LOOP_PARAMETERS) {                                                                   \
    return name##_##tag(args, dimensions, steps, context);                                    \
  }

#endif
