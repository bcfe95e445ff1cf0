// sqrt, cbrt and hypot.
#include "kernels/complex_loops.h"
#include "kernels/family.h"
#include "kernels/math/cbrt.h"
#include "kernels/math/hypot.h"
#include "kernels/math/ordinary_loop.h"
#include "kernels/vector_loops.h"

ND_UNARY_VECTOR_LOOP(sqrt_f32, f32, nd_sqrt_f32)
ND_UNARY_VECTOR_LOOP(sqrt_f64, f64, nd_sqrt_f64)
ND_HALF_LOOP(sqrt, 1, 1)

ND_ORDINARY_LOOP(cbrt, f32)
ND_ORDINARY_LOOP(cbrt, f64)
ND_HALF_LOOP(cbrt, 1, 1)

ND_BINARY_VECTOR_LOOP(hypot_f32, f32, nd_hypot_f32)
ND_BINARY_VECTOR_LOOP(hypot_f64, f64, nd_hypot_f64)
ND_HALF_LOOP(hypot, 2, 1)

static const nd_ufunc_loop SQRT[] = {ND_FOR_FLOATS(ND_ROW_UNARY, sqrt) ND_ROWS_COMPLEX_UNARY(sqrt)};
static const nd_ufunc_loop CBRT[] = {ND_FOR_FLOATS(ND_ROW_UNARY, cbrt)};
static const nd_ufunc_loop HYPOT[] = {ND_FOR_FLOATS(ND_ROW_BINARY, hypot)};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("sqrt", 1, 1, SQRT), .cost = 16},
    {ND_UFUNC("cbrt", 1, 1, CBRT), .cost = 24},
    {ND_UFUNC("hypot", 2, 1, HYPOT), .flags = ND_UFUNC_REORDERABLE, .identity = ND_IDENTITY_ZERO,
     .cost = 24},
};

ND_FAMILY(roots, UFUNCS);
