// The singular value decomposition A = U S V^H of a matrix with m >= n.
#ifndef ND_KERNELS_LINALG_SVD_H
#define ND_KERNELS_LINALG_SVD_H

#include "kernels/linalg/bidiagonal.h"
#include "kernels/linalg/eigh.h"

typedef enum { ND_SVD_VALUES, ND_SVD_REDUCED, ND_SVD_FULL } nd_svd_form;

typedef struct {
  nd_columns a;      // the input; it is destroyed
  nd_columns values; // descending
  nd_columns u, v;   // without rows if they are not wanted
  bool hermitian, starts_with_qr;
  nd_eigh eigh;
  nd_columns qr_taus, square; // `square` is what gets reduced: R, or else A itself
  nd_bidiagonal bidiagonal;
  nd_rotations left, right;
} nd_svd;

#define nd_take_svd ND_TARGETED(nd_take_svd)
void nd_take_svd(nd_svd *self, nd_arena *arena, nd_intp m, nd_intp n, nd_intp width,
                 nd_svd_form form, bool hermitian);

// As in NumPy, NaN in the matrix is an error, and an infinity gives NaN.
#define nd_run_svd ND_TARGETED(nd_run_svd)
nd_status nd_run_svd(nd_svd *self, nd_error *error);

#endif
