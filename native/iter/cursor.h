// One thread's place in an iteration, with its own buffers.
#ifndef ND_ITER_CURSOR_H
#define ND_ITER_CURSOR_H

#include "iter/iterator.h"
#include "runtime/memory.h"

typedef struct {
  char *memory;
  nd_block source;    // where the buffered block lives in the array
  nd_intp rows, cols; // of what the buffer holds
  nd_transfer in, out;
} nd_cursor_buffer;

typedef struct {
  const nd_iter *iter;
  // The current block, as the loop should see it. `rows` is zero when there is none.
  nd_intp rows, cols;
  nd_block blocks[ND_MAX_OPERANDS];

  nd_intp next, end; // the range still to visit, in element order
  nd_intp next_plane, next_row, next_col;
  nd_intp plane, plane_index[ND_MAX_DIMS + 2];
  char *plane_origins[ND_MAX_OPERANDS];
  nd_cursor_buffer buffers[ND_MAX_OPERANDS];
  char *spare; // the extra scratch asked for at opening
  nd_scratch scratch;
} nd_cursor;

// The cursor starts before the first block of the whole range. Close it even if opening fails.
nd_status nd_cursor_open(nd_cursor *cursor, const nd_iter *iter, nd_intp spare_bytes,
                         nd_error *error);
// Drops the current block without writing it back.
void nd_cursor_close(nd_cursor *cursor);

// Restricts nd_cursor_next to positions begin to end - 1 of the visiting order.
void nd_cursor_set_range(nd_cursor *cursor, nd_intp begin, nd_intp end);

// Writes back the current block and loads the next; `rows` is zero at the end of the range.
nd_status nd_cursor_next(nd_cursor *cursor, nd_error *error);

typedef struct {
  nd_intp plane, row, col, rows, cols;
} nd_block_place;

// Writes back the current block and loads any other that is no larger than the plan allows.
nd_status nd_cursor_load(nd_cursor *cursor, nd_block_place place, nd_error *error);
// Writes back the current block and leaves none.
nd_status nd_cursor_flush(nd_cursor *cursor, nd_error *error);

#endif
