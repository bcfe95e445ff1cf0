// Times as ISO 8601 text, in the extended form that NumPy reads and writes. No text here ends in a
// zero byte.
#ifndef ND_DTYPE_ISO8601_H
#define ND_DTYPE_ISO8601_H

#include "dtype/calendar.h"

typedef struct {
  nd_civil_time time; // in UTC if the text has an offset
  nd_unit unit;       // of the last field written
  // Zero after a sign. ISO 8601 wants four, so others may be another format's: 01-02-24, 20240102.
  int unsigned_year_digits;
} nd_iso_time;

// Whether the text is empty, or NaT in any case.
bool nd_is_nat_text(const char *text, nd_intp length);

// Reads YYYY[-MM[-DD[Thh[:mm[:ss[.fraction]]][Z|±hh[[:]mm]]]]], where a space may stand for the T.
// Returns NULL, or else what is wrong as a static string.
const char *nd_parse_iso_time(const char *text, nd_intp length, nd_iso_time *parsed);

// Room for any time and its offset.
enum { ND_MAX_ISO_LENGTH = 72 };

// These return the end of what they wrote. The time is cut off after `unit`.
char *nd_write_iso_time(char *text, const nd_civil_time *time, nd_unit unit);
// As ±hhmm, for less than 100 hours.
char *nd_write_iso_offset(char *text, int minutes);
// With leading zeros up to `width` characters, of which a minus sign is one.
char *nd_write_decimal(char *text, __int128 value, int width);

#endif
