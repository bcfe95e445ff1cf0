// sqrt.
#include "kernels/complex_loops.h"
#include "kernels/family.h"
#include "kernels/vector_loops.h"

ND_UNARY_VECTOR_LOOP(sqrt_f32, f32, nd_sqrt_f32)
ND_UNARY_VECTOR_LOOP(sqrt_f64, f64, nd_sqrt_f64)
ND_HALF_LOOP(sqrt, 1, 1)

static const nd_ufunc_loop SQRT[] = {ND_FOR_FLOATS(ND_ROW_UNARY, sqrt) ND_ROWS_COMPLEX_UNARY(sqrt)};

static const nd_ufunc_spec UFUNCS[] = {{ND_UFUNC("sqrt", 1, 1, SQRT), .cost = 16}};

ND_FAMILY(roots, UFUNCS);
