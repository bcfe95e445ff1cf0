// Splits UTF-8 text into rows and fields, without copying it. A line ends with LF, CRLF or CR.
//
//   for (const char *at = text; nd_next_row(dialect, &at, end);) {
//     nd_field field;
//     do nd_next_field(dialect, &at, end, &field);
//     while (!field.is_last);
//   }
//
// Whatever the bytes are, even if they change meanwhile, spans lie within the text and rows
// advance. A second pass may then find other rows than the first, so it must check its own counts.
#ifndef ND_DELIMITED_TOKENIZER_H
#define ND_DELIMITED_TOKENIZER_H

#include <string.h>

#include "runtime/base.h"

enum { ND_MAX_MARKER_BYTES = 32, ND_MAX_COMMENTS = 16 };

// Text with a meaning. An empty one matches nothing.
typedef struct {
  int length;
  char bytes[ND_MAX_MARKER_BYTES];
} nd_marker;

typedef struct {
  nd_marker delimiter; // if empty, runs of white space part the fields
  nd_marker quote;     // counts only at the start of a field; inside quotes, two stand for one
  int comment_count;
  nd_marker comments[ND_MAX_COMMENTS]; // outside quotes, each hides the rest of its line
  bool quotes_after_spaces;            // whether spaces may come before an opening quote
  bool skips_blank_lines;  // whether white space alone makes no row, whatever the delimiter
  bool may_end_field[256]; // by first byte; set by nd_prepare_dialect
} nd_dialect;

void nd_prepare_dialect(nd_dialect *dialect);

typedef struct {
  // The value, without its quotes. If `is_escaped` it is still to be passed through nd_unescape.
  const char *begin, *end;
  bool is_quoted;
  bool is_escaped;  // it has doubled quotes, a CR or text after the closing quote
  bool is_unclosed; // the text ended inside the quotes
  bool is_last;     // of its row
} nd_field;

static inline bool nd_is_line_end(char c) { return c == '\n' || c == '\r'; }

static inline bool nd_is_at(const nd_marker *marker, const char *at, const char *end) {
  if (marker->length <= 0 || end - at < marker->length || *at != marker->bytes[0]) return false;
  return marker->length == 1 || memcmp(at, marker->bytes, (size_t)marker->length) == 0;
}

// The length of the white space character at `at`, line ends included, or zero. `at` is before
// `end`.
int nd_space_at(const char *at, const char *end);
// Moves both ends past any white space.
void nd_trim(const char **begin, const char **end);

// The start of the next line, or `end`. Quotes mean nothing here.
const char *nd_skip_line(const char *at, const char *end);

// From the start of a line, moves to the first field of the next row. It passes lines that hold
// nothing but a comment, or white space where that is the delimiter. False if no row is left.
bool nd_next_row(const nd_dialect *dialect, const char **at, const char *end);

// Moves to the next field, or after a row's last to the next line.
void nd_next_field(const nd_dialect *dialect, const char **at, const char *end, nd_field *field);

// From the start of any field, moves to the line after its row. False if a quote is left open.
bool nd_skip_row(const nd_dialect *dialect, const char **at, const char *end);

// Writes the value of an escaped field, with LF for each line end, and returns its length.
// `value` has room for as many bytes as the field's span.
nd_intp nd_unescape(const nd_dialect *dialect, const nd_field *field, char *value);

// The number of the line that holds `at`, from 1. It counts from the start, so it is for errors.
nd_intp nd_line_number(const char *text, const char *at);
// The number of the field that holds `at`, from 1, in the row that starts at `row`.
nd_intp nd_column_number(const nd_dialect *dialect, const char *row, const char *at,
                         const char *end);

#endif
