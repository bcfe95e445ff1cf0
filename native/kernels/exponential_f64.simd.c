// The exponential, logarithmic and hyperbolic loops that compute in float64.
#define ND_PRECISION 64

#include "kernels/math/exp_log_kernels.h"
#include "kernels/math/logaddexp.h"

ND_DEFINE_EXP_LOG_LOOP(BINARY, logaddexp, f64, vector_logaddexp)
ND_DEFINE_EXP_LOG_LOOP(BINARY, logaddexp2, f64, vector_logaddexp2)
ND_DEFINE_EXP_LOG_LOOP(BINARY, logaddexp, f32, vector_logaddexp_f32)
ND_DEFINE_EXP_LOG_LOOP(BINARY, logaddexp2, f32, vector_logaddexp2_f32)
