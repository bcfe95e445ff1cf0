// leftShift, rightShift, bitwiseCount, gcd, lcm.
#include "kernels/family.h"
#include "kernels/reducing_loops.h"

#define BITS(tag) (8 * (int)sizeof(nd_##tag))

// Counts in ever wider fields. 0x55..., 0x33... and 0x0f... are all ones over 3, 5 and 17.
#define BIT_COUNT(tag)                        \
  ND_INLINE nd_u8 ones_##tag(nd_##tag x) {    \
    const nd_##tag all = (nd_##tag) - 1;      \
    x -= x >> 1 & all / 3;                    \
    x = (x & all / 5) + (x >> 2 & all / 5);   \
    x = (nd_##tag)(x + (x >> 4)) & all / 17;  \
    if (BITS(tag) > 32) x += (nd_u64)x >> 32; \
    if (BITS(tag) > 16) x += (nd_u32)x >> 16; \
    if (BITS(tag) > 8) x += x >> 8;           \
    return (nd_u8)x;                          \
  }

// AVX2 shifts only lanes of 32 bits or more by counts of their own. Written with a count up to 31,
// a narrower shift is done in those.
#if defined(__AVX2__) && !defined(__AVX512BW__)
#define WIDENS(tag) (BITS(tag) < 32)
#else
#define WIDENS(tag) false
#endif

#define AT_MOST(limit) (y < (limit) ? y : (limit))

// Before AVX2, Clang gets 2^count by converting a float to int32, so 31 would raise `invalid`.
#if defined(__clang__) && defined(__SSE2__) && !defined(__AVX2__)
#define LAST_STEP(tag) (BITS(tag) == 32)
#else
#define LAST_STEP(tag) 0
#endif
#define SHIFT(tag, operator) \
  (x operator(y &(BITS(tag) - 1 - LAST_STEP(tag))) operator(y &LAST_STEP(tag)))

