#include "delimited/table.h"

#include <stdatomic.h>

#include "delimited/pieces.h"
#include "delimited/values.h"
#include "runtime/memory.h"
#include "runtime/pool.h"

enum { LINES_BETWEEN_CHECKS = 1 << 14 };

static nd_intp count_fields(const nd_dialect *dialect, const char *row, const char *end) {
  return nd_column_number(dialect, row, end, end);
}

nd_status nd_find_table(const nd_dialect *dialect, const char *text, const char *end,
                        nd_intp skipped_lines, nd_intp most_rows, nd_table_extent *extent,
                        nd_error *error) {
  const char *at = text;
  for (nd_intp line = 0; line < skipped_lines && at < end; line++) {
    if (line % LINES_BETWEEN_CHECKS == 0) ND_TRY(nd_check_cancelled(error));
    at = nd_skip_line(at, end);
  }
  *extent = (nd_table_extent){.begin = at, .end = at};
  if (most_rows == 0) return ND_OK;
  if (nd_next_row(dialect, &at, end)) extent->columns = count_fields(dialect, at, end);
  if (most_rows > 0) {
    for (; extent->rows < most_rows && nd_next_row(dialect, &at, end); extent->rows++) {
      if (extent->rows % LINES_BETWEEN_CHECKS == 0) ND_TRY(nd_check_cancelled(error));
      nd_skip_row(dialect, &at, end);
    }
    extent->end = at;
    return ND_OK;
  }
  nd_pieces pieces;
  const nd_status status = nd_cut_into_pieces(dialect, at, end, &pieces, error);
  extent->rows = pieces.rows;
  extent->end = end;
  nd_release_pieces(&pieces);
  return status;
}

typedef struct {
  const nd_table *table;
  bool scans_numbers; // whether a number can be read before its field's end is known
  _Atomic nd_intp measure;
} table_job;

// One thread's place in its piece.
typedef struct {
  const nd_table *table;
  const char *row, *at, *end;
  nd_intp column;
  bool is_past_row;
  nd_intp measure;
  nd_error *error;
} cursor;

static bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

static bool may_be_in_number(const nd_marker *marker) {
  if (marker->length == 0) return false;
  const char c = marker->bytes[0];
  return (c >= '0' && c <= '9') || is_letter(c) || strchr("+-.()_", c);
}

static bool can_scan_numbers(const nd_dialect *dialect) {
  for (int i = 0; i < dialect->comment_count; i++) {
    if (may_be_in_number(&dialect->comments[i])) return false;
  }
  return !may_be_in_number(&dialect->delimiter) && !may_be_in_number(&dialect->quote) &&
         !nd_is_at(&dialect->quote, " ", &" "[1]);
}

static const char *advice_for(const cursor *c) {
  const nd_dialect *dialect = c->table->dialect;
  if (dialect->delimiter.length > 0 && count_fields(dialect, c->row, c->end) > 1) return "";
  for (const char *at = c->row; at < c->end && !nd_is_line_end(*at); at++) {
    if (dialect->may_end_field[(uint8_t)*at]) continue;
    if (*at == ',') return "; if commas part the columns, pass delimiter: ','";
    if (*at == ';') return "; if semicolons part the columns, pass delimiter: ';'";
    if (*at == '\t') return "; if tabs part the columns, pass delimiter: '\\t'";
  }
  return "";
}

// Whether the field is in the first row and begins with a word.
static bool may_be_header(const cursor *c, const nd_field *field) {
  const char *first_row = c->table->extent.begin;
  nd_next_row(c->table->dialect, &first_row, c->table->extent.end);
  return c->row == first_row && field->begin < field->end && is_letter(*field->begin);
}

