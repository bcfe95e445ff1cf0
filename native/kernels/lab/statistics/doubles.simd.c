// The statistics of integers, float32 and float64, all computed in vectors of doubles.
#include <float.h>
#include <math.h>

#include "kernels/lab/statistics/loops.h"
#include "kernels/math/exp_log_loops.h"
#include "simd/vector.h"
#include "transfer/loops.h"

typedef double real;
typedef nd_f64v pack;
enum { LANES = ND_LANES(double), REAL_MAX_EXP = DBL_MAX_EXP };
#define MATH(function) function
#define LOOP_NAME(name) ND_TARGETED(nd_lab_##name)

ND_INLINE pack load(const real *from) { return nd_load_f64(from); }
ND_INLINE pack splat(real x) { return nd_splat_f64(x); }
ND_INLINE pack exchange(pack x, int distance) { return nd_exchange_f64(x, distance); }
ND_INLINE real first_lane(pack x) { return x[0]; }
ND_INLINE pack pack_size(pack x) { return nd_abs_f64(x); }
ND_INLINE pack pack_max(pack a, pack b) { return nd_select_f64((a > b) | (a != a), a, b); }
ND_INLINE pack pack_min(pack a, pack b) { return nd_select_f64((a < b) | (a != a), a, b); }

ND_INLINE real get_real(const char *item, nd_type type) {
  return type == ND_f32 ? *(const float *)(const void *)item : *(const double *)(const void *)item;
}

// Returns the value as it was stored.
ND_INLINE real put_real(char *item, nd_type type, real x) {
  if (type == ND_f32) return *(float *)(void *)item = (float)x;
  return *(double *)(void *)item = x;
}

ND_INLINE bool is_in_place(nd_type type, nd_intp step) {
  return (type == ND_f64 && step == 8) || (type == ND_c128 && step == 16);
}

// A complex item gives two reals.
ND_INLINE void convert(real *to, const char *from, nd_type type, nd_intp step, nd_intp count) {
  if (type == ND_f64) {
    for (nd_intp i = 0; i < count; i++) to[i] = get_real(from + i * step, ND_f64);
  } else if (type == ND_c128) {
    for (nd_intp i = 0; i < count; i++) memcpy(to + 2 * i, from + i * step, 16);
  } else {
    const bool is_complex = type == ND_c64;
    ND_TARGETED(nd_cast_loops)
        .cast[type][is_complex ? ND_c128 : ND_f64]((char *[]){(char *)from, (char *)to}, &count,
                                                   (nd_intp[]){step, is_complex ? 16 : 8}, NULL);
  }
}

static void raise_to_power(real *x, nd_intp count, real p) {
  ND_EXP_LOG_LOOP(power, f64)
  ((char *[]){(char *)x, (char *)&p, (char *)x}, &count, (nd_intp[]){8, 0, 8}, NULL);
}

#include "kernels/lab/statistics/templates.h"
