// The long double loops of every ufunc. templates.h has the forms of the rows.
#include "kernels/long_double/scalars.h"
#include "kernels/long_double/sums.h"
#include "kernels/long_double/templates.h"

#define PACK npy_cpackl

// clang-format off
#define FOR_ELEMENTWISE(X) \
  X(add, REDUCING, SUMMED, x + y, PACK(x.real + y.real, x.imag + y.imag)) \
  X(subtract, REDUCING, SCANNED, x - y, PACK(x.real - y.real, x.imag - y.imag)) \
  X(multiply, REDUCING, IN_ORDER, x * y, product(x, y)) \
  X(divide, REDUCING, SCANNED, x / y, quotient(x, y)) \
  X(floorDivide, REAL_BINARY, floor_quotient(x, y)) \
  X(remainder, REAL_BINARY, floor_remainder(x, y)) \
  X(fmod, REAL_BINARY, fmodl(x, y)) \
  X(divmod, BINARY_PAIR, floorDivide, remainder) \
  X(power, BINARY, powl(x, y), npy_cpowl(x, y)) \
  X(floatPower, BINARY, powl(x, y), npy_cpowl(x, y)) \
  X(square, UNARY, x * x, product(x, x)) \
  X(reciprocal, UNARY, 1 / x, inverse(x)) \
  \
  X(negative, UNARY, -x, PACK(-x.real, -x.imag)) \
  X(positive, UNARY, x, x) \
  X(conjugate, UNARY, x, PACK(x.real, -x.imag)) \
  X(absolute, UNARY_TO, fld, fld, fabsl(x), npy_cabsl(x)) \
  X(fabs, REAL_UNARY, fabsl(x)) \
  X(sign, UNARY, isnan(x) ? x : (x > 0) - (x < 0), direction(x)) \
  X(copysign, REAL_BINARY, npy_copysignl(x, y)) \
  X(heaviside, REAL_BINARY, isnan(x) ? x : x == 0 ? y : x > 0) \
  \
  X(equal, COMPARISON, x == y, x.real == y.real && x.imag == y.imag) \
  X(notEqual, COMPARISON, x != y, x.real != y.real || x.imag != y.imag) \
  X(less, COMPARISON, x < y, ND_COMPLEX_PRECEDES(x, <, y)) \
  X(lessEqual, COMPARISON, x <= y, ND_COMPLEX_PRECEDES(x, <=, y)) \
  X(greater, COMPARISON, x > y, ND_COMPLEX_PRECEDES(y, <, x)) \
  X(greaterEqual, COMPARISON, x >= y, ND_COMPLEX_PRECEDES(y, <=, x)) \
  X(maximum, EXTREME, x, y, x) \
  X(minimum, EXTREME, x, x, y) \
  X(fmax, EXTREME, y, y, x) \
  X(fmin, EXTREME, y, x, y) \
  X(clip, TERNARY, clipped_fld(x, y, z), clipped_cld(x, y, z)) \
  \
  X(logicalNot, PREDICATE, x == 0, x.real == 0 && x.imag == 0) \
  X(isnan, PREDICATE, x != x, ND_COMPLEX_ISNAN(x)) \
  X(isinf, PREDICATE, isinf(x) != 0, isinf(x.real) || isinf(x.imag)) \
  X(isfinite, PREDICATE, isfinite(x) != 0, isfinite(x.real) && isfinite(x.imag)) \
  X(signbit, REAL_UNARY_TO, b8, npy_signbit(x)) \
  \
  X(rint, UNARY, rintl(x), PACK(rintl(x.real), rintl(x.imag))) \
  X(floor, REAL_UNARY, floorl(x)) \
  X(ceil, REAL_UNARY, ceill(x)) \
  X(trunc, REAL_UNARY, truncl(x)) \
  X(modf, UNARY_PAIR, fld, fraction_of(x), truncl(x)) \
  X(frexp, UNARY_PAIR, i32, mantissa_of(x), exponent_of(x)) \
  X(ldexp, SCALING, scaled(x, y)) \
  X(nextafter, REAL_BINARY, npy_nextafterl(x, y)) \
  X(spacing, REAL_UNARY, x == 0 ? npy_nextafterl(0, 1) : npy_spacingl(x)) \
  \
  X(sqrt, ELEMENTARY, sqrt) \
  X(cbrt, REAL_UNARY, cbrtl(x)) \
  X(hypot, REAL_BINARY, hypotl(x, y)) \
  X(exp, ELEMENTARY, exp) \
  X(exp2, ELEMENTARY, exp2) \
  X(expm1, ELEMENTARY, expm1) \
  X(log, ELEMENTARY, log) \
  X(log2, ELEMENTARY, log2) \
  X(log10, ELEMENTARY, log10) \
  X(log1p, ELEMENTARY, log1p) \
  X(logaddexp, REAL_BINARY, log_of_sum(x, y)) \
  X(logaddexp2, REAL_BINARY, log2_of_sum(x, y)) \
  \
  X(sin, ELEMENTARY, sin) \
  X(cos, ELEMENTARY, cos) \
  X(tan, ELEMENTARY, tan) \
  X(arcsin, ELEMENTARY, asin) \
  X(arccos, ELEMENTARY, acos) \
  X(arctan, ELEMENTARY, atan) \
  X(arctan2, REAL_BINARY, atan2l(x, y)) \
  X(sinh, ELEMENTARY, sinh) \
  X(cosh, ELEMENTARY, cosh) \
  X(tanh, ELEMENTARY, tanh) \
  X(arcsinh, ELEMENTARY, asinh) \
  X(arccosh, ELEMENTARY, acosh) \
  X(arctanh, ELEMENTARY, atanh) \
  X(radians, REAL_UNARY, x * (NPY_PIl / 180)) \
  X(deg2rad, REAL_UNARY, x * (NPY_PIl / 180)) \
  X(degrees, REAL_UNARY, x * (180 / NPY_PIl)) \
  X(rad2deg, REAL_UNARY, x * (180 / NPY_PIl))
