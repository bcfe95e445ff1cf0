// The cells of a row come as a float64 array, with one row of Field for each. The literals are one
// run of bytes: the text before each cell, between groups, after a group and after a row.
#include <cstring>
#include <memory>

#include "binding/operations.h"

extern "C" {
#include "delimited/row_writer.h"
}

namespace ndcore {
namespace {

// A hosted cell has kAbsent for its dtype code. Offsets count from the item in column kColumn.
enum Field {
  kCode,
  kParameter,
  kColumn,
  kOffset,
  kMaskOffset,
  kLetter,
  kFlags,
  kWidth,
  kPrecision,
  kBeforeLength,
  kFieldCount
};

bool is_within(nd_intp value, nd_intp lowest, nd_intp highest) {
  return value >= lowest && value <= highest;
}

bool is_list_of(const nd_array &array, nd_type type) {
  return array.descr == nd_descr_of(type) && array.ndim == 1 &&
         (array.shape[0] <= 1 || array.strides[0] == array.descr->itemsize);
}

bool take_literal(nd_literal *rest, nd_intp length, nd_literal *taken) {
  if (!is_within(length, 0, rest->length)) return false;
  *taken = {rest->bytes, length};
  *rest = {rest->bytes + length, rest->length - length};
  return true;
}

nd_row_source source_of(const nd_array &table) {
  return {table.data, table.strides[0], table.strides[1]};
}

// False unless `size` bytes at the place lie within an item, in each of the groups.
bool locate(const nd_array &table, nd_intp groups, nd_intp column, nd_intp offset, nd_intp size,
            nd_intp *place) {
  if (!is_within(column, 0, table.shape[1] - groups) ||
      !is_within(offset, 0, table.descr->itemsize - size))
    return false;
  *place = column * table.strides[1] + offset;
  return true;
}

bool read_cell(const char *row, const nd_array &values, const nd_array *mask, nd_intp groups,
               nd_literal *literals, nd_row_cell *cell) {
  double numbers[kFieldCount];
  std::memcpy(numbers, row, sizeof numbers);
  const auto field = [&](Field which) { return truncate(numbers[which]); };
  const nd_intp code = field(kCode);
  cell->spec = {char(field(kLetter)), int(field(kFlags) & ND_ALL_CELL_FLAGS), int(field(kWidth)),
                int(field(kPrecision))};
  cell->is_hosted = code == kAbsent;
  if (!take_literal(literals, field(kBeforeLength), &cell->before)) return false;
  if (cell->is_hosted) return nd_can_write_cell(&cell->spec, nullptr);
  return is_within(code, 0, 2 * ND_TYPE_COUNT - 1) &&
         nd_make_descr(&cell->descr, nd_type(code >> 1), code & 1, field(kParameter)) &&
         nd_can_write_cell(&cell->spec, &cell->descr) &&
         locate(values, groups, field(kColumn), field(kOffset), cell->descr.itemsize,
                &cell->offset) &&
         (!mask ||
          locate(*mask, groups, field(kColumn), field(kMaskOffset), 1, &cell->mask_offset));
}

nd_status refuse_plan(Request &request) {
  return nd_fail(&request.error, ND_TYPE_ERROR, "malformed plan of a row");
}

} // namespace

nd_status write_rows(Request &request) {
  nd_row_plan plan = {};
  const nd_intp first = request.read_integer(0, ND_MAX_SIZE);
  const nd_intp count = request.read_integer(1, ND_MAX_SIZE);
  const nd_intp groups = plan.groups_per_row = request.read_integer(1, ND_MAX_SIZE);
  plan.delimiter = char(request.read_integer(0, 127));
  plan.folds_signs = request.read_integer(0, 1);
  const nd_intp between_length = request.read_integer(0, ND_MAX_SIZE);
  const nd_intp after_length = request.read_integer(0, ND_MAX_SIZE);
  nd_array values, mask, fields, literals, hosted, text;
  for (nd_array *array : {&values, &fields, &literals, &hosted, &text})
    ND_TRY(request.read_operand(array, nullptr));
  ND_TRY(request.read_optional(&mask, nullptr));
  ND_TRY(request.finish_reading());
  if (values.ndim != 2 || groups > values.shape[1] ||
      (first + count - 1) / groups >= values.shape[0] ||
      (mask.descr &&
       (mask.ndim != 2 || mask.shape[0] != values.shape[0] || mask.shape[1] != values.shape[1])) ||
      !is_list_of(fields, ND_f64) || !is_list_of(literals, ND_u8) || !is_list_of(hosted, ND_u8) ||
      !is_list_of(text, ND_u8) || !text.writeable)
    return refuse_plan(request);
  for (const nd_array *source : {&values, &literals, &hosted}) {
    if (nd_may_overlap(&text, source)) return refuse_plan(request);
  }

  plan.cell_count = fields.shape[0] / kFieldCount;
  char *memory;
  ND_TRY(
      nd_allocate((plan.cell_count + 1) * nd_intp(sizeof(nd_row_cell)), &memory, &request.error));
  const std::unique_ptr<char, void (*)(char *)> owner(memory, nd_release);
  nd_row_cell *cells = reinterpret_cast<nd_row_cell *>(memory);
  nd_literal rest = {literals.data, literals.shape[0]};
  for (nd_intp i = 0; i < plan.cell_count; i++) {
    const char *row = fields.data + i * kFieldCount * nd_intp(sizeof(double));
    if (!read_cell(row, values, if_present(mask), groups, &rest, &cells[i]))
      return refuse_plan(request);
  }
  if (!take_literal(&rest, between_length, &plan.between_groups) ||
      !take_literal(&rest, after_length, &plan.after_group))
    return refuse_plan(request);
  plan.after_row = rest;
  plan.cells = cells;
  plan.values = source_of(values);
  if (mask.descr) plan.mask = source_of(mask);
  plan.hosted = {hosted.data, hosted.shape[0]};

  nd_rows_written written;
  ND_TRY(nd_write_rows(&plan, first, count, text.data, text.shape[0], &written, &request.error));
  request.reply(double(written.groups));
  request.reply(double(written.bytes));
  return ND_OK;
}

} // namespace ndcore
