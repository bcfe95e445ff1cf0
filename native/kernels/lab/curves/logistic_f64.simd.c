// The logistic family in float64.
#define ND_PRECISION 64

#include "kernels/lab/curves/logistic_kernels.h"
