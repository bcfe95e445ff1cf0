// sin, cos, tan and their inverses, in the three parts that ordinary_loop.h takes; and
// nd_arctan2_f32 and nd_arctan2_f64.
//
// A vector with an unusual lane goes to a function out of line. That gives the ordinary lanes the
// same arithmetic, so no result depends on its neighbours.
#ifndef ND_KERNELS_MATH_TRIGONOMETRIC_H
#define ND_KERNELS_MATH_TRIGONOMETRIC_H

#include "kernels/math/lanes.h"
#include "kernels/math/large_angle.h"
#include "kernels/math/trigonometric_constants.h"

// Below this, only the first term of each series counts, and the others could underflow.
#define TINY_ANGLE 0x1p-28

#define ND_TEMPLATE "kernels/math/angle_template.h"
#include "kernels/math/both_widths.h"
#define ND_TEMPLATE "kernels/math/sin_cos_tan_template.h"
#include "kernels/math/both_widths.h"
#define ND_TEMPLATE "kernels/math/inverse_trigonometric_template.h"
#include "kernels/math/both_widths.h"

#endif
