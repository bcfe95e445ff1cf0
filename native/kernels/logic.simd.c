// The logical functions, and the bitwise ones, which on bools are the same.
#include "simd/plain_floats.h"

#include "kernels/family.h"
#include "kernels/reducing_loops.h"

ND_FOLDED_LOOPS(and, b8, (x != 0) & (y != 0))
ND_FOLDED_LOOPS(or, b8, (x | y) != 0)
ND_FOLDED_LOOPS(xor, b8, (x != 0) ^ (y != 0))

#define INTEGER_LOOPS(tag, unused)                                     \
  ND_FOLDED_LOOPS(and, tag, x &y)                                      \
  ND_FOLDED_LOOPS(or, tag, x | y)                                      \
  ND_FOLDED_LOOPS(xor, tag, x ^ y)                                     \
  ND_BINARY_LOOP(logical_and_##tag, tag, tag, b8, (x != 0) & (y != 0)) \
  ND_BINARY_LOOP(logical_or_##tag, tag, tag, b8, (x | y) != 0)         \
  ND_BINARY_LOOP(logical_xor_##tag, tag, tag, b8, (x != 0) ^ (y != 0)) \
  ND_UNARY_LOOP(invert_##tag, tag, tag, ~x)                            \
  ND_UNARY_LOOP(not_##tag, tag, b8, x == 0)

ND_FOR_UNSIGNED(INTEGER_LOOPS, )

ND_UNARY_LOOP(not_f16, f16, b8, (x & 0x7fff) == 0)
ND_UNARY_LOOP(not_f32, f32, b8, x == 0)
ND_UNARY_LOOP(not_f64, f64, b8, x == 0)
ND_UNARY_LOOP(not_c64, c64, b8, (x.real == 0) & (x.imag == 0))
ND_UNARY_LOOP(not_c128, c128, b8, (x.real == 0) & (x.imag == 0))

// Integer arrays of one type have loops that spare them two casts.
static nd_status promote_to_bool(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                                 nd_error *error) {
  const bool strong =
      !inputs || (inputs[0].weakness == ND_STRONG && inputs[1].weakness == ND_STRONG);
  if (strong && types[0] == types[1] && nd_is_integer(types[0])) return ND_OK;
  // NumPy reads a weak int as int64 on the way, so a larger one overflows.
  for (int i = 0; inputs && i < 2; i++) {
    if (inputs[i].weakness == ND_WEAK_INT)
      ND_TRY(nd_weak_adopt(&inputs[i], nd_descr_of(ND_i64), error));
  }
  types[0] = types[1] = ND_b8;
  return ND_OK;
}

#define ROW_LOGICAL(tag, as, name) {{ND_##tag, ND_##tag, ND_b8}, logical_##name##_##as},
// clang-format off
#define TABLE(name) \
  static const nd_ufunc_loop name##_loops[] = { \
      ND_ROW_FOLDED(b8, name) \
      ND_ROWS_WRAPPING(ND_WRAPPING_FOLDED, name) \
  }; \
  static const nd_ufunc_loop logical_##name##_loops[] = { \
      ND_ROW_FOLDED(b8, name) \
      ND_ROWS_WRAPPING(ROW_LOGICAL, name) \
  };

TABLE(and)
TABLE(or)
TABLE(xor)

static const nd_ufunc_loop INVERT[] = {
    {{ND_b8, ND_b8}, not_u8},
    ND_ROWS_WRAPPING(ND_WRAPPING_UNARY, invert)
};
static const nd_ufunc_loop NOT[] = {
    {{ND_b8, ND_b8}, not_u8},
    ND_ROWS_WRAPPING(ND_WRAPPING_PREDICATE, not)
    ND_FOR_INEXACT(ND_ROW_UNARY_PREDICATE, not)
};
// clang-format on

enum { LOGICAL = ND_UFUNC_REORDERABLE | ND_UFUNC_QUIET | ND_UFUNC_TAKES_TRUTH };

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("logicalAnd", 2, 1, logical_and_loops), .flags = LOGICAL, .identity = ND_IDENTITY_ONE,
     .promote = promote_to_bool},
    {ND_UFUNC("logicalOr", 2, 1, logical_or_loops), .flags = LOGICAL, .identity = ND_IDENTITY_ZERO,
     .promote = promote_to_bool},
    {ND_UFUNC("logicalXor", 2, 1, logical_xor_loops), .flags = LOGICAL,
     .identity = ND_IDENTITY_ZERO, .promote = promote_to_bool},
    {ND_UFUNC("logicalNot", 1, 1, NOT), .flags = ND_UFUNC_QUIET},
    {ND_UFUNC("bitwiseAnd", 2, 1, and_loops), .flags = ND_UFUNC_REORDERABLE,
     .identity = ND_IDENTITY_MINUS_ONE},
    {ND_UFUNC("bitwiseOr", 2, 1, or_loops), .flags = ND_UFUNC_REORDERABLE,
     .identity = ND_IDENTITY_ZERO},
    {ND_UFUNC("bitwiseXor", 2, 1, xor_loops), .flags = ND_UFUNC_REORDERABLE,
     .identity = ND_IDENTITY_ZERO},
    {ND_UFUNC("invert", 1, 1, INVERT)},
};

ND_FAMILY(logic, UFUNCS);
