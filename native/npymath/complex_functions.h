// Defines the public complex functions of one precision.
#include "complex_exponential.h"
#include "complex_integer_power.h"
#include "complex_inverse.h"

static inline bool is_moderate(Real x) {
  return x == 0 || (isgreater(F(fabs)(x), NEGLIGIBLE) && isless(F(fabs)(x), 1 / NEGLIGIBLE));
}

// With a very large or small part, terms too small to matter underflow on the way to a result that
// does not. The formulas let them, and the flag is taken back here.
__attribute__((noinline)) static Complex without_false_underflow(Complex (*function)(Complex),
                                                                 Complex z) {
  // Behind this pointer, the arithmetic cannot move across the readings of the flags.
  Complex (*volatile opaque)(Complex) = function;
  const int before = npy_get_floatstatus();
  const Complex w = opaque(z);
  const bool is_tiny = isless(F(fabs)(w.real), LIMIT(MIN)) || isless(F(fabs)(w.imag), LIMIT(MIN));
  if (!(before & NPY_FPE_UNDERFLOW) && (npy_get_floatstatus() & NPY_FPE_UNDERFLOW) &&
      !(is_tiny && is_finite(z)))
    npy_set_floatstatus(npy_clear_floatstatus() & ~NPY_FPE_UNDERFLOW);
  return flag_subnormal(w);
}

#define DEFINE_FUNCTION(name, unused)                                         \
  Complex F(npy_c##name)(Complex z) {                                         \
    if (is_moderate(z.real) && is_moderate(z.imag)) return complex_##name(z); \
    return without_false_underflow(complex_##name, z);                        \
  }

NPY_FOR_COMPLEX_FUNCTIONS(DEFINE_FUNCTION, )

Real F(npy_cabs)(Complex z) { return F(hypot)(z.real, z.imag); }
Real F(npy_carg)(Complex z) { return F(atan2)(z.imag, z.real); }

// An infinite number as its direction in parts of 0 and 1; any other with its NaNs as zeros.
static Complex direction_of(Complex z) {
  if (!is_infinite(z)) return pack(isnan(z.real) ? 0 : z.real, isnan(z.imag) ? 0 : z.imag);
  return pack(F(copysign)(isinf(z.real) != 0, z.real), F(copysign)(isinf(z.imag) != 0, z.imag));
}

// Annex G's product, in which an infinite factor is not lost to NaN.
static Complex multiply_keeping_infinity(Complex a, Complex b) {
  const Complex product = multiply(a, b);
  if (!isnan(product.real) || !isnan(product.imag)) return product;
  if (!is_infinite(a) && !is_infinite(b)) return product;
  return scale(multiply(direction_of(a), direction_of(b)), NPY_INFINITYF);
}

Complex F(npy_cpow)(Complex base, Complex exponent) {
  Complex power;
  if (try_algebraic_power(base, exponent, &power)) return power;
  return F(npy_cexp)(multiply_keeping_infinity(exponent, F(npy_clog)(base)));
}
