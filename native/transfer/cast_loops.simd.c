// Byte swaps, a cast for every pair of numeric types, and arithmetic progressions.
#include "simd/plain_floats.h"

#include "transfer/convert.h"
#include "transfer/loops.h"

ND_UNARY_LOOP(swap_2, u16, u16, __builtin_bswap16(x))
ND_UNARY_LOOP(swap_4, u32, u32, __builtin_bswap32(x))
ND_UNARY_LOOP(swap_8, u64, u64, __builtin_bswap64(x))

// The two parts of a complex number are swapped separately.
ND_INLINE nd_status swap_parts(ND_LOOP_PARAMETERS, nd_loop swap, nd_intp part) {
  if (steps[0] == 2 * part && steps[1] == 2 * part) {
    return swap(args, (nd_intp[]){2 * dimensions[0]}, (nd_intp[]){part, part}, context);
  }
  ND_TRY(swap(args, dimensions, steps, context));
  return swap((char *[]){args[0] + part, args[1] + part}, dimensions, steps, context);
}

static nd_status swap_c64(ND_LOOP_PARAMETERS) {
  return swap_parts(args, dimensions, steps, context, swap_4, 4);
}
static nd_status swap_c128(ND_LOOP_PARAMETERS) {
  return swap_parts(args, dimensions, steps, context, swap_8, 8);
}

#define CAST(from, to, ...) ND_UNARY_LOOP(cast_##from##_##to, from, to, __VA_ARGS__)

// A cast in two steps, by way of a type of four bytes, a block at a time.
static nd_status in_two_steps(ND_LOOP_PARAMETERS, nd_loop first, nd_loop second) {
  enum { BLOCK = 1024 };
  _Alignas(ND_CACHE_LINE) char between[4 * BLOCK];
  for (nd_intp i = 0; i < dimensions[0]; i += BLOCK) {
    const nd_intp count = nd_min(BLOCK, dimensions[0] - i);
    first((char *[]){args[0] + i * steps[0], between}, &count, (nd_intp[]){steps[0], 4}, context);
    second((char *[]){between, args[1] + i * steps[1]}, &count, (nd_intp[]){4, steps[1]}, context);
  }
  return ND_OK;
}

#define CAST_IN_TWO_STEPS(from, to, first, second)                        \
  static nd_status cast_##from##_##to(ND_LOOP_PARAMETERS) {               \
    return in_two_steps(args, dimensions, steps, context, first, second); \
  }

// Before AVX-512, x86 turns 64-bit integers into floats one at a time, so gathering gains nothing.
#if defined(NPY_CPU_AMD64) && !defined(__AVX512DQ__)
#define RUNS_IN_SPANS(from) ((ND_##from != ND_i64 && ND_##from != ND_u64) || steps[0] == 8)
#else
#define RUNS_IN_SPANS(from) true
#endif

