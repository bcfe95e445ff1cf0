// The cube root, in the three parts that ordinary_loop.h takes.
#ifndef ND_KERNELS_MATH_CBRT_H
#define ND_KERNELS_MATH_CBRT_H

#include "kernels/math/cbrt_constants.h"
#include "kernels/math/lanes.h"

#define ND_TEMPLATE "kernels/math/cbrt_template.h"
#include "kernels/math/both_widths.h"

#endif
