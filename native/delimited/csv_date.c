#include "delimited/csv_date.h"

#include <string.h>

#include "delimited/csv_number.h"
#include "dtype/calendar.h"

// As in POSIX, 69 is 1969 and 68 is 2068.
enum { FIRST_SHORT_YEAR = 69 };

static const char *const MONTHS[] = {"january",   "february", "march",    "april",
                                     "may",       "june",     "july",     "august",
                                     "september", "october",  "november", "december"};
static const char *const WEEKDAYS[] = {"monday", "tuesday",  "wednesday", "thursday",
                                       "friday", "saturday", "sunday"};

typedef struct {
  const char *at, *end;
} scanner;

static char peek(const scanner *s) { return s->at < s->end ? *s->at : 0; }
static bool is_letter(char c) { return (unsigned char)((c | 0x20) - 'a') < 26; }

static bool take(scanner *s, char c) {
  if (s->at >= s->end || *s->at != c) return false;
  s->at++;
  return true;
}

// Returns how many digits there were, up to `most`, which is at most 9.
static int take_digits(scanner *s, int most, int *value) {
  int count = 0;
  *value = 0;
  for (char c; count < most && nd_csv_is_digit(c = peek(s)); count++, s->at++)
    *value = 10 * *value + (c - '0');
  return count;
}

static bool begins_word(const char *p, nd_intp length, const char *word) {
  for (nd_intp i = 0; i < length; i++) {
    if (!word[i] || (p[i] | 0x20) != word[i]) return false;
  }
  return true;
}

bool nd_csv_is_word(const char *start, const char *end, const char *word) {
  return end - start == (nd_intp)strlen(word) && begins_word(start, end - start, word);
}

static const char *end_of_word(const scanner *s) {
  const char *p = s->at;
  while (p < s->end && is_letter(*p)) p++;
  return p;
}

static bool take_word(scanner *s, const char *word) {
  const char *end = end_of_word(s);
  if (!nd_csv_is_word(s->at, end, word)) return false;
  s->at = end;
  return true;
}

// A name in full or in three letters. Returns its place from 1, or zero.
static int take_name(scanner *s, const char *const *names, int count) {
  const nd_intp length = end_of_word(s) - s->at;
  for (int i = 0; i < count && length >= 3; i++) {
    if (!begins_word(s->at, length, names[i])) continue;
    if (length > 3 && names[i][length] && !nd_csv_is_word(s->at, s->at + length, "sept")) break;
    s->at += length;
    take(s, '.');
    return i + 1;
  }
  return 0;
}

static bool take_year(scanner *s, nd_csv_date *date) {
  const int digits = take_digits(s, 4, &date->year);
  date->has_short_year = digits == 2;
  if (digits == 2) date->year += date->year < FIRST_SHORT_YEAR ? 2000 : 1900;
  return digits == 2 || digits == 4;
}

static bool take_gap(scanner *s) {
  const bool has_mark = take(s, ',') || take(s, '-') || take(s, '/') || take(s, '.');
  return take(s, ' ') || has_mark;
}

// Jan 31, 2024 or January 2024.
static bool take_named_month_first(scanner *s, nd_csv_date *date) {
  if (!(date->month = take_name(s, MONTHS, 12)) || !take_gap(s)) return false;
  const int digits = take_digits(s, 4, &date->day);
  if (digits != 4) return digits > 0 && digits <= 2 && take_gap(s) && take_year(s, date);
  date->year = date->day;
  date->day = 1;
  date->unit = ND_UNIT_MONTH;
  return true;
}

// What follows the year in 2024-01-31, 2024/1/31, 2024-Jan-31 or 2024-01.
static bool take_after_year(scanner *s, nd_csv_date *date) {
  const char mark = peek(s);
  if ((mark != '-' && mark != '/' && mark != '.') || !take(s, mark)) return false;
  const int digits = take_digits(s, 2, &date->month);
  if (digits == 0 && !(date->month = take_name(s, MONTHS, 12))) return false;
  if (take(s, mark)) return take_digits(s, 2, &date->day) > 0;
  date->day = 1;
  date->unit = ND_UNIT_MONTH;
  return mark == '-' && digits == 2;
}

static bool take_day(scanner *s, nd_csv_date *date) {
  if (is_letter(peek(s)) && take_name(s, WEEKDAYS, 7) && !take_gap(s)) return false;
  int first;
  const int digits = take_digits(s, 4, &first);
  if (digits == 0) return take_named_month_first(s, date);
  if (digits == 4) return date->year = first, take_after_year(s, date);
  const char mark = peek(s);
  if (digits == 3 || !take_gap(s)) return false;
  if (is_letter(peek(s))) {
    date->day = first;
    return (date->month = take_name(s, MONTHS, 12)) && take_gap(s) && take_year(s, date);
  }
  date->month = first;
  date->is_order_open = true;
  const int second_digits = take_digits(s, 2, &date->day);
  if (mark == ' ' || mark == ',' || !second_digits || !take(s, mark)) return false;
  take(s, ' ');
  // 1.2.10 is a version.
  return take_year(s, date) &&
         (!date->has_short_year || mark == '/' || digits + second_digits == 4);
}

