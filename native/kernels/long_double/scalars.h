// The operations on long doubles that take more than an expression, and that neither libm nor
// npymath has. Each does what the float64 kernel of its ufunc does.
#ifndef ND_KERNELS_LONG_DOUBLE_SCALARS_H
#define ND_KERNELS_LONG_DOUBLE_SCALARS_H

#include <math.h>

#include "dtype/descr.h"
#include "kernels/complex_order.h"
#include "npymath/npy_math.h"

static inline bool opposes(nd_fld rest, nd_fld y) {
  return rest != 0 && !isnan(rest) && !signbit(rest) != !signbit(y);
}

static inline nd_fld floor_remainder(nd_fld x, nd_fld y) {
  const nd_fld rest = fmodl(x, y);
  return opposes(rest, y) ? rest + y : copysignl(rest, y);
}

// x - rest is a multiple of y but for rounding, so their quotient goes to the nearest whole number.
static inline nd_fld floor_quotient(nd_fld x, nd_fld y) {
  if (y == 0) return x / y;
  const nd_fld rest = fmodl(x, y), quotient = (x - rest) / y - opposes(rest, y);
  if (quotient == 0) return copysignl(0, x / y);
  const nd_fld whole = floorl(quotient);
  return isgreater(quotient - whole, 0.5L) ? whole + 1 : whole;
}

// Equal operands are apart, since two infinities have no difference.
static inline nd_fld log_of_sum(nd_fld x, nd_fld y) {
  if (x == y) return x + NPY_LOGE2l;
  return (x > y ? x : y) + log1pl(expl(-fabsl(x - y)));
}

static inline nd_fld log2_of_sum(nd_fld x, nd_fld y) {
  if (x == y) return x + 1;
  return (x > y ? x : y) + NPY_LOG2El * log1pl(exp2l(-fabsl(x - y)));
}

// Beyond this limit, every exponent gives zero or infinity.
static inline nd_fld scaled(nd_fld x, nd_i64 exponent) {
  enum { LIMIT = 1 << 20 };
  return ldexpl(x, (int)nd_max(-LIMIT, nd_min(exponent, LIMIT)));
}

static inline nd_fld fraction_of(nd_fld x) { return copysignl(isinf(x) ? 0 : x - truncl(x), x); }

static inline nd_fld mantissa_of(nd_fld x) { return frexpl(x, &(int){0}); }

static inline nd_i32 exponent_of(nd_fld x) {
  int exponent = 0;
  if (isfinite(x)) frexpl(x, &exponent);
  return exponent;
}

// The upper bound wins where the bounds cross, and a NaN anywhere gives NaN.
static inline nd_fld clipped_fld(nd_fld x, nd_fld low, nd_fld high) {
  if (x < low || isnan(low)) x = low;
  return x > high || isnan(high) ? high : x;
}

static inline bool exceeds(nd_cld x, nd_cld y) {
  return x.real == y.real ? x.imag > y.imag : x.real > y.real;
}

static inline nd_cld clipped_cld(nd_cld x, nd_cld low, nd_cld high) {
  if (!ND_COMPLEX_ISNAN(x) && !exceeds(x, low)) x = low;
  return ND_COMPLEX_ISNAN(x) || exceeds(high, x) ? x : high;
}

static inline nd_cld product(nd_cld x, nd_cld y) {
  return npy_cpackl(x.real * y.real - x.imag * y.imag, x.real * y.imag + x.imag * y.real);
}

// Smith's division (CACM Algorithm 116): scaling by the divisor's larger part avoids overflow.
static inline nd_cld quotient(nd_cld x, nd_cld y) {
  if (y.real == 0 && y.imag == 0) return npy_cpackl(x.real / fabsl(y.real), x.imag / fabsl(y.real));
  if (fabsl(y.real) >= fabsl(y.imag)) {
    const nd_fld ratio = y.imag / y.real, scale = 1 / (y.real + y.imag * ratio);
    return npy_cpackl((x.real + x.imag * ratio) * scale, (x.imag - x.real * ratio) * scale);
  }
  const nd_fld ratio = y.real / y.imag, scale = 1 / (y.imag + y.real * ratio);
  return npy_cpackl((x.real * ratio + x.imag) * scale, (x.imag * ratio - x.real) * scale);
}

static inline nd_cld inverse(nd_cld x) {
  const bool flat = fabsl(x.imag) <= fabsl(x.real);
  const nd_fld large = flat ? x.real : x.imag, small = flat ? x.imag : x.real;
  const nd_fld ratio = small / large, size = large + small * ratio;
  return npy_cpackl((flat ? 1 : ratio) / size, (flat ? -ratio : -1) / size);
}

// x / |x|. Of an infinite modulus, only a direction along an axis is known.
static inline nd_cld direction(nd_cld x) {
  const nd_fld size = npy_cabsl(x);
  if (size == 0) return npy_cpackl(0, 0);
  if (isfinite(size)) return npy_cpackl(x.real / size, x.imag / size);
  if (isnan(size) || (isinf(x.real) && isinf(x.imag))) return npy_cpackl(NAN, NAN);
  return isinf(x.real) ? npy_cpackl(copysignl(1, x.real), 0) : npy_cpackl(0, copysignl(1, x.imag));
}

#endif
