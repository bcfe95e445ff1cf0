// add, subtract, multiply, divide, square.
#include "simd/plain_floats.h"

#include <math.h>

#include "kernels/family.h"
#include "kernels/reducing_loops.h"

ND_FOLDED_LOOPS(add, b8, (x | y) != 0)
ND_FOLDED_LOOPS(multiply, b8, (x != 0) & (y != 0))

// `1u *` keeps narrow operands from being promoted to a signed int, whose overflow is undefined.
#define INTEGER_LOOPS(tag, unused)                                     \
  ND_FOLDED_LOOPS(add, tag, x + y)                                     \
  ND_BINARY_LOOP(subtract_##tag, tag, tag, tag, x - y)                 \
  ND_SCAN_LOOP(deduct, tag, x - y)                                     \
  ND_FOLDED_LOOPS(multiply, tag, 1u * x * y)                           \
  static nd_status subtract_indexed_##tag(ND_LOOP_PARAMETERS) {        \
    return deduct_indexed_##tag(args, dimensions, steps, context);     \
  }                                                                    \
  /* If only the last value is kept, the items can be summed first. */ \
  static nd_status subtract_scan_##tag(ND_LOOP_PARAMETERS) {           \
    if (steps[1] != ND_SIZE(tag) || args[2] != args[0])                \
      return deduct_scan_##tag(args, dimensions, steps, context);      \
    nd_##tag sum;                                                      \
    add_fold_##tag((char *)&sum, args[1], dimensions[0]);              \
    nd_put_##tag(args[0], 0, nd_get_##tag(args[0], 0) - sum);          \
    return ND_OK;                                                      \
  }

ND_FOR_UNSIGNED(INTEGER_LOOPS, )

#define FLOAT_LOOPS(tag, unused)         \
  ND_SCANNED_LOOPS(add, tag, x + y)      \
  ND_SCANNED_LOOPS(subtract, tag, x - y) \
  ND_SCANNED_LOOPS(multiply, tag, x *y)  \
  ND_SCANNED_LOOPS(divide, tag, x / y)

ND_FOR_C_FLOATS(FLOAT_LOOPS, )
ND_HALF_LOOP(add, 2, 1)
ND_HALF_LOOP(subtract, 2, 1)
ND_HALF_LOOP(multiply, 2, 1)
ND_HALF_LOOP(divide, 2, 1)

