// Shares the work on one long lane among threads.
#include "kernels/sort/quicksort.h"
#include "runtime/pool.h"

enum { MOST_PARTS = 256, SHORTEST_PIECE = 1 << 15 };

typedef struct {
  char *keys;
  nd_intp n;
} part;

typedef struct {
  const nd_quicksort *quicksort;
  part parts[MOST_PARTS];
  nd_intp count;
} division;

// Each part keeps its low side, and its high side becomes a new part.
static nd_status divide_parts(void *context, nd_tasks *tasks, nd_error *error) {
  division *self = context;
  for (nd_intp i; nd_next_task(tasks, &i);) {
    part *whole = &self->parts[i];
    const nd_cut cut = self->quicksort->divide(whole->keys, whole->n);
    self->parts[self->count + i] =
        (part){whole->keys + cut.high * self->quicksort->key_bytes, whole->n - cut.high};
    whole->n = cut.low;
  }
  return ND_OK;
}

static nd_status sort_parts(void *context, nd_tasks *tasks, nd_error *error) {
  const division *self = context;
  for (nd_intp i; nd_next_task(tasks, &i);)
    self->quicksort->sort(self->parts[i].keys, 1, self->parts[i].n);
  return ND_OK;
}

nd_status nd_sort_keys(const nd_quicksort *quicksort, void *keys, nd_intp n, nd_error *error) {
  const int threads = nd_threads_for((double)n * ND_SORT_COST);
  if (threads == 1) {
    quicksort->sort(keys, 1, n);
    return nd_check_cancelled(error);
  }
  if (quicksort->is_sorted(keys, n)) return ND_OK;
  division self = {quicksort, {{keys, n}}, 1};
  for (; self.count < nd_min(16 * threads, MOST_PARTS); self.count *= 2)
    ND_TRY(nd_parallel(self.count, threads, divide_parts, &self, error));
  return nd_parallel(self.count, threads, sort_parts, &self, error);
}

typedef struct {
  nd_intp n, pieces;
  nd_piece_visitor visit;
  void *context;
} pass;

static nd_status visit_pieces(void *context, nd_tasks *tasks, nd_error *error) {
  const pass *self = context;
  for (nd_intp i; nd_next_task(tasks, &i);) {
    const nd_intp start = self->n * i / self->pieces;
    self->visit(self->context, i, start, self->n * (i + 1) / self->pieces - start);
  }
  return ND_OK;
}

nd_intp nd_count_pieces(nd_intp n) { return nd_max(nd_min(n / SHORTEST_PIECE, ND_MAX_PIECES), 1); }

nd_status nd_visit_pieces(nd_intp n, nd_piece_visitor visit, void *context, nd_error *error) {
  pass self = {n, nd_count_pieces(n), visit, context};
  if (self.pieces > 1)
    return nd_parallel(self.pieces, nd_threads_for(16.0 * (double)n), visit_pieces, &self, error);
  visit(context, 0, 0, n);
  return ND_OK;
}
