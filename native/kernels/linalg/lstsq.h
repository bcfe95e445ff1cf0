// The shortest X that minimises |A X - B|.
#ifndef ND_KERNELS_LINALG_LSTSQ_H
#define ND_KERNELS_LINALG_LSTSQ_H

#include "kernels/linalg/svd.h"

typedef struct {
  bool wide;
  nd_columns a, b;      // the inputs, with A^H in place of a wide A; both are destroyed
  nd_columns x, values; // the solution, and the singular values of A
  nd_columns residuals; // squared; they hold for a tall A of full rank
  nd_intp rank;
  nd_columns taus, coefficients;
  nd_svd spectrum, svd; // of R, without and with vectors
} nd_lstsq;

#define nd_take_lstsq ND_TARGETED(nd_take_lstsq)
void nd_take_lstsq(nd_lstsq *self, nd_arena *arena, nd_intp m, nd_intp n, nd_intp sides,
                   nd_intp width);

// Singular values up to `rcond` times the largest count as zero.
#define nd_run_lstsq ND_TARGETED(nd_run_lstsq)
nd_status nd_run_lstsq(nd_lstsq *self, double rcond, nd_error *error);

// Divides each column of V by its singular value, or zeroes it if that is not above `cutoff`.
#define nd_invert_spectrum ND_TARGETED(nd_invert_spectrum)
void nd_invert_spectrum(const nd_columns *v, const double *values, double cutoff);

#endif
