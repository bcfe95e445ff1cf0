// The integer loops of floorDivide, remainder, fmod and divmod, for division.simd.c alone.
//
// A zero divisor gives 0 and the divide flag. The most negative value over -1 gives itself, and
// the overflow flag where the quotient is wanted.
#ifndef ND_KERNELS_INTEGER_DIVISION_H
#define ND_KERNELS_INTEGER_DIVISION_H

#include "kernels/family.h"
#include "kernels/reducing_loops.h"
#include "simd/multiply_high.h"

typedef enum { FLOOR_QUOTIENT, FLOOR_REMAINDER, TRUNCATED_REMAINDER } division_result;

// Division by a repeated d >= 2 is a multiplication: Granlund and Montgomery, "Division by
// invariant integers using multiplication" (1994), section 4.
typedef struct {
  nd_u64 multiplier;
  int shift;
} reciprocal;

static reciprocal reciprocal_of(nd_u64 d, int bits) {
  // Bytes are divided in 16-bit lanes, where the reciprocal rounded up is precise enough.
  if (bits == 8) return (reciprocal){0xffff / d + 1};
  const int width = 64 - __builtin_clzll(d - 1);
  const unsigned __int128 excess = ((unsigned __int128)1 << width) - d;
  return (reciprocal){(nd_u64)((excess << bits) / d) + 1, width - 1};
}

ND_INLINE nd_u8v over_u8(nd_u8v x, reciprocal by) {
  const nd_u16v multiplier = (nd_u16v){0} + (nd_u16)by.multiplier;
  return (nd_u8v)(nd_multiply_high_u16((nd_u16v)x & 0xff, multiplier) |
                  nd_multiply_high_u16((nd_u16v)x >> 8, multiplier) << 8);
}

#define OVER(tag)                                                              \
  ND_INLINE nd_##tag##v over_##tag(nd_##tag##v x, reciprocal by) {             \
    const nd_##tag##v high =                                                   \
        nd_multiply_high_##tag(x, (nd_##tag##v){0} + (nd_##tag)by.multiplier); \
    return (high + ((x - high) >> 1)) >> by.shift;                             \
  }

OVER(u16)
OVER(u32)
OVER(u64)

