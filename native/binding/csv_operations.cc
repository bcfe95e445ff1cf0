// A format is: dialect, width, skips remarks, decimal, thousands, count, missing words...
// lib/csv/ has the other side of each table.
#include <cstring>

#include "binding/operations.h"
#include "binding/text_request.h"

extern "C" {
#include "delimited/csv_fill.h"
#include "delimited/csv_survey.h"
}

namespace ndcore {
namespace {

// Working memory that is freed on return.
template <typename T> class Items {
public:
  ~Items() {
    if (memory_) nd_release(memory_);
  }
  nd_status allocate(nd_intp count, nd_error *error) {
    return nd_allocate((count + 1) * nd_intp(sizeof(T)), &memory_, error);
  }
  T *get() const { return static_cast<T *>(static_cast<void *>(memory_)); }

private:
  char *memory_ = nullptr;
};

// Numbers in a float64 array, which are read or written in order.
class Table {
public:
  nd_status read(Request &request, bool is_written) {
    ND_TRY(request.read_operand(&array_, nullptr));
    if (array_.descr == nd_descr_of(ND_f64) && array_.ndim == 1 &&
        (array_.writeable || !is_written))
      return ND_OK;
    return nd_fail(&request.error, ND_TYPE_ERROR, "expected a vector of float64");
  }
  nd_intp left() const { return array_.shape[0] - done_; }
  // Numbers that find no room are dropped.
  void put(int64_t whole) {
    const double value = double(whole);
    if (left() > 0) std::memcpy(next(), &value, sizeof value);
  }
  // Clamped to the range.
  nd_intp take(nd_intp lowest, nd_intp highest) {
    double value = 0;
    if (left() > 0) std::memcpy(&value, next(), sizeof value);
    return nd_max(lowest, nd_min(truncate(value), highest));
  }

private:
  char *next() { return array_.data + done_++ * array_.strides[0]; }

