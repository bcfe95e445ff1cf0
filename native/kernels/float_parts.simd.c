// What takes floats apart or steps through them: modf, frexp, ldexp, nextafter, spacing.
#include "simd/plain_floats.h"

#include <float.h>
#include <math.h>

#include "kernels/family.h"
#include "kernels/lanes.h"
#include "kernels/pair_adapter.h"
#include "kernels/reducing_loops.h"
#include "kernels/vector_loops.h"
#include "npymath/npy_math.h"
#include "simd/rounding.h"

#define MODF_LOOPS(tag, bits)                                                                   \
  ND_INLINE nd_##tag##v fraction_of_##tag(nd_##tag##v x) {                                      \
    const nd_##tag##v finite = (nd_##tag##v)((nd_i##bits##v)x & (nd_abs_##tag(x) != INFINITY)); \
    return nd_copysign_##tag(finite - nd_trunc_##tag(finite), x);                               \
  }                                                                                             \
  ND_UNARY_VECTOR_LOOP(fraction_##tag, tag, fraction_of_##tag)                                  \
  ND_UNARY_VECTOR_LOOP(whole_##tag, tag, nd_trunc_##tag)                                        \
  ND_PAIR_LOOP(modf, tag, 1, fraction, whole)

ND_BEGIN_EXACT_FLAGS
MODF_LOOPS(f32, 32)
MODF_LOOPS(f64, 64)
ND_END_EXACT_FLAGS
ND_HALF_LOOP(modf, 1, 2)

// `stored` is the number of bits below the exponent field. The vector form declines subnormals,
// infinities and NaN.
#define FREXP_LOOPS(tag, width, f, LIMIT, stored, bias)                                          \
  ND_INLINE bool split_vector_##tag(const char *xs, char *mantissas, char *exponents) {          \
    typedef nd_i32 Exponents __attribute__((vector_size(4 * ND_LANES(nd_##tag))));               \
    typedef nd_u##width##v Bits;                                                                 \
    const nd_##tag##v x = nd_load_##tag(xs);                                                     \
    const nd_i##width##v nonzero = x != 0;                                                       \
    if (nd_any_##width(nd_outside_##tag(x, LIMIT##_MIN, INFINITY) & nonzero)) return false;      \
    const Bits excess = (((Bits)nd_abs_##tag(x) >> stored) - (bias - 1)) & (Bits)nonzero;        \
    const Exponents narrowed = __builtin_convertvector(excess, Exponents);                       \
    nd_store_##tag(mantissas, (nd_##tag##v)((Bits)x - (excess << stored)));                      \
    memcpy(exponents, &narrowed, sizeof narrowed);                                               \
    return true;                                                                                 \
  }                                                                                              \
  static nd_status frexp_##tag(ND_LOOP_PARAMETERS) {                                             \
    char *xs = args[0], *mantissas = args[1], *exponents = args[2];                              \
    const nd_intp n = dimensions[0], lanes = ND_LANES(nd_##tag), size = ND_SIZE(tag);            \
    const bool contiguous = steps[0] == size && steps[1] == size && steps[2] == ND_SIZE(i32);    \
    if (steps[2] != 0 && nd_should_gather(n, nd_is_strided(steps[0], size), steps[1], size))     \
      return ND_RUN_GATHERED(frexp_##tag, 1, ND_SIZE(tag), ND_SIZE(tag), ND_SIZE(i32));          \
    for (nd_intp i = 0; i < n;) {                                                                \
      while (                                                                                    \
          contiguous && i + lanes <= n &&                                                        \
          split_vector_##tag(xs + i * size, mantissas + i * size, exponents + i * ND_SIZE(i32))) \
        i += lanes;                                                                              \
      for (const nd_intp end = nd_min(i + lanes, n); i < end; i++) {                             \
        const nd_##tag x = nd_get_##tag(xs + i * steps[0], 0);                                   \
        int exponent = 0;                                                                        \
        nd_put_##tag(mantissas + i * steps[1], 0, isfinite(x) ? frexp##f(x, &exponent) : x);     \
        nd_put_i32(exponents + i * steps[2], 0, exponent);                                       \
      }                                                                                          \
    }                                                                                            \
    return ND_OK;                                                                                \
  }

ND_BEGIN_EXACT_FLAGS
FREXP_LOOPS(f32, 32, f, FLT, 23, 127)
FREXP_LOOPS(f64, 64, , DBL, 52, 1023)
ND_END_EXACT_FLAGS
ND_HALF_LOOP(frexp, 1, 2)

#define POWER_OF_TWO(tag, Bits, stored, bias) \
  ND_INLINE nd_##tag two_to_##tag(nd_i32 n) { \
    const union {                             \
      Bits bits;                              \
      nd_##tag value;                         \
    } power = {(Bits)(n + bias) << stored};   \
    return power.value;                       \
  }

POWER_OF_TWO(f32, nd_u32, 23, 127)
POWER_OF_TWO(f64, nd_u64, 52, 1023)

#define CLAMP(tag)                                           \
  ND_INLINE nd_i32 clamp_##tag(nd_##tag n, nd_##tag limit) { \
    const nd_##tag capped = n < limit ? n : limit;           \
    return (nd_i32)(capped > -limit ? capped : -limit);      \
  }

CLAMP(i32)
CLAMP(i64)

// Three normal factors span every exponent that matters. The most extreme comes last, so an earlier
// product is rounded only if the result is zero or infinite anyway.
#define LDEXP_LOOPS(tag, limit)                                                         \
  ND_INLINE nd_##tag scaled_##tag(nd_##tag x, nd_i32 n) {                               \
    const nd_i32 one = clamp_i32(n, limit), two = clamp_i32(n, 2 * limit),              \
                 three = clamp_i32(n, 3 * limit);                                       \
    return x * two_to_##tag(three - two) * two_to_##tag(two - one) * two_to_##tag(one); \
  }                                                                                     \
  ND_BINARY_LOOP(ldexp_##tag, tag, i32, tag, scaled_##tag(x, y))
#define LONG_LDEXP_LOOP(tag) \
  ND_BINARY_LOOP(ldexp_long_##tag, tag, i64, tag, scaled_##tag(x, clamp_i64(y, INT16_MAX)))

LDEXP_LOOPS(f32, 126)
LDEXP_LOOPS(f64, 1022)
ND_BEGIN_EXACT_FLAGS // its floats fill half a vector
LONG_LDEXP_LOOP(f32)
ND_END_EXACT_FLAGS
LONG_LDEXP_LOOP(f64)
ND_HALF_LOOP(ldexp, 2, 1)
ND_HALF_LOOP(ldexp_long, 2, 1)

// The operands have no common type, so a weak scalar takes the first loop that its kind allows.
static nd_status promote_apart(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                               nd_error *error) {
  for (int i = 0; inputs && i < 2; i++) {
    const nd_array *other = &inputs[1 - i];
    const bool beside_numbers = other->weakness == ND_STRONG && other->descr->type != ND_b8;
    types[i] = inputs[i].weakness != ND_WEAK_INT ? inputs[i].descr->type
               : beside_numbers                  ? ND_i8
                                                 : ND_i64;
  }
  return ND_OK;
}

// Between normal numbers, a step is one more or less in the bits, and raises no flag.
#define STEP_LOOPS(tag, bits, f, LIMIT)                                                        \
  ND_INLINE nd_##tag##v nextafter_of_##tag(nd_##tag##v x, nd_##tag##v y) {                     \
    if (nd_any_##bits(nd_outside_##tag(x, 2 * LIMIT##_MIN, LIMIT##_MAX) | (y != y)))           \
      return nd_each_lane_##tag(npy_nextafter##f, x, y);                                       \
    const nd_i##bits##v inwards = (y < x) ^ (x < 0);                                           \
    return (nd_##tag##v)((nd_i##bits##v)x + ((inwards | 1) & (x != y)));                       \
  }                                                                                            \
  ND_INLINE nd_##tag next_of_##tag(nd_##tag x, nd_##tag y) {                                   \
    if (!isgreaterequal(fabs##f(x), 2 * LIMIT##_MIN) || !isless(fabs##f(x), LIMIT##_MAX) ||    \
        !islessgreater(x, y))                                                                  \
      return npy_nextafter##f(x, y);                                                           \
    nd_i##bits word;                                                                           \
    memcpy(&word, &x, sizeof x);                                                               \
    word += (y < x) != (x < 0) ? -1 : 1;                                                       \
    memcpy(&x, &word, sizeof x);                                                               \
    return x;                                                                                  \
  }                                                                                            \
  ND_SCAN_LOOP(nextafter, tag, next_of_##tag(x, y))                                            \
  static nd_##tag any_spacing_##tag(nd_##tag x, nd_##tag unused) { return npy_spacing##f(x); } \
  ND_INLINE nd_##tag##v spacing_of_##tag(nd_##tag##v x) {                                      \
    if (nd_any_##bits(nd_outside_##tag(x, LIMIT##_MIN, LIMIT##_MAX)))                          \
      return nd_each_lane_##tag(any_spacing_##tag, x, x);                                      \
    return (nd_##tag##v)((nd_i##bits##v)x + 1) - x;                                            \
  }                                                                                            \
  ND_BINARY_VECTOR_LOOP(nextafter_##tag, tag, nextafter_of_##tag)                              \
  ND_UNARY_VECTOR_LOOP(spacing_##tag, tag, spacing_of_##tag)

ND_BEGIN_EXACT_FLAGS
STEP_LOOPS(f32, 32, f, FLT)
STEP_LOOPS(f64, 64, , DBL)
ND_END_EXACT_FLAGS

ND_INLINE nd_f16 nextafter_of_f16(nd_f16 x, nd_f16 y) {
  const int size = x & 0x7fff;
  if (size == 0 || size >= 0x7bff || (y & 0x7fff) > 0x7c00) return npy_half_nextafter(x, y);
  const int inwards = (x ^ y) >> 15 | (y < x);
  return x + (x != y) - 2 * inwards;
}

// The step is upwards, so from a negative power of two it is that of the exponent below.
ND_INLINE nd_f16 spacing_of_f16(nd_f16 x) {
  const int size = x & 0x7fff;
  if (size <= 0x400 || size >= 0x7bff) return npy_half_spacing(x);
  const int field = (size - (x >> 15)) >> 10;
  return field > 10 ? (field - 10) << 10 : 1 << (field - 1);
}

ND_SCALAR_BINARY_LOOP(nextafter_f16, f16, f16, f16, nextafter_of_f16(x, y))
ND_SCAN_LOOP(nextafter, f16, nextafter_of_f16(x, y))
ND_SCALAR_UNARY_LOOP(spacing_f16, f16, f16, spacing_of_f16(x))

#define ROW_FREXP(tag, name) {{ND_##tag, ND_##tag, ND_i32}, name##_##tag},
#define ROWS_LDEXP(tag, name) \
  {{ND_##tag, ND_i32, ND_##tag}, name##_##tag}, {{ND_##tag, ND_i64, ND_##tag}, name##_long_##tag},

static const nd_ufunc_loop MODF[] = {ND_FOR_FLOATS(ND_ROW_BINARY, modf)};
static const nd_ufunc_loop FREXP[] = {ND_FOR_FLOATS(ROW_FREXP, frexp)};
static const nd_ufunc_loop LDEXP[] = {ND_FOR_FLOATS(ROWS_LDEXP, ldexp)};
static const nd_ufunc_loop NEXTAFTER[] = {ND_FOR_FLOATS(ND_ROW_SCANNED, nextafter)};
static const nd_ufunc_loop SPACING[] = {ND_FOR_FLOATS(ND_ROW_UNARY, spacing)};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("modf", 1, 2, MODF)},
    {ND_UFUNC("frexp", 1, 2, FREXP)},
    {ND_UFUNC("ldexp", 2, 1, LDEXP), .promote = promote_apart},
    {ND_UFUNC("nextafter", 2, 1, NEXTAFTER)},
    {ND_UFUNC("spacing", 1, 1, SPACING)},
};

ND_FAMILY(float_parts, UFUNCS);
