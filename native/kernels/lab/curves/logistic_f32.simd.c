// The logistic family in float32.
#define ND_PRECISION 32

#include "kernels/lab/curves/logistic_kernels.h"
