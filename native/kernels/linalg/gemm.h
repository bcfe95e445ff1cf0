// Matrix products, for files that are compiled once per instruction set.
#ifndef ND_KERNELS_LINALG_GEMM_H
#define ND_KERNELS_LINALG_GEMM_H

#include "dtype/descr.h"
#include "simd/cpu.h"

// Steps are in bytes, and may have any sign. To transpose a matrix, swap them.
typedef struct {
  const void *data;
  nd_intp row_step, col_step;
  bool conjugate; // ignored for real types, and for C
} nd_gemm_matrix;

// C = A B, C = -A B, C += A B or C -= A B. C shares no element with A or B.
typedef struct {
  nd_type type;    // ND_f32, ND_f64, ND_c64, ND_c128, or ND_u32 or ND_u64, which wrap
  nd_intp m, n, k; // A is m by k, B is k by n and C is m by n; any may be zero
  nd_gemm_matrix a, b, c;
  bool negate;     // alpha is -1 instead of 1
  bool accumulate; // beta is 1 instead of 0; otherwise the old C is never read
  bool is_step;    // of a factorisation, which has all three in its own core's cache
} nd_gemm_problem;

// Uses the thread pool where that pays, with the same result for any number of threads. It fails
// only for want of working memory.
#define nd_gemm ND_TARGETED(nd_gemm)
nd_status nd_gemm(const nd_gemm_problem *problem, nd_error *error);

#endif
