// Payne and Hanek's reduction of an angle of any size, in integer arithmetic.
#ifndef ND_KERNELS_MATH_LARGE_ANGLE_H
#define ND_KERNELS_MATH_LARGE_ANGLE_H

// For a finite x >= 1, finds x = n pi / 2 + high + low with |high| <= pi / 4, and returns n mod 4.
// The relative error of high + low is below 2^-61.
int nd_reduce_large_angle(double x, double *high, double *low);

#endif
