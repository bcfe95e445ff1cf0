// Reduction of a Hermitian matrix to a real tridiagonal one, with diagonal d and off-diagonal e,
// and two ways to its eigenvalues. All stop half done if the call is cancelled, which the caller
// must check.
#ifndef ND_KERNELS_LINALG_TRIDIAGONAL_H
#define ND_KERNELS_LINALG_TRIDIAGONAL_H

#include <float.h>

#include "kernels/linalg/rotation.h"

// A = Q T Q^H, from the lower triangle, which the vectors of Q replace. A is followed by
// ND_SPARE_COLUMNS of zeros, and `work` has four columns like those of A.
enum { ND_SPARE_COLUMNS = 3 };
#define nd_tridiagonalize ND_TARGETED(nd_tridiagonalize)
void nd_tridiagonalize(const nd_columns *a, double *d, double *e, const nd_columns *taus,
                       const nd_columns *work);

// Elements of e below `least` are dropped even beside zeros, lest a sweep's bulge underflow.
static inline bool nd_splits_after(const double *d, const double *e, nd_intp k, double least) {
  return !(fabs(e[k]) > DBL_EPSILON / 2 * (fabs(d[k]) + fabs(d[k + 1])) + least);
}

// The implicit QL or QR iteration with Wilkinson's shift. Leaves the eigenvalues in d, in any
// order. False if it does not converge.
#define nd_iterate_tridiagonal ND_TARGETED(nd_iterate_tridiagonal)
bool nd_iterate_tridiagonal(double *d, double *e, nd_intp n, double least, nd_rotations *vectors);

static inline nd_status nd_fail_to_converge(nd_error *error) {
  return nd_fail(error, ND_LINALG_ERROR, "the eigenvalues did not converge; is the matrix finite?");
}

// Divide and conquer, for large matrices. `vectors` is real, and the identity or without rows; the
// eigenvalues have the same bits either way.
#define nd_divide_tridiagonal ND_TARGETED(nd_divide_tridiagonal)
nd_status nd_divide_tridiagonal(double *d, double *e, nd_intp n, double least,
                                const nd_columns *vectors, nd_error *error);

#endif
