#include "dtype/iso8601.h"

enum { FRACTION_DIGITS = 18 };

typedef struct {
  const char *at, *end;
} reader;

static bool at_end(const reader *in) { return in->at == in->end; }
static bool at_digit(const reader *in) { return !at_end(in) && *in->at >= '0' && *in->at <= '9'; }

static bool skip(reader *in, char expected) {
  const bool found = !at_end(in) && *in->at == expected;
  in->at += found;
  return found;
}

static void skip_spaces(reader *in) {
  while (!at_end(in) && (*in->at == ' ' || (*in->at >= '\t' && *in->at <= '\r'))) in->at++;
}

// Exactly two digits, whose value lies in the range.
static bool read_field(reader *in, int lowest, int highest, int *value) {
  *value = 0;
  for (int i = 0; i < 2; i++) {
    if (!at_digit(in)) return false;
    *value = 10 * *value + (*in->at++ - '0');
  }
  return *value >= lowest && *value <= highest;
}

static const char *read_date(reader *in, nd_iso_time *parsed) {
  nd_civil_time *time = &parsed->time;
  const bool negative = skip(in, '-'), has_sign = negative || skip(in, '+');
  int digits = 0;
  for (; at_digit(in); digits++) {
    if (digits == ND_MAX_YEAR_DIGITS) return "the year has too many digits";
    time->year = 10 * time->year + (*in->at++ - '0');
  }
  if (negative) time->year = -time->year;
  parsed->unsigned_year_digits = has_sign ? 0 : digits;
  parsed->unit = ND_UNIT_YEAR;
  if (digits > 0 && at_end(in)) return NULL;
  if (digits == 0 || !skip(in, '-')) return "expected the form YYYY-MM-DD";

  parsed->unit = ND_UNIT_MONTH;
  if (!read_field(in, 1, 12, &time->month)) return "the month must be from 01 to 12";
  if (at_end(in)) return NULL;
  if (!skip(in, '-')) return "expected the form YYYY-MM-DD";

  parsed->unit = ND_UNIT_DAY;
  if (!read_field(in, 0, 99, &time->day) || at_digit(in)) return "expected the form YYYY-MM-DD";
  const bool exists = time->day >= 1 && time->day <= nd_days_in_month(time->year, time->month);
  return exists ? NULL : "the month has no such day";
}

static const char *read_clock(reader *in, nd_iso_time *parsed) {
  nd_civil_time *time = &parsed->time;
  parsed->unit = ND_UNIT_HOUR;
  if (!read_field(in, 0, 23, &time->hour)) return "the hour must be from 00 to 23";
  if (!skip(in, ':')) return NULL;
  parsed->unit = ND_UNIT_MINUTE;
  if (!read_field(in, 0, 59, &time->minute)) return "the minute must be from 00 to 59";
  if (!skip(in, ':')) return NULL;
  parsed->unit = ND_UNIT_SECOND;
  if (!read_field(in, 0, 59, &time->second)) return "the second must be from 00 to 59";
  if (!skip(in, '.')) return NULL;

  int digits = 0;
  for (; at_digit(in); digits++) {
    if (digits == FRACTION_DIGITS) return "the fraction is finer than attoseconds";
    time->attosecond = 10 * time->attosecond + (*in->at++ - '0');
  }
  parsed->unit = ND_UNIT_MS + (digits - 1) / 3;
  for (; digits < FRACTION_DIGITS; digits++) time->attosecond *= 10;
  return NULL;
}

static const char *read_zone(reader *in, nd_civil_time *time) {
  if (skip(in, 'Z')) return NULL;
  const bool behind = skip(in, '-');
  if (!behind && !skip(in, '+')) return NULL;
  int hours, minutes = 0;
  bool valid = read_field(in, 0, 23, &hours);
  if (valid && !at_end(in)) {
    skip(in, ':');
    valid = read_field(in, 0, 59, &minutes);
  }
  if (!valid) return "expected an offset from UTC such as +05:30";
  nd_add_minutes(time, (behind ? 1 : -1) * (60 * hours + minutes));
  return NULL;
}

bool nd_is_nat_text(const char *text, nd_intp length) {
  return length == 0 ||
         (length == 3 && (text[0] | 32) == 'n' && (text[1] | 32) == 'a' && (text[2] | 32) == 't');
}

const char *nd_parse_iso_time(const char *text, nd_intp length, nd_iso_time *parsed) {
  reader in = {text, text + length};
  *parsed = (nd_iso_time){.time = {.month = 1, .day = 1}};
  skip_spaces(&in);
  const char *fault = read_date(&in, parsed);
  if (fault || at_end(&in)) return fault;
  if ((!skip(&in, 'T') && !skip(&in, ' ')) || at_end(&in))
    return "only a time, as in T12:30, may follow the date";
  if ((fault = read_clock(&in, parsed)) || (fault = read_zone(&in, &parsed->time))) return fault;
  skip_spaces(&in);
  return at_end(&in) ? NULL : "only Z or an offset such as +05:30 may follow the time";
}

char *nd_write_decimal(char *text, __int128 value, int width) {
  char digits[40];
  int count = 0;
  unsigned __int128 size = value < 0 ? -(unsigned __int128)value : (unsigned __int128)value;
  for (; size > UINT64_MAX; size /= 10) digits[count++] = (char)('0' + size % 10);
  for (uint64_t rest = (uint64_t)size; rest > 0; rest /= 10)
    digits[count++] = (char)('0' + rest % 10);
  if (value < 0) *text++ = '-';
  for (int used = count + (value < 0); used < width; used++) *text++ = '0';
  while (count > 0) *text++ = digits[--count];
  return text;
}

static char *write_field(char *text, char separator, int value) {
  text[0] = separator;
  text[1] = (char)('0' + value / 10);
  text[2] = (char)('0' + value % 10);
  return text + 3;
}

char *nd_write_iso_time(char *text, const nd_civil_time *time, nd_unit unit) {
  text = nd_write_decimal(text, time->year, 4);
  if (unit >= ND_UNIT_MONTH) text = write_field(text, '-', time->month);
  if (unit >= ND_UNIT_WEEK) text = write_field(text, '-', time->day);
  if (unit >= ND_UNIT_HOUR) text = write_field(text, 'T', time->hour);
  if (unit >= ND_UNIT_MINUTE) text = write_field(text, ':', time->minute);
  if (unit >= ND_UNIT_SECOND) text = write_field(text, ':', time->second);
  if (unit <= ND_UNIT_SECOND) return text;
  *text++ = '.';
  nd_write_decimal(text, time->attosecond, FRACTION_DIGITS);
  return text + 3 * (unit - ND_UNIT_SECOND);
}

char *nd_write_iso_offset(char *text, int minutes) {
  const int size = minutes < 0 ? -minutes : minutes;
  return nd_write_decimal(write_field(text, minutes < 0 ? '-' : '+', size / 60), size % 60, 2);
}
