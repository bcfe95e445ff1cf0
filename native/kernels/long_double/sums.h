// The long double loops that add up many terms: folds, products, convolutions and distances.
#ifndef ND_KERNELS_LONG_DOUBLE_SUMS_H
#define ND_KERNELS_LONG_DOUBLE_SUMS_H

#include "dtype/loop.h"

// Pairwise.
void nd_long_sum_fld(char *result, const char *items, nd_intp n);
void nd_long_sum_cld(char *result, const char *items, nd_intp n);

// For real and complex operands alike. Terms are added in order, as NumPy adds them.
nd_status nd_long_matmul(ND_LOOP_PARAMETERS);
nd_status nd_long_vecdot(ND_LOOP_PARAMETERS);
nd_status nd_long_matvec(ND_LOOP_PARAMETERS);
nd_status nd_long_vecmat(ND_LOOP_PARAMETERS);
nd_status nd_long_convolve_full(ND_LOOP_PARAMETERS);
nd_status nd_long_convolve_middle(ND_LOOP_PARAMETERS);

nd_status nd_long_pdist(ND_LOOP_PARAMETERS);

#endif