// Divides the leading whole vectors by a repeated divisor, and returns how many items that was.
// For negative n and positive d, floor(n / d) is ~(~n / d); a negative d negates both first.
#define BY_RECIPROCAL(tag, as)                                                                  \
  ND_INLINE nd_intp by_reciprocal_##tag(char *const *args, nd_intp n, division_result wanted) { \
    typedef nd_##as##v Bits;                                                                    \
    const nd_##tag d = nd_get_##tag(args[1], 0), flip = d > 0 ? 0 : -1;                         \
    const nd_##as size = ((nd_##as)d ^ flip) - flip;                                            \
    if (d == 1 && wanted == FLOOR_QUOTIENT) {                                                   \
      memmove(args[2], args[0], (size_t)(n * ND_SIZE(tag)));                                    \
      return n;                                                                                 \
    }                                                                                           \
    if (size < 2) return 0;                                                                     \
    const reciprocal by = reciprocal_of(size, 8 * sizeof d);                                    \
    const char *xs = args[0];                                                                   \
    char *results = args[2];                                                                    \
    const nd_intp whole = n & -ND_LANES(nd_##tag);                                              \
    for (nd_intp at = 0; at < whole * ND_SIZE(tag); at += ND_VECTOR_BYTES) {                    \
      nd_##tag##v x;                                                                            \
      memcpy(&x, xs + at, sizeof x);                                                            \
      Bits result;                                                                              \
      if ((nd_##tag) - 1 > 0) {                                                                 \
        result = over_##as((Bits)x, by);                                                        \
      } else if (wanted == TRUNCATED_REMAINDER) {                                               \
        const Bits negative = (Bits)(x < (nd_##tag##v){0});                                     \
        const Bits sign = negative ^ (nd_##as)flip;                                             \
        result = (over_##as(((Bits)x ^ negative) - negative, by) ^ sign) - sign;                \
      } else {                                                                                  \
        const Bits negative = (Bits)((x ^ flip) < flip);                                        \
        result = over_##as(((Bits)(x ^ flip) - (nd_##as)flip) ^ negative, by) ^ negative;       \
      }                                                                                         \
      if (wanted != FLOOR_QUOTIENT) result = (Bits)x - result * (nd_##as)d;                     \
      memcpy(results + at, &result, sizeof result);                                             \
    }                                                                                           \
    return whole;                                                                               \
  }

// A float quotient truncates to the integer one if the dividend fits the significand. Processors
// divide floats faster, and in vectors.
#define IN_FLOATS(Float, x, y) ((Float)(x) / (Float)(y))
#define TRUNCATED_i8(x, y) (nd_i32) IN_FLOATS(nd_f32, x, y)
#define TRUNCATED_u8 TRUNCATED_i8
#define TRUNCATED_i16 TRUNCATED_i8
#define TRUNCATED_u16 TRUNCATED_i8
#define TRUNCATED_i32(x, y) (nd_i32) IN_FLOATS(nd_f64, x, y)
#define TRUNCATED_u32(x, y) (nd_u32) IN_FLOATS(nd_f64, x, y)
#define TRUNCATED_i64(x, y) (in_floats ? (nd_i64)IN_FLOATS(nd_f64, x, y) : x / y)
#define TRUNCATED_u64(x, y) (in_floats ? (nd_u64)IN_FLOATS(nd_f64, x, y) : x / y)

#if defined(__AVX512DQ__) || !defined(NPY_CPU_AMD64)
#define CONVERTS_64_BIT_LANES true
#else
#define CONVERTS_64_BIT_LANES false
#endif

// Free of branches, so that it vectorises: the two divisors that would trap are replaced by 1. The
// integer instruction is scalar anyway, so there a positive divisor takes a short cut.
#define BY_ELEMENT(tag, as)                                                                        \
  ND_INLINE nd_##tag divided_##tag(nd_##tag x, nd_##tag y, division_result wanted, bool in_floats, \
                                   int *raised) {                                                  \
    const bool is_signed = (nd_##tag) - 1 < 1;                                                     \
    if (sizeof x == 8 && !in_floats && y > 0) {                                                    \
      const nd_##tag rest = x % y, below = is_signed ? rest >> (8 * sizeof x - 1) : 0;             \
      if (wanted == FLOOR_QUOTIENT) return x / y + below;                                          \
      return wanted == FLOOR_REMAINDER ? rest + (y & below) : rest;                                \
    }                                                                                              \
    const nd_##tag lowest = (nd_##tag)((nd_##as)1 << (8 * sizeof x - 1));                          \
    const nd_##tag by_zero = y == 0,                                                               \
                   overflows = is_signed & (x == lowest) & (y == (nd_##tag) - 1);                  \
    *raised |= by_zero * NPY_FPE_DIVIDEBYZERO;                                                     \
    const nd_##tag d = y + by_zero + 2 * overflows;                                                \
    const nd_##tag quotient = TRUNCATED_##tag(x, d), rest = x - quotient * d;                      \
    if (wanted == TRUNCATED_REMAINDER) return rest;                                                \
    const nd_##tag rounded_up =                                                                    \
        is_signed & (rest != 0) & ((nd_##as)(x ^ d) >> (8 * sizeof x - 1));                        \
    if (wanted == FLOOR_REMAINDER) return rest + (d & -rounded_up);                                \
    *raised |= overflows * NPY_FPE_OVERFLOW;                                                       \
    return (quotient - rounded_up) & (by_zero - 1);                                                \
  }

// Divides contiguous 64-bit items in floats for as long as the dividends fit, and returns how many.
#define WHILE_SMALL(tag)                                                                      \
  ND_INLINE nd_intp while_small_##tag(char *const *args, nd_intp n, division_result wanted) { \
    enum { BLOCK = 64 };                                                                      \
    const nd_u64 offset = (nd_##tag) - 1 < 1 ? 1ull << 52 : 0;                                \
    const char *xs = args[0], *ys = args[1];                                                  \
    char *results = args[2];                                                                  \
    nd_intp done = 0;                                                                         \
    int raised = 0;                                                                           \
    for (; done + BLOCK <= n; done += BLOCK) {                                                \
      nd_u64 seen = 0;                                                                        \
      for (nd_intp i = 0; i < BLOCK; i++) seen |= nd_get_##tag(xs, done + i) + offset;        \
      if (seen >> 53) break;                                                                  \
      ND_INDEPENDENT_ITERATIONS                                                               \
      for (nd_intp i = done; i < done + BLOCK; i++) {                                         \
        nd_put_##tag(                                                                         \
            results, i,                                                                       \
            divided_##tag(nd_get_##tag(xs, i), nd_get_##tag(ys, i), wanted, true, &raised));  \
      }                                                                                       \
    }                                                                                         \
    if (raised) npy_set_floatstatus(raised);                                                  \
    return done;                                                                              \
  }

#define INTEGER_LOOP(tag, name, wanted)                                                      \
  ND_BINARY_LOOP_(ND_SIZE(tag) < 8, name##_each_##tag, tag, tag, tag,                        \
                  divided_##tag(x, y, wanted, false, &raised))                               \
  static nd_status name##_##tag(ND_LOOP_PARAMETERS) {                                        \
    const nd_intp n = dimensions[0], size = ND_SIZE(tag);                                    \
    const bool strided = nd_is_strided(steps[0], size) || nd_is_strided(steps[1], size);     \
    if (nd_should_gather(n, strided, steps[2], size))                                        \
      return ND_RUN_GATHERED(name##_##tag, 2, ND_SIZE(tag), ND_SIZE(tag), ND_SIZE(tag));     \
    nd_intp done = 0;                                                                        \
    if (steps[0] == size && steps[2] == size && n >= 32) {                                   \
      if (steps[1] == 0) done = by_reciprocal_##tag(args, n, wanted);                        \
      if (CONVERTS_64_BIT_LANES && size == 8 && steps[1] == size)                            \
        done = while_small_##tag(args, n, wanted);                                           \
    }                                                                                        \
    return name##_each_##tag(                                                                \
        (char *[]){args[0] + done * size, args[1] + done * steps[1], args[2] + done * size}, \
        &(nd_intp){n - done}, steps, context);                                               \
  }

#define INTEGER_LOOPS(tag, as, unused)            \
  BY_RECIPROCAL(tag, as)                          \
  BY_ELEMENT(tag, as)                             \
  WHILE_SMALL(tag)                                \
  INTEGER_LOOP(tag, floor_divide, FLOOR_QUOTIENT) \
  INTEGER_LOOP(tag, remainder, FLOOR_REMAINDER)

ND_ROWS_WRAPPING(INTEGER_LOOPS, )
ND_FOR_SIGNED(INTEGER_LOOP, fmod, TRUNCATED_REMAINDER)

// A running quotient or remainder soon falls below its divisors, and then needs no division.
#define INTEGER_SCAN(tag, name, wanted)                           \
  ND_SCAN_LOOP(name, tag,                                         \
               (y > 0 ? (nd_u64)x < (nd_u64)y : x == 0 && y != 0) \
                   ? (wanted == FLOOR_QUOTIENT ? 0 : x)           \
                   : divided_##tag(x, y, wanted, false, &raised))

ND_FOR_INTEGERS(INTEGER_SCAN, floor_divide, FLOOR_QUOTIENT)
ND_FOR_INTEGERS(INTEGER_SCAN, remainder, FLOOR_REMAINDER)
ND_FOR_INTEGERS(INTEGER_SCAN, fmod, TRUNCATED_REMAINDER)

#define fmod_u8 remainder_u8
#define fmod_u16 remainder_u16
#define fmod_u32 remainder_u32
#define fmod_u64 remainder_u64

// The remainder follows from the quotient, which spares a second division.
#define INTEGER_DIVMOD(tag, unused)                                                             \
  static nd_status divmod_##tag(ND_LOOP_PARAMETERS) {                                           \
    enum { CHUNK = 512 };                                                                       \
    nd_##tag quotients[CHUNK];                                                                  \
    const nd_intp x_step = steps[0], y_step = steps[1], q_step = steps[2], r_step = steps[3];   \
    char *xs = args[0], *ys = args[1], *qs = args[2], *rs = args[3];                            \
    for (nd_intp left = dimensions[0]; left > 0; left -= CHUNK) {                               \
      const nd_intp n = nd_min(left, CHUNK);                                                    \
      ND_TRY(floor_divide_##tag((char *[]){xs, ys, (char *)quotients}, &n,                      \
                                (nd_intp[]){x_step, y_step, ND_SIZE(tag)}, context));           \
      for (nd_intp i = 0; i < n; i++, xs += x_step, ys += y_step, qs += q_step, rs += r_step) { \
        const nd_u64 x = nd_get_##tag(xs, 0), y = nd_get_##tag(ys, 0);                          \
        nd_put_##tag(qs, 0, quotients[i]);                                                      \
        nd_put_##tag(rs, 0, y ? x - y *quotients[i] : 0);                                       \
      }                                                                                         \
    }                                                                                           \
    return ND_OK;                                                                               \
  }

ND_FOR_INTEGERS(INTEGER_DIVMOD, )

#endif
