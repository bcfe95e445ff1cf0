#include "delimited/pieces.h"

#include <stdatomic.h>

#include "runtime/memory.h"
#include "runtime/pool.h"

enum { PIECE_BYTES = 128 << 10, WORK_PER_BYTE = 16 };

typedef struct {
  const nd_pieces *pieces;
  nd_piece_reader read;
  void *context;
  _Atomic nd_intp first_failed;
} reading;

static nd_status read_some(void *context, nd_tasks *tasks, nd_error *error) {
  reading *job = context;
  for (nd_intp i; nd_next_task(tasks, &i);) {
    nd_intp failed = job->first_failed;
    if (i > failed || job->read(job->context, &job->pieces->pieces[i], error) == ND_OK) continue;
    while (i < failed && !atomic_compare_exchange_weak(&job->first_failed, &failed, i)) continue;
  }
  return ND_OK;
}

nd_status nd_read_pieces(const nd_pieces *pieces, nd_piece_reader read, void *context,
                         nd_error *error) {
  reading job = {pieces, read, context, pieces->count};
  ND_TRY(nd_parallel(pieces->count, pieces->threads, read_some, &job, error));
  // The failure may have been a passing one, and then the later pieces are still to be read.
  for (nd_intp i = job.first_failed; i < pieces->count; i++) {
    ND_TRY(nd_check_cancelled(error));
    ND_TRY(read(context, &pieces->pieces[i], error));
  }
  return ND_OK;
}

// Counts the rows that start in the piece. The last one may run on to `limit`, and the piece with
// it.
static void count_rows(const nd_dialect *dialect, nd_piece *piece, const char *limit) {
  const char *at = piece->begin;
  nd_intp rows = 0;
  bool is_closed = true;
  for (; nd_next_row(dialect, &at, piece->end); rows++)
    is_closed = nd_skip_row(dialect, &at, limit);
  *piece = (nd_piece){.begin = piece->begin, .end = at, .rows = rows, .is_unclosed = !is_closed};
}

typedef struct {
  const nd_dialect *dialect;
  nd_piece *pieces;
} counting;

static nd_status count_some(void *context, nd_tasks *tasks, nd_error *error) {
  const counting *job = context;
  for (nd_intp i; nd_next_task(tasks, &i);)
    count_rows(job->dialect, &job->pieces[i], job->pieces[i].end);
  return ND_OK;
}

// Threads count on the guess that no cut lies inside quotes. Where one did, this counts again.
static nd_status mend_cuts(const nd_dialect *dialect, const char *at, const char *end,
                           nd_pieces *pieces, nd_error *error) {
  for (nd_intp i = 0; i < pieces->count; i++) {
    nd_piece *piece = &pieces->pieces[i];
    if (piece->begin != at || piece->is_unclosed) {
      ND_TRY(nd_check_cancelled(error));
      piece->begin = at;
      count_rows(dialect, piece, end);
    }
    at = piece->end;
    piece->first_row = pieces->rows;
    pieces->rows += piece->rows;
    pieces->is_unclosed |= piece->is_unclosed;
  }
  return ND_OK;
}

nd_status nd_cut_into_pieces(const nd_dialect *dialect, const char *text, const char *end,
                             nd_pieces *pieces, nd_error *error) {
  *pieces = (nd_pieces){.threads = nd_threads_for((double)(end - text) * WORK_PER_BYTE)};
  char *memory;
  const nd_intp most = (end - text) / PIECE_BYTES + 1;
  ND_TRY(nd_allocate(most * (nd_intp)sizeof(nd_piece), &memory, error));
  pieces->pieces = (nd_piece *)(void *)memory;
  for (const char *at = text; at < end;) {
    const char *cut = nd_skip_line(at + nd_min(PIECE_BYTES, end - at), end);
    pieces->pieces[pieces->count++] = (nd_piece){.begin = at, .end = cut};
    at = cut;
  }
  counting job = {dialect, pieces->pieces};
  ND_TRY(nd_parallel(pieces->count, pieces->threads, count_some, &job, error));
  return mend_cuts(dialect, text, end, pieces, error);
}

void nd_release_pieces(nd_pieces *pieces) {
  if (pieces->pieces) nd_release((char *)pieces->pieces);
}
