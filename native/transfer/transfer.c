#include "transfer/transfer.h"

#include <string.h>

#include "transfer/other_casts.h"

// Transfers of several stages hand this many items at a time from stage to stage. Flexible items
// stand only at either end.
enum { CHUNK = 256 };

typedef struct {
  _Alignas(ND_CACHE_LINE) char bytes[CHUNK * ND_MAX_NUMBER_BYTES];
} chunk;

static nd_status swap_long_doubles(ND_LOOP_PARAMETERS, nd_intp parts) {
  enum { SIZE = sizeof(nd_fld) };
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    for (nd_intp k = 0; k < parts * SIZE; k++)
      args[1][i * steps[1] + k] = args[0][i * steps[0] + (k ^ (SIZE - 1))];
  }
  return ND_OK;
}

static nd_status swap_fld(ND_LOOP_PARAMETERS) {
  return swap_long_doubles(args, dimensions, steps, context, 1);
}

static nd_status swap_cld(ND_LOOP_PARAMETERS) {
  return swap_long_doubles(args, dimensions, steps, context, 2);
}

static nd_loop swap_loop(nd_type type) {
  if (type == ND_fld || type == ND_cld) return type == ND_fld ? swap_fld : swap_cld;
  return ND_SELECTED(nd_cast_loops)->swap[nd_is_basic(type) ? type : ND_i64];
}

static nd_status refuse_cast(ND_LOOP_PARAMETERS) {
  return nd_fail(context->error, ND_TYPE_ERROR, "there is no cast from %s to %s",
                 nd_descr_text(context->descrs[0]).text, nd_descr_text(context->descrs[1]).text);
}

static nd_loop cast_loop(const nd_descr *from, const nd_descr *to) {
  const nd_type later = from->type > to->type ? from->type : to->type;
  if (nd_is_basic(later)) return ND_SELECTED(nd_cast_loops)->cast[from->type][to->type];
  if (nd_is_number(later)) return nd_long_double_cast(from, to);
  if (later > ND_void) return NULL;
  const bool has_time = from->kind == ND_KIND_TIME || to->kind == ND_KIND_TIME;
  return has_time && later != ND_void ? nd_time_cast(from, to) : nd_text_cast(from, to);
}

static bool swaps_in_a_stage(const nd_descr *descr, const nd_descr *other) {
  return descr->swapped && !nd_is_flexible(descr->type) && other->type != ND_void;
}

void nd_transfer_init(nd_transfer *transfer, const nd_descr *from, const nd_descr *to) {
  int count = 0;
  if (!nd_descr_equal(from, to)) {
    if (swaps_in_a_stage(from, to)) transfer->stages[count++] = swap_loop(from->type);
    if (!nd_descr_equivalent(from, to) || nd_is_flexible(from->type)) {
      const nd_loop cast = cast_loop(from, to);
      transfer->stages[count++] = cast ? cast : refuse_cast;
    }
    if (swaps_in_a_stage(to, from)) transfer->stages[count++] = swap_loop(to->type);
  }
  transfer->descrs[0] = from;
  transfer->descrs[1] = to;
  transfer->stage_count = count;
}

void nd_copy_run(const nd_descr *descr, nd_run to, nd_run from, nd_intp n) {
  nd_loop_context context = {.descrs = &descr};
  nd_loops_for_size(descr->itemsize)
      ->copy((char *[]){from.data, to.data}, &n, (nd_intp[]){from.step, to.step}, &context);
}

void nd_copy_selected(const nd_descr *descr, nd_run to, nd_run from, nd_run mask, nd_intp n) {
  nd_loop_context context = {.descrs = &descr};
  char *args[] = {from.data, to.data, mask.data};
  nd_intp steps[] = {from.step, to.step, mask.step};
  nd_loops_for_size(descr->itemsize)->masked_copy(args, &n, steps, &context);
}

static nd_status run_stage(const nd_transfer *transfer, int stage, nd_run to, nd_run from,
                           nd_intp n, nd_error *error) {
  nd_loop_context context = {.descrs = transfer->descrs, .error = error};
  return transfer->stages[stage]((char *[]){from.data, to.data}, &n,
                                 (nd_intp[]){from.step, to.step}, &context);
}

