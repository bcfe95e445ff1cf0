// Comparisons, choices and exact products for the templates of both_widths.h.
//
// Comparisons take magnitudes, whose sign bit is clear, and read their bits as integers. So they
// raise no flag, and NaN lies above infinity.
#ifndef ND_KERNELS_MATH_LANES_H
#define ND_KERNELS_MATH_LANES_H

#include <math.h>

#include "npymath/npy_fpstatus.h"
#include "runtime/base.h"
#include "simd/vector.h"

#define ND_TEMPLATE "kernels/math/lanes_template.h"
#include "kernels/math/both_widths.h"

#endif
