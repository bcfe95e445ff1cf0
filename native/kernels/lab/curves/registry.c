// The rows of lab's steps, ramps, sigmoids and semivariograms, and of its functions on a float's
// bits.
#include <math.h>

#include "kernels/lab/curves/logistic.h"
#include "kernels/lab/elementwise.h"
#include "npymath/npy_math.h"

static double domain_error(void) {
  npy_set_floatstatus(NPY_FPE_INVALID);
  return NAN;
}

#define ND_TEMPLATE "kernels/lab/curves/piecewise_template.h"
#include "kernels/lab/both_precisions.h"
#define ND_TEMPLATE "kernels/lab/curves/ramps_template.h"
#include "kernels/lab/both_precisions.h"

ND_LAB_REAL_LOOPS(deadzone, 3)
ND_LAB_REAL_LOOPS(step, 5)
ND_LAB_REAL_LOOPS(linearstep, 5)
ND_LAB_REAL_LOOPS(smoothstep3, 5)
ND_LAB_REAL_LOOPS(smoothstep5, 5)
ND_LAB_REAL_LOOPS(invsmoothstep3, 5)
ND_LAB_REAL_LOOPS(trapezoidPulse, 6)
ND_LAB_REAL_LOOPS(hyperbolicRamp, 2)
ND_LAB_REAL_LOOPS(exponentialRamp, 2)
ND_LAB_REAL_LOOPS(semivar_exponential, 4)
ND_LAB_REAL_LOOPS(semivar_linear, 4)
ND_LAB_REAL_LOOPS(semivar_spherical, 4)
ND_LAB_REAL_LOOPS(semivar_parabolic, 4)

// These read floats as unsigned integers, since a move through a float register can quiet a NaN.
#define SIGNALING_LOOP(tag, bits, infinity, quiet_nan) \
  ND_UNARY_LOOP(issnan_##tag, bits, b8,                \
                (x & (quiet_nan | (quiet_nan - 1))) > infinity && (x & quiet_nan) != quiet_nan)

SIGNALING_LOOP(f16, u16, 0x7c00u, 0x7e00u)
SIGNALING_LOOP(f32, u32, 0x7f800000u, 0x7fc00000u)
SIGNALING_LOOP(f64, u64, 0x7ff0000000000000u, 0x7ff8000000000000u)
static const nd_ufunc_loop issnan_loops[] = {ND_FOR_FLOATS(ND_ROW_UNARY_PREDICATE, issnan)};