static nd_status run_stages(const nd_transfer *transfer, nd_run to, nd_run from, nd_intp n,
                            nd_error *error) {
  const int last = transfer->stage_count - 1;
  if (last == 0) return run_stage(transfer, 0, to, from, n, error);
  chunk between[2];
  for (nd_intp i = 0; i < n; i += CHUNK) {
    nd_run source = nd_advanced(from, i);
    for (int stage = 0; stage <= last; stage++) {
      bool before_cast = stage == 0 && swaps_in_a_stage(transfer->descrs[0], transfer->descrs[1]);
      nd_run target = stage == last ? nd_advanced(to, i)
                                    : (nd_run){between[stage].bytes,
                                               transfer->descrs[before_cast ? 0 : 1]->itemsize};
      ND_TRY(run_stage(transfer, stage, target, source, nd_min(CHUNK, n - i), error));
      source = target;
    }
  }
  return ND_OK;
}

nd_status nd_transfer_run(const nd_transfer *transfer, nd_run to, nd_run from, nd_intp n,
                          nd_error *error) {
  char converted[ND_MAX_NUMBER_BYTES];
  if (transfer->stage_count > 0) {
    if (from.step != 0 || n == 1 || transfer->descrs[1]->itemsize > ND_MAX_NUMBER_BYTES)
      return run_stages(transfer, to, from, n, error);
    ND_TRY(run_stages(transfer, (nd_run){converted, 0}, from, 1, error));
    from.data = converted;
  }
  nd_copy_run(transfer->descrs[1], to, from, n);
  return ND_OK;
}

static nd_status run_selected_spans(const nd_transfer *transfer, nd_run to, nd_run from,
                                    nd_run mask, nd_intp n, nd_error *error) {
  for (nd_intp begin = 0, end = 0; begin < n; begin = ++end) {
    while (end < n && mask.data[end * mask.step]) end++;
    if (end == begin) continue;
    ND_TRY(
        run_stages(transfer, nd_advanced(to, begin), nd_advanced(from, begin), end - begin, error));
  }
  return ND_OK;
}

nd_status nd_transfer_masked_run(const nd_transfer *transfer, nd_run to, nd_run from, nd_run mask,
                                 nd_intp n, nd_error *error) {
  if (mask.step == 0) return *mask.data ? nd_transfer_run(transfer, to, from, n, error) : ND_OK;
  const nd_descr *from_descr = transfer->descrs[0], *to_descr = transfer->descrs[1];
  if (transfer->stage_count == 0) {
    nd_copy_selected(to_descr, to, from, mask, n);
    return ND_OK;
  }
  if (!nd_is_number(from_descr->type) || !nd_is_number(to_descr->type))
    return run_selected_spans(transfer, to, from, mask, n, error);
  // Unselected places are converted too, but hold zero or an earlier selected item, so they raise
  // no flag of their own.
  chunk before, after;
  nd_run selected = {before.bytes, from_descr->itemsize},
         converted = {after.bytes, to_descr->itemsize};
  memset(before.bytes, 0, (size_t)(nd_min(CHUNK, n) * selected.step));
  for (nd_intp i = 0; i < n; i += CHUNK) {
    nd_intp count = nd_min(CHUNK, n - i);
    nd_copy_selected(from_descr, selected, nd_advanced(from, i), nd_advanced(mask, i), count);
    ND_TRY(run_stages(transfer, converted, selected, count, error));
    nd_copy_selected(to_descr, nd_advanced(to, i), converted, nd_advanced(mask, i), count);
  }
  return ND_OK;
}

static bool is_flat(nd_block block, nd_intp cols) {
  return block.row_step == block.col_step * cols;
}
static nd_block transposed(nd_block block) {
  return (nd_block){block.data, block.row_step, block.col_step};
}

static bool try_transpose(nd_intp itemsize, nd_block to, nd_block from, nd_intp rows,
                          nd_intp cols) {
  nd_transpose transpose = nd_loops_for_size(itemsize)->transpose;
  if (!transpose || rows < 8 || cols < 8) return false;
  if (to.col_step == itemsize && from.row_step == itemsize) {
    transpose(to.data, to.row_step, from.data, from.col_step, rows, cols);
  } else if (to.row_step == itemsize && from.col_step == itemsize) {
    transpose(to.data, to.col_step, from.data, from.row_step, cols, rows);
  } else {
    return false;
  }
  return true;
}

enum { STRIP_ROWS = 16, STRIP_ROW_BYTES = 1024 };