static nd_status fail_width(const cursor *c, nd_intp wanted_column) {
  const nd_table *table = c->table;
  const long long line = nd_line_number(table->text, c->row);
  const long long found = count_fields(table->dialect, c->row, c->end);
  const char *stop = c->row, *plural = found == 1 ? "" : "s";
  while (stop < c->end && !nd_is_line_end(*stop)) stop++;
  const nd_text shown = nd_excerpt(c->row, stop);
  if (table->extent.columns == 0) {
    return nd_fail(c->error, ND_VALUE_ERROR,
                   "line %lld has %lld column%s, but 'usecols' asks for index %lld: '%s'%s", line,
                   found, plural, (long long)wanted_column, shown.text, advice_for(c));
  }
  return nd_fail(c->error, ND_VALUE_ERROR, "line %lld has %lld column%s, not %lld: '%s'%s", line,
                 found, plural, (long long)table->extent.columns, shown.text, advice_for(c));
}

// Puts the place before the message. A row of the wrong width is the likelier cause, if it is one.
static nd_status fail_field(const cursor *c, const nd_field *field, nd_status status) {
  const nd_table *table = c->table;
  const nd_intp columns = table->extent.columns;
  if (!field->is_unclosed && columns > 0 && count_fields(table->dialect, c->row, c->end) != columns)
    return fail_width(c, 0);
  const nd_error cause = *c->error;
  const char *advice = advice_for(c);
  if (!*advice && !field->is_unclosed && may_be_header(c, field))
    advice = "; if the line is a header, skip it with 'skiprows'";
  return nd_fail(c->error, status, "line %lld, column %lld: %.500s%s",
                 (long long)nd_line_number(table->text, field->begin), (long long)c->column,
                 cause.message, advice);
}

static nd_status take_field(cursor *c, nd_field *field) {
  nd_next_field(c->table->dialect, &c->at, c->end, field);
  c->column++;
  c->is_past_row = field->is_last;
  if (!field->is_unclosed) return ND_OK;
  nd_describe_failure(c->error, "the quote before '%s' is never closed",
                      nd_excerpt(field->begin, field->end).text);
  return fail_field(c, field, ND_VALUE_ERROR);
}

static nd_status use_value(cursor *c, const nd_descr *descr, const char *text, const char *end,
                           char *item) {
  if (item) return nd_read_value(descr, text, end, item, c->error);
  nd_intp measure;
  ND_TRY(nd_measure_value(descr, text, end, &measure, c->error));
  c->measure = nd_max(c->measure, measure);
  return ND_OK;
}

static nd_status use_escaped(cursor *c, const nd_descr *descr, const nd_field *field, char *item) {
  nd_scratch scratch;
  char *value;
  nd_status status = nd_scratch_open(&scratch, field->end - field->begin, &value, c->error);
  if (status == ND_OK)
    status = use_value(c, descr, value, value + nd_unescape(c->table->dialect, field, value), item);
  nd_scratch_close(&scratch);
  return status;
}

static nd_status read_field(cursor *c, const nd_descr *descr, char *item) {
  nd_field field;
  ND_TRY(take_field(c, &field));
  if (item && descr->type == ND_object) {
    const double begin = (double)(field.begin - c->table->text);
    const double end = (double)(field.end - c->table->text);
    memcpy(item, &(nd_field_span){begin, field.is_escaped ? -end : end}, sizeof(nd_field_span));
    return ND_OK;
  }
  const nd_status status = field.is_escaped ? use_escaped(c, descr, &field, item)
                                            : use_value(c, descr, field.begin, field.end, item);
  return status == ND_OK ? ND_OK : fail_field(c, &field, status);
}

