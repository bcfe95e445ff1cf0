// The statistics of long doubles, for which a pack is a single value.
#include <math.h>

#include "kernels/lab/statistics/loops.h"
#include "transfer/long_double_item.h"

typedef long double real, pack;
enum { LANES = 1, REAL_MAX_EXP = LDBL_MAX_EXP };
#define MATH(function) function##l
#define LOOP_NAME(name) nd_lab_##name##_long

ND_INLINE pack load(const real *from) { return *from; }
ND_INLINE pack splat(real x) { return x; }
ND_INLINE pack exchange(pack x, int distance) { return x; }
ND_INLINE real first_lane(pack x) { return x; }
ND_INLINE pack pack_size(pack x) { return fabsl(x); }
ND_INLINE pack pack_max(pack a, pack b) { return a > b || a != a ? a : b; }
ND_INLINE pack pack_min(pack a, pack b) { return a < b || a != a ? a : b; }

ND_INLINE real get_real(const char *item, nd_type type) { return nd_get_fld(item, 0); }

ND_INLINE real put_real(char *item, nd_type type, real x) {
  nd_put_fld(item, 0, x);
  return x;
}

// Every item passes through nd_get_fld, which keeps invalid encodings from the C library.
ND_INLINE bool is_in_place(nd_type type, nd_intp step) { return false; }

ND_INLINE void convert(real *to, const char *from, nd_type type, nd_intp step, nd_intp count) {
  for (nd_intp i = 0; i < count; i++, from += step) {
    *to++ = nd_get_fld(from, 0);
    if (type == ND_cld) *to++ = nd_get_fld(from, 1);
  }
}

static void raise_to_power(real *x, nd_intp count, real p) {
  for (nd_intp i = 0; i < count; i++) x[i] = powl(x[i], p);
}

#include "kernels/lab/statistics/templates.h"
