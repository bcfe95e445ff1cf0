// nd_hypot_f32 and nd_hypot_f64, and nd_moduli_f32 and nd_moduli_f64 for arrays of complex numbers.
#ifndef ND_KERNELS_MATH_HYPOT_H
#define ND_KERNELS_MATH_HYPOT_H

#include "kernels/math/lanes.h"

#define ND_TEMPLATE "kernels/math/hypot_template.h"
#include "kernels/math/both_widths.h"

#endif
