// The first pass over a table: what each column holds, and where its rows are.
#ifndef ND_DELIMITED_CSV_SURVEY_H
#define ND_DELIMITED_CSV_SURVEY_H

#include "delimited/csv_cell.h"
#include "delimited/pieces.h"

// Places are offsets into the text, or ND_MAX_SIZE for none. lib/csv/survey.ts reads these in
// order.
typedef struct {
  int64_t counts[ND_CSV_KIND_COUNT];
  int64_t first[ND_CSV_TRAIT_COUNT]; // the place of the first cell with each trait
  int64_t longest, longest_at;       // in characters
} nd_csv_facts;

// `facts` has two entries after the columns'. In the first, cells beyond the width count as text,
// or as empty. In the second, each row that is too short counts as empty.
enum { ND_CSV_EXTRA_FACTS = 2 };

// It sets each piece's `rows` to those that hold data.
nd_status nd_csv_survey(const nd_csv_format *format, const char *text, nd_pieces *pieces,
                        nd_csv_facts *facts, nd_error *error);

// Moves `*at` past `count` rows that hold data.
nd_status nd_csv_skip_rows(const nd_csv_format *format, const char **at, const char *end,
                           nd_intp count, nd_error *error);

#endif
