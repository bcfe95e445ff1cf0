// Loops between times and the items of bytes or str. They keep the contract of other_casts.h.
#ifndef ND_TRANSFER_TIME_TEXT_H
#define ND_TRANSFER_TIME_TEXT_H

#include "dtype/loop.h"

nd_status nd_parse_datetimes(ND_LOOP_PARAMETERS);
nd_status nd_parse_timedeltas(ND_LOOP_PARAMETERS);
nd_status nd_print_datetimes(ND_LOOP_PARAMETERS);
nd_status nd_print_timedeltas(ND_LOOP_PARAMETERS);

// From text to a uint8: the nd_unit that each datetime is written in, which is generic for NaT.
nd_status nd_find_written_units(ND_LOOP_PARAMETERS);

typedef enum { ND_ZONE_NONE, ND_ZONE_UTC, ND_ZONE_OFFSET } nd_zone_style;

typedef struct {
  nd_unit unit; // generic for the coarsest that loses nothing of each time
  nd_zone_style zone;
} nd_time_format;

// From a datetime and its int16 offset from UTC in minutes, to text. The context's data is an
// nd_time_format.
nd_status nd_format_datetimes(ND_LOOP_PARAMETERS);

#endif
