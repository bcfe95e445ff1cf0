#include "delimited/csv_fill.h"

#include "delimited/csv_value.h"
#include "runtime/memory.h"
#include "runtime/pool.h"
#include "transfer/decimal/parse.h"
#include "transfer/text_item.h"

typedef struct {
  const nd_csv_format *format;
  const nd_pieces *pieces;
  const nd_csv_target *target;
  nd_csv_misfit *misfits; // one for each piece
} filling;

// Cuts the text short if it does not fit. Bytes hold ASCII only.
static bool store_text(const nd_descr *descr, const char *p, const char *end, char *item) {
  const nd_intp room = nd_length_of(descr);
  for (nd_intp i = 0; p < end && i < room; i++) {
    uint32_t character = (uint8_t)*p++;
    if (character >= 0x80) {
      if (descr->type != ND_str) return false;
      int more = character >= 0xf0 ? 3 : character >= 0xe0 ? 2 : 1;
      character &= 0x3fu >> more;
      for (; more > 0 && p < end; more--) character = character << 6 | (*p++ & 0x3f);
    }
    nd_set_character(descr, item, i, character);
  }
  return true;
}

static bool is_missing(const nd_csv_format *format, const nd_csv_column *column,
                       const nd_csv_cell *cell) {
  if (cell->begin == cell->end)
    return column->descr.kind != ND_KIND_TEXT || cell->field.begin == cell->field.end;
  return !column->keeps_words && nd_csv_is_missing_word(format, cell);
}

// A null cell is one that the row lacks. ND_STOP if the cell does not fit its column.
static inline nd_status fill_cell(const filling *job, const nd_csv_column *column, nd_intp row,
                                  const nd_csv_cell *cell, nd_csv_room *room, nd_error *error) {
  const nd_csv_target *target = job->target;
  char *item = target->records + row * target->record_size + column->offset;
  if (cell && !is_missing(job->format, column, cell)) {
    if (column->descr.kind == ND_KIND_TEXT) {
      const char *begin, *end;
      ND_TRY(nd_csv_text_of(job->format, cell, room, &begin, &end, error));
      return store_text(&column->descr, begin, end, item) ? ND_OK : ND_STOP;
    }
    if (nd_csv_store_value(column, job->format->thousands, cell->begin, cell->end, item))
      return ND_OK;
    // NaN stands for a missing value in the types that lack it.
    if (!(nd_csv_classify(job->format, cell) & ND_CSV_BIT(NAN))) return ND_STOP;
  }
  if (target->mask) target->mask[row * target->mask_size + column->mask_offset] = 1;
  return nd_csv_store_missing(&column->descr, item) || target->mask ? ND_OK : ND_STOP;
}

// The commonest cell needs no tokenizer, since the parser finds its end.
static inline bool take_double(const filling *job, const nd_csv_column *column, nd_intp row,
                               const char **at, const char *end, nd_csv_cell *cell) {
  if (!column->is_used || column->descr.type != ND_f64 || column->decimal != '.') return false;
  double value;
  const char *stop = nd_parse_double(*at, end, &value);
  if (!stop || !nd_csv_take_number(job->format, at, stop, end, cell)) return false;
  const nd_csv_target *target = job->target;
  memcpy(target->records + row * target->record_size + column->offset, &value, sizeof value);
  return true;
}

static nd_status fill_piece(const filling *job, const nd_piece *piece, nd_csv_room *room,
                            nd_csv_misfit *misfit, nd_error *error) {
  const nd_csv_format *format = job->format;
  const char *at = piece->begin;
  for (nd_intp row = piece->first_row; row < piece->first_row + piece->rows; row++) {
    if (!nd_csv_next_row(format, &at, piece->end))
      return nd_fail(error, ND_VALUE_ERROR, "the text changed while it was read");
    nd_csv_cell cell = {0};
    const char *place = at;
    for (nd_intp i = 0; i < format->width; i++) {
      const bool is_present = !cell.field.is_last;
      const nd_csv_column *column = &job->target->columns[i];
      if (is_present && take_double(job, column, row, &at, piece->end, &cell)) continue;
      if (is_present) place = at, nd_csv_next_cell(format, &at, piece->end, &cell);
      if (!column->is_used) continue;
      const nd_status status = fill_cell(job, column, row, is_present ? &cell : NULL, room, error);
      if (status == ND_OK) continue;
      *misfit = (nd_csv_misfit){is_present ? place : cell.end, i};
      return status == ND_STOP ? ND_OK : status;
    }
    while (!cell.field.is_last) nd_next_field(&format->dialect, &at, piece->end, &cell.field);
  }
  return ND_OK;
}

static nd_status fill_some(void *context, nd_tasks *tasks, nd_error *error) {
  const filling *job = context;
  nd_csv_room room = {0};
  nd_status status = ND_OK;
  for (nd_intp i; status == ND_OK && nd_next_task(tasks, &i);)
    status = fill_piece(job, &job->pieces->pieces[i], &room, &job->misfits[i], error);
  nd_csv_release_room(&room);
  return status;
}

nd_status nd_csv_fill(const nd_csv_format *format, const nd_pieces *pieces,
                      const nd_csv_target *target, nd_csv_misfit *misfit, nd_error *error) {
  char *memory;
  const nd_intp bytes = (pieces->count + 1) * (nd_intp)sizeof *misfit;
  ND_TRY(nd_allocate(bytes, &memory, error));
  filling job = {format, pieces, target, memset(memory, 0, (size_t)bytes)};
  const nd_status status = nd_parallel(pieces->count, pieces->threads, fill_some, &job, error);
  *misfit = (nd_csv_misfit){0};
  for (nd_intp i = 0; i < pieces->count && !misfit->at; i++) *misfit = job.misfits[i];
  nd_release(memory);
  return status;
}
