// Byte swaps, a cast for every pair of numeric types, and arithmetic progressions.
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

// `real` and `imag` are the parts of x, and `truth` whether it is non-zero.
#define CASTS_TO_BOOL_AND_INEXACT(from, real, imag, truth)  \
  CAST(from, b8, truth)                                     \
  CAST(from, f32, (nd_f32)(real))                           \
  CAST(from, f64, (nd_f64)(real))                           \
  CAST(from, c64, (nd_c64){(nd_f32)(real), (nd_f32)(imag)}) \
  CAST(from, c128, (nd_c128){(nd_f64)(real), (nd_f64)(imag)})

// A cast between integers keeps the low bits, so the unsigned loop also serves the signed target.
#define CASTS_FROM_INTEGER(from, value)             \
  CASTS_TO_BOOL_AND_INEXACT(from, value, 0, x != 0) \
  CAST(from, u8, (nd_u8)(value))                    \
  CAST(from, u16, (nd_u16)(value))                  \
  CAST(from, u32, (nd_u32)(value))                  \
  CAST(from, u64, (nd_u64)(value))

#define CASTS_FROM_INEXACT(from, part, real, imag)                       \
  CASTS_TO_BOOL_AND_INEXACT(from, real, imag, (real != 0) | (imag != 0)) \
  CAST(from, u8, (nd_u8)nd_truncate_##part##_i32(real, &raised))         \
  CAST(from, u16, (nd_u16)nd_truncate_##part##_i32(real, &raised))       \
  CAST(from, i32, nd_truncate_##part##_i32(real, &raised))               \
  CAST(from, u32, (nd_u32)nd_truncate_##part##_i64(real, &raised))       \
  CAST(from, i64, nd_truncate_##part##_i64(real, &raised))               \
  ND_SCALAR_UNARY_LOOP(cast_##from##_u64, from, u64, nd_truncate_##part##_u64(real, &raised))

CASTS_FROM_INTEGER(b8, x != 0)
ND_FOR_INTEGERS(CASTS_FROM_INTEGER, x)
CASTS_FROM_INEXACT(f32, f32, x, 0)
CASTS_FROM_INEXACT(f64, f64, x, 0)
CASTS_FROM_INEXACT(c64, f32, x.real, x.imag)
CASTS_FROM_INEXACT(c128, f64, x.real, x.imag)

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

// Every other float16 cast passes through float32, a block at a time.
static nd_status through_f32(ND_LOOP_PARAMETERS, nd_loop first, nd_loop second) {
  _Alignas(ND_CACHE_LINE) nd_f32 floats[512];
  for (nd_intp i = 0; i < dimensions[0]; i += ND_COUNT_OF(floats)) {
    const nd_intp count = nd_min(ND_COUNT_OF(floats), dimensions[0] - i);
    first((char *[]){args[0] + i * steps[0], (char *)floats}, &count, (nd_intp[]){steps[0], 4},
          context);
    second((char *[]){(char *)floats, args[1] + i * steps[1]}, &count, (nd_intp[]){4, steps[1]},
           context);
  }
  return ND_OK;
}

#define CAST_THROUGH_F32(from, to, first, second)                        \
  static nd_status cast_##from##_##to(ND_LOOP_PARAMETERS) {              \
    return through_f32(args, dimensions, steps, context, first, second); \
  }
#define CAST_FROM_HALF(to) CAST_THROUGH_F32(f16, to, cast_f16_f32, cast_f32_##to)
// Exact for every integer that float16 can hold, so nothing is rounded twice.
#define CAST_TO_HALF(from, unused) CAST_THROUGH_F32(from, f16, cast_##from##_f32, cast_f32_f16)

ND_UNARY_LOOP(narrow_f64, f64, f32, nd_narrow_to_odd(x))
ND_UNARY_LOOP(narrow_c128, c128, f32, nd_narrow_to_odd(x.real))
CAST_THROUGH_F32(f64, f16, narrow_f64, cast_f32_f16)
CAST_THROUGH_F32(c128, f16, narrow_c128, cast_f32_f16)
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
