// Casting and promotion for datetime64 and timedelta64.
#ifndef ND_DTYPE_TIME_RULES_H
#define ND_DTYPE_TIME_RULES_H

#include "dtype/casting.h"

// One is a time, and the other a number or a different time.
nd_casting nd_time_casting(const nd_descr *from, const nd_descr *to);

// `a` is a time, and `b` a number or a time of no later type.
nd_status nd_promote_times(const nd_descr *a, const nd_descr *b, nd_descr *common, nd_error *error);

// Years and months, whose length in days varies.
static inline bool nd_is_calendar_unit(nd_unit unit) {
  return unit == ND_UNIT_YEAR || unit == ND_UNIT_MONTH;
}

// A fraction in its lowest terms.
typedef struct {
  int64_t numerator, denominator;
} nd_ratio;

// What a count of `from` is multiplied by to become one of `to`. Neither unit is generic. Beside
// other units, years and months have their mean Gregorian lengths.
nd_status nd_unit_ratio(const nd_descr *from, const nd_descr *to, nd_ratio *ratio, nd_error *error);

#endif
