// where and clip, which take three inputs. They are ufuncs so that they broadcast, cast and thread
// like the rest.
#include "simd/plain_floats.h"

#include "kernels/complex_order.h"
#include "kernels/family.h"

#define TERNARY_PASS(first, tag, x_value, y_value, z_value, ...) \
  done = ND_WHOLE_VECTORS(n, first, tag);                        \
  ND_INDEPENDENT_ITERATIONS                                      \
  for (nd_intp i = 0; i < done; i++) {                           \
    const nd_##first x = x_value;                                \
    const nd_##tag y = y_value, z = z_value;                     \
    nd_put_##tag(results, i, __VA_ARGS__);                       \
  }

// The first input is contiguous in the vector forms, and each of the others contiguous or repeated.
#define TERNARY_LOOP(name, first, tag, ...)                                                       \
  static nd_status name##_##tag(ND_LOOP_PARAMETERS) {                                             \
    const char *xs = args[0], *ys = args[1], *zs = args[2];                                       \
    char *results = args[3];                                                                      \
    const nd_intp n = dimensions[0], x_step = steps[0], y_step = steps[1], z_step = steps[2],     \
                  result_step = steps[3];                                                         \
    nd_intp done = 0;                                                                             \
    if (x_step == ND_SIZE(first) && result_step == ND_SIZE(tag)) {                                \
      const nd_##tag y0 = nd_get_##tag(ys, 0), z0 = nd_get_##tag(zs, 0);                          \
      if (y_step == ND_SIZE(tag) && z_step == ND_SIZE(tag)) {                                     \
        TERNARY_PASS(first, tag, nd_get_##first(xs, i), nd_get_##tag(ys, i), nd_get_##tag(zs, i), \
                     __VA_ARGS__)                                                                 \
      } else if (y_step == ND_SIZE(tag) && z_step == 0) {                                         \
        TERNARY_PASS(first, tag, nd_get_##first(xs, i), nd_get_##tag(ys, i), z0, __VA_ARGS__)     \
      } else if (y_step == 0 && z_step == ND_SIZE(tag)) {                                         \
        TERNARY_PASS(first, tag, nd_get_##first(xs, i), y0, nd_get_##tag(zs, i), __VA_ARGS__)     \
      } else if (y_step == 0 && z_step == 0) {                                                    \
        TERNARY_PASS(first, tag, nd_get_##first(xs, i), y0, z0, __VA_ARGS__)                      \
      }                                                                                           \
    }                                                                                             \
    for (nd_intp i = done; i < n; i++) {                                                          \
      const nd_##first x = nd_get_##first(xs + i * x_step, 0);                                    \
      const nd_##tag y = nd_get_##tag(ys + i * y_step, 0), z = nd_get_##tag(zs + i * z_step, 0);  \
      nd_put_##tag(results + i * result_step, 0, __VA_ARGS__);                                    \
    }                                                                                             \
    return ND_OK;                                                                                 \
  }

// Masking rather than branching costs the same however random the condition is.
#define WHERE(tag, unused) \
  TERNARY_LOOP(where, b8, tag, z ^ ((y ^ z) & (nd_##tag) - (nd_##tag)(x != 0)))
ND_FOR_UNSIGNED(WHERE, )

static nd_status where_c128(ND_LOOP_PARAMETERS) {
  ND_TRY(where_u64(args, dimensions, steps, context));
  return where_u64((char *[]){args[0], args[1] + 8, args[2] + 8, args[3] + 8}, dimensions, steps,
                   context);
}

// The upper bound wins where the bounds cross, and a NaN anywhere gives NaN.
#define CLIP(tag, is_nan)                                                     \
  ND_INLINE nd_##tag clipped_##tag(nd_##tag x, nd_##tag low, nd_##tag high) { \
    x = ((x < low) | is_nan(low)) ? low : x;                                  \
    return ((x > high) | is_nan(high)) ? high : x;                            \
  }                                                                           \
  TERNARY_LOOP(clip, tag, tag, clipped_##tag(x, y, z))

#define NEVER(x) 0
#define IS_NAN(x) (x != x)
TERNARY_LOOP(clip, b8, b8, ((x | y) != 0) & (z != 0))
ND_FOR_INTEGERS(CLIP, NEVER)
ND_FOR_C_FLOATS(CLIP, IS_NAN)
ND_HALF_LOOP(clip, 3, 1)

// Unlike `greater`, this looks at the imaginary parts only to break a tie, as NumPy's clip does.
#define EXCEEDS(a, b) (a.real == b.real ? a.imag > b.imag : a.real > b.real)

#define COMPLEX_CLIP(tag, unused)                                    \
  static nd_status clip_##tag(ND_LOOP_PARAMETERS) {                  \
    for (nd_intp i = 0; i < dimensions[0]; i++) {                    \
      nd_##tag x = nd_get_##tag(args[0] + i * steps[0], 0);          \
      const nd_##tag low = nd_get_##tag(args[1] + i * steps[1], 0),  \
                     high = nd_get_##tag(args[2] + i * steps[2], 0); \
      if (!ND_COMPLEX_ISNAN(x) && !EXCEEDS(x, low)) x = low;         \
      if (!ND_COMPLEX_ISNAN(x) && !EXCEEDS(high, x)) x = high;       \
      nd_put_##tag(args[3] + i * steps[3], 0, x);                    \
    }                                                                \
    return ND_OK;                                                    \
  }

ND_FOR_COMPLEX(COMPLEX_CLIP, )

#define WHERE_ROW(tag, as, unused) {{ND_b8, ND_##tag, ND_##tag, ND_##tag}, where_##as},
#define CLIP_ROW(tag, unused) {{ND_##tag, ND_##tag, ND_##tag, ND_##tag}, clip_##tag},

// clang-format off
static const nd_ufunc_loop WHERE_LOOPS[] = {
    WHERE_ROW(b8, u8, )
    ND_ROWS_WRAPPING(WHERE_ROW, )
    WHERE_ROW(f16, u16, )
    WHERE_ROW(f32, u32, )
    WHERE_ROW(f64, u64, )
    WHERE_ROW(c64, u64, )
    WHERE_ROW(c128, c128, )
};
// clang-format on
static const nd_ufunc_loop CLIP_LOOPS[] = {ND_FOR_ALL(CLIP_ROW, )};

// The condition counts by its truth alone, and has no say in the result's type.
static nd_status promote_choices(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                                 nd_error *error) {
  types[0] = ND_b8;
  if (!inputs) return ND_OK;
  const nd_type own[] = {inputs[1].descr->type, inputs[2].descr->type};
  types[1] = types[2] =
      nd_result_type(2, own, (nd_weakness[]){inputs[1].weakness, inputs[2].weakness});
  return ND_OK;
}

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("where", 3, 1, WHERE_LOOPS), .flags = ND_UFUNC_QUIET | ND_UFUNC_TAKES_TRUTH,
     .promote = promote_choices},
    {ND_UFUNC("clip", 3, 1, CLIP_LOOPS), .flags = ND_UFUNC_QUIET},
};

ND_FAMILY(selection, UFUNCS);
