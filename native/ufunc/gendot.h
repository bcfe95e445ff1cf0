// A gufunc (n),(n)->() composed of two others: an element-wise product, and a sum that is either
// element-wise, and folded from the left, or a gufunc (n)->().
#ifndef ND_UFUNC_GENDOT_H
#define ND_UFUNC_GENDOT_H

#include "ufunc/ufunc.h"

enum { ND_MAX_GENDOT_LOOPS = 256 };

typedef struct {
  const nd_ufunc_spec *product_spec, *sum_spec;
  const nd_ufunc_loop *product, *sum;
} nd_gendot_pair;

// Made anew for each call, so that no native object outlives one. It points into itself.
typedef struct {
  nd_ufunc gufunc;
  const nd_ufunc *product, *sum;
  nd_ufunc_spec supplements[ND_MAX_SUPPLEMENTS];
  nd_ufunc_loop loops[ND_MAX_GENDOT_LOOPS]; // in the order of the product's `types`
  nd_gendot_pair pairs[ND_MAX_GENDOT_LOOPS];
  int loop_count;
} nd_gendot;

nd_status nd_gendot_compose(nd_gendot *self, const nd_ufunc *product, const nd_ufunc *sum,
                            nd_error *error);

// The loops. Their data is an nd_gendot_pair.
nd_status nd_gendot_folding(ND_LOOP_PARAMETERS);
nd_status nd_gendot_reducing(ND_LOOP_PARAMETERS);

#endif
