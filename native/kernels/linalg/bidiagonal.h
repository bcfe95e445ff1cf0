// Reduction to a real upper bidiagonal matrix B, with diagonal d and superdiagonal e, and its SVD.
// Both stop half done if the call is cancelled, which the caller must check.
#ifndef ND_KERNELS_LINALG_BIDIAGONAL_H
#define ND_KERNELS_LINALG_BIDIAGONAL_H

#include "kernels/linalg/rotation.h"

typedef struct {
  double *d, *e;
  nd_columns left_taus, right_taus;
  nd_columns right_vectors; // of order n - 1, since P leaves the first coordinate alone
  nd_columns work;          // three columns like those of A
} nd_bidiagonal;

// A = Q B P^H, for m >= n. The vectors of Q replace A.
#define nd_bidiagonalize ND_TARGETED(nd_bidiagonalize)
void nd_bidiagonalize(const nd_columns *a, const nd_bidiagonal *b);

// Leaves the singular values in d, in any order and with any sign. False if it does not converge.
#define nd_diagonalize_bidiagonal ND_TARGETED(nd_diagonalize_bidiagonal)
bool nd_diagonalize_bidiagonal(double *d, double *e, nd_intp n, nd_rotations *u, nd_rotations *v);

#endif
