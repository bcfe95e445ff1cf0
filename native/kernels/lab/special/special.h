// The special functions of `lab`, on one number. As in <math.h>, the suffix l means long double.
#ifndef ND_KERNELS_LAB_SPECIAL_SPECIAL_H
#define ND_KERNELS_LAB_SPECIAL_SPECIAL_H

#include "npymath/npy_complex.h"
#include "runtime/base.h"

// The nd_get_ function of the items in memory, which may be narrower than the computation.
typedef double (*nd_reader)(const char *items, nd_intp i);
typedef long double (*nd_readerl)(const char *items, nd_intp i);

#define ND_DECLARE_SPECIAL(Real, suffix)                \
  Real nd_pow1pm1##suffix(Real x, Real y);              \
  Real nd_yeo_johnson##suffix(Real x, Real lambda);     \
  Real nd_inv_yeo_johnson##suffix(Real y, Real lambda); \
  Real nd_debye1##suffix(Real x);                       \
  Real nd_expint1##suffix(Real x);                      \
  Real nd_log_expint1##suffix(Real x);                  \
  Real nd_erfcx##suffix(Real x);                        \
  Real nd_normal_cdf##suffix(Real x);                   \
  Real nd_normal_log_cdf##suffix(Real x);               \
  Real nd_log_gamma1p##suffix(Real x);                  \
  Real nd_log_beta##suffix(nd_reader##suffix read, const char *items, nd_intp step, nd_intp n);

ND_DECLARE_SPECIAL(double, )
ND_DECLARE_SPECIAL(long double, l)

double nd_log_factorial(int64_t k);
npy_cdouble nd_complex_log1p(npy_cdouble z);

#endif
