// Writes one value of a table as UTF-8.
#ifndef ND_DELIMITED_CELL_WRITER_H
#define ND_DELIMITED_CELL_WRITER_H

#include "delimited/percent_format.h"
#include "dtype/descr.h"

// Beside Python's letters: a CSV cell, in the shortest form that reads back.
enum { ND_CSV_LETTER = 'v' };

// Beside Python's flags. lib/text-files/rows.ts has the same values.
enum {
  ND_AS_PYTHON_ITEM = 32, // s and r show Python's own number, not NumPy's scalar
  ND_ESCAPE_FORMULAS = 64,
  ND_ALL_CELL_FLAGS = 127
};

// The host prepares the values that only it understands, such as objects. Each is one of these
// bytes and a double: the value of a float, or else the length of the UTF-8 that follows.
enum { ND_HOSTED_TEXT, ND_HOSTED_VERBATIM, ND_HOSTED_DIGITS, ND_HOSTED_FLOAT };

typedef struct {
  char *text;                      // where the next byte goes
  const char *hosted, *hosted_end; // the values not yet written
  char *scratch;                   // as large as the largest text item
  char delimiter;                  // of CSV
  nd_error *error;
} nd_cell_writer;

// Whether the conversion is within the limits and suits the dtype, which is NULL for hosted values.
bool nd_can_write_cell(const nd_percent *spec, const nd_descr *descr);
// The most bytes that it writes. A hosted value may add twice its length.
nd_intp nd_cell_room(const nd_percent *spec, const nd_descr *descr);

nd_status nd_write_cell(nd_cell_writer *writer, const nd_percent *spec, const nd_descr *descr,
                        const char *item);
nd_status nd_write_hosted_cell(nd_cell_writer *writer, const nd_percent *spec);

#endif
