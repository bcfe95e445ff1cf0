// Writes text as a CSV cell that readers take for that text, and for nothing else.
#ifndef ND_DELIMITED_CSV_QUOTING_H
#define ND_DELIMITED_CSV_QUOTING_H

#include "runtime/base.h"

// Needs room for twice the length and three bytes. Returns the place after the cell.
char *nd_quote_csv_text(char *text, const char *utf8, nd_intp length, char delimiter,
                        bool escapes_formulas);

#endif
