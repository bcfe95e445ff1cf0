// The arithmetic of a search. Each block becomes bytes that are 1 for a hit: a true element, or for
// `all` a false one.
#include <string.h>

#include "ufunc/reduction.h"

// Byte sums vectorise well, and this many hits cannot overflow one.
enum { BYTE_SUM_LIMIT = 240 };

static nd_i64 count_hits(const uint8_t *hits, nd_intp n) {
  nd_i64 total = 0;
  for (; n >= BYTE_SUM_LIMIT; n -= BYTE_SUM_LIMIT, hits += BYTE_SUM_LIMIT) {
    uint8_t sum = 0;
    for (int i = 0; i < BYTE_SUM_LIMIT; i++) sum += hits[i];
    total += sum;
  }
  for (uint64_t word; n >= 8; n -= 8, hits += 8) {
    memcpy(&word, hits, sizeof word);
    total += (nd_i64)(word * 0x0101010101010101 >> 56);
  }
  while (n-- > 0) total += *hits++;
  return total;
}

static void keep_selected(uint8_t *restrict hits, const char *restrict mask, nd_intp step,
                          nd_intp n) {
  if (step == 1) {
    for (nd_intp i = 0; i < n; i++) hits[i] &= mask[i] != 0;
  } else {
    for (nd_intp i = 0; i < n; i++) hits[i] &= mask[i * step] != 0;
  }
}

// How the block is laid out as hits: `lines` contiguous runs of `length`.
typedef struct {
  bool by_column; // a line is a column of the block, because its rows are short
  nd_intp lines, length;
  uint8_t *bytes;
} hit_block;

static nd_run line_of(const nd_cursor *cursor, int operand, const hit_block *hits, nd_intp line) {
  const nd_block block = cursor->blocks[operand];
  return hits->by_column ? (nd_run){block.data + line * block.col_step, block.row_step}
                         : (nd_run){block.data + line * block.row_step, block.col_step};
}

static nd_status find_hits(const nd_reduction *self, const nd_cursor *cursor, const hit_block *hits,
                           nd_error *error) {
  const nd_search *search = self->search;
  const nd_loop test =
      search->loop ? search->loop->loop : ND_SELECTED(nd_cast_loops)->cast[ND_b8][ND_b8];
  const nd_loop_context context = {search->descrs, search->loop ? search->loop->data : NULL, error};
  const nd_intp n = hits->length;
  for (nd_intp line = 0; line < hits->lines; line++) {
    uint8_t *bytes = hits->bytes + line * n;
    const nd_run x = line_of(cursor, ND_REDUCE_INPUT, hits, line), result = {(char *)bytes, 1};
    const nd_run y = search->loop ? line_of(cursor, self->iter.count - 1, hits, line) : result;
    ND_TRY(test((char *[]){x.data, y.data, result.data}, &n, (nd_intp[]){x.step, y.step, 1},
                &context));
    if (search->kind == ND_SEARCH_ALL) {
      for (nd_intp i = 0; i < n; i++) bytes[i] ^= 1;
    }
    if (!self->masked) continue;
    const nd_run mask = line_of(cursor, ND_REDUCE_WHERE, hits, line);
    keep_selected(bytes, mask.data, mask.step, n);
  }
  return ND_OK;
}

// Each line belongs to one output.
static void tally_along(const hit_block *hits, bool wants_first, nd_intp position,
                        nd_i64 *partial) {
  for (nd_intp line = 0; line < hits->lines; line++) {
    const uint8_t *bytes = hits->bytes + line * hits->length;
    if (!wants_first) {
      partial[line] += count_hits(bytes, hits->length);
    } else if (partial[line] < 0) {
      const uint8_t *hit = memchr(bytes, 1, (size_t)hits->length);
      if (hit) partial[line] = position + (hit - bytes);
    }
  }
}

// Each line has one element for every output. The lines are summed into the first.
static void tally_across(const hit_block *hits, bool wants_first, nd_intp position,
                         nd_i64 *partial) {
  const nd_intp n = hits->length;
  for (nd_intp first = 0; first < hits->lines; first += wants_first ? 1 : BYTE_SUM_LIMIT) {
    uint8_t *restrict sums = hits->bytes + first * n;
    if (wants_first) {
      if (!memchr(sums, 1, (size_t)n)) continue;
      for (nd_intp i = 0; i < n; i++)
        partial[i] = partial[i] < 0 && sums[i] ? position + first : partial[i];
      continue;
    }
    for (nd_intp line = first + 1; line < nd_min(hits->lines, first + BYTE_SUM_LIMIT); line++) {
      const uint8_t *restrict bytes = hits->bytes + line * n;
      for (nd_intp i = 0; i < n; i++) sums[i] += bytes[i];
    }
    for (nd_intp i = 0; i < n; i++) partial[i] += sums[i];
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
    const hit_block hits = {by_column, by_column ? cursor->cols : cursor->rows,
                            by_column ? cursor->rows : cursor->cols, (uint8_t *)stepper->work};
    ND_TRY(find_hits(self, cursor, &hits, error));
    (self->along_rows != by_column ? tally_along : tally_across)(&hits, wants_first, position,
                                                                 (nd_i64 *)(void *)partial);
  }
  return ND_OK;
}

void nd_conclude_search(const nd_reduction *self, char *partial, nd_intp n) {
  nd_i64 *results = (nd_i64 *)(void *)partial;
  const bool wants_none = self->search->kind == ND_SEARCH_ALL;
  for (nd_intp i = 0; self->search->kind <= ND_SEARCH_ALL && i < n; i++)
    results[i] = (results[i] != 0) != wants_none;
}