// `real` and `imag` are the parts of x, and `truth` whether it is non-zero.
#define CASTS_TO_BOOL_AND_INEXACT(from, real, imag, truth)                          \
  CAST(from, b8, truth)                                                             \
  ND_UNARY_LOOP_(RUNS_IN_SPANS(from), cast_##from##_f32, from, f32, (nd_f32)(real)) \
  CAST(from, f64, (nd_f64)(real))                                                   \
  CAST(from, c64, (nd_c64){(nd_f32)(real), (nd_f32)(imag)})                         \
  CAST(from, c128, (nd_c128){(nd_f64)(real), (nd_f64)(imag)})

// A cast between integers keeps the low bits, so the unsigned loop also serves the signed target.
#define CASTS_FROM_INTEGER(from, value)             \
  CASTS_TO_BOOL_AND_INEXACT(from, value, 0, x != 0) \
  CAST(from, u8, (nd_u8)(value))                    \
  CAST(from, u16, (nd_u16)(value))                  \
  CAST(from, u32, (nd_u32)(value))                  \
  CAST(from, u64, (nd_u64)(value))

// Most floats fit an int32, which every instruction set converts to in vectors. Finding that a
// whole block fits costs less than guarding each conversion.
#define TRUNCATION(tag, bits)                                                              \
  ND_INLINE nd_u##bits##v sign_unless_fitting_##tag(const char *items) {                   \
    const nd_u##bits##v limit = (nd_u##bits##v)nd_splat_##tag(0x1p31);                     \
    return limit - 1 - (nd_u##bits##v)nd_abs_##tag(nd_load_##tag(items));                  \
  }                                                                                        \
  ND_INLINE bool all_fit_##tag(const char *items, nd_intp n) {                             \
    const nd_intp last = n * ND_SIZE(tag) - ND_VECTOR_BYTES;                               \
    if (last < 0) return false;                                                            \
    nd_u##bits##v seen = sign_unless_fitting_##tag(items + last);                          \
    _Pragma("GCC unroll 4") for (nd_intp at = 0; at < last; at += ND_VECTOR_BYTES) seen |= \
        sign_unless_fitting_##tag(items + at);                                             \
    return !nd_any_##bits((nd_i##bits##v)seen < 0);                                        \
  }                                                                                        \
  static nd_status truncate_##tag(ND_LOOP_PARAMETERS, nd_loop fitting, nd_loop any) {      \
    enum { BLOCK = 8192 / sizeof(nd_##tag) };                                              \
    if (steps[0] != ND_SIZE(tag)) return any(args, dimensions, steps, context);            \
    for (nd_intp done = 0; done < dimensions[0]; done += BLOCK) {                          \
      const nd_intp n = nd_min(BLOCK, dimensions[0] - done);                               \
      char *block[] = {args[0] + done * steps[0], args[1] + done * steps[1]};              \
      (all_fit_##tag(block[0], n) ? fitting : any)(block, &n, steps, context);             \
    }                                                                                      \
    return ND_OK;                                                                          \
  }

TRUNCATION(f32, 32)
TRUNCATION(f64, 64)

#ifdef NPY_CPU_AMD64
#if ND_VECTOR_BYTES == 64
#define X86_TRUNCATE(kind) _mm512_cvtt##kind##_epi32
#elif ND_VECTOR_BYTES == 32
#define X86_TRUNCATE(kind) _mm256_cvtt##kind##_epi32
#else
#define X86_TRUNCATE(kind) _mm_cvtt##kind##_epi32
#endif

// x86's own conversion to int32 gives the value and the flag that are due, and so needs no guard.
#define TRUNCATION_TO_I32(tag, kind)                                                             \
  static nd_status truncate_to_i32_##tag(ND_LOOP_PARAMETERS, nd_loop fitting, nd_loop any) {     \
    if (steps[0] != ND_SIZE(tag) || steps[1] != 4) return any(args, dimensions, steps, context); \
    char *from = args[0], *to = args[1];                                                         \
    const nd_intp lanes = ND_LANES(nd_##tag), rest = dimensions[0] % lanes;                      \
    _Pragma("GCC unroll 4") for (nd_intp left = dimensions[0] / lanes; left > 0; left--) {       \
      const __auto_type whole = X86_TRUNCATE(kind)(nd_load_##tag(from));                         \
      memcpy(to, &whole, 4 * lanes);                                                             \
      from += ND_VECTOR_BYTES, to += 4 * lanes;                                                  \
    }                                                                                            \
    return any((char *[]){from, to}, &rest, steps, context);                                     \
  }

TRUNCATION_TO_I32(f32, ps)
TRUNCATION_TO_I32(f64, pd)
#else
#define truncate_to_i32_f32 truncate_f32
#define truncate_to_i32_f64 truncate_f64
#endif

// `by` is the integer type whose range decides which values are invalid. A complex number is cast
// as its real part, which is a strided float.
#define CAST_TO_INTEGER(from, pair, to, by, truncate, fitting)                               \
  ND_UNARY_LOOP(any_##from##_##to, from, to, (nd_##to)nd_truncate_##from##_##by(x, &raised)) \
  static nd_status cast_##from##_##to(ND_LOOP_PARAMETERS) {                                  \
    if (nd_should_gather(dimensions[0], nd_is_strided(steps[0], ND_SIZE(from)), steps[1],    \
                         ND_SIZE(to)))                                                       \
      return ND_RUN_GATHERED(cast_##from##_##to, 1, ND_SIZE(from), ND_SIZE(to));             \
    return truncate##_##from(args, dimensions, steps, context, fitting_##from##_##fitting,   \
                             any_##from##_##to);                                             \
  }                                                                                          \
  static nd_status cast_##pair##_##to(ND_LOOP_PARAMETERS) {                                  \
    return cast_##from##_##to(args, dimensions, steps, context);                             \
  }

#define FITTING(to, from) ND_UNARY_LOOP(fitting_##from##_##to, from, to, (nd_##to)(nd_i32)x)

#define CASTS_FROM_INEXACT(from, pair)                                           \
  CASTS_TO_BOOL_AND_INEXACT(from, x, 0, x != 0)                                  \
  CASTS_TO_BOOL_AND_INEXACT(pair, x.real, x.imag, (x.real != 0) | (x.imag != 0)) \
  FITTING(u32, from)                                                             \
  FITTING(u64, from)                                                             \
  CAST_TO_INTEGER(from, pair, i32, i32, truncate_to_i32, u32)                    \
  CAST_TO_INTEGER(from, pair, u32, i64, truncate, u32)                           \
  CAST_TO_INTEGER(from, pair, i64, i64, truncate, u64)                           \
  CAST_TO_INTEGER(from, pair, u64, u64, truncate, u64)                           \
  CAST_IN_TWO_STEPS(from, u8, cast_##from##_i32, cast_u32_u8)                    \
  CAST_IN_TWO_STEPS(pair, u8, cast_##from##_i32, cast_u32_u8)                    \
  CAST_IN_TWO_STEPS(from, u16, cast_##from##_i32, cast_u32_u16)                  \
  CAST_IN_TWO_STEPS(pair, u16, cast_##from##_i32, cast_u32_u16)

CASTS_FROM_INTEGER(b8, x != 0)
ND_FOR_INTEGERS(CASTS_FROM_INTEGER, x)
CASTS_FROM_INEXACT(f32, c64)
CASTS_FROM_INEXACT(f64, c128)

// Short runs go through the vector instructions too, padded with zeros, so that
// NaN payloads and flags do not depend on an element's position.
static nd_status cast_f16_f32(ND_LOOP_PARAMETERS) {
  const nd_intp n = dimensions[0], lanes = ND_LANES(nd_f32);
  const char *from = args[0];
  char *to = args[1];
  nd_intp i = 0;
  if (nd_should_gather(n, nd_is_strided(steps[0], 2), steps[1], 4))
    return ND_RUN_GATHERED(cast_f16_f32, 1, 2, 4);
  if (steps[0] == 2 && steps[1] == 4 && n >= lanes) {
    for (; i + lanes <= n; i += lanes) nd_store_f32(to + 4 * i, nd_load_halves(from + 2 * i));
    nd_store_f32(to + 4 * (n - lanes), nd_load_halves(from + 2 * (n - lanes)));
    return ND_OK;
  }
  for (; i < n; i += lanes) {
    nd_f16 halves[ND_LANES(nd_f32)] = {0};
    const nd_intp count = nd_min(lanes, n - i);
    for (nd_intp k = 0; k < count; k++) halves[k] = nd_get_f16(from + (i + k) * steps[0], 0);
    nd_f32v floats = nd_load_halves(halves);
    for (nd_intp k = 0; k < count; k++) nd_put_f32(to + (i + k) * steps[1], 0, floats[k]);
  }
  return ND_OK;
}

static nd_status cast_f32_f16(ND_LOOP_PARAMETERS) {
  const nd_intp n = dimensions[0], lanes = ND_LANES(nd_f32);
  const char *from = args[0];
  char *to = args[1];
  nd_intp i = 0;
  if (nd_should_gather(n, nd_is_strided(steps[0], 4), steps[1], 2))
    return ND_RUN_GATHERED(cast_f32_f16, 1, 4, 2);
  if (steps[0] == 4 && steps[1] == 2 && n >= lanes) {
    for (; i + lanes <= n; i += lanes) nd_store_halves(to + 2 * i, nd_load_f32(from + 4 * i));
    nd_store_halves(to + 2 * (n - lanes), nd_load_f32(from + 4 * (n - lanes)));
    return ND_OK;
  }
  for (; i < n; i += lanes) {
    nd_f32 floats[ND_LANES(nd_f32)] = {0};
    nd_f16 halves[ND_LANES(nd_f32)];
    const nd_intp count = nd_min(lanes, n - i);
    for (nd_intp k = 0; k < count; k++) floats[k] = nd_get_f32(from + (i + k) * steps[0], 0);
    nd_store_halves(halves, nd_load_f32(floats));
    for (nd_intp k = 0; k < count; k++) nd_put_f16(to + (i + k) * steps[1], 0, halves[k]);
  }
  return ND_OK;
}

// Every other float16 cast passes through float32.
#define CAST_FROM_HALF(to) CAST_IN_TWO_STEPS(f16, to, cast_f16_f32, cast_f32_##to)
// Exact for every integer that float16 can hold, so nothing is rounded twice.
#define CAST_TO_HALF(from, unused) CAST_IN_TWO_STEPS(from, f16, cast_##from##_f32, cast_f32_f16)

ND_UNARY_LOOP(narrow_f64, f64, f32, nd_narrow_to_odd(x))
ND_UNARY_LOOP(narrow_c128, c128, f32, nd_narrow_to_odd(x.real))
CAST_IN_TWO_STEPS(f64, f16, narrow_f64, cast_f32_f16)
CAST_IN_TWO_STEPS(c128, f16, narrow_c128, cast_f32_f16)
CAST_TO_HALF(b8, )
ND_FOR_INTEGERS(CAST_TO_HALF, )
CAST_TO_HALF(c64, )
CAST(f16, b8, (x & 0x7fff) != 0)
CAST(f16, f16, x)
CAST_FROM_HALF(u8)
CAST_FROM_HALF(u16)
CAST_FROM_HALF(i32)
CAST_FROM_HALF(u32)
CAST_FROM_HALF(i64)
CAST_FROM_HALF(u64)
CAST_FROM_HALF(f64)
CAST_FROM_HALF(c64)
CAST_FROM_HALF(c128)

// Item i is first + i * (second - first), computed in `Wide`.
#define PROGRESSION(tag, Wide)                                                                     \
  static void progression_##tag(char *items, nd_intp n) {                                          \
    const Wide first = (Wide)nd_get_##tag(items, 0), delta = (Wide)nd_get_##tag(items, 1) - first; \
    for (nd_intp i = 2; i < n; i++) nd_put_##tag(items, i, (nd_##tag)(first + (Wide)i * delta));   \
  }

ND_FOR_UNSIGNED(PROGRESSION, nd_u64)
PROGRESSION(f32, nd_f32)
PROGRESSION(f64, nd_f64)

static void progression_f16(char *items, nd_intp n) {
  const float first = npy_half_to_float(nd_get_f16(items, 0));
  const float delta = npy_half_to_float(nd_get_f16(items, 1)) - first;
  for (nd_intp i = 2; i < n; i++) nd_put_f16(items, i, npy_float_to_half(first + (float)i * delta));
}

#define COMPLEX_PROGRESSION(tag, Part)                                              \
  static void progression_##tag(char *items, nd_intp n) {                           \
    const nd_##tag first = nd_get_##tag(items, 0), second = nd_get_##tag(items, 1); \
    for (nd_intp i = 2; i < n; i++) {                                               \
      nd_put_##tag(items, i,                                                        \
                   (nd_##tag){first.real + (Part)i * (second.real - first.real),    \
                              first.imag + (Part)i * (second.imag - first.imag)});  \
    }                                                                               \
  }

COMPLEX_PROGRESSION(c64, nd_f32)
COMPLEX_PROGRESSION(c128, nd_f64)

#define ROW(from, to_i32, to_i64)                                                   \
  [ND_##from] = {cast_##from##_b8,  cast_##from##_u8,       cast_##from##_u8,       \
                 cast_##from##_u16, cast_##from##_u16,      cast_##from##_##to_i32, \
                 cast_##from##_u32, cast_##from##_##to_i64, cast_##from##_u64,      \
                 cast_##from##_f16, cast_##from##_f32,      cast_##from##_f64,      \
                 cast_##from##_c64, cast_##from##_c128},

const nd_cast_loops ND_TARGETED(nd_cast_loops) = {
    .swap = {[ND_i16] = swap_2,
             [ND_u16] = swap_2,
             [ND_f16] = swap_2,
             [ND_i32] = swap_4,
             [ND_u32] = swap_4,
             [ND_f32] = swap_4,
             [ND_i64] = swap_8,
             [ND_u64] = swap_8,
             [ND_f64] = swap_8,
             [ND_c64] = swap_c64,
             [ND_c128] = swap_c128},
    .cast = {ROW(b8, u32, u64) ND_FOR_INTEGERS(ROW, u32, u64) ND_FOR_INEXACT(ROW, i32, i64)},
    .progression = {NULL, progression_u8, progression_u8, progression_u16, progression_u16,
                    progression_u32, progression_u32, progression_u64, progression_u64,
                    progression_f16, progression_f32, progression_f64, progression_c64,
                    progression_c128},
};