// Reads a field that is just a number in one pass. False, with the cursor unmoved, for any other.
static inline bool scan_field(cursor *c, const nd_dialect *dialect, const nd_descr *number,
                              char *item) {
  const char *at = c->at, *end = c->end;
  while (at < end && *at == ' ' && !dialect->may_end_field[' ']) at++;
  if (!(at = nd_scan_number(number, at, end, item)) || end - at < 2) return false;
  const bool is_parted = dialect->delimiter.length == 0
                             ? *at == ' ' && !dialect->may_end_field[(uint8_t)at[1]]
                             : *at == dialect->delimiter.bytes[0] && dialect->delimiter.length == 1;
  if (is_parted || *at == '\n') {
    c->is_past_row = !is_parted;
    at++;
  } else {
    nd_field rest;
    nd_next_field(dialect, &at, end, &rest);
    if (rest.is_quoted || rest.end > rest.begin) return false;
    c->is_past_row = rest.is_last;
  }
  c->at = at;
  c->column++;
  return true;
}

static inline void start_row(cursor *c) {
  c->at = c->row;
  c->column = 0;
  c->is_past_row = false;
}

// Moves to a column, or past the row if it has too few.
static inline nd_status seek(cursor *c, nd_intp column) {
  if (column < c->column) start_row(c);
  for (nd_field field; c->column < column && !c->is_past_row;) ND_TRY(take_field(c, &field));
  return ND_OK;
}

static nd_status read_row(cursor *c, bool scans_numbers, char *output) {
  const nd_table *table = c->table;
  const nd_dialect *dialect = table->dialect;
  nd_intp width = 0;
  start_row(c);
  for (const nd_column_run *run = table->runs; run < table->runs + table->run_count; run++) {
    if (run->column < 0 && width == 0) width = count_fields(dialect, c->row, c->end);
    if (run->column < -width) return fail_width(c, run->column);
    ND_TRY(seek(c, run->column < 0 ? run->column + width : run->column));
    const nd_descr *descr = &run->descr;
    // A complex number may hold spaces, which may part the fields.
    const bool scans = scans_numbers && descr->kind <= ND_KIND_FLOAT;
    for (nd_intp i = 0; i < run->count; i++) {
      if (c->is_past_row) return fail_width(c, run->column + i);
      char *item = output ? output + run->offset + i * descr->itemsize : NULL;
      if (!scans || !scan_field(c, dialect, descr, item)) ND_TRY(read_field(c, descr, item));
    }
  }
  if (table->extent.columns == 0) {
    const char *next = c->at;
    if (c->is_past_row || nd_skip_row(dialect, &next, c->end)) return c->at = next, ND_OK;
  }
  ND_TRY(seek(c, ND_MAX_SIZE));
  return c->column == table->extent.columns ? ND_OK : fail_width(c, 0);
}

static nd_status fail_changed(nd_error *error) {
  return nd_fail(error, ND_VALUE_ERROR, "the text changed while it was read");
}

static nd_status read_piece(void *context, const nd_piece *piece, nd_error *error) {
  table_job *job = context;
  const nd_table *table = job->table;
  cursor c = {.table = table, .at = piece->begin, .end = piece->end, .error = error};
  for (nd_intp row = piece->first_row; row < piece->first_row + piece->rows; row++) {
    c.row = c.at;
    if (!nd_next_row(table->dialect, &c.row, c.end)) return fail_changed(error);
    char *output = table->output ? table->output + row * table->row_bytes : NULL;
    ND_TRY(read_row(&c, job->scans_numbers, output));
  }
  nd_intp known = job->measure;
  while (c.measure > known && !atomic_compare_exchange_weak(&job->measure, &known, c.measure)) {
  }
  return ND_OK;
}

nd_status nd_read_table(const nd_table *table, nd_intp *measure, nd_error *error) {
  table_job job = {table, table->output && can_scan_numbers(table->dialect), 0};
  nd_pieces pieces;
  nd_status status =
      nd_cut_into_pieces(table->dialect, table->extent.begin, table->extent.end, &pieces, error);
  if (status == ND_OK && pieces.rows != table->extent.rows) status = fail_changed(error);
  if (status == ND_OK) status = nd_read_pieces(&pieces, read_piece, &job, error);
  nd_release_pieces(&pieces);
  *measure = job.measure;
  return status;
}
