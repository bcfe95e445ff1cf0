// The long double loops of the ufuncs whose results the statistics add up.
#ifndef ND_KERNELS_STATS_LONG_TERMS_H
#define ND_KERNELS_STATS_LONG_TERMS_H

#include "dtype/loop.h"

#define ND_FOR_LONG_TERMS(X) \
  X(replace_nan_fld)         \
  X(replace_nan_cld) X(deviation_fld) X(deviation_cld) X(nan_deviation_fld) X(nan_deviation_cld)

#define ND_DECLARE_LONG_TERM(name) nd_status nd_##name(ND_LOOP_PARAMETERS);
ND_FOR_LONG_TERMS(ND_DECLARE_LONG_TERM)

#endif
