// The arithmetic of a search. Each block becomes lines of bytes, among which a hit is a true
// element, or for `all` a false one.
#include <string.h>

#include "ufunc/reduction.h"
#include "ufunc/search_bytes.h"

// Makes the bytes that the mask leaves out misses.
static void keep_selected(char *restrict bytes, const char *restrict mask, nd_intp step, nd_intp n,
                          bool seeks_zero) {
  if (step != 1) {
    for (nd_intp i = 0; i < n; i++) bytes[i] = mask[i * step] ? bytes[i] : seeks_zero;
  } else if (seeks_zero) {
    for (nd_intp i = 0; i < n; i++) bytes[i] |= mask[i] == 0;
  } else {
    for (nd_intp i = 0; i < n; i++) bytes[i] &= mask[i] != 0;
  }
}

// An operand's block with a row for each line.
static nd_block lines_of(const nd_cursor *cursor, int operand, bool by_column) {
  const nd_block block = cursor->blocks[operand];
  return by_column ? (nd_block){block.data, block.row_step, block.col_step} : block;
}

static nd_status find_hits(const nd_stepper *stepper, bool by_column, nd_hit_lines *hits) {
  const nd_reduction *self = stepper->reduction;
  const nd_search *search = self->search;
  const nd_cursor *cursor = stepper->cursor;
  const nd_intp lines = by_column ? cursor->cols : cursor->rows,
                length = by_column ? cursor->rows : cursor->cols;
  const nd_block x = lines_of(cursor, ND_REDUCE_INPUT, by_column);
  *hits = (nd_hit_lines){x.data, lines, length, x.row_step, search->kind == ND_SEARCH_ALL};
  if (!search->loop && !self->masked && x.col_step == 1) return ND_OK;

  const nd_block result = {stepper->work, 1, length},
                 y = search->loop ? lines_of(cursor, self->iter.count - 1, by_column) : result;
  hits->bytes = result.data;
  hits->line_step = length;
  const nd_loop test =
      search->loop ? search->loop->loop : ND_SELECTED(nd_cast_loops)->cast[ND_b8][ND_b8];
  const nd_loop_context context = {search->descrs, search->loop ? search->loop->data : NULL,
                                   stepper->error};
  const bool one_run = x.row_step == length * x.col_step && y.row_step == length * y.col_step;
  const nd_intp n = one_run ? lines * length : length;
  for (nd_intp line = 0; line < (one_run ? 1 : lines); line++) {
    ND_TRY(test(
        (char *[]){nd_row_of(x, line).data, nd_row_of(y, line).data, nd_row_of(result, line).data},
        &n, (nd_intp[]){x.col_step, y.col_step, 1}, &context));
  }
  for (nd_intp line = 0; self->masked && line < lines; line++) {
    const nd_run mask = nd_row_of(lines_of(cursor, ND_REDUCE_WHERE, by_column), line);
    keep_selected(nd_row_of(result, line).data, mask.data, mask.step, length, hits->seeks_zero);
  }
  return ND_OK;
}

// Each line belongs to one output.
static void tally_along(const nd_hit_lines *hits, nd_search_kind kind, nd_intp position,
                        nd_i64 *partial) {
  const nd_hit_counters *counters = ND_SELECTED(nd_hit_counters);
  if (kind == ND_SEARCH_COUNT) {
    counters->count_along(hits, partial);
    return;
  }
  for (nd_intp line = 0; line < hits->lines; line++) {
    if (partial[line] != (kind == ND_SEARCH_FIRST ? -1 : 0)) continue;
    const nd_intp place = counters->first(hits, line);
    if (place >= 0) partial[line] = kind == ND_SEARCH_FIRST ? position + place : 1;
  }
}

// Each line has one element for every output.
static void tally_across(const nd_hit_lines *hits, nd_search_kind kind, nd_intp position,
                         nd_i64 *partial) {
  const nd_hit_counters *counters = ND_SELECTED(nd_hit_counters);
  if (kind != ND_SEARCH_FIRST) {
    counters->count_across(hits, partial);
    return;
  }
  for (nd_intp line = 0; line < hits->lines; line++) {
    const char *bytes = hits->bytes + line * hits->line_step;
    for (nd_intp i = counters->first(hits, line); i >= 0 && i < hits->length; i++)
      partial[i] = partial[i] < 0 && bytes[i] ? position + line : partial[i];
  }
}

bool nd_search_is_decided(const nd_reduction *self, const char *partial, nd_intp n) {
  if (self->search->kind == ND_SEARCH_COUNT) return false;
  const nd_i64 *results = (const nd_i64 *)(const void *)partial,
               nothing = self->search->kind == ND_SEARCH_FIRST ? -1 : 0;
  while (n > 0 && results[n - 1] != nothing) n--;
  return n == 0;
}

nd_status nd_search_steps(const nd_stepper *stepper, nd_intp begin, nd_intp end, char *partial,
                          nd_error *error) {
  const nd_reduction *self = stepper->reduction;
  const nd_cursor *cursor = stepper->cursor;
  const bool wants_first = self->search->kind == ND_SEARCH_FIRST;
  memset(partial, wants_first ? -1 : 0, (size_t)stepper->tile.count * sizeof(nd_i64));
  for (nd_intp step = begin;
       step < end && !nd_search_is_decided(self, partial, stepper->tile.count); step++) {
    nd_intp position;
    ND_TRY(nd_load_step(stepper, step, &position));
    const bool by_column = cursor->cols < 16 && cursor->rows > cursor->cols;
    nd_hit_lines hits;
    ND_TRY(find_hits(stepper, by_column, &hits));
    (self->along_rows != by_column ? tally_along : tally_across)(
        &hits, self->search->kind, position, (nd_i64 *)(void *)partial);
  }
  return ND_OK;
}

void nd_conclude_search(const nd_reduction *self, char *partial, nd_intp n) {
  nd_i64 *results = (nd_i64 *)(void *)partial;
  const bool wants_none = self->search->kind == ND_SEARCH_ALL;
  for (nd_intp i = 0; self->search->kind <= ND_SEARCH_ALL && i < n; i++)
    results[i] = (results[i] != 0) != wants_none;
}
