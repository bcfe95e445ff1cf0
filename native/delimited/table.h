// Reads rows of fields into rows of items, for loadtxt.
#ifndef ND_DELIMITED_TABLE_H
#define ND_DELIMITED_TABLE_H

#include "delimited/tokenizer.h"
#include "dtype/descr.h"

// Where the wanted rows lie in a text.
typedef struct {
  const char *begin, *end;
  nd_intp rows;
  nd_intp columns; // of the first row
} nd_table_extent;

// Skips lines, then counts up to `most_rows` rows, or all if that is negative.
nd_status nd_find_table(const nd_dialect *dialect, const char *text, const char *end,
                        nd_intp skipped_lines, nd_intp most_rows, nd_table_extent *extent,
                        nd_error *error);

// An object's text is left to the host, which gets offsets into the whole text.
typedef struct {
  double begin, end; // `end` is negated if the field is escaped
} nd_field_span;

// Neighbouring columns that become neighbouring items.
typedef struct {
  nd_intp column; // of the first; if negative, from the end of each row
  nd_intp count;
  nd_intp offset; // in a row of the output
  nd_descr descr; // for objects, with the item size of an nd_field_span
} nd_column_run;

typedef struct {
  const nd_dialect *dialect;
  const char *text;          // from the first line, for the numbers in errors
  nd_table_extent extent;    // every row must have its `columns`, unless that is zero
  const nd_column_run *runs; // fastest in the order of their columns
  nd_intp run_count;
  char *output; // NULL to measure the values instead
  nd_intp row_bytes;
} nd_table;

// `*measure` becomes the largest that nd_measure_value gave.
nd_status nd_read_table(const nd_table *table, nd_intp *measure, nd_error *error);

#endif
