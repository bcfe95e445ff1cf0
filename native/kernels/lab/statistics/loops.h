// The loops of lab's statistics. Each serves several dtypes, which it takes from the descriptors.
#ifndef ND_KERNELS_LAB_STATISTICS_LOOPS_H
#define ND_KERNELS_LAB_STATISTICS_LOOPS_H

#include "dtype/loop.h"
#include "simd/cpu.h"

typedef nd_status nd_statistic_loop(ND_LOOP_PARAMETERS);

// Those that compute in double, once per instruction set, or in long double.
// clang-format off
#define ND_FOR_STATISTICS(X) \
  X(gmean) X(hmean) X(wjaccard) X(meanvar) X(pearson) X(mad) X(rmad) X(gini) X(rms) X(vnorm) X(vdot)
// clang-format on

#define ND_DECLARE_STATISTIC(name)                       \
  ND_DECLARE_TARGETED(nd_statistic_loop, nd_lab_##name); \
  nd_statistic_loop nd_lab_##name##_long;

ND_FOR_STATISTICS(ND_DECLARE_STATISTIC)
ND_DECLARE_TARGETED(nd_statistic_loop, nd_lab_percentile);

#endif
