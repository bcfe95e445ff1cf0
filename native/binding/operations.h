// The operations that go through the frame. Each comment gives the request, then the reply.
#ifndef ND_BINDING_OPERATIONS_H
#define ND_BINDING_OPERATIONS_H

#include "binding/request.h"

namespace ndcore {

// ufunc, has options, [casting, order, dtype?, where?], outputs?..., inputs...
// -> FP flags, allocated outputs
nd_status call(Request &request);

// A reduce shape is: axes, keepdims, out?, where?. These all reply as `call` does.
// ufunc, reduce shape, without identity, dtype?, input, initial?
nd_status reduce(Request &request);
// ufunc, axis, dtype?, input, out?
nd_status accumulate(Request &request);
// the same, then indices
nd_status reduceat(Request &request);
// kind, has predicate, [ufunc], reduce shape, inputs...
nd_status search(Request &request);
// ufunc, values?, array, count, (axis name, indices)...
nd_status apply_at(Request &request);
// array
nd_status nonzero(Request &request);
// selection, as index_operations.cc gives it
nd_status gather(Request &request);
// values, selection
nd_status scatter(Request &request);
// array, mask
nd_status compress(Request &request);

// fusion_operations.cc gives the form of an expression. These all reply as `call` does.
// expression, casting, order, where?, outputs?...
nd_status call_fused(Request &request);
// expression, ufunc, reduce shape, without identity, dtype?, initial?
nd_status reduce_fused(Request &request);
// expression, kind, reduce shape
nd_status search_fused(Request &request);

// most work, array, array -> nd_sharing
nd_status shares_memory(Request &request);

// gufunc_operations.cc gives the form of a signature's text and of a gufunc call.
// gufunc, gufunc call -> FP flags, allocated outputs
nd_status call_gufunc(Request &request);
// product, sum, gufunc call -> FP flags, allocated outputs
nd_status call_gendot(Request &request);
// product, sum -> loops, and the three type numbers of each
nd_status describe_gendot(Request &request);
// text -> inputs, outputs, names, (start, length)..., and for each operand (count, names...)
nd_status parse_signature(Request &request);
// text, loops, dtypes..., completes, [sizes...], gufunc call
// -> 0, allocated outputs, loop, sizes..., outer dimensions, outer shape..., views
nd_status plan_gufunc(Request &request);

// Axes are replied as a count, then (size, source, reversed, strides...)..., the fastest first.
// count, flags, order, casting, dimensions, has shape, [shape...], and for each operand
// (flags, dtype?, has axes, [axes...], array?)
// -> (copied, buffered, origin)..., axes, 0, allocated outputs, copies
nd_status outline_iteration(Request &request);
// operands, dimensions, (size, strides...)... -> axes
nd_status merge_axes(Request &request);

// casting, destination, source, where? -> FP flags
nd_status assign(Request &request);
// count, (destination, source)...
nd_status assign_together(Request &request);
// array, 1-D and contiguous, whose first two items are set
nd_status continue_progression(Request &request);

// These reply as `call` does.
// text array -> the nd_unit that each datetime is written in
nd_status find_time_units(Request &request);
// unit, nd_zone_style, length, datetimes, their offsets from UTC -> text
nd_status format_datetimes(Request &request);

// text -> one more than its line ends
nd_status count_lines(Request &request);
// text, dialect, skipped lines, most rows -> begin, end, rows, columns
nd_status find_table(Request &request);
// text, dialect, begin, rows, columns, runs as bytes, output? -> measure
nd_status read_table(Request &request);
// text, begin, separator, is final, output -> count, end
nd_status read_separated(Request &request);

// first group, groups, groups per row, delimiter, folds signs, the lengths of the text between and
// after groups, values, cells, literals, hosted values, text, mask? -> groups, bytes
// delimited/row_writer.h explains these, and row_operations.cc gives the form of the cells.
nd_status write_rows(Request &request);

// count, (dtype, weakness)... -> dtype code, parameter
nd_status result_type(Request &request);
// from, to, casting -> whether allowed
nd_status can_cast(Request &request);

// These begin with text and a format, as csv_operations.cc gives it.
// most rows, table for (start, begin, end, next, traits, flags)... -> cells
nd_status list_csv_cells(Request &request);
// lines, rows -> the offset after them
nd_status skip_csv_rows(Request &request);
// table for facts, table for (end, rows so far)... -> pieces, threads
nd_status survey_csv(Request &request);
// table of columns, table of pieces, threads, records, mask? -> offset of a misfit or -1, column
nd_status fill_csv(Request &request);

} // namespace ndcore

#endif
