// The eigenproblem of a diagonal matrix plus z z^T, whose values are the roots of the secular
// equation 1 + sum(z^2 / (poles - x)) = 0.
#ifndef ND_KERNELS_LINALG_SECULAR_H
#define ND_KERNELS_LINALG_SECULAR_H

#include "kernels/linalg/columns.h"

// Poles ascend and are below 2 in size, as is the sum of z^2. No z or gap between poles is
// negligible. Every array has room for a whole last vector.
typedef struct {
  nd_intp count;
  double *poles, *z;
  double *origins,
      *offsets; // a root is its nearest pole plus an offset, which keeps all its digits
  double *vector;
} nd_secular;

// Finds the roots, and replaces z by the one for which they are exact (Gu and Eisenstat), which is
// what makes the eigenvectors orthogonal. False if it does not converge.
#define nd_solve_secular ND_TARGETED(nd_solve_secular)
bool nd_solve_secular(const nd_secular *self);

// Leaves a multiple of one root's eigenvector in `vector`, and returns the factor to unit length.
#define nd_secular_vector ND_TARGETED(nd_secular_vector)
double nd_secular_vector(const nd_secular *self, nd_intp root);

#endif
