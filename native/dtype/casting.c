#include "dtype/casting.h"

#define BIT(tag) (1u << ND_##tag)

// Each set is the type itself and the sets of the types just above it. NumPy counts 64-bit integers
// to float64 as safe, though it rounds.
enum {
  FROM_c128 = BIT(c128),
  FROM_c64 = BIT(c64) | FROM_c128,
  FROM_f64 = BIT(f64) | FROM_c128,
  FROM_f32 = BIT(f32) | FROM_f64 | FROM_c64,
  FROM_f16 = BIT(f16) | FROM_f32,
  FROM_u64 = BIT(u64) | FROM_f64,
  FROM_i64 = BIT(i64) | FROM_f64,
  FROM_u32 = BIT(u32) | FROM_u64 | FROM_i64,
  FROM_i32 = BIT(i32) | FROM_i64,
  FROM_u16 = BIT(u16) | FROM_u32 | FROM_i32 | FROM_f32,
  FROM_i16 = BIT(i16) | FROM_i32 | FROM_f32,
  FROM_u8 = BIT(u8) | FROM_u16 | FROM_i16 | FROM_f16,
  FROM_i8 = BIT(i8) | FROM_i16 | FROM_f16,
  FROM_b8 = BIT(b8) | FROM_i8 | FROM_u8,
};

#define SAFE_TARGETS_OF(tag, unused) [ND_##tag] = FROM_##tag,
static const unsigned SAFE_TARGETS[ND_TYPE_COUNT] = {ND_FOR_ALL(SAFE_TARGETS_OF, )};

bool nd_casts_safely(nd_type from, nd_type to) { return SAFE_TARGETS[from] >> to & 1; }

bool nd_can_cast(const nd_descr *from, const nd_descr *to, nd_casting casting) {
  switch (casting) {
  case ND_CAST_NO: return nd_descr_equal(from, to);
  case ND_CAST_EQUIV: return from->type == to->type;
  case ND_CAST_SAFE: return nd_casts_safely(from->type, to->type);
  case ND_CAST_SAME_KIND: return from->kind <= to->kind;
  case ND_CAST_UNSAFE: return true;
  }
  return false;
}

nd_status nd_check_cast(const nd_descr *from, const nd_descr *to, nd_casting casting,
                        const char *role, nd_error *error) {
  static const char *const RULES[] = {"no", "equiv", "safe", "same_kind", "unsafe"};
  if (nd_can_cast(from, to, casting)) return ND_OK;
  return nd_fail(error, ND_TYPE_ERROR, "cannot cast %s from %s to %s under the casting rule '%s'",
                 role, nd_descr_text(from).text, nd_descr_text(to).text, RULES[casting]);
}

nd_type nd_result_type(int count, const nd_type *types, const nd_weakness *weakness) {
  unsigned candidates = FROM_b8;
  nd_weakness widest_weak = ND_STRONG;
  for (int i = 0; i < count; i++) {
    if (weakness[i] == ND_STRONG) candidates &= SAFE_TARGETS[types[i]];
    if (weakness[i] > widest_weak) widest_weak = weakness[i];
  }
  nd_type strong = (nd_type)__builtin_ctz(candidates);
  if (widest_weak == ND_WEAK_FLOAT && nd_descr_of(strong)->kind < ND_KIND_FLOAT) return ND_f64;
  if (widest_weak == ND_WEAK_INT && strong == ND_b8) return ND_i64;
  return strong;
}
