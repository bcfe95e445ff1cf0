// Classes, signs and neighbours of real floating-point numbers.
#ifndef NPY_REAL_H
#define NPY_REAL_H

#include "npy_cpu.h"

NPY_BEGIN_DECLS

// These take any of the three types. The built-ins mean the same in C and C++.
#define npy_isnan(x) __builtin_isnan(x)
#define npy_isinf(x) __builtin_isinf(x)
#define npy_isfinite(x) __builtin_isfinite(x)
#define npy_signbit(x) (__builtin_signbit(x) != 0)

float npy_copysignf(float x, float y);
double npy_copysign(double x, double y);
long double npy_copysignl(long double x, long double y);

// As C's nextafter: a step to infinity raises overflow, one to a subnormal or zero underflow.
float npy_nextafterf(float x, float y);
double npy_nextafter(double x, double y);
long double npy_nextafterl(long double x, long double y);

// The signed step away from zero. It is positive for both zeros, and NaN for an infinity.
float npy_spacingf(float x);
double npy_spacing(double x);
long double npy_spacingl(long double x);

NPY_END_DECLS

#endif
