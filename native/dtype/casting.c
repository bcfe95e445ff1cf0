#include "dtype/casting.h"

#include "dtype/text_rules.h"
#include "dtype/time_rules.h"

#define BIT ND_TYPE_BIT

// Each set is the type itself and the sets of the types just above it. NumPy counts 64-bit integers
// to float64 as safe, though it rounds.
enum {
  FROM_cld = BIT(cld),
  FROM_fld = BIT(fld) | FROM_cld,
  FROM_c128 = BIT(c128) | FROM_cld,
  FROM_c64 = BIT(c64) | FROM_c128,
  FROM_f64 = BIT(f64) | FROM_c128 | FROM_fld,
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
static const unsigned SAFE_TARGETS[ND_TYPE_COUNT] = {
    ND_FOR_ALL(SAFE_TARGETS_OF, )[ND_fld] = FROM_fld, [ND_cld] = FROM_cld};

bool nd_casts_safely(nd_type from, nd_type to) {
  return from == to || SAFE_TARGETS[from] >> to & 1;
}

// The strictest rule that allows the cast.
static nd_casting casting_needed(const nd_descr *from, const nd_descr *to) {
  if (nd_descr_equivalent(from, to))
    return from->swapped == to->swapped ? ND_CAST_NO : ND_CAST_EQUIV;
  if (nd_is_number(from->type) && nd_is_number(to->type)) {
    if (nd_casts_safely(from->type, to->type)) return ND_CAST_SAFE;
    return from->kind <= to->kind ? ND_CAST_SAME_KIND : ND_CAST_UNSAFE;
  }
  if (to->type == ND_object) return ND_CAST_SAFE;
  if (from->type == ND_object) return ND_CAST_UNSAFE;
  if (from->type == ND_record || to->type == ND_record) return ND_CAST_NEVER;
  return nd_is_flexible(from->type) || nd_is_flexible(to->type) ? nd_text_casting(from, to)
                                                                : nd_time_casting(from, to);
}

bool nd_can_cast(const nd_descr *from, const nd_descr *to, nd_casting casting) {
  return casting_needed(from, to) <= casting;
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
  if (candidates == 0) return ND_TYPE_COUNT;
  nd_type strong = (nd_type)__builtin_ctz(candidates);
  if (widest_weak == ND_WEAK_FLOAT && nd_descr_of(strong)->kind < ND_KIND_FLOAT) return ND_f64;
  if (widest_weak == ND_WEAK_INT && strong == ND_b8) return ND_i64;
  return strong;
}

nd_status nd_fail_promotion(const nd_descr *a, const nd_descr *b, nd_error *error) {
  return nd_fail(error, ND_TYPE_ERROR, "the dtypes %s and %s have no common dtype",
                 nd_descr_text(a).text, nd_descr_text(b).text);
}

nd_status nd_promote(const nd_descr *a, const nd_descr *b, nd_descr *common, nd_error *error) {
  if (a->type < b->type) return nd_promote(b, a, common, error);
  if (nd_descr_equivalent(a, b) || a->type == ND_object) {
    *common = nd_native_descr(a);
  } else if (nd_is_number(a->type)) {
    const nd_type types[] = {a->type, b->type};
    *common = *nd_descr_of(nd_result_type(2, types, (nd_weakness[]){ND_STRONG, ND_STRONG}));
  } else if (a->kind == ND_KIND_TIME) {
    return nd_promote_times(a, b, common, error);
  } else if (a->kind == ND_KIND_TEXT) {
    return nd_promote_texts(a, b, common, error);
  } else {
    return nd_fail_promotion(a, b, error);
  }
  return ND_OK;
}

nd_status nd_result_descr(int count, const nd_descr *const *descrs, const nd_weakness *weakness,
                          nd_descr *common, nd_error *error) {
  nd_type types[ND_MAX_OPERANDS];
  int highest = -1;
  for (int i = 0; i < count; i++) {
    types[i] = descrs[i]->type;
    if (weakness[i] == ND_STRONG && (highest < 0 || types[i] > types[highest])) highest = i;
  }
  if (highest < 0 || nd_is_number(types[highest])) {
    *common = *nd_descr_of(nd_result_type(count, types, weakness));
    return ND_OK;
  }
  *common = nd_native_descr(descrs[highest]);
  for (int i = 0; i < count; i++) {
    const nd_descr so_far = *common;
    if (weakness[i] == ND_STRONG) {
      ND_TRY(nd_promote(&so_far, descrs[i], common, error));
    } else if (so_far.type != ND_object &&
               (so_far.type != ND_timedelta || weakness[i] != ND_WEAK_INT)) {
      return nd_fail(error, ND_TYPE_ERROR, "a bare number and the dtype %s have no common dtype",
                     nd_descr_text(&so_far).text);
    }
  }
  return ND_OK;
}
