// The exponential, logarithmic and hyperbolic loops that compute in float32.
#define ND_PRECISION 32

#include "kernels/math/exp_log_loops.h"
#include "kernels/math/hyperbolic.h"
#include "kernels/math/pow.h"
#include "kernels/vector_loops.h"

#define UNARY_LOOP(name) ND_DEFINE_EXP_LOG_LOOP(UNARY, name, f32, vector_##name)
ND_FOR_EXP_LOG_UNARY(UNARY_LOOP)
ND_DEFINE_EXP_LOG_LOOP(BINARY, power, f32, vector_power)
