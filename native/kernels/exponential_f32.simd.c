// The exponential, logarithmic and hyperbolic loops that compute in float32.
#define ND_PRECISION 32

#include "kernels/math/exp_log_kernels.h"
