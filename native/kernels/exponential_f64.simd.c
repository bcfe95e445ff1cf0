// The exponential, logarithmic and hyperbolic loops that compute in float64.
#define ND_PRECISION 64

#include "kernels/math/exp_log_loops.h"
#include "kernels/math/hyperbolic.h"
#include "kernels/math/logaddexp.h"
#include "kernels/math/pow.h"
#include "kernels/vector_loops.h"

#define UNARY_LOOP(name) ND_DEFINE_EXP_LOG_LOOP(UNARY, name, f64, vector_##name)
ND_FOR_EXP_LOG_UNARY(UNARY_LOOP)

#define BINARY_LOOP(name) ND_DEFINE_EXP_LOG_LOOP(BINARY, name, f64, vector_##name)
ND_FOR_EXP_LOG_BINARY(BINARY_LOOP)

ND_DEFINE_EXP_LOG_LOOP(BINARY, logaddexp, f32, vector_logaddexp_f32)
ND_DEFINE_EXP_LOG_LOOP(BINARY, logaddexp2, f32, vector_logaddexp2_f32)
