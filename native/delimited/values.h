// Turns the text of one field into an item of some dtype.
#ifndef ND_DELIMITED_VALUES_H
#define ND_DELIMITED_VALUES_H

#include "dtype/descr.h"

// Reads the longest number at the start of the text into `item`, in the descriptor's byte order.
// Returns the place after it, or NULL if there is none or it is an integer out of range.
const char *nd_scan_number(const nd_descr *number, const char *text, const char *end, char *item);

// Reads all of the text as a number, a time or a string. Only a string keeps the space around it.
nd_status nd_read_value(const nd_descr *descr, const char *text, const char *end, char *item,
                        nd_error *error);

// What a dtype that leaves it open needs for this text: a string's length, or a datetime's unit.
nd_status nd_measure_value(const nd_descr *descr, const char *text, const char *end,
                           nd_intp *measure, nd_error *error);

// The beginning of the text, fit for a message of one line.
nd_text nd_excerpt(const char *text, const char *end);

#endif
