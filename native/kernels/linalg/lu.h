// Solutions, determinants and Cholesky factors of stacks of square matrices.
#ifndef ND_KERNELS_LINALG_LU_H
#define ND_KERNELS_LINALG_LU_H

#include "kernels/linalg/triangular.h"

// `count` matrices of side n. A solve has `cols` right-hand sides in b, or the identity if b's data
// is NULL.
typedef struct {
  nd_intp count, n, cols;
  int parts;
  nd_stack a, b, out;
} nd_square_job;

// (re + i im) * 2^exponent: a product of pivots that neither overflows nor underflows.
typedef struct {
  double re, im;
  int64_t exponent;
} nd_determinant;

// Multiplies by n factors that lie `stride` doubles apart.
void nd_determinant_multiply(nd_determinant *product, const double *factors, nd_intp stride,
                             nd_intp n, int parts);

// One way to do each job. A matrix that cannot be factored gives ND_LINALG_ERROR with no message,
// or a determinant of zero. Floating-point flags are left in any state.
typedef struct {
  nd_status (*solve)(const nd_square_job *job, nd_error *error);
  nd_status (*determinants)(const nd_square_job *job, nd_determinant *results, nd_error *error);
  // The upper factor, from a's upper triangle.
  nd_status (*cholesky)(const nd_square_job *job, nd_error *error);
} nd_square_methods;

// Side by side in the lanes of vectors, for n and cols up to ND_SMALL_SIDE.
enum { ND_SMALL_SIDE = 10 };
ND_DECLARE_TARGETED(const nd_square_methods, nd_small_methods);

// One matrix at a time, recursively over GEMM.
nd_status nd_large_solve(const nd_square_job *job, nd_error *error);
nd_status nd_large_determinants(const nd_square_job *job, nd_determinant *results, nd_error *error);
nd_status nd_large_cholesky(const nd_square_job *job, nd_error *error);

#endif
