// Names for vectors of the float type that ND_PRECISION selects, so that the exponential,
// logarithmic and hyperbolic routines are written once for both.
//
// Lanes are classified by their bits, since an ordered comparison with NaN would raise a flag.
#ifndef ND_KERNELS_MATH_EXP_LOG_LANES_H
#define ND_KERNELS_MATH_EXP_LOG_LANES_H

#include <float.h>

#include "runtime/base.h"
#include "simd/vector.h"

#if ND_PRECISION == 64
typedef double real;
typedef uint64_t word;
typedef nd_f64v reals;
typedef nd_u64v words;
typedef nd_i64v mask;
#define FRACTION_BITS 52
#define BIAS 1023
#define MIN_NORMAL DBL_MIN
#define MAX_FINITE DBL_MAX
#define NEGLIGIBLE 0x1p-70 // beside 1, even times the largest logarithm
#else
typedef float real;
typedef uint32_t word;
typedef nd_f32v reals;
typedef nd_u32v words;
typedef nd_i32v mask;
#define FRACTION_BITS 23
#define BIAS 127
#define MIN_NORMAL FLT_MIN
#define MAX_FINITE FLT_MAX
#define NEGLIGIBLE 0x1p-32f
#endif

// Derived constants are variables, since Clang would otherwise work them out in every round of a
// loop, for the flags that this might raise.
static const real INFINITE = (real)__builtin_inf();
static const real NOT_A_NUMBER = (real)__builtin_nan("");
#define EXPONENT_UNIT ((word)1 << FRACTION_BITS)
// From here to twice as far, the floats are the integers.
static const real INTEGER_RANGE = (real)EXPONENT_UNIT;

#define SIZED(name) ND_PASTE(name, ND_PRECISION)
#define splat SIZED(nd_splat_f)
#define pick SIZED(nd_select_f)
#define magnitude SIZED(nd_abs_f)
#define with_sign_of SIZED(nd_copysign_f)
#define mul_add SIZED(nd_mul_add_f)
#define square_root SIZED(nd_sqrt_f)
#define lookup SIZED(nd_lookup16_f)
#define any SIZED(nd_any_)
#define any_above SIZED(nd_any_above_)

// For the branch that handles unusual lanes. It gives ordinary lanes the same bits as the other.
#define OUT_OF_LINE static __attribute__((noinline, unused))

ND_INLINE word bits_of(real x) {
  word bits;
  memcpy(&bits, &x, sizeof bits);
  return bits;
}

ND_INLINE mask sign_set(reals x) { return (mask)x >> (ND_PRECISION - 1); }

// For operands with a clear sign bit. NaN counts as larger than infinity.
ND_INLINE mask less(reals a, reals b) {
  return ND_VECTOR_BYTES > 16 ? (mask)a < (mask)b : sign_set((reals)((words)a - (words)b));
}
ND_INLINE mask below(reals a, real limit) { return less(a, splat(limit)); }
ND_INLINE mask above(reals a, real limit) { return less(splat(limit), a); }
ND_INLINE reals at_most(reals a, real limit) { return pick(above(a, limit), splat(limit), a); }

ND_INLINE mask is_nan(reals x) { return x != x; }
ND_INLINE reals zeroed(mask lanes, reals x) { return (reals)(~lanes & (mask)x); }
ND_INLINE reals flushed(reals x, real limit) { return zeroed(below(magnitude(x), limit), x); }

// Whether any lane is NaN or lies outside an interval of positive numbers.
ND_INLINE bool any_outside(reals x, real low, real high) {
  return ND_UNLIKELY(any_above((words)x - bits_of(low), bits_of(high) - bits_of(low)));
}

// Each raises its flag if any lane is set, by an operation that the compiler must keep.
#define DEFINE_RAISE(flag, left, operator, right) \
  ND_INLINE void raise_##flag(mask lanes) {       \
    if (!any(lanes)) return;                      \
    volatile real operand = left;                 \
    operand = operand operator(right);            \
  }

DEFINE_RAISE(invalid, INFINITE, *, 0)
DEFINE_RAISE(divide_by_zero, 1, /, (real)0)
DEFINE_RAISE(overflow, MAX_FINITE, *, 2)
DEFINE_RAISE(underflow, MIN_NORMAL, *, MIN_NORMAL)

ND_INLINE reals horner(reals x, const real *coefficients, int count) {
  reals sum = splat(coefficients[count - 1]);
  ND_UNROLLED
  for (int i = count - 2; i >= 0; i--) sum = mul_add(sum, x, splat(coefficients[i]));
  return sum;
}

#endif