#define NEIGHBOUR_LOOPS(tag, bits, sign, infinity)               \
  ND_INLINE nd_##bits next_up_##tag(nd_##bits x) {               \
    if ((x & ~sign) > infinity || x == infinity) return x;       \
    return x == sign ? 1 : x > sign ? x - 1 : x + 1;             \
  }                                                              \
  ND_UNARY_LOOP(nextGreater_##tag, bits, bits, next_up_##tag(x)) \
  ND_UNARY_LOOP(nextLess_##tag, bits, bits, next_up_##tag(x ^ sign) ^ sign)

NEIGHBOUR_LOOPS(f32, u32, 0x80000000u, 0x7f800000u)
NEIGHBOUR_LOOPS(f64, u64, 0x8000000000000000u, 0x7ff0000000000000u)
ND_LONG_UNARY_LOOP(nextGreater_fld, fld, fld, npy_nextafterl(x, INFINITY))
ND_LONG_UNARY_LOOP(nextLess_fld, fld, fld, npy_nextafterl(x, -INFINITY))
ND_LAB_REAL_TABLE(nextGreater, 1)
ND_LAB_REAL_TABLE(nextLess, 1)

#define SQUARE_LOOPS(LOOP, tag, complex_tag) \
  LOOP(absSquared_##tag, tag, tag, (x * x))  \
  LOOP(absSquared_##complex_tag, complex_tag, tag, (x.real * x.real + x.imag * x.imag))
#define SQUARE_ROW(in, out) \
  { {ND_##in, ND_##out}, absSquared_##in }
#define COMPLEX_SQUARE_ROWS SQUARE_ROW(c64, f32), SQUARE_ROW(c128, f64), SQUARE_ROW(cld, fld)

SQUARE_LOOPS(ND_UNARY_LOOP, f32, c64)
SQUARE_LOOPS(ND_UNARY_LOOP, f64, c128)
SQUARE_LOOPS(ND_LONG_UNARY_LOOP, fld, cld)
static const nd_ufunc_loop cabssq_loops[] = {COMPLEX_SQUARE_ROWS};
static const nd_ufunc_loop absSquared_loops[] = {SQUARE_ROW(f32, f32), SQUARE_ROW(f64, f64),
                                                 SQUARE_ROW(fld, fld), COMPLEX_SQUARE_ROWS};

// The logistic family in long double, by the formulas of logistic_kernels.h.
static long double decayl(long double x, bool absorbed) {
  return absorbed && isgreater(fabsl(x), LDBL_MANT_DIG) ? 0 : expl(-fabsl(x));
}

static long double logisticl(long double x) {
  const long double e = decayl(x, !signbit(x));
  return (signbit(x) ? e : 1) / (1 + e);
}

static long double logisticDerivl(long double x) {
  const long double e = decayl(x, false);
  return e / ((1 - e) * (1 - e) + 4 * e);
}

static long double logLogisticl(long double x) {
  return -(log1pl(decayl(x, signbit(x))) - (signbit(x) ? x : 0));
}

double nd_scalar_swish(double x, double beta) { return swish(x, beta); }

#define SELECTED_LOOP(name, tag)                                                   \
  static nd_status name##_##tag(ND_LOOP_PARAMETERS) {                              \
    return ND_SELECTED(nd_logistic_##tag)->name(args, dimensions, steps, context); \
  }
#define LOGISTIC_LOOPS(name, nin)            \
  SELECTED_LOOP(name, f32)                   \
  SELECTED_LOOP(name, f64)                   \
  ND_LAB_LONG_LOOP(name##_fld, nin, name##l) \
  ND_LAB_REAL_TABLE(name, nin)

LOGISTIC_LOOPS(logistic, 1)
LOGISTIC_LOOPS(logisticDeriv, 1)
LOGISTIC_LOOPS(logLogistic, 1)
LOGISTIC_LOOPS(swish, 2)

#define ROW(name, nin) ND_UFUNC("lab." #name, nin, 1, name##_loops)
#define SEMIVAR_ROW(name) ND_UFUNC("lab.semivar." #name, 4, 1, semivar_##name##_loops)

static const nd_ufunc_spec UFUNCS[] = {
    {ROW(issnan, 1), .flags = ND_UFUNC_QUIET},
    {ROW(nextLess, 1), .flags = ND_UFUNC_QUIET},
    {ROW(nextGreater, 1), .flags = ND_UFUNC_QUIET},
    {ROW(absSquared, 1)},
    {ROW(cabssq, 1)},
    {ROW(deadzone, 3), .cost = 48},
    {ROW(step, 5), .cost = 48},
    {ROW(linearstep, 5), .cost = 96},
    {ROW(smoothstep3, 5), .cost = 96},
    {ROW(smoothstep5, 5), .cost = 96},
    {ROW(invsmoothstep3, 5), .cost = 800},
    {ROW(trapezoidPulse, 6), .cost = 96},
    {ROW(logistic, 1), .cost = 48},
    {ROW(logisticDeriv, 1), .cost = 48},
    {ROW(logLogistic, 1), .cost = 120},
    {ROW(swish, 2), .cost = 64},
    {ROW(hyperbolicRamp, 2), .cost = 300},
    {ROW(exponentialRamp, 2), .cost = 800},
    {SEMIVAR_ROW(exponential), .cost = 300},
    {SEMIVAR_ROW(linear), .cost = 96},
    {SEMIVAR_ROW(spherical), .cost = 96},
    {SEMIVAR_ROW(parabolic), .cost = 96},
};

const nd_family nd_lab_curves = {UFUNCS, ND_COUNT_OF(UFUNCS)};
