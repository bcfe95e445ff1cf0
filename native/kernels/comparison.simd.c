// The six comparisons.
#include "simd/plain_floats.h"

#include "kernels/complex_order.h"
#include "kernels/family.h"
#include "simd/truths.h"

#define PREDICATE(name, tag, ...) ND_BINARY_LOOP(name##_##tag, tag, tag, b8, __VA_ARGS__)

#define REAL_LOOPS(tag, x, y)       \
  PREDICATE(equal, tag, x == y)     \
  PREDICATE(not_equal, tag, x != y) \
  PREDICATE(less, tag, x < y)       \
  PREDICATE(less_equal, tag, x <= y)

REAL_LOOPS(b8, (x != 0), (y != 0))
ND_FOR_INTEGERS(REAL_LOOPS, x, y)
REAL_LOOPS(f32, x, y)

#if ND_HAS_STORE_TRUTHS
enum { GROUP = 8 * ND_LANES(nd_f64) };

// Where to read a group of an operand. A repeated one is spelled out in `copies`.
ND_INLINE const char *first_group(const char *items, nd_intp step, nd_f64 *copies) {
  if (step != 0) return items;
  for (int i = 0; i < GROUP; i++) copies[i] = nd_get_f64(items, 0);
  return (const char *)copies;
}

// The second group starts at a vector boundary, and the last ends with the run.
#define PACKED_PREDICATE(name, operator)                                                        \
  ND_BINARY_LOOP(name##_each, f64, f64, b8, x operator y)                                       \
  static nd_status name##_f64(ND_LOOP_PARAMETERS) {                                             \
    const nd_intp n = dimensions[0], x_step = steps[0], y_step = steps[1];                      \
    if (n < GROUP || nd_is_strided(x_step, 8) || nd_is_strided(y_step, 8) || steps[2] != 1)     \
      return name##_each(args, dimensions, steps, context);                                     \
    _Alignas(ND_VECTOR_BYTES) nd_f64 copies[2][GROUP];                                          \
    const char *xs = first_group(args[0], x_step, copies[0]),                                   \
               *ys = first_group(args[1], y_step, copies[1]);                                   \
    char *results = args[2];                                                                    \
    const nd_intp skew = nd_items_to_boundary(x_step ? xs : ys, 8, n, GROUP);                   \
    for (nd_intp next = 0; next < n; next = next < skew ? skew : next + GROUP) {                \
      const nd_intp start = nd_min(next, n - GROUP);                                            \
      const char *x = xs + start * x_step, *y = ys + start * y_step;                            \
      nd_i64v masks[8];                                                                         \
      ND_UNROLLED                                                                               \
      for (int k = 0; k < 8; k++)                                                               \
        masks[k] =                                                                              \
            nd_load_f64(x + k * ND_VECTOR_BYTES) operator nd_load_f64(y + k * ND_VECTOR_BYTES); \
      nd_store_truths(results + start, masks);                                                  \
    }                                                                                           \
    return ND_OK;                                                                               \
  }

PACKED_PREDICATE(equal, ==)
PACKED_PREDICATE(not_equal, !=)
PACKED_PREDICATE(less, <)
PACKED_PREDICATE(less_equal, <=)
#else
REAL_LOOPS(f64, x, y)
#endif

ND_HALF_LOOP(equal, 2, 1)
ND_HALF_LOOP(not_equal, 2, 1)
ND_HALF_LOOP(less, 2, 1)
ND_HALF_LOOP(less_equal, 2, 1)

#define COMPLEX_EQUALITY(tag, unused)                            \
  PREDICATE(equal, tag, (x.real == y.real) & (x.imag == y.imag)) \
  PREDICATE(not_equal, tag, (x.real != y.real) | (x.imag != y.imag))
#define COMPLEX_ORDER(tag, unused)                   \
  PREDICATE(less, tag, ND_COMPLEX_PRECEDES(x, <, y)) \
  PREDICATE(less_equal, tag, ND_COMPLEX_PRECEDES(x, <=, y))

ND_FOR_COMPLEX(COMPLEX_EQUALITY, )
ND_BEGIN_EXACT_FLAGS
ND_FOR_COMPLEX(COMPLEX_ORDER, )
ND_END_EXACT_FLAGS

// No type holds both int64 and uint64, so those pairs have exact loops of their own.
ND_BINARY_LOOP(equal_iu, i64, u64, b8, (x >= 0) & ((nd_u64)x == y))
ND_BINARY_LOOP(not_equal_iu, i64, u64, b8, (x < 0) | ((nd_u64)x != y))
ND_BINARY_LOOP(less_iu, i64, u64, b8, (x < 0) | ((nd_u64)x < y))
ND_BINARY_LOOP(less_equal_iu, i64, u64, b8, (x < 0) | ((nd_u64)x <= y))
ND_BINARY_LOOP(less_ui, u64, i64, b8, (y >= 0) & (x < (nd_u64)y))
ND_BINARY_LOOP(less_equal_ui, u64, i64, b8, (y >= 0) & (x <= (nd_u64)y))

#define MIRROR(name, mirrored)                                           \
  static nd_status name(ND_LOOP_PARAMETERS) {                            \
    return mirrored((char *[]){args[1], args[0], args[2]}, dimensions,   \
                    (nd_intp[]){steps[1], steps[0], steps[2]}, context); \
  }

#define GREATER_LOOPS(tag, mirrored)     \
  MIRROR(greater_##tag, less_##mirrored) \
  MIRROR(greater_equal_##tag, less_equal_##mirrored)
#define SAME_TYPE_GREATER_LOOPS(tag, unused) GREATER_LOOPS(tag, tag)

ND_FOR_ALL(SAME_TYPE_GREATER_LOOPS, )
GREATER_LOOPS(iu, ui)
GREATER_LOOPS(ui, iu)
MIRROR(equal_ui, equal_iu)
MIRROR(not_equal_ui, not_equal_iu)

// clang-format off
#define TABLE(name) \
  static const nd_ufunc_loop name##_loops[] = { \
      ND_ROW_BINARY_PREDICATE(b8, name) \
      ND_FOR_INTEGERS(ND_ROW_BINARY_PREDICATE, name) \
      {{ND_i64, ND_u64, ND_b8}, name##_iu}, \
      {{ND_u64, ND_i64, ND_b8}, name##_ui}, \
      ND_FOR_FLOATS(ND_ROW_BINARY_PREDICATE, name) \
      {{ND_c64, ND_c64, ND_b8}, name##_c64, .signals = true}, \
      {{ND_c128, ND_c128, ND_b8}, name##_c128, .signals = true}, \
  };
// clang-format on

TABLE(equal)
TABLE(not_equal)
TABLE(less)
TABLE(less_equal)
TABLE(greater)
TABLE(greater_equal)

#define COMPARISON(public_name, name)                                               \
  {                                                                                 \
    ND_UFUNC(public_name, 2, 1, name##_loops), .flags = ND_UFUNC_QUIET,             \
                                               .promote = nd_promote_for_comparison \
  }

static const nd_ufunc_spec UFUNCS[] = {
    COMPARISON("equal", equal),     COMPARISON("notEqual", not_equal),
    COMPARISON("less", less),       COMPARISON("lessEqual", less_equal),
    COMPARISON("greater", greater), COMPARISON("greaterEqual", greater_equal),
};

ND_FAMILY(comparison, UFUNCS);
