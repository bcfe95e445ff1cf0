// The eigenvalues and eigenvectors of a Hermitian matrix.
#ifndef ND_KERNELS_LINALG_EIGH_H
#define ND_KERNELS_LINALG_EIGH_H

#include "kernels/linalg/rotation.h"

typedef struct {
  nd_columns a;       // the input, of which the lower triangle is read; it is destroyed
  nd_columns values;  // ascending
  nd_columns vectors; // without rows if they are not wanted
  nd_columns taus, work;
  double *e;
  nd_rotations rotations;
} nd_eigh;

#define nd_take_eigh ND_TARGETED(nd_take_eigh)
void nd_take_eigh(nd_eigh *self, nd_arena *arena, nd_intp n, nd_intp width, bool with_vectors);
#define nd_run_eigh ND_TARGETED(nd_run_eigh)
nd_status nd_run_eigh(nd_eigh *self, nd_error *error);

#endif
