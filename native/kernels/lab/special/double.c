#include "kernels/lab/special/special.h"

typedef double Real;
typedef npy_cdouble Complex;
#define F(name) name
#define LIMIT(name) DBL_##name

#include "kernels/lab/special/error_function.h"
#include "kernels/lab/special/gamma.h"
#include "kernels/lab/special/integrals.h"
#include "kernels/lab/special/powers.h"

double nd_log_factorial(int64_t k) {
  if (k < 0) return invalid_nan();
  return k < ND_COUNT_OF(LOG_FACTORIALS) ? LOG_FACTORIALS[k] : nd_log_gamma1p((double)k);
}

// npymath keeps each part accurate. As C's clog does, it lets an infinite part outweigh a NaN.
npy_cdouble nd_complex_log1p(npy_cdouble z) {
  return isnan(z.real) || isnan(z.imag) ? pack(NPY_NAN, NPY_NAN) : npy_clog1p(z);
}
