// Householder reflectors H = I - tau v v^H, in LAPACK's form: v starts with a 1 that is not stored.
// A product Q = H0 H1 ... keeps each v below the diagonal of a matrix, and the taus in a column.
#ifndef ND_KERNELS_LINALG_HOUSEHOLDER_H
#define ND_KERNELS_LINALG_HOUSEHOLDER_H

#include "kernels/linalg/columns.h"

// Finds H with H^H x = (beta, 0, ...), for a real beta whose sign is opposite to that of x[0].
// Leaves beta and v in x, and returns tau, which is 0 if x already has that form.
#define nd_make_reflector ND_TARGETED(nd_make_reflector)
nd_number nd_make_reflector(double *x, nd_intp n, nd_intp width);

// C = H C
#define nd_reflect ND_TARGETED(nd_reflect)
void nd_reflect(const nd_columns *c, const double *v, nd_number tau);

typedef enum {
  ND_APPLY_Q,
  ND_APPLY_Q_ADJOINT,
  ND_FORM_Q, // as ND_APPLY_Q, for a C that is the leading columns of the identity
} nd_q_use;

// C = Q C or C = Q^H C
#define nd_apply_reflectors ND_TARGETED(nd_apply_reflectors)
nd_status nd_apply_reflectors(const nd_columns *c, const nd_columns *vectors,
                              const nd_columns *taus, nd_q_use use, nd_error *error);

// A = Q R, in place. `taus` has min(m, n) rows.
#define nd_factor_qr ND_TARGETED(nd_factor_qr)
nd_status nd_factor_qr(const nd_columns *a, const nd_columns *taus, nd_error *error);

#endif
