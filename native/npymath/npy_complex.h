// Complex numbers as plain structs, so that the headers also serve C++, and their elementary
// functions. Each name comes in double, with `f` in float, and with `l` in long double.
#ifndef NPY_COMPLEX_H
#define NPY_COMPLEX_H

#include "npy_cpu.h"

NPY_BEGIN_DECLS

typedef struct {
  float real, imag;
} npy_cfloat;

typedef struct {
  double real, imag;
} npy_cdouble;

typedef struct {
  long double real, imag;
} npy_clongdouble;

// The functions from complex to complex. Those that C has follow its Annex G.
// clang-format off
#define NPY_FOR_COMPLEX_FUNCTIONS(X, ...) \
  X(sqrt, __VA_ARGS__) NPY_FOR_COMPLEX_TRANSCENDENTALS(X, __VA_ARGS__)
#define NPY_FOR_COMPLEX_TRANSCENDENTALS(X, ...) \
  X(exp, __VA_ARGS__) X(exp2, __VA_ARGS__) X(expm1, __VA_ARGS__) \
  X(log, __VA_ARGS__) X(log2, __VA_ARGS__) X(log10, __VA_ARGS__) X(log1p, __VA_ARGS__) \
  X(sin, __VA_ARGS__) X(cos, __VA_ARGS__) X(tan, __VA_ARGS__) \
  X(asin, __VA_ARGS__) X(acos, __VA_ARGS__) X(atan, __VA_ARGS__) \
  X(sinh, __VA_ARGS__) X(cosh, __VA_ARGS__) X(tanh, __VA_ARGS__) \
  X(asinh, __VA_ARGS__) X(acosh, __VA_ARGS__) X(atanh, __VA_ARGS__)
// clang-format on

#define NPY_DECLARE_FUNCTION_(name, Complex, suffix) Complex npy_c##name##suffix(Complex z);

#define NPY_DECLARE_COMPLEX_(Complex, Real, suffix)                                  \
  static inline Complex npy_cpack##suffix(Real real, Real imag) {                    \
    const Complex z = {real, imag};                                                  \
    return z;                                                                        \
  }                                                                                  \
  static inline Real npy_creal##suffix(Complex z) { return z.real; }                 \
  static inline Real npy_cimag##suffix(Complex z) { return z.imag; }                 \
  static inline void npy_csetreal##suffix(Complex *z, Real real) { z->real = real; } \
  static inline void npy_csetimag##suffix(Complex *z, Real imag) { z->imag = imag; } \
  Real npy_cabs##suffix(Complex z);                                                  \
  Real npy_carg##suffix(Complex z);                                                  \
  Complex npy_cpow##suffix(Complex base, Complex exponent);                          \
  NPY_FOR_COMPLEX_FUNCTIONS(NPY_DECLARE_FUNCTION_, Complex, suffix)

NPY_DECLARE_COMPLEX_(npy_cfloat, float, f)
NPY_DECLARE_COMPLEX_(npy_cdouble, double, )
NPY_DECLARE_COMPLEX_(npy_clongdouble, long double, l)

#undef NPY_DECLARE_COMPLEX_
#undef NPY_DECLARE_FUNCTION_

NPY_END_DECLS

#endif
