#include "support/arrays.h"

#define FOR_TYPES(type) for (nd_type type = 0; nd_is_basic(type); type++)

// Bits of precision. The 64-bit integers fit float64 by NumPy's decree.
static bool holds(nd_type wide, nd_type narrow) {
  static const int DIGITS[] = {1, 7, 8, 15, 16, 31, 32, 63, 64, 11, 24, 53, 24, 53};
  return nd_descr_of(narrow)->kind <= nd_descr_of(wide)->kind &&
         (DIGITS[narrow] <= DIGITS[wide] || DIGITS[wide] == 53);
}

TEST(a_cast_is_safe_when_the_target_holds_every_value) {
  FOR_TYPES (from)
    FOR_TYPES (to) {
      CHECK_THAT(nd_casts_safely(from, to) == holds(to, from), "type %d to %d", from, to);
    }
}

TEST(each_casting_rule_allows_all_that_the_stricter_ones_do) {
  FOR_TYPES (a)
    FOR_TYPES (b)
      for (int swapped = 0; swapped < 2; swapped++) {
        const nd_descr *from = nd_descr_of(a), *to = &nd_builtin_descrs[b][swapped];
        CHECK(nd_can_cast(from, to, ND_CAST_NO) == (a == b && (!swapped || to->itemsize == 1)));
        CHECK(nd_can_cast(from, to, ND_CAST_EQUIV) == (a == b));
        CHECK(nd_can_cast(from, to, ND_CAST_UNSAFE));
        for (nd_casting rule = ND_CAST_NO; rule < ND_CAST_UNSAFE; rule++)
          CHECK(nd_can_cast(from, to, rule) <= nd_can_cast(from, to, rule + 1));
      }
  CHECK(nd_can_cast(nd_descr_of(ND_u64), nd_descr_of(ND_i8), ND_CAST_SAME_KIND));
  CHECK_FAILS(
      nd_check_cast(nd_descr_of(ND_i8), nd_descr_of(ND_u64), ND_CAST_SAME_KIND, "it", &last_error),
      ND_TYPE_ERROR, "from int8 to uint64 under the casting rule 'same_kind'");
}

TEST(promotion_gives_the_first_type_that_holds_all_operands) {
  FOR_TYPES (a)
    FOR_TYPES (b)
      FOR_TYPES (c) {
        nd_type expected = ND_b8;
        while (!holds(expected, a) || !holds(expected, b) || !holds(expected, c)) expected++;
        CHECK(nd_result_type(3, (nd_type[]){a, b, c}, (nd_weakness[3]){ND_STRONG}) == expected);
      }
}

TEST(weak_scalars_raise_the_kind_but_never_the_precision) {
  FOR_TYPES (type) {
    const nd_type types[] = {type, ND_f64};
    CHECK(nd_result_type(2, types, (nd_weakness[]){ND_STRONG, ND_WEAK_INT}) ==
          (type == ND_b8 ? ND_i64 : type));
    CHECK(nd_result_type(2, types, (nd_weakness[]){ND_STRONG, ND_WEAK_FLOAT}) ==
          (type < ND_f16 ? ND_f64 : type));
  }
}

static nd_status adopt_integer(double value, const nd_descr *descr) {
  nd_array scalar = {test_memory(ND_MAX_NUMBER_BYTES), F64, .weakness = ND_WEAK_INT};
  write_real(F64, scalar.data, value);
  ND_TRY(nd_weak_adopt(&scalar, descr, &last_error));
  CHECK(scalar.descr == descr && read_real(descr, scalar.data) == value);
  return ND_OK;
}

TEST(a_weak_integer_must_fit_its_new_type) {
  for (nd_type type = ND_i8; type <= ND_u64; type++) {
    const nd_descr *descr = nd_descr_of(type);
    const double count = (double)((__int128)1 << 8 * descr->itemsize);
    const double lowest = descr->kind == ND_KIND_SIGNED ? -count / 2 : 0;
    const double step = descr->itemsize == 8 ? 2048 : 1;
    CHECK_OK(adopt_integer(lowest, descr));
    CHECK_OK(adopt_integer(lowest + count - step, descr));
    CHECK_FAILS(adopt_integer(lowest - step, descr), ND_OVERFLOW_ERROR, descr->name);
    CHECK_FAILS(adopt_integer(lowest + count, descr), ND_OVERFLOW_ERROR, descr->name);
  }
}
