// The rows and cells of a table, and what each cell could be.
#ifndef ND_DELIMITED_CSV_CELL_H
#define ND_DELIMITED_CSV_CELL_H

#include "delimited/tokenizer.h"
#include "runtime/error.h"

// lib/csv/traits.ts has the same order.
typedef enum {
  // A cell is of one kind.
  ND_CSV_EMPTY,
  ND_CSV_MISSING, // a word such as NA
  ND_CSV_NAN,
  ND_CSV_BOOL,
  ND_CSV_NUMBER,
  ND_CSV_DATE,
  ND_CSV_TEXT,
  // Of a number.
  ND_CSV_CODE,        // 007 or +4930123456
  ND_CSV_REAL,        // a fraction, an exponent or infinity
  ND_CSV_POINT,       // it needs a decimal point: 1.5 or 1,234,567
  ND_CSV_COMMA,       // it needs a decimal comma
  ND_CSV_OPEN_POINT,  // 1.234
  ND_CSV_OPEN_COMMA,  // 1,234
  ND_CSV_LOOSE,       // 555 123 456 or 192.168.100.200, which may be no number
  ND_CSV_NEGATIVE,    // this and the next three are of whole numbers only
  ND_CSV_INEXACT,     // in float64
  ND_CSV_ABOVE_INT64, // but within uint64
  ND_CSV_HUGE,        // beyond both
  // Of a date.
  ND_CSV_DAY_FIRST,
  ND_CSV_MONTH_FIRST,
  ND_CSV_OPEN_ORDER, // 03/04/2020
  ND_CSV_SHORT_YEAR,
  ND_CSV_ZONED,
  ND_CSV_LOCAL, // a time without a zone
  ND_CSV_FAR,   // beyond the range of nanoseconds
  ND_CSV_DAYS,  // the unit, with the finer ones after it
  ND_CSV_NANOSECONDS = ND_CSV_DAYS + 6,
  ND_CSV_UNQUOTED,  // of a bool or a number
  ND_CSV_BAD_QUOTE, // left open, or closed far away in the middle of a cell
  ND_CSV_TRAIT_COUNT,
  ND_CSV_KIND_COUNT = ND_CSV_TEXT + 1
} nd_csv_trait;

// A bit for each.
typedef uint64_t nd_csv_traits;
#define ND_CSV_BIT(trait) ((nd_csv_traits)1 << ND_CSV_##trait)

enum { ND_CSV_MAX_WORDS = 64, ND_CSV_MAX_WIDTH = 1 << 16 };
// A float64 holds any whole number of this many digits.
enum { ND_CSV_EXACT_DIGITS = 15 };

typedef struct {
  nd_dialect dialect;
  nd_intp width;
  bool skips_remarks; // rows that begin with # and have fewer cells than the width
  char decimal;       // '.', ',' or ND_CSV_ANY_MARK
  char thousands;     // as nd_csv_read_number takes it
  int word_count;
  nd_marker words[ND_CSV_MAX_WORDS]; // that stand for a missing value
  uint64_t word_lengths[256];        // a bit for each, by first byte; set by nd_csv_prepare
  bool has_plain_numbers;            // no marker can lie inside a number; set by nd_csv_prepare
} nd_csv_format;

void nd_csv_prepare(nd_csv_format *format);

// Like nd_next_row, but it also passes remarks and rows of nothing but separators and spaces.
bool nd_csv_next_row(const nd_csv_format *format, const char **at, const char *end);

typedef struct {
  const char *begin, *end; // without the white space around it
  // As text. Quotes keep white space. If `is_escaped`, nd_unescape gives the value.
  nd_field field;
  bool has_bad_quote;
} nd_csv_cell;

void nd_csv_settle_cell(const nd_csv_format *format, const char *end, nd_csv_cell *cell);

static inline void nd_csv_next_cell(const nd_csv_format *format, const char **at, const char *end,
                                    nd_csv_cell *cell) {
  nd_next_field(&format->dialect, at, end, &cell->field);
  cell->begin = cell->field.begin;
  cell->end = cell->field.end;
  cell->has_bad_quote = cell->field.is_unclosed;
  if (cell->begin < cell->end &&
      (cell->field.is_escaped || (int8_t)cell->begin[0] <= ' ' || (int8_t)cell->end[-1] <= ' '))
    nd_csv_settle_cell(format, end, cell);
}

// The cell is not empty.
static inline bool nd_csv_is_missing_word(const nd_csv_format *format, const nd_csv_cell *cell) {
  const nd_intp length = cell->end - cell->begin;
  if (length > ND_MAX_MARKER_BYTES || !(format->word_lengths[(uint8_t)*cell->begin] >> length & 1))
    return false;
  for (int i = 0; i < format->word_count; i++) {
    const nd_marker *word = &format->words[i];
    if (word->length == length && nd_is_at(word, cell->begin, cell->end)) return true;
  }
  return false;
}

// A shortcut past the tokenizer, for a number in ASCII that has been read from `*at` to `stop`.
// False, with no effect on `*at`, unless it is the whole cell and no missing word.
static inline bool nd_csv_take_number(const nd_csv_format *format, const char **at,
                                      const char *stop, const char *end, nd_csv_cell *cell) {
  if (!format->has_plain_numbers || end - stop < 2) return false;
  const char next = *stop;
  const bool is_last = nd_is_line_end(next);
  if (!is_last && next != format->dialect.delimiter.bytes[0]) return false;
  *cell = (nd_csv_cell){*at, stop, {.begin = *at, .end = stop, .is_last = is_last}, false};
  if (nd_csv_is_missing_word(format, cell)) return false;
  *at = stop + 1 + (next == '\r' && stop[1] == '\n');
  return true;
}

nd_csv_traits nd_csv_classify(const nd_csv_format *format, const nd_csv_cell *cell);

// Room for the values of escaped cells. It starts as zeros, and nd_csv_release_room frees it.
typedef struct {
  char *bytes;
  nd_intp size;
} nd_csv_room;

// The cell's value as UTF-8, which lasts until the room is next used.
nd_status nd_csv_text_of(const nd_csv_format *format, const nd_csv_cell *cell, nd_csv_room *room,
                         const char **begin, const char **end, nd_error *error);
void nd_csv_release_room(nd_csv_room *room);

#endif
