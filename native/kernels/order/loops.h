// The loops of the order statistics.
#ifndef ND_KERNELS_ORDER_LOOPS_H
#define ND_KERNELS_ORDER_LOOPS_H

#include "dtype/loop.h"

// (l,m,n),(k),()->(k): a lane, fractions from 0 to 1, and a rule. A lane has three axes so that
// several reduced axes need no copy. The rule is twice an nd_quantile_method, plus one to skip NaN.
nd_status nd_quantile_loop(ND_LOOP_PARAMETERS);

// (n),(k)->(k): for each fraction, the first index at which the weights reach that share of their
// total.
nd_status nd_weighted_rank_loop(ND_LOOP_PARAMETERS);

#endif
