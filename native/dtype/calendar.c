#include "dtype/calendar.h"

typedef __int128 wide;

// The calendar repeats after an era of 400 years. Years are counted from March here, which puts the
// leap day last and makes the months' lengths repeat every five, or 153 days.
enum { ERA_DAYS = 146097, DAYS_TO_1970 = 719468, DAY_SECONDS = 86400 };

static const int32_t SECONDS_IN[ND_UNIT_COUNT] = {[ND_UNIT_WEEK] = 7 * DAY_SECONDS,
                                                  [ND_UNIT_DAY] = DAY_SECONDS,
                                                  [ND_UNIT_HOUR] = 3600,
                                                  [ND_UNIT_MINUTE] = 60,
                                                  [ND_UNIT_SECOND] = 1};

static const int64_t POWERS_OF_1000[] = {
    1, 1000, 1000000, 1000000000, 1000000000000, 1000000000000000, 1000000000000000000};

static int64_t per_second(nd_unit unit) { return POWERS_OF_1000[unit - ND_UNIT_SECOND]; }
static int64_t attoseconds_in(nd_unit unit) { return POWERS_OF_1000[ND_UNIT_AS - unit]; }

// Rounds down, so that `rest` is not negative. Wide division is slow, and seldom needed.
static inline wide divide(wide x, int64_t divisor, int64_t *rest) {
  const wide quotient = x == (int64_t)x ? (int64_t)x / divisor : x / divisor;
  const int64_t left = (int64_t)(x - quotient * divisor);
  *rest = left + (left < 0 ? divisor : 0);
  return quotient - (left < 0);
}

int nd_days_in_month(nd_year year, int month) {
  if (month != 2) return 30 + ((month + month / 8) & 1);
  int64_t in_era;
  divide(year, 400, &in_era);
  return 28 + (in_era % 4 == 0 && (in_era % 100 != 0 || in_era == 0));
}

static void set_date(nd_civil_time *time, wide days) {
  int64_t in_era;
  const wide era = divide(days + DAYS_TO_1970, ERA_DAYS, &in_era);
  // In quarter days, centuries and years have even lengths.
  const uint32_t quarters = 4 * (uint32_t)in_era + 3, century = quarters / ERA_DAYS,
                 in_century = quarters % ERA_DAYS | 3;
  const uint32_t day = in_century % 1461 / 4, month = (5 * day + 2) / 153;
  time->year = 400 * era + (100 * century + in_century / 1461 + (month >= 10));
  time->month = (int)(month < 10 ? month + 3 : month - 9);
  time->day = (int)(day - (153 * month + 2) / 5 + 1);
}

static wide days_of(const nd_civil_time *time) {
  int64_t year;
  const wide era = divide(time->year - (time->month < 3), 400, &year);
  const int month = time->month + (time->month < 3 ? 9 : -3);
  const int64_t in_era = 365 * year + year / 4 - year / 100 + (153 * month + 2) / 5 + time->day - 1;
  return era * ERA_DAYS + (in_era - DAYS_TO_1970);
}

static void set_seconds(nd_civil_time *time, wide seconds) {
  int64_t in_day;
  set_date(time, divide(seconds, DAY_SECONDS, &in_day));
  time->hour = (int)in_day / 3600;
  time->minute = (int)in_day / 60 % 60;
  time->second = (int)in_day % 60;
}

static wide seconds_of(const nd_civil_time *time) {
  return days_of(time) * DAY_SECONDS + (time->hour * 3600 + time->minute * 60 + time->second);
}

nd_civil_time nd_civil_from_count(int64_t count, nd_unit unit, int32_t multiple) {
  nd_civil_time time = {.month = 1, .day = 1};
  const wide units = (wide)count * multiple;
  int64_t rest;
  if (unit == ND_UNIT_YEAR) {
    time.year = 1970 + units;
  } else if (unit == ND_UNIT_MONTH) {
    time.year = 1970 + divide(units, 12, &rest);
    time.month += (int)rest;
  } else if (unit <= ND_UNIT_DAY) {
    set_date(&time, unit == ND_UNIT_WEEK ? 7 * units : units);
  } else if (unit <= ND_UNIT_SECOND) {
    set_seconds(&time, units * SECONDS_IN[unit]);
  } else {
    set_seconds(&time, divide(units, per_second(unit), &rest));
    time.attosecond = rest * attoseconds_in(unit);
  }
  return time;
}

bool nd_count_from_civil(const nd_civil_time *time, nd_unit unit, int32_t multiple,
                         int64_t *count) {
  wide units;
  int64_t rest;
  bool fits = true;
  if (unit == ND_UNIT_YEAR) {
    units = time->year - 1970;
  } else if (unit == ND_UNIT_MONTH) {
    units = (time->year - 1970) * 12 + time->month - 1;
  } else if (unit == ND_UNIT_DAY) {
    units = days_of(time);
  } else if (unit <= ND_UNIT_SECOND) {
    units = seconds_of(time);
    if (unit != ND_UNIT_SECOND) units = divide(units, SECONDS_IN[unit], &rest);
  } else {
    const wide seconds = seconds_of(time);
    // Only beyond 64 bits of seconds can the product wrap, and no multiple brings 96 bits back.
    fits = seconds == (int64_t)seconds ||
           (seconds < 0 ? -seconds : seconds) < ((wide)1 << 96) / per_second(unit);
    units = (wide)((unsigned __int128)seconds * (uint64_t)per_second(unit) +
                   (uint64_t)(time->attosecond / attoseconds_in(unit)));
  }
  if (multiple > 1) units = divide(units, multiple, &rest);
  *count = (int64_t)units;
  return fits && units == *count && *count != ND_NAT;
}

void nd_add_minutes(nd_civil_time *time, int32_t minutes) {
  if (minutes != 0) set_seconds(time, seconds_of(time) + 60 * (int64_t)minutes);
}

nd_unit nd_exact_unit(const nd_civil_time *time) {
  if (time->attosecond != 0) {
    nd_unit unit = ND_UNIT_MS;
    while (time->attosecond % attoseconds_in(unit) != 0) unit++;
    return unit;
  }
  if (time->second != 0) return ND_UNIT_SECOND;
  return time->minute != 0 ? ND_UNIT_MINUTE : time->hour != 0 ? ND_UNIT_HOUR : ND_UNIT_DAY;
}