#define COMPLEX_SUMS(tag, unused)                                          \
  ND_SCANNED_LOOPS(add, tag, (nd_##tag){x.real + y.real, x.imag + y.imag}) \
  ND_SCANNED_LOOPS(subtract, tag, (nd_##tag){x.real - y.real, x.imag - y.imag})

ND_FOR_COMPLEX(COMPLEX_SUMS, )

ND_BEGIN_EXACT_FLAGS

#define PLUS(x, y) ((x) + (y))

ND_FLOAT_FOLD(add, f32, PLUS, PLUS)
ND_FLOAT_FOLD(add, f64, PLUS, PLUS)
ND_HALF_SCAN_LOOP(add, x + y)
ND_HALF_SCAN_LOOP(subtract, x - y)
ND_HALF_SCAN_LOOP(multiply, x *y)
ND_HALF_SCAN_LOOP(divide, x / y)

// A negation that the compiler cannot fold into a subtraction. Given a sum beside a difference, it
// computes both in every lane, which raises false flags, or fuses them with the products.
#define OPAQUE_NEGATION(tag, Bits)                \
  ND_INLINE nd_##tag negated_##tag(nd_##tag x) {  \
    union {                                       \
      nd_##tag value;                             \
      Bits bits;                                  \
    } number = {x};                               \
    number.bits ^= (Bits)1 << (8 * sizeof x - 1); \
    return number.value;                          \
  }

OPAQUE_NEGATION(f32, nd_u32)
OPAQUE_NEGATION(f64, nd_u64)

// Division is Smith's (CACM Algorithm 116): scaling by the divisor's larger part avoids overflow.
#define COMPLEX_LOOPS(tag, Part, abs, negated)                                                     \
  ND_INLINE nd_##tag quotient_##tag(nd_##tag x, nd_##tag y) {                                      \
    if (y.real == 0 && y.imag == 0) return (nd_##tag){x.real / abs(y.real), x.imag / abs(y.real)}; \
    if (abs(y.real) >= abs(y.imag)) {                                                              \
      const Part ratio = y.imag / y.real, scale = 1 / (y.real + y.imag * ratio);                   \
      return (nd_##tag){(x.real + x.imag * ratio) * scale,                                         \
                        (x.imag + negated(x.real) * ratio) * scale};                               \
    }                                                                                              \
    const Part ratio = y.real / y.imag, scale = 1 / (y.imag + y.real * ratio);                     \
    return (nd_##tag){(x.real * ratio + x.imag) * scale,                                           \
                      (x.imag * ratio + negated(x.real)) * scale};                                 \
  }                                                                                                \
  ND_INLINE nd_##tag product_##tag(nd_##tag x, nd_##tag y) {                                       \
    return (nd_##tag){x.real * y.real + negated(x.imag) * y.imag,                                  \
                      x.real * y.imag + x.imag * y.real};                                          \
  }                                                                                                \
  ND_BINARY_LOOP(multiply_each_##tag, tag, tag, tag, product_##tag(x, y))                          \
  ND_SCAN_LOOP(multiply, tag, product_##tag(x, y))                                                 \
  ND_SCALAR_BINARY_LOOP(divide_##tag, tag, tag, tag, quotient_##tag(x, y))                         \
  ND_SCAN_LOOP(divide, tag, quotient_##tag(x, y))

COMPLEX_LOOPS(c64, nd_f32, fabsf, negated_f32)
COMPLEX_LOOPS(c128, nd_f64, fabs, negated_f64)

// The same products with the parts left side by side. The compiler would pull them apart, by
// shuffles that cross the vector.
#define COMPLEX_MULTIPLY(tag, part, Mask)                                                     \
  ND_INLINE nd_##part##v products_##tag(nd_##part##v x, nd_##part##v y) {                     \
    nd_##part##v reals, imags, signs;                                                         \
    ND_UNROLLED                                                                               \
    for (int lane = 0; lane < ND_LANES(nd_##part); lane++) {                                  \
      reals[lane] = x[lane & -2];                                                             \
      imags[lane] = x[lane | 1];                                                              \
      signs[lane] = lane & 1 ? 0.0f : -0.0f;                                                  \
    }                                                                                         \
    return reals * y + (nd_##part##v)((Mask)imags ^ (Mask)signs) * nd_exchange_##part(y, 1);  \
  }                                                                                           \
  static nd_status multiply_##tag(ND_LOOP_PARAMETERS) {                                       \
    const nd_intp n = dimensions[0], size = ND_SIZE(tag), lanes = ND_LANES(nd_##tag);         \
    const bool strided = nd_is_strided(steps[0], size) || nd_is_strided(steps[1], size);      \
    if (size < 16 && steps[2] == size && nd_should_gather(n, strided, size, size))            \
      return ND_RUN_GATHERED(multiply_##tag, 2, ND_SIZE(tag), ND_SIZE(tag), ND_SIZE(tag));    \
    if (steps[0] != size || steps[1] != size || steps[2] != size || n < lanes)                \
      return multiply_each_##tag(args, dimensions, steps, context);                           \
    char *xs = args[0], *ys = args[1], *results = args[2];                                    \
    const nd_intp head = nd_items_to_boundary(xs, size, n, lanes), tail = (n - head) % lanes; \
    const nd_intp end = (n - tail) * size;                                                    \
    if (head > 0) multiply_each_##tag(args, &head, steps, context);                           \
    for (nd_intp at = head * size; at < end; at += ND_VECTOR_BYTES)                           \
      nd_store_##part(results + at,                                                           \
                      products_##tag(nd_load_##part(xs + at), nd_load_##part(ys + at)));      \
    if (tail == 0) return ND_OK;                                                              \
    return multiply_each_##tag((char *[]){xs + end, ys + end, results + end}, &tail, steps,   \
                               context);                                                      \
  }

COMPLEX_MULTIPLY(c64, f32, nd_i32v)
COMPLEX_MULTIPLY(c128, f64, nd_i64v)

#define SQUARE_LOOP(tag, unused)                                                         \
  static nd_status square_##tag(ND_LOOP_PARAMETERS) {                                    \
    if (nd_should_gather(dimensions[0], nd_is_strided(steps[0], ND_SIZE(tag)), steps[1], \
                         ND_SIZE(tag)) &&                                                \
        steps[1] == ND_SIZE(tag))                                                        \
      return ND_RUN_GATHERED(square_##tag, 1, ND_SIZE(tag), ND_SIZE(tag));               \
    return multiply_##tag((char *[]){args[0], args[0], args[1]}, dimensions,             \
                          (nd_intp[]){steps[0], steps[0], steps[1]}, context);           \
  }

ND_FOR_UNSIGNED(SQUARE_LOOP, )
ND_FOR_C_FLOATS(SQUARE_LOOP, )
SQUARE_LOOP(c64, )

#if ND_VECTOR_BYTES > 16
ND_INLINE __m256d load_two_pairs(const char *items, nd_intp step) {
  return _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd((const void *)items)),
                              _mm_loadu_pd((const void *)(items + step)), 1);
}
#endif

ND_INLINE nd_f64v load_spaced_pairs(const char *items, nd_intp step) {
#if ND_VECTOR_BYTES == 64
  return _mm512_insertf64x4(_mm512_castpd256_pd512(load_two_pairs(items, step)),
                            load_two_pairs(items + 2 * step, step), 1);
#elif ND_VECTOR_BYTES == 32
  return load_two_pairs(items, step);
#else
  return nd_load_f64(items);
#endif
}

// So few items fill a vector that strided ones are loaded where they lie.
static nd_status square_c128(ND_LOOP_PARAMETERS) {
  const nd_intp n = dimensions[0], step = steps[0], lanes = ND_LANES(nd_c128);
  char *xs = args[0], *results = args[1];
  nd_intp left = n;
  if (step != ND_SIZE(c128) && steps[1] == ND_SIZE(c128)) {
    for (; left >= lanes; left -= lanes, xs += lanes * step, results += ND_VECTOR_BYTES) {
      const nd_f64v x = load_spaced_pairs(xs, step);
      nd_store_f64(results, products_c128(x, x));
    }
  }
  return multiply_c128((char *[]){xs, xs, results}, &left, (nd_intp[]){step, step, steps[1]},
                       context);
}

ND_END_EXACT_FLAGS

ND_HALF_LOOP(square, 1, 1)

// clang-format off
static const nd_ufunc_loop ADD[] = {
    ND_ROW_FOLDED(b8, add)
    ND_ROWS_WRAPPING(ND_WRAPPING_FOLDED, add)
    ND_ROW_SCANNED(f16, add)
    ND_FOR_C_FLOATS(ND_ROW_FOLDED, add)
    ND_FOR_COMPLEX(ND_ROW_SCANNED, add)
};
static const nd_ufunc_loop SUBTRACT[] = {
    ND_ROWS_WRAPPING(ND_WRAPPING_SCANNED, subtract)
    ND_ROW_SCANNED(f16, subtract)
    ND_FOR_C_FLOATS(ND_ROW_SCANNED, subtract)
    ND_FOR_COMPLEX(ND_ROW_SCANNED, subtract)
};
static const nd_ufunc_loop MULTIPLY[] = {
    ND_ROW_FOLDED(b8, multiply)
    ND_ROWS_WRAPPING(ND_WRAPPING_FOLDED, multiply)
    ND_ROW_SCANNED(f16, multiply)
    ND_FOR_C_FLOATS(ND_ROW_IN_ORDER, multiply)
    ND_FOR_COMPLEX(ND_ROW_IN_ORDER, multiply)
};
static const nd_ufunc_loop DIVIDE[] = {
    ND_ROW_SCANNED(f16, divide)
    ND_FOR_C_FLOATS(ND_ROW_SCANNED, divide)
    ND_FOR_COMPLEX(ND_ROW_SCANNED, divide)
};
static const nd_ufunc_loop SQUARE[] = {
    ND_ROWS_WRAPPING(ND_WRAPPING_UNARY, square)
    ND_FOR_INEXACT(ND_ROW_UNARY, square)
};
// clang-format on

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("add", 2, 1, ADD), .flags = ND_UFUNC_REORDERABLE | ND_UFUNC_WIDENS,
     .identity = ND_IDENTITY_ZERO},
    {ND_UFUNC("subtract", 2, 1, SUBTRACT), .promote = nd_promote_refusing_bool},
    {ND_UFUNC("multiply", 2, 1, MULTIPLY), .flags = ND_UFUNC_REORDERABLE | ND_UFUNC_WIDENS,
     .identity = ND_IDENTITY_ONE},
    {ND_UFUNC("divide", 2, 1, DIVIDE), .promote = nd_promote_integers_to_float64, .cost = 8},
    {ND_UFUNC("square", 1, 1, SQUARE)},
};

ND_FAMILY(arithmetic, UFUNCS);
