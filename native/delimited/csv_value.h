// One cell as a bool, a number or a time. Items may have any alignment.
#ifndef ND_DELIMITED_CSV_VALUE_H
#define ND_DELIMITED_CSV_VALUE_H

#include "delimited/csv_fill.h"

// False if [begin, end), which is not empty, is no value of the column's type.
bool nd_csv_store_value(const nd_csv_column *column, char thousands, const char *begin,
                        const char *end, char *item);

// NaN, NaT or empty text, into a zeroed item. False for the types that have no such value.
bool nd_csv_store_missing(const nd_descr *descr, char *item);

#endif
