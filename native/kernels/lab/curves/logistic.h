// The float32 and float64 loops of the logistic family, for each instruction set.
#ifndef ND_KERNELS_LAB_CURVES_LOGISTIC_H
#define ND_KERNELS_LAB_CURVES_LOGISTIC_H

#include "dtype/loop.h"
#include "simd/cpu.h"

typedef struct {
  nd_loop logistic, logisticDeriv, logLogistic, swish;
} nd_logistic_loops;

ND_DECLARE_TARGETED(const nd_logistic_loops, nd_logistic_f32);
ND_DECLARE_TARGETED(const nd_logistic_loops, nd_logistic_f64);

// For any arguments, one at a time.
double nd_scalar_swish(double x, double beta);

#endif