static bool casts_across(const nd_transfer *transfer, nd_block to, nd_block from, nd_intp rows,
                         nd_intp cols) {
  const nd_descr *source = transfer->descrs[0];
  return rows >= STRIP_ROWS && cols >= STRIP_ROWS && nd_is_basic(source->type) &&
         source->itemsize < 16 && from.row_step == source->itemsize &&
         nd_abs(from.col_step) >= ND_CACHE_LINE && to.col_step == transfer->descrs[1]->itemsize;
}

// Transposes strips of the source, so that the cast reads contiguous rows.
static nd_status cast_across(const nd_transfer *transfer, nd_block to, nd_block from, nd_intp rows,
                             nd_intp cols, nd_error *error) {
  _Alignas(ND_CACHE_LINE) char strip[STRIP_ROWS][STRIP_ROW_BYTES];
  const nd_intp size = from.row_step, widest = STRIP_ROW_BYTES / size;
  for (nd_intp col = 0; col < cols; col += widest) {
    for (nd_intp row = 0; row < rows; row += STRIP_ROWS) {
      const nd_intp width = nd_min(widest, cols - col), height = nd_min(STRIP_ROWS, rows - row);
      nd_loops_for_size(size)->transpose((char *)strip, STRIP_ROW_BYTES,
                                         nd_advanced(nd_row_of(from, row), col).data, from.col_step,
                                         height, width);
      for (nd_intp r = 0; r < height; r++) {
        ND_TRY(run_stages(transfer, nd_advanced(nd_row_of(to, row + r), col),
                          (nd_run){strip[r], size}, width, error));
      }
    }
  }
  return ND_OK;
}

// Whether a repeated row is better converted once and copied, for which it must stay in L1.
static bool is_worth_reusing(const nd_transfer *transfer, nd_block to, nd_intp cols) {
  const nd_descr *target = transfer->descrs[1];
  return nd_is_basic(target->type) && to.col_step == target->itemsize && cols * to.col_step <= 8192;
}

nd_status nd_transfer_block(const nd_transfer *transfer, nd_block to, nd_block from,
                            const nd_block *mask, nd_intp rows, nd_intp cols, nd_error *error) {
  enum { SHORT_ROW = 12 }; // below this, a call per row costs more than strided access
  nd_block selection = mask ? *mask : (nd_block){0};
  if (is_flat(to, cols) && is_flat(from, cols) && is_flat(selection, cols)) {
    cols *= rows;
    rows = 1;
  } else if (!mask && transfer->stage_count == 0 &&
             try_transpose(transfer->descrs[0]->itemsize, to, from, rows, cols)) {
    return ND_OK;
  } else if (!mask && transfer->stage_count > 0 && casts_across(transfer, to, from, rows, cols)) {
    return cast_across(transfer, to, from, rows, cols, error);
  } else if (cols < SHORT_ROW && rows > cols) {
    to = transposed(to);
    from = transposed(from);
    selection = transposed(selection);
    nd_intp length = rows;
    rows = cols;
    cols = length;
  }
  if (!mask && rows > 1 && from.row_step == 0 && is_worth_reusing(transfer, to, cols)) {
    ND_TRY(nd_transfer_run(transfer, nd_row_of(to, 0), nd_row_of(from, 0), cols, error));
    for (nd_intp row = 1; row < rows; row++)
      memmove(nd_row_of(to, row).data, to.data, (size_t)(cols * to.col_step));
    return ND_OK;
  }
  const nd_intp itemsize = transfer->descrs[1]->itemsize;
  if (!mask && transfer->stage_count == 0 && to.col_step == itemsize && from.col_step == itemsize) {
    for (nd_intp row = 0; row < rows; row++)
      memmove(nd_row_of(to, row).data, nd_row_of(from, row).data, (size_t)(cols * itemsize));
    return ND_OK;
  }
  for (nd_intp row = 0; row < rows; row++) {
    ND_TRY(mask ? nd_transfer_masked_run(transfer, nd_row_of(to, row), nd_row_of(from, row),
                                         nd_row_of(selection, row), cols, error)
                : nd_transfer_run(transfer, nd_row_of(to, row), nd_row_of(from, row), cols, error));
  }
  return ND_OK;
}

nd_status nd_convert_item(void *to, const nd_descr *to_descr, const void *from,
                          const nd_descr *from_descr, nd_error *error) {
  nd_transfer transfer;
  nd_transfer_init(&transfer, from_descr, to_descr);
  return nd_transfer_run(&transfer, (nd_run){to, 0}, (nd_run){(char *)from, 0}, 1, error);
}
