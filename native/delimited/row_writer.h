// Writes the rows of a table as text, a piece at a time.
//
// A row is a list of cells, each with literal text before it, that may be repeated along the second
// axis. One pass through the list is a group. Pieces hold whole groups, so a long row need not fit
// one.
#ifndef ND_DELIMITED_ROW_WRITER_H
#define ND_DELIMITED_ROW_WRITER_H

#include "delimited/cell_writer.h"

typedef struct {
  const char *bytes;
  nd_intp length;
} nd_literal;

typedef struct {
  nd_literal before;
  nd_percent spec;
  bool is_hosted;
  nd_descr descr;              // unless it is hosted
  nd_intp offset, mask_offset; // from the group's first item
} nd_row_cell;

typedef struct {
  const char *data;
  nd_intp row_step, group_step;
} nd_row_source;

// The caller vouches that every cell can be written and lies within its source.
typedef struct {
  nd_row_source values, mask; // without a mask, its data is NULL
  const nd_row_cell *cells;
  nd_intp cell_count, groups_per_row;
  nd_literal between_groups, after_group, after_row;
  nd_literal hosted; // the values of the hosted cells, for just the groups that are asked for
  char delimiter;    // of CSV
  bool folds_signs;  // "+-" becomes "-", as complex numbers need
} nd_row_plan;

typedef struct {
  nd_intp groups;
  nd_intp bytes; // with no groups, the room that is needed
} nd_rows_written;

// Writes as many as are sure to fit of `count` groups, one or more, from number `first` on. With
// hosted values it writes all or none.
nd_status nd_write_rows(const nd_row_plan *plan, nd_intp first, nd_intp count, char *text,
                        nd_intp room, nd_rows_written *written, nd_error *error);

#endif
