#include "npy_real.h"

#include <float.h>
#include <math.h>

#include "npy_constants.h"

#define DEFINE_REAL_FUNCTIONS(real, suffix, smallest)                                   \
  real npy_copysign##suffix(real x, real y) { return copysign##suffix(x, y); }          \
  real npy_nextafter##suffix(real x, real y) {                                          \
    /* From the negative normal nearest zero, musl's nextafterl steps the wrong way. */ \
    if (sizeof x > sizeof(double) && signbit(x)) return -nextafter##suffix(-x, -y);     \
    return nextafter##suffix(x, y);                                                     \
  }                                                                                     \
  real npy_spacing##suffix(real x) {                                                    \
    if (x == 0) return smallest;                                                        \
    if (isinf(x)) return NPY_NANF;                                                      \
    return nextafter##suffix(x, copysign##suffix(NPY_INFINITYF, x)) - x;                \
  }

DEFINE_REAL_FUNCTIONS(float, f, FLT_TRUE_MIN)
DEFINE_REAL_FUNCTIONS(double, , DBL_TRUE_MIN)
DEFINE_REAL_FUNCTIONS(long double, l, LDBL_TRUE_MIN)