// clang-format on

#define add_fold_fld nd_long_sum_fld
#define add_fold_cld nd_long_sum_cld

#define DEFINE(name, FORM, ...) FORM(name, __VA_ARGS__)
FOR_ELEMENTWISE(DEFINE)

TERNARY_LOOP(where, b8, fld, x ? y : z)
TERNARY_LOOP(where, b8, cld, x ? y : z)

// A long double condition brings the call here, whatever the type of the choices.
static nd_status where_basic(ND_LOOP_PARAMETERS) {
  const nd_ufunc *where = nd_builtin_at(nd_builtin_index("where"));
  return where->loop_for[context->descrs[3]->type]->loop(args, dimensions, steps, context);
}

// (n|1),(n|1)->()
static nd_status bare_all_equal(ND_LOOP_PARAMETERS) {
  const nd_intp n = dimensions[1], size = ND_SIZE(fld), parts = context->descrs[0]->itemsize / size;
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    bool all = true;
    for (nd_intp i = 0; all && i < n; i++) {
      const char *x = args[0] + outer * steps[0] + i * steps[3];
      const char *y = args[1] + outer * steps[1] + i * steps[4];
      for (nd_intp part = 0; part < parts; part++)
        all &= nd_get_fld(x, part) == nd_get_fld(y, part);
    }
    args[2][outer * steps[2]] = all;
  }
  return ND_OK;
}

ND_REPORTING_LOOP(all_equal, bare_all_equal)

#define ROW_WHERE(tag, loop) {{ND_b8, ND_##tag, ND_##tag, ND_##tag}, loop},
#define ROW_PRODUCT(tag, loop) {{ND_##tag, ND_##tag, ND_##tag}, loop},
#define ROW_MIDDLE(tag, loop) {{ND_##tag, ND_##tag, ND_b8, ND_##tag}, loop},
#define ROW_PREDICATE(tag, loop) {{ND_##tag, ND_##tag, ND_b8}, loop},

// clang-format off
#define FOR_OTHERS(X) \
  X(where, ND_FOR_ALL(ROW_WHERE, where_basic) ROW_WHERE(fld, where_fld) ROW_WHERE(cld, where_cld)) \
  X(matmul, FOR_BOTH(ROW_PRODUCT, nd_long_matmul)) \
  X(vecdot, FOR_BOTH(ROW_PRODUCT, nd_long_vecdot)) \
  X(matvec, FOR_BOTH(ROW_PRODUCT, nd_long_matvec)) \
  X(vecmat, FOR_BOTH(ROW_PRODUCT, nd_long_vecmat)) \
  X(conv1dFull, FOR_BOTH(ROW_PRODUCT, nd_long_convolve_full)) \
  X(conv1dMiddle, FOR_BOTH(ROW_MIDDLE, nd_long_convolve_middle)) \
  X(allEqual, FOR_BOTH(ROW_PREDICATE, all_equal)) \
  X(euclideanPdist, {{ND_fld, ND_fld}, nd_long_pdist})
// clang-format on

FOR_OTHERS(TABLE)

// logicalAnd and its kin need no row, since they cast their operands to bool.
#define SUPPLEMENT(ufunc, ...) \
  {.name = #ufunc, .loops = ufunc##_loops, .loop_count = ND_COUNT_OF(ufunc##_loops)},
static const nd_ufunc_spec UFUNCS[] = {FOR_ELEMENTWISE(SUPPLEMENT) FOR_OTHERS(SUPPLEMENT)};

const nd_supplements nd_supplements_long_double = {ND_TYPE_BIT(fld) | ND_TYPE_BIT(cld), UFUNCS,
                                                   ND_COUNT_OF(UFUNCS)};
