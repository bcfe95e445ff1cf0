// The statistics, written once for doubles.simd.c and long_doubles.c. Each of those first defines
// `real`, a `pack` of LANES reals, and the few operations on them that operators cannot express.
#include "kernels/lab/statistics/differences.h"
#include "kernels/lab/statistics/means.h"
#include "kernels/lab/statistics/moments.h"
#include "kernels/lab/statistics/norms.h"
