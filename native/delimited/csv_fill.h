// The second pass over a table: its cells become the fields of records.
#ifndef ND_DELIMITED_CSV_FILL_H
#define ND_DELIMITED_CSV_FILL_H

#include "delimited/csv_cell.h"
#include "delimited/pieces.h"
#include "dtype/descr.h"

typedef struct {
  bool is_used;
  nd_descr descr;      // a number, a time or text, in the machine's byte order
  nd_intp offset;      // in a record
  nd_intp mask_offset; // in a record of the mask
  char decimal;
  bool day_first;
  bool keeps_words; // text in which NA and the like are values
} nd_csv_column;

typedef struct {
  const nd_csv_column *columns; // one for each of the format's width
  char *records, *mask;         // zeroed; the mask is optional
  nd_intp record_size, mask_size;
} nd_csv_target;

// The first cell that its column's type cannot hold. `at` is null if there is none.
typedef struct {
  const char *at;
  nd_intp column;
} nd_csv_misfit;

// Each piece fills `rows` records from `first_row` on.
nd_status nd_csv_fill(const nd_csv_format *format, const nd_pieces *pieces,
                      const nd_csv_target *target, nd_csv_misfit *misfit, nd_error *error);

#endif
