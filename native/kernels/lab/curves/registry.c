#include "kernels/lab/elementwise.h"

#define ND_TEMPLATE "kernels/lab/curves/piecewise_template.h"
#include "kernels/lab/both_precisions.h"

ND_LAB_REAL_LOOPS(deadzone, 3)

static const nd_ufunc_spec ufuncs[] = {
    {ND_UFUNC("lab.deadzone", 3, 1, deadzone_loops)},
};

const nd_family nd_lab_curves = {ufuncs, ND_COUNT_OF(ufuncs)};
