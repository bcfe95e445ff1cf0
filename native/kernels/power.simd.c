// power, floatPower.
#include "simd/plain_floats.h"

#include "kernels/complex_loops.h"
#include "kernels/family.h"
#include "kernels/math/exp_log_loops.h"
#include "kernels/reducing_loops.h"
#include "kernels/vector_loops.h"

enum { BLOCK = 64, FEW = 8 };

// The low bits are those of any narrower type.
static nd_u64 wrapping_power(nd_u64 base, nd_u64 exponent) {
  nd_u64 result = 1;
  for (; exponent; exponent >>= 1, base *= base) result *= exponent & 1 ? base : 1;
  return result;
}

// One exponent for all: the same squarings and products for each group of vectors. Returns how many
// items it has done.
#define REPEATED_EXPONENT(tag, unused)                                                            \
  static nd_intp raise_all_##tag(char *results, const char *xs, nd_##tag exponent, nd_intp n) {   \
    typedef nd_##tag Vector __attribute__((vector_size(ND_VECTOR_BYTES), aligned(1), may_alias)); \
    enum { GROUP = 4, ITEMS = GROUP * ND_VECTOR_BYTES / sizeof(nd_##tag) };                       \
    const Vector *from = (const Vector *)xs;                                                      \
    Vector *to = (Vector *)results;                                                               \
    const nd_##tag kept = exponent ? (nd_##tag) - 1 : 0; /* a zeroth power is 1 */                \
    int top = 0;                                                                                  \
    while (exponent >> top > 1) top++;                                                            \
    for (nd_intp left = n / ITEMS; left > 0; left--, from += GROUP, to += GROUP) {                \
      Vector powers[GROUP];                                                                       \
      ND_UNROLLED                                                                                 \
      for (int k = 0; k < GROUP; k++) powers[k] = (from[k] & kept) | (nd_##tag) !exponent;        \
      for (int bit = top - 1; bit >= 0; bit--) {                                                  \
        ND_UNROLLED                                                                               \
        for (int k = 0; k < GROUP; k++) powers[k] *= powers[k];                                   \
        if (!(exponent >> bit & 1)) continue;                                                     \
        ND_UNROLLED                                                                               \
        for (int k = 0; k < GROUP; k++) powers[k] *= from[k];                                     \
      }                                                                                           \
      ND_UNROLLED                                                                                 \
      for (int k = 0; k < GROUP; k++) to[k] = powers[k];                                          \
    }                                                                                             \
    return n / ITEMS * ITEMS;                                                                     \
  }

ND_FOR_UNSIGNED(REPEATED_EXPONENT, )

// Squares and multiplies a block at a time, so that every step is a vector operation. `1u *` keeps
// narrow operands from being promoted to a signed int.
#define UNSIGNED_LOOP(tag, unused)                                                       \
  static nd_status power_##tag(ND_LOOP_PARAMETERS) {                                     \
    const nd_intp size = ND_SIZE(tag);                                                   \
    nd_intp done = 0;                                                                    \
    if (steps[1] == 0 &&                                                                 \
        nd_should_gather(dimensions[0], nd_is_strided(steps[0], size), steps[2], size))  \
      return ND_RUN_GATHERED(power_##tag, 2, ND_SIZE(tag), ND_SIZE(tag), ND_SIZE(tag));  \
    if (steps[0] == size && steps[1] == 0 && steps[2] == size)                           \
      done = raise_all_##tag(args[2], args[0], nd_get_##tag(args[1], 0), dimensions[0]); \
    for (; done + FEW <= dimensions[0]; done += BLOCK) {                                 \
      const nd_intp n = nd_min(BLOCK, dimensions[0] - done);                             \
      nd_##tag bases[BLOCK] = {0}, exponents[BLOCK] = {0}, results[BLOCK], bits = 0;     \
      for (nd_intp i = 0; i < n; i++) {                                                  \
        bases[i] = nd_get_##tag(args[0] + (done + i) * steps[0], 0);                     \
        bits |= exponents[i] = nd_get_##tag(args[1] + (done + i) * steps[1], 0);         \
      }                                                                                  \
      for (int i = 0; i < BLOCK; i++) results[i] = exponents[i] & 1 ? bases[i] : 1;      \
      while (bits >>= 1) {                                                               \
        for (int i = 0; i < BLOCK; i++) {                                                \
          bases[i] = 1u * bases[i] * bases[i];                                           \
          exponents[i] >>= 1;                                                            \
          results[i] = 1u * results[i] * (exponents[i] & 1 ? bases[i] : 1);              \
        }                                                                                \
      }                                                                                  \
      for (nd_intp i = 0; i < n; i++) {                                                  \
        nd_put_##tag(args[2] + (done + i) * steps[2], 0, results[i]);                    \
      }                                                                                  \
    }                                                                                    \
    for (; done < dimensions[0]; done++) {                                               \
      const nd_##tag x = nd_get_##tag(args[0] + done * steps[0], 0),                     \
                     y = nd_get_##tag(args[1] + done * steps[1], 0);                     \
      nd_put_##tag(args[2] + done * steps[2], 0, (nd_##tag)wrapping_power(x, y));        \
    }                                                                                    \
    return ND_OK;                                                                        \
  }

ND_FOR_UNSIGNED(UNSIGNED_LOOP, )

// A running power soon wraps round to 0 or 1, and stays there.
static nd_u64 power_of(nd_u64 base, nd_u64 exponent) {
  if (base <= 1) return base | (exponent == 0);
  nd_u64 result = 1;
  for (; exponent > 0; exponent >>= 1, base *= base) result *= exponent & 1 ? base : 1;
  return result;
}

#define UNSIGNED_SCAN(tag, unused) ND_SCAN_LOOP(power, tag, (nd_##tag)power_of(x, y))

ND_FOR_UNSIGNED(UNSIGNED_SCAN, )

#define SIGNED_LOOP(tag, as)                                                                   \
  static nd_status check_exponents_##tag(ND_LOOP_PARAMETERS) {                                 \
    for (nd_intp i = 0, n = steps[1] == 0 ? 1 : dimensions[0]; i < n; i++) {                   \
      const long long exponent = nd_get_##tag(args[1] + i * steps[1], 0);                      \
      if (exponent >= 0) continue;                                                             \
      return nd_fail(context->error, ND_VALUE_ERROR,                                           \
                     "an integer cannot be raised to the negative power %lld; use floatPower", \
                     exponent);                                                                \
    }                                                                                          \
    return ND_OK;                                                                              \
  }                                                                                            \
  static nd_status power_##tag(ND_LOOP_PARAMETERS) {                                           \
    ND_TRY(check_exponents_##tag(args, dimensions, steps, context));                           \
    return power_##as(args, dimensions, steps, context);                                       \
  }                                                                                            \
  static nd_status power_scan_##tag(ND_LOOP_PARAMETERS) {                                      \
    ND_TRY(check_exponents_##tag(args, dimensions, steps, context));                           \
    return power_scan_##as(args, dimensions, steps, context);                                  \
  }

SIGNED_LOOP(i8, u8)
SIGNED_LOOP(i16, u16)
SIGNED_LOOP(i32, u32)
SIGNED_LOOP(i64, u64)

// As in NumPy, one exponent for a whole run may select a single correctly rounded operation. So
// with a repeated 0.5, -0 gives -0 and -inf gives NaN.
#define FLOAT_LOOP(tag, unused)                                                              \
  ND_UNARY_LOOP(reciprocal_##tag, tag, tag, 1 / x)                                           \
  ND_UNARY_LOOP(one_##tag, tag, tag, 1)                                                      \
  ND_UNARY_VECTOR_LOOP(root_##tag, tag, nd_sqrt_##tag)                                       \
  ND_UNARY_LOOP(same_##tag, tag, tag, x)                                                     \
  ND_UNARY_LOOP(square_##tag, tag, tag, x *x)                                                \
  static nd_status power_##tag(ND_LOOP_PARAMETERS) {                                         \
    const nd_##tag y = nd_get_##tag(args[1], 0);                                             \
    const nd_loop simple = steps[1] != 0 ? NULL                                              \
                           : y == 2      ? square_##tag                                      \
                           : y == 0.5    ? root_##tag                                        \
                           : y == -1     ? reciprocal_##tag                                  \
                           : y == 1      ? same_##tag                                        \
                           : y == 0      ? one_##tag                                         \
                                         : NULL;                                                  \
    if (!simple) return ND_EXP_LOG_LOOP(power, tag)(args, dimensions, steps, context);       \
    return simple((char *[]){args[0], args[2]}, dimensions, (nd_intp[]){steps[0], steps[2]}, \
                  context);                                                                  \
  }

ND_FOR_C_FLOATS(FLOAT_LOOP, )

static nd_status power_f16(ND_LOOP_PARAMETERS) {
  return nd_run_as_float32(args, dimensions, steps, context, ND_EXP_LOG_LOOP(power, f32), 2, 1);
}

#define INTEGER_ROW(tag, name) \
  {{ND_##tag, ND_##tag, ND_##tag}, name##_##tag, .scan = name##_scan_##tag},

// clang-format off
static const nd_ufunc_loop POWER[] = {
    ND_FOR_INTEGERS(INTEGER_ROW, power)
    ND_FOR_FLOATS(ND_ROW_BINARY, power)
    ND_FOR_COMPLEX(ND_ROW_BINARY, nd_complex_power)
};
static const nd_ufunc_loop FLOAT_POWER[] = {
    {{ND_f64, ND_f64, ND_f64}, ND_EXP_LOG_LOOP(power, f64)},
    ND_ROW_BINARY(c128, nd_complex_power)
};
// clang-format on

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("power", 2, 1, POWER), .cost = 96},
    {ND_UFUNC("floatPower", 2, 1, FLOAT_POWER), .cost = 96},
};

ND_FAMILY(power, UFUNCS);
