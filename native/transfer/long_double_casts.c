// Casts between the long double types and every number type, and their arithmetic progressions.
#include "transfer/long_double_casts.h"

#include <math.h>

#include "npymath/npy_bits.h"
#include "transfer/long_double_loops.h"
#include "transfer/other_casts.h"

// As in convert.h: what does not fit below `limit` gives the most negative integer, and is invalid.
static inline nd_i64 truncated(nd_fld x, nd_fld limit, int *raised) {
  if (isless(x, limit) && x + limit > -1) return (nd_i64)x;
  *raised |= NPY_FPE_INVALID;
  return (nd_i64)-limit;
}

static inline nd_u64 truncated_u64(nd_fld x, int *raised) {
  if (isgreaterequal(x, 0x1p63L) && x < 0x1p64L) return (nd_u64)x;
  return (nd_u64)truncated(x, 0x1p63L, raised);
}

// The double on the way is rounded to odd, so that rounding it again equals rounding once.
static inline nd_f16 to_half(nd_fld x) {
  const double nearest = (double)x;
  uint64_t bits = npy_double_to_bits(nearest);
  if (isfinite(nearest) && nearest != x && bits % 2 == 0)
    bits = fabsl(x) > fabs(nearest) ? bits + 1 : bits - 1;
  return npy_doublebits_to_halfbits(bits);
}

#define CAST(from, to, ...) ND_LONG_UNARY_LOOP(cast_##from##_##to, from, to, __VA_ARGS__)

// `real` and `imag` are the parts of x.
#define CASTS_TO_LONG(from, real, imag) \
  CAST(from, fld, (nd_fld)(real))       \
  CAST(from, cld, npy_cpackl(real, imag))

#define CASTS_FROM_LONG(from, real, imag)                    \
  CASTS_TO_LONG(from, real, imag)                            \
  CAST(from, b8, real != 0 || imag != 0)                     \
  CAST(from, u8, (nd_u8)truncated(real, 0x1p31L, &raised))   \
  CAST(from, u16, (nd_u16)truncated(real, 0x1p31L, &raised)) \
  CAST(from, i32, (nd_i32)truncated(real, 0x1p31L, &raised)) \
  CAST(from, u32, (nd_u32)truncated(real, 0x1p63L, &raised)) \
  CAST(from, i64, truncated(real, 0x1p63L, &raised))         \
  CAST(from, u64, truncated_u64(real, &raised))              \
  CAST(from, f16, to_half(real))                             \
  CAST(from, f32, (nd_f32)real)                              \
  CAST(from, f64, (nd_f64)real)                              \
  CAST(from, c64, npy_cpackf((nd_f32)real, (nd_f32)imag))    \
  CAST(from, c128, npy_cpack((nd_f64)real, (nd_f64)imag))

CASTS_TO_LONG(b8, x != 0, 0)
ND_FOR_INTEGERS(CASTS_TO_LONG, x, 0)
CASTS_TO_LONG(f16, npy_half_to_double(x), 0)
ND_FOR_C_FLOATS(CASTS_TO_LONG, x, 0)
ND_FOR_COMPLEX(CASTS_TO_LONG, x.real, x.imag)
CASTS_FROM_LONG(fld, x, 0)
CASTS_FROM_LONG(cld, x.real, x.imag)

#define WIDENING(from, to) [ND_##from] = cast_##from##_##to,
#define NARROWING(from)                                                         \
  {cast_##from##_b8,  cast_##from##_u8,   cast_##from##_u8,  cast_##from##_u16, \
   cast_##from##_u16, cast_##from##_i32,  cast_##from##_u32, cast_##from##_i64, \
   cast_##from##_u64, cast_##from##_f16,  cast_##from##_f32, cast_##from##_f64, \
   cast_##from##_c64, cast_##from##_c128, cast_##from##_fld, cast_##from##_cld},

// Indexed by whether the long double side is complex, and then by the other type.
static const nd_loop TO_LONG[][ND_BASIC_COUNT] = {{ND_FOR_ALL(WIDENING, fld)},
                                                  {ND_FOR_ALL(WIDENING, cld)}};
static const nd_loop FROM_LONG[][ND_cld + 1] = {NARROWING(fld) NARROWING(cld)};

nd_loop nd_long_double_cast(const nd_descr *from, const nd_descr *to) {
  return nd_is_basic(from->type) ? TO_LONG[to->type == ND_cld][from->type]
                                 : FROM_LONG[from->type == ND_cld][to->type];
}

static void continue_parts(char *items, nd_intp n, int parts) {
  nd_begin_long_double();
  for (int part = 0; part < parts; part++) {
    const nd_fld first = nd_get_fld(items, part), delta = nd_get_fld(items, parts + part) - first;
    for (nd_intp i = 2; i < n; i++) nd_put_fld(items, i * parts + part, first + (nd_fld)i * delta);
  }
  nd_end_long_double();
}

void nd_progression_fld(char *items, nd_intp n) { continue_parts(items, n, 1); }
void nd_progression_cld(char *items, nd_intp n) { continue_parts(items, n, 2); }