  nd_array array_;
  nd_intp done_ = 0;
};

struct Input {
  const char *text, *end;
  nd_csv_format format;
};

nd_status read_input(Request &request, Input *input) {
  ND_TRY(read_text(request, &input->text, &input->end));
  nd_csv_format *format = &input->format;
  read_dialect(request, &format->dialect);
  format->width = request.read_integer(0, ND_CSV_MAX_WIDTH);
  format->skips_remarks = request.read_integer(0, 1);
  format->decimal = char(request.read_integer(0, 127));
  format->thousands = char(request.read_integer(0, 127));
  format->word_count = int(request.read_integer(0, ND_CSV_MAX_WORDS));
  for (int i = 0; i < format->word_count; i++) read_marker(request, &format->words[i]);
  nd_csv_prepare(format);
  return ND_OK;
}

// A contiguous vector, or nothing.
nd_status read_records(Request &request, char **data, nd_intp *rows, nd_intp *size) {
  nd_array array;
  ND_TRY(request.read_optional(&array, nullptr));
  *data = nullptr, *rows = *size = 0;
  if (!array.descr) return ND_OK;
  if (array.ndim != 1 || !array.writeable || !nd_array_is_contiguous(&array, ND_ORDER_C))
    return nd_fail(&request.error, ND_TYPE_ERROR, "expected a contiguous vector of records");
  *data = array.data, *rows = array.shape[0], *size = array.descr->itemsize;
  return ND_OK;
}

// type or -1, parameter, offset, mask offset, decimal comma, day first, keeps words
bool take_column(Table &plan, const nd_csv_target &target, nd_csv_column *column) {
  const nd_intp type = plan.take(-1, ND_str), parameter = plan.take(0, ND_MAX_SIZE);
  column->offset = plan.take(0, ND_MAX_SIZE);
  column->mask_offset = plan.take(0, ND_MAX_SIZE);
  column->decimal = plan.take(0, 1) ? ',' : '.';
  column->day_first = plan.take(0, 1);
  column->keeps_words = plan.take(0, 1);
  column->is_used = type >= 0;
  if (!column->is_used) return true;
  if (type < ND_timedelta)
    column->descr = *nd_descr_of(nd_type(type));
  else if (!nd_make_descr(&column->descr, nd_type(type), false, parameter))
    return false;
  return column->offset + column->descr.itemsize <= target.record_size &&
         (!target.mask || column->mask_offset < target.mask_size);
}

void put_facts(Table &table, const nd_csv_facts &facts) {
  for (const int64_t count : facts.counts) table.put(count);
  for (const int64_t place : facts.first) table.put(place);
  table.put(facts.longest);
  table.put(facts.longest_at);
}

// Joins neighbours, so that any number of pieces fits the table. Returns how many are left.
nd_intp put_pieces(Table &table, const char *text, const nd_pieces &pieces) {
  const nd_intp joined = nd_ceil_div(pieces.count, nd_max(table.left() / 2, 1));
  nd_intp count = 0, rows = 0;
  for (nd_intp i = 0; i < pieces.count; i++) {
    rows += pieces.pieces[i].rows;
    if ((i + 1) % joined != 0 && i + 1 < pieces.count) continue;
    table.put(pieces.pieces[i].end - text);
    table.put(rows);
    count++;
  }
  return count;
}

} // namespace

nd_status list_csv_cells(Request &request) {
  enum { NUMBERS_PER_CELL = 6 };
  Input input;
  Table cells;
  ND_TRY(read_input(request, &input));
  nd_intp rows = request.read_integer(0, INT32_MAX), count = 0;
  ND_TRY(cells.read(request, true));
  ND_TRY(request.finish_reading());
  const char *at = input.text;
  for (; rows > 0 && cells.left() >= NUMBERS_PER_CELL; rows--) {
    if (!nd_next_row(&input.format.dialect, &at, input.end)) break;
    for (nd_csv_cell cell = {}; !cell.field.is_last && cells.left() >= NUMBERS_PER_CELL; count++) {
      cells.put(at - input.text);
      nd_csv_next_cell(&input.format, &at, input.end, &cell);
      cells.put(cell.field.begin - input.text);
      cells.put(cell.field.end - input.text);
      cells.put(at - input.text);
      cells.put(int64_t(nd_csv_classify(&input.format, &cell)));
      cells.put(cell.field.is_last | cell.field.is_escaped << 1 | cell.field.is_quoted << 2);
    }
  }
  request.reply(double(count));
  return ND_OK;
}

nd_status skip_csv_rows(Request &request) {
  Input input;
  ND_TRY(read_input(request, &input));
  nd_intp lines = request.read_integer(0, ND_MAX_SIZE);
  const nd_intp rows = request.read_integer(0, ND_MAX_SIZE);
  ND_TRY(request.finish_reading());
  const char *at = input.text;
  for (; lines > 0 && at < input.end; lines--) {
    if (lines % 4096 == 0) ND_TRY(nd_check_cancelled(&request.error));
    at = nd_skip_line(at, input.end);
  }
  ND_TRY(nd_csv_skip_rows(&input.format, &at, input.end, rows, &request.error));
  request.reply(double(at - input.text));
  return ND_OK;
}

nd_status survey_csv(Request &request) {
  Input input;
  Table fact_table, piece_table;
  ND_TRY(read_input(request, &input));
  ND_TRY(fact_table.read(request, true));
  ND_TRY(piece_table.read(request, true));
  ND_TRY(request.finish_reading());
  const nd_intp count = input.format.width + ND_CSV_EXTRA_FACTS;
  Items<nd_csv_facts> facts;
  ND_TRY(facts.allocate(count, &request.error));
  nd_pieces pieces;
  nd_status status =
      nd_cut_into_pieces(&input.format.dialect, input.text, input.end, &pieces, &request.error);
  if (status == ND_OK)
    status = nd_csv_survey(&input.format, input.text, &pieces, facts.get(), &request.error);
  if (status == ND_OK) {
    for (nd_intp i = 0; i < count; i++) put_facts(fact_table, facts.get()[i]);
    request.reply(double(put_pieces(piece_table, input.text, pieces)));
    request.reply(pieces.threads);
  }
  nd_release_pieces(&pieces);
  return status;
}

nd_status fill_csv(Request &request) {
  Input input;
  Table plan, piece_table;
  nd_csv_target target;
  nd_pieces pieces = {};
  nd_intp rows, mask_rows;
  ND_TRY(read_input(request, &input));
  ND_TRY(plan.read(request, false));
  ND_TRY(piece_table.read(request, false));
  pieces.threads = int(nd_min(request.read_integer(1, ND_MAX_THREADS), nd_pool_threads()));
  ND_TRY(read_records(request, &target.records, &rows, &target.record_size));
  ND_TRY(read_records(request, &target.mask, &mask_rows, &target.mask_size));
  ND_TRY(request.finish_reading());

  Items<nd_csv_column> columns;
  ND_TRY(columns.allocate(input.format.width, &request.error));
  target.columns = columns.get();
  bool is_valid = (!target.mask || mask_rows == rows) &&
                  !overlaps_text(target.records, rows * target.record_size, input.text, input.end);
  for (nd_intp i = 0; i < input.format.width; i++)
    is_valid &= take_column(plan, target, &columns.get()[i]);
  if (!is_valid)
    return nd_fail(&request.error, ND_TYPE_ERROR, "the columns do not fit the records");

  Items<nd_piece> list;
  pieces.count = nd_min(piece_table.left() / 2, input.end - input.text);
  ND_TRY(list.allocate(pieces.count, &request.error));
  pieces.pieces = list.get();
  for (nd_intp i = 0, at = 0; i < pieces.count; i++) {
    const nd_intp stop = piece_table.take(at, input.end - input.text);
    const nd_intp count = piece_table.take(pieces.rows, rows) - pieces.rows;
    pieces.pieces[i] = {input.text + at, input.text + stop, pieces.rows, count, false};
    at = stop;
    pieces.rows += count;
  }
  nd_csv_misfit misfit;
  ND_TRY(nd_csv_fill(&input.format, &pieces, &target, &misfit, &request.error));
  request.reply(misfit.at ? double(misfit.at - input.text) : -1);
  request.reply(double(misfit.column));
  return ND_OK;
}

} // namespace ndcore
