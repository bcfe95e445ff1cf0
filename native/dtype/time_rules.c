#include "dtype/time_rules.h"

typedef unsigned __int128 wide;

// NumPy relates no units that lie this far apart, such as seconds and attoseconds.
#define FACTOR_LIMIT ((int64_t)1 << 56)

// How many of the finer unit make the coarser, or zero if they are too far apart. A month counts as
// one week, which is what promotion wants.
static int64_t factor_between(nd_unit coarse, nd_unit fine) {
  static const int TO_NEXT[] = {0, 12, 1, 7, 24, 60, 60, 1000, 1000, 1000, 1000, 1000, 1000};
  if (coarse == ND_UNIT_YEAR && fine > ND_UNIT_MONTH) coarse = ND_UNIT_MONTH;
  int64_t factor = 1;
  for (nd_unit unit = coarse; unit < fine; unit++) {
    if (factor > FACTOR_LIMIT / TO_NEXT[unit]) return 0;
    factor *= TO_NEXT[unit];
  }
  return factor;
}

static nd_status fail_too_far_apart(const nd_descr *a, const nd_descr *b, nd_error *error) {
  return nd_fail(error, ND_OVERFLOW_ERROR, "the units of %s and %s are too far apart to convert",
                 nd_descr_text(a).text, nd_descr_text(b).text);
}

static bool crosses_calendar(nd_unit a, nd_unit b) {
  return nd_is_calendar_unit(a) != nd_is_calendar_unit(b);
}

static nd_casting unit_casting(const nd_descr *from, const nd_descr *to) {
  const nd_unit old = nd_unit_of(from), new = nd_unit_of(to);
  if (old == ND_UNIT_GENERIC) return ND_CAST_SAFE;
  if (new == ND_UNIT_GENERIC) return ND_CAST_UNSAFE;
  if (crosses_calendar(old, new)) {
    if (from->type == ND_timedelta) return ND_CAST_UNSAFE;
    return old < new ? ND_CAST_SAFE : ND_CAST_SAME_KIND;
  }
  if (old > new) {
    // 1000ms is another name for s.
    const bool same =
        new >= ND_UNIT_SECOND &&
        (wide)factor_between(new, old) * nd_multiple_of(to) == (wide)nd_multiple_of(from);
    return !same ? ND_CAST_SAME_KIND : from->swapped == to->swapped ? ND_CAST_NO : ND_CAST_EQUIV;
  }
  const wide step = (wide)factor_between(old, new) * nd_multiple_of(from);
  const bool divides = step != 0 && step < FACTOR_LIMIT && (int64_t)step % nd_multiple_of(to) == 0;
  return divides ? ND_CAST_SAFE : ND_CAST_SAME_KIND;
}

nd_casting nd_time_casting(const nd_descr *from, const nd_descr *to) {
  if (from->type == to->type) return unit_casting(from, to);
  if (to->type != ND_timedelta || from->kind > ND_KIND_SIGNED) return ND_CAST_UNSAFE;
  return from->type == ND_u64 ? ND_CAST_SAME_KIND : ND_CAST_SAFE;
}

nd_status nd_promote_times(const nd_descr *a, const nd_descr *b, nd_descr *common,
                           nd_error *error) {
  if (b->kind != ND_KIND_TIME && nd_time_casting(b, a) != ND_CAST_SAFE)
    return nd_fail_promotion(a, b, error);
  const nd_descr *coarse = nd_unit_of(a) < nd_unit_of(b) ? a : b, *fine = coarse == a ? b : a;
  const nd_unit unit = nd_unit_of(fine);
  int64_t multiple = nd_multiple_of(fine);
  if (nd_unit_of(coarse) != ND_UNIT_GENERIC) {
    if (a->type == ND_timedelta && crosses_calendar(nd_unit_of(coarse), unit)) {
      return nd_fail(error, ND_TYPE_ERROR,
                     "%s and %s have no common unit, since years and months vary in length",
                     nd_descr_text(a).text, nd_descr_text(b).text);
    }
    const int64_t factor = factor_between(nd_unit_of(coarse), unit);
    if (factor == 0) return fail_too_far_apart(a, b, error);
    if (multiple > 1) multiple = nd_gcd(multiple, factor % multiple * nd_multiple_of(coarse));
  }
  *common = nd_time_descr(a->type, unit, (int32_t)multiple);
  return ND_OK;
}

// Multiplies by a fraction in its lowest terms. False if a term overflows.
static bool scale_ratio(nd_ratio *ratio, int64_t numerator, int64_t denominator) {
  const int64_t above = nd_gcd(numerator, ratio->denominator),
                below = nd_gcd(ratio->numerator, denominator);
  return !__builtin_mul_overflow(ratio->numerator / below, numerator / above, &ratio->numerator) &&
         !__builtin_mul_overflow(ratio->denominator / above, denominator / below,
                                 &ratio->denominator);
}

nd_status nd_unit_ratio(const nd_descr *from, const nd_descr *to, nd_ratio *ratio,
                        nd_error *error) {
  enum { DAYS_IN_400_YEARS = 146097 };
  const nd_descr *coarse = nd_unit_of(from) < nd_unit_of(to) ? from : to,
                 *fine = coarse == from ? to : from;
  nd_unit unit = nd_unit_of(coarse);
  nd_ratio found = {1, 1};
  if (crosses_calendar(unit, nd_unit_of(fine))) {
    const bool in_weeks = nd_unit_of(fine) == ND_UNIT_WEEK;
    found.numerator = DAYS_IN_400_YEARS / (in_weeks ? 7 : 1);
    scale_ratio(&found, 1, unit == ND_UNIT_YEAR ? 400 : 400 * 12);
    unit = in_weeks ? ND_UNIT_WEEK : ND_UNIT_DAY;
  }
  const int64_t factor = factor_between(unit, nd_unit_of(fine)),
                shared = nd_gcd(nd_multiple_of(coarse), nd_multiple_of(fine));
  if (factor == 0 || !scale_ratio(&found, factor, 1) ||
      !scale_ratio(&found, nd_multiple_of(coarse) / shared, nd_multiple_of(fine) / shared))
    return fail_too_far_apart(from, to, error);
  *ratio = coarse == from ? found : (nd_ratio){found.denominator, found.numerator};
  return ND_OK;
}
