// The proleptic Gregorian calendar, with a year zero and no leap seconds.
#ifndef ND_DTYPE_CALENDAR_H
#define ND_DTYPE_CALENDAR_H

#include "dtype/descr.h"

// Wide enough for the year of any count of any unit, which has at most this many digits.
typedef __int128 nd_year;
enum { ND_MAX_YEAR_DIGITS = 29 };

typedef struct {
  nd_year year;
  int month, day; // from 1
  int hour, minute, second;
  int64_t attosecond;
} nd_civil_time;

int nd_days_in_month(nd_year year, int month);

// The time that lies `count` times `multiple` units after the start of 1970. In both functions the
// unit is not generic.
nd_civil_time nd_civil_from_count(int64_t count, nd_unit unit, int32_t multiple);

// The inverse, rounding down. False if the count does not fit or would be NaT; it then gets the low
// bits of the true one.
bool nd_count_from_civil(const nd_civil_time *time, nd_unit unit, int32_t multiple, int64_t *count);

void nd_add_minutes(nd_civil_time *time, int32_t minutes);

// The coarsest unit, from days on, that loses nothing of the time.
nd_unit nd_exact_unit(const nd_civil_time *time);

#endif
