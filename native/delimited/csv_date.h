// Dates and times in the usual spellings: 2024-01-31, 31/01/2024, 31 Jan 2024, Jan 31, 2024 and so
// on, each with an optional time and zone.
#ifndef ND_DELIMITED_CSV_DATE_H
#define ND_DELIMITED_CSV_DATE_H

#include "dtype/descr.h"

typedef struct {
  int year;
  int month, day; // if `is_order_open`, the first number and the second
  int hour, minute, second, nanosecond;
  int offset;   // minutes ahead of UTC
  nd_unit unit; // of the last field written
  bool is_order_open, has_short_year, has_zone;
} nd_csv_date;

// Whether the whole of [start, end) has the form of a date. The day may still not exist.
bool nd_csv_read_date(const char *start, const char *end, nd_csv_date *date);

// `day_first` matters only where the order is open.
bool nd_csv_date_exists(const nd_csv_date *date, bool day_first);

// The date must exist. False if it is out of the range of the unit.
bool nd_csv_count_date(const nd_csv_date *date, bool day_first, nd_unit unit, int32_t multiple,
                       int64_t *count);

// Whether [start, end) is the lower-case word, in any case.
bool nd_csv_is_word(const char *start, const char *end, const char *word);

#endif
