// sin, cos, tan, their inverses, and arctan2.
#include "kernels/math/trigonometric.h"

#include "kernels/complex_loops.h"
#include "kernels/family.h"
#include "kernels/math/ordinary_loop.h"
#include "kernels/vector_loops.h"

#define UNARY_LOOPS(name, table)                                          \
  ND_ORDINARY_LOOP(name, f32)                                             \
  ND_ORDINARY_LOOP(name, f64)                                             \
  ND_HALF_LOOP(name, 1, 1)                                                \
  static const nd_ufunc_loop table[] = {ND_FOR_FLOATS(ND_ROW_UNARY, name) \
                                            ND_ROWS_COMPLEX_UNARY(name)};

UNARY_LOOPS(sin, SIN)
UNARY_LOOPS(cos, COS)
UNARY_LOOPS(tan, TAN)
UNARY_LOOPS(arcsin, ARCSIN)
UNARY_LOOPS(arccos, ARCCOS)
UNARY_LOOPS(arctan, ARCTAN)

ND_BINARY_VECTOR_LOOP(arctan2_f32, f32, nd_arctan2_f32)
ND_BINARY_VECTOR_LOOP(arctan2_f64, f64, nd_arctan2_f64)
ND_HALF_LOOP(arctan2, 2, 1)

static const nd_ufunc_loop ARCTAN2[] = {ND_FOR_FLOATS(ND_ROW_BINARY, arctan2)};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("sin", 1, 1, SIN), .cost = 32},
    {ND_UFUNC("cos", 1, 1, COS), .cost = 32},
    {ND_UFUNC("tan", 1, 1, TAN), .cost = 32},
    {ND_UFUNC("arcsin", 1, 1, ARCSIN), .cost = 32},
    {ND_UFUNC("arccos", 1, 1, ARCCOS), .cost = 32},
    {ND_UFUNC("arctan", 1, 1, ARCTAN), .cost = 32},
    {ND_UFUNC("arctan2", 2, 1, ARCTAN2), .cost = 40},
};

ND_FAMILY(trigonometric, UFUNCS);
