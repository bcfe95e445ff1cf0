#include <memory>

#include "binding/operations.h"
#include "binding/text_request.h"

extern "C" {
#include "delimited/separated.h"
#include "delimited/table.h"
}

namespace ndcore {
namespace {

constexpr nd_intp kRunNumbers = 5;

nd_status fail_layout(Request &request) {
  return nd_fail(&request.error, ND_TYPE_ERROR, "malformed layout of a table");
}

bool is_writeable_list(const nd_array &array) {
  return array.writeable && array.ndim == 1 &&
         (array.shape[0] <= 1 || array.strides[0] == array.descr->itemsize);
}

// column, count, offset, dtype code, dtype parameter
bool read_run(const char *source, const nd_table &table, nd_column_run *run) {
  double given[kRunNumbers];
  memcpy(given, source, sizeof given);
  *run = {truncate(given[0]), truncate(given[1]), truncate(given[2])};
  const nd_intp code = truncate(given[3]);
  if (code < 0 || code >= 2 * ND_TYPE_COUNT ||
      !nd_make_descr(&run->descr, nd_type(code >> 1), code & 1, truncate(given[4])))
    return false;
  if (run->descr.type == ND_object) run->descr.itemsize = sizeof(nd_field_span);
  nd_intp bytes;
  return nd_is_size(run->column) && nd_is_size(run->count) && nd_is_size(run->offset) &&
         run->count >= 0 && run->offset >= 0 &&
         nd_multiply_sizes(run->count, run->descr.itemsize, &bytes) &&
         (!table.output || run->offset + bytes <= table.row_bytes);
}

} // namespace

nd_status count_lines(Request &request) {
  const char *text, *end;
  ND_TRY(read_text(request, &text, &end));
  ND_TRY(request.finish_reading());
  request.reply(double(nd_line_number(text, end)));
  return ND_OK;
}

nd_status find_table(Request &request) {
  const char *text, *end;
  nd_dialect dialect;
  ND_TRY(read_text(request, &text, &end));
  read_dialect(request, &dialect);
  const nd_intp skipped_lines = request.read_integer(0, ND_MAX_SIZE);
  const nd_intp most_rows = request.read_integer(-1, ND_MAX_SIZE);
  ND_TRY(request.finish_reading());
  nd_table_extent extent;
  ND_TRY(nd_find_table(&dialect, text, end, skipped_lines, most_rows, &extent, &request.error));
  for (nd_intp value : {extent.begin - text, extent.end - text, extent.rows, extent.columns})
    request.reply(double(value));
  return ND_OK;
}

nd_status read_table(Request &request) {
  nd_dialect dialect;
  nd_table table = {&dialect};
  nd_table_extent &extent = table.extent;
  ND_TRY(read_text(request, &table.text, &extent.end));
  read_dialect(request, &dialect);
  extent.begin = table.text + request.read_integer(0, extent.end - table.text);
  extent.rows = request.read_integer(0, ND_MAX_SIZE);
  extent.columns = request.read_integer(0, ND_MAX_SIZE);
  const char *numbers, *numbers_end;
  ND_TRY(read_text(request, &numbers, &numbers_end));
  nd_array output;
  ND_TRY(request.read_optional(&output, nullptr));
  ND_TRY(request.finish_reading());
  if (output.descr) {
    if (!is_writeable_list(output) || extent.rows == 0) return fail_layout(request);
    table.output = output.data;
    const nd_intp bytes = output.shape[0] * output.descr->itemsize;
    if (overlaps_text(output.data, bytes, table.text, extent.end)) return fail_layout(request);
    table.row_bytes = bytes / extent.rows;
  }

  constexpr nd_intp kRunBytes = kRunNumbers * sizeof(double);
  table.run_count = (numbers_end - numbers) / kRunBytes;
  char *memory;
  ND_TRY(nd_allocate((table.run_count + 1) * sizeof(nd_column_run), &memory, &request.error));
  const std::unique_ptr<char, void (*)(char *)> owner(memory, nd_release);
  auto *runs = reinterpret_cast<nd_column_run *>(memory);
  for (nd_intp i = 0; i < table.run_count; i++) {
    if (!read_run(numbers + i * kRunBytes, table, &runs[i])) return fail_layout(request);
  }
  table.runs = runs;
  nd_intp measure;
  ND_TRY(nd_read_table(&table, &measure, &request.error));
  request.reply(double(measure));
  return ND_OK;
}

nd_status read_separated(Request &request) {
  nd_separated input;
  ND_TRY(read_text(request, &input.text, &input.end));
  input.at = input.text + request.read_integer(0, input.end - input.text);
  read_marker(request, &input.separator);
  input.is_final = request.read_integer(0, 1);
  nd_array output;
  ND_TRY(request.read_operand(&output, nullptr));
  ND_TRY(request.finish_reading());
  if (!is_writeable_list(output) || !nd_is_number(output.descr->type)) return fail_layout(request);
  nd_intp count = output.shape[0];
  if (overlaps_text(output.data, count * output.descr->itemsize, input.text, input.end))
    return fail_layout(request);
  ND_TRY(nd_read_separated(&input, output.descr, output.data, &count, &request.error));
  request.reply(double(count));
  request.reply(double(input.at - input.text));
  return ND_OK;
}

} // namespace ndcore