static bool take_seconds(scanner *s, nd_csv_date *date) {
  if (take_digits(s, 2, &date->second) != 2) return false;
  date->unit = ND_UNIT_SECOND;
  if (!take(s, '.') && !take(s, ',')) return true;
  const int digits = take_digits(s, 9, &date->nanosecond);
  for (int i = digits; i < 9; i++) date->nanosecond *= 10;
  date->unit = (nd_unit)(ND_UNIT_SECOND + (digits + 2) / 3);
  return digits > 0;
}

static bool take_half_day(scanner *s, nd_csv_date *date) {
  scanner ahead = *s;
  // Recent locale data puts a narrow no-break space here.
  if (!take(&ahead, ' ') && ahead.end - ahead.at > 3 && !memcmp(ahead.at, "\xe2\x80\xaf", 3))
    ahead.at += 3;
  const bool is_pm = take_word(&ahead, "pm");
  if (!is_pm && !take_word(&ahead, "am")) return true;
  *s = ahead;
  if (date->hour < 1 || date->hour > 12) return false;
  date->hour = date->hour % 12 + 12 * is_pm;
  return true;
}

static bool take_zone(scanner *s, nd_csv_date *date) {
  take(s, ' ');
  date->has_zone = true;
  if (take_word(s, "z")) return true;
  const bool is_named = take_word(s, "utc") || take_word(s, "gmt");
  const int sign = take(s, '+') ? 1 : take(s, '-') ? -1 : 0;
  if (sign == 0) return is_named;
  int hours, minutes;
  if (take_digits(s, 2, &hours) != 2) return false;
  const bool has_colon = take(s, ':');
  const int digits = take_digits(s, 2, &minutes);
  date->offset = sign * (60 * hours + minutes);
  if (date->unit < ND_UNIT_MINUTE) date->unit = ND_UNIT_MINUTE;
  return hours < 24 && minutes < 60 && (digits == 2 || (digits == 0 && !has_colon));
}

static bool take_time(scanner *s, nd_csv_date *date) {
  const bool is_iso = take(s, 'T');
  if (!is_iso && (take(s, ','), !take(s, ' '))) return false;
  const int digits = take_digits(s, 2, &date->hour);
  date->unit = ND_UNIT_HOUR;
  if (digits > 0 && take(s, ':')) {
    if (take_digits(s, 2, &date->minute) != 2) return false;
    date->unit = ND_UNIT_MINUTE;
    if (take(s, ':') && !take_seconds(s, date)) return false;
  } else if (!is_iso || digits != 2) {
    return false;
  }
  if (s->at < s->end && !take_half_day(s, date)) return false;
  if (s->at < s->end && !take_zone(s, date)) return false;
  return date->hour < 24 && date->minute < 60 && date->second < 60;
}

bool nd_csv_read_date(const char *start, const char *end, nd_csv_date *date) {
  scanner s = {start, end};
  *date = (nd_csv_date){.unit = ND_UNIT_DAY};
  if (!take_day(&s, date)) return false;
  return s.at == end || (date->unit == ND_UNIT_DAY && take_time(&s, date) && s.at == end);
}

static nd_civil_time civil_of(const nd_csv_date *date, bool day_first) {
  const bool swapped = date->is_order_open && day_first;
  return (nd_civil_time){.year = date->year,
                         .month = swapped ? date->day : date->month,
                         .day = swapped ? date->month : date->day,
                         .hour = date->hour,
                         .minute = date->minute,
                         .second = date->second,
                         .attosecond = (int64_t)date->nanosecond * 1000000000};
}

bool nd_csv_date_exists(const nd_csv_date *date, bool day_first) {
  const nd_civil_time time = civil_of(date, day_first);
  return time.month >= 1 && time.month <= 12 && time.day >= 1 &&
         (time.day <= 28 || time.day <= nd_days_in_month(time.year, time.month));
}

bool nd_csv_count_date(const nd_csv_date *date, bool day_first, nd_unit unit, int32_t multiple,
                       int64_t *count) {
  nd_civil_time time = civil_of(date, day_first);
  nd_add_minutes(&time, -date->offset);
  return nd_count_from_civil(&time, unit, multiple, count);
}