// A count beyond the width shifts every bit out. Read as unsigned, so does a negative one.
#define SHIFTED(tag, operator)                              \
  (WIDENS(tag) ? (nd_##tag)((nd_u32)x operator AT_MOST(31)) \
               : (nd_##tag)(SHIFT(tag, operator) & -(nd_##tag)(y < BITS(tag))))

#define SIGNS(tag) (x >> (BITS(tag) - 1))

#define BIT_LOOPS(tag, signed_tag, each)                                      \
  BIT_COUNT(tag)                                                              \
  ND_UNARY_LOOP(count_##tag, tag, u8, ones_##tag(x))                          \
  ND_UNARY_LOOP(count_##signed_tag, signed_tag, u8,                           \
                ones_##tag((x ^ SIGNS(tag)) - (nd_##tag)SIGNS(tag)))          \
  ND_BINARY_LOOP(each##left_shift_##tag, tag, tag, tag, SHIFTED(tag, <<))     \
  ND_BINARY_LOOP(each##right_shift_##tag, tag, tag, tag, SHIFTED(tag, >>))    \
  ND_BINARY_LOOP(each##right_shift_##signed_tag, signed_tag, tag, signed_tag, \
                 x >> AT_MOST(WIDENS(tag) ? 31u : BITS(tag) - 1u))

BIT_LOOPS(u8, i8, each_)
BIT_LOOPS(u16, i16, each_)
BIT_LOOPS(u32, i32, )
BIT_LOOPS(u64, i64, )

// By one count for all, narrow items are shifted as words, and the bits that cross into a neighbour
// are masked. Flipping `sign` before and taking it off after extends that bit.
#define NARROW_SHIFT(name, tag, operator, sign)                                              \
  static nd_status name(ND_LOOP_PARAMETERS) {                                                \
    typedef nd_##tag Items __attribute__((vector_size(ND_VECTOR_BYTES)));                    \
    const nd_intp n = dimensions[0], size = ND_SIZE(tag), rest = n % ND_LANES(nd_##tag);     \
    if (steps[0] != size || steps[1] != 0 || steps[2] != size || rest == n)                  \
      return each_##name(args, dimensions, steps, context);                                  \
    char *xs = args[0], *results = args[2];                                                  \
    const int count = (int)nd_min(nd_get_##tag(args[1], 0), BITS(tag) - (sign != 0));        \
    const nd_##tag all = (nd_##tag) - 1, kept = (nd_##tag)((nd_u32)all operator count);      \
    const nd_##tag flipped = sign, moved = (nd_##tag)(flipped operator count);               \
    const nd_intp end = (n - rest) * size;                                                   \
    for (nd_intp at = 0; at < end; at += ND_VECTOR_BYTES) {                                  \
      const nd_u32v words = (nd_u32v)((Items)nd_load_f32(xs + at) ^ flipped) operator count; \
      nd_store_f32(results + at, (nd_f32v)(((Items)words & kept) - moved));                  \
    }                                                                                        \
    return each_##name((char *[]){xs + end, args[1], results + end}, &rest, steps, context); \
  }

NARROW_SHIFT(left_shift_u8, u8, <<, 0)
NARROW_SHIFT(right_shift_u8, u8, >>, 0)
NARROW_SHIFT(right_shift_i8, u8, >>, 0x80)
NARROW_SHIFT(left_shift_u16, u16, <<, 0)
NARROW_SHIFT(right_shift_u16, u16, >>, 0)
NARROW_SHIFT(right_shift_i16, u16, >>, 0x8000)

// Stein's binary algorithm, after one step of Euclid's if the sizes are far apart.
static nd_u64 gcd_of(nd_u64 x, nd_u64 y) {
  nd_u64 small = x < y ? x : y, large = x < y ? y : x;
  if (small == 1) return 1; // where a running divisor usually ends up
  if (small != 0 && large >> 6 > small) large %= small;
  if (small == 0 || large == 0) return small | large;
  const int twos = __builtin_ctzll(small | large);
  x = small >> __builtin_ctzll(small);
  y = large >> __builtin_ctzll(large);
  while (x != y) {
    const int zeros = __builtin_ctzll(x - y);
    small = x < y ? x : y;
    large = x < y ? y : x;
    x = (large - small) >> zeros;
    y = small;
  }
  return x << twos;
}

static nd_u64 lcm_of(nd_u64 x, nd_u64 y) { return x == 0 ? 0 : x / gcd_of(x, y) * y; }

#define MAGNITUDE(x) (x > 0 ? (nd_u64)x : 0 - (nd_u64)x)
#define DIVISOR_LOOPS(tag, name)                                                            \
  ND_SCALAR_BINARY_LOOP(name##_##tag, tag, tag, tag, name##_of(MAGNITUDE(x), MAGNITUDE(y))) \
  ND_SCAN_LOOP(name, tag, name##_of(MAGNITUDE(x), MAGNITUDE(y)))

ND_FOR_INTEGERS(DIVISOR_LOOPS, gcd)
ND_FOR_INTEGERS(DIVISOR_LOOPS, lcm)

#define ROW_WRAPPING(tag, as, name) {{ND_##tag, ND_##tag, ND_##tag}, name##_##as},
#define ROW_COUNT(tag, name) {{ND_##tag, ND_u8}, name##_##tag},

static const nd_ufunc_loop LEFT_SHIFT[] = {ND_ROWS_WRAPPING(ROW_WRAPPING, left_shift)};
static const nd_ufunc_loop RIGHT_SHIFT[] = {ND_FOR_INTEGERS(ND_ROW_BINARY, right_shift)};
static const nd_ufunc_loop COUNT[] = {ND_FOR_INTEGERS(ROW_COUNT, count)};
// In order, the running divisor soon becomes small and each step cheap. In pairs, half are dear.
static const nd_ufunc_loop GCD[] = {ND_FOR_INTEGERS(ND_ROW_IN_ORDER, gcd)};
static const nd_ufunc_loop LCM[] = {ND_FOR_INTEGERS(ND_ROW_SCANNED, lcm)};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("leftShift", 2, 1, LEFT_SHIFT)},
    {ND_UFUNC("rightShift", 2, 1, RIGHT_SHIFT)},
    {ND_UFUNC("bitwiseCount", 1, 1, COUNT)},
    {ND_UFUNC("gcd", 2, 1, GCD), .flags = ND_UFUNC_REORDERABLE, .identity = ND_IDENTITY_ZERO,
     .promote = nd_promote_refusing_bool, .cost = 256},
    {ND_UFUNC("lcm", 2, 1, LCM), .promote = nd_promote_refusing_bool, .cost = 256},
};

ND_FAMILY(integers, UFUNCS);
