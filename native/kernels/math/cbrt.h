// nd_cbrt_f32 and nd_cbrt_f64.
#ifndef ND_KERNELS_MATH_CBRT_H
#define ND_KERNELS_MATH_CBRT_H

#include "kernels/math/cbrt_constants.h"
#include "kernels/math/lanes.h"

#define ND_TEMPLATE "kernels/math/cbrt_template.h"
#include "kernels/math/both_widths.h"

#endif
