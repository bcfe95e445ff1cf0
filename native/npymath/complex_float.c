// Most float results are double results rounded, which leaves half an ULP of error.
#include "complex_tuning.h"

#include "npy_complex.h"

typedef float Real;
typedef npy_cfloat Complex;
#define F(name) name##f
#define LIMIT(name) FLT_##name

#include "complex_integer_power.h"
#include "complex_sqrt.h"

static npy_cdouble widen(npy_cfloat z) { return npy_cpack(z.real, z.imag); }

static npy_cfloat narrow(npy_cdouble z) {
  return flag_subnormal(npy_cpackf((float)z.real, (float)z.imag));
}

#define DEFINE_FUNCTION(name, unused) \
  npy_cfloat npy_c##name##f(npy_cfloat z) { return narrow(npy_c##name(widen(z))); }

NPY_FOR_COMPLEX_TRANSCENDENTALS(DEFINE_FUNCTION, )

// In float throughout, as NumPy's is, which makes the last bits agree.
npy_cfloat npy_csqrtf(npy_cfloat z) { return flag_subnormal(complex_sqrt(z)); }

float npy_cabsf(npy_cfloat z) { return hypotf(z.real, z.imag); }
float npy_cargf(npy_cfloat z) { return atan2f(z.imag, z.real); }

npy_cfloat npy_cpowf(npy_cfloat base, npy_cfloat exponent) {
  npy_cfloat power;
  if (try_algebraic_power(base, exponent, &power)) return power;
  return narrow(npy_cpow(widen(base), widen(exponent)));
}
