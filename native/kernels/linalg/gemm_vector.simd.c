// Products with a vector. They use each item of the matrix once, so packing cannot pay.
#include <stdalign.h>

#include "kernels/linalg/gemm_kernels.h"
#include "runtime/pool.h"

// A long sum is cut into pieces at places that depend on its length alone.
enum { SHORTEST_PIECE = 16384, MOST_PIECES = 256 };

typedef struct {
  const nd_gemm_problem *problem;
  void (*kernel)(const nd_gemm_problem *);
  nd_intp length; // of one task, in rows or in terms
  nd_intp count;
  char *partial_sums;
} split;

static int threads_for(const nd_gemm_problem *p, nd_intp rows) {
  return nd_threads_for((double)rows * (double)(p->k + 4) * (double)nd_descr_of(p->type)->itemsize);
}

static nd_status rows_worker(void *context, nd_tasks *tasks, nd_error *error) {
  const split *self = context;
  for (nd_intp task; nd_next_task(tasks, &task);) {
    nd_gemm_problem part = *self->problem;
    const nd_intp first = task * self->length;
    part.m = task == self->count - 1 ? part.m - first : self->length;
    part.a.data = nd_gemm_at(&part.a, first, 0);
    part.b.data = nd_gemm_at(&part.b, 0, first);
    part.c.data = nd_gemm_at(&part.c, first, 0);
    self->kernel(&part);
  }
  return ND_OK;
}

static nd_status pieces_worker(void *context, nd_tasks *tasks, nd_error *error) {
  const split *self = context;
  for (nd_intp task; nd_next_task(tasks, &task);) {
    nd_gemm_problem part = *self->problem;
    const nd_intp first = task * self->length;
    part.k = nd_min(self->length, part.k - first);
    part.a.data = nd_gemm_at(&part.a, 0, first);
    part.b.data = nd_gemm_at(&part.b, first, 0);
    part.c.data = self->partial_sums + task * ND_MAX_NUMBER_BYTES;
    part.negate = part.accumulate = false;
    self->kernel(&part);
  }
  return ND_OK;
}

static nd_status long_dot(const nd_gemm_problem *p, nd_intp row, nd_error *error) {
  const nd_gemm_kernels *kernels = nd_gemm_kernels_for(p->type);
  alignas(ND_CACHE_LINE) char sums[MOST_PIECES * ND_MAX_NUMBER_BYTES];
  nd_gemm_problem one = *p;
  one.m = 1;
  one.a.data = nd_gemm_at(&p->a, row, 0);
  one.b.data = nd_gemm_at(&p->b, 0, row);
  one.c.data = nd_gemm_at(&p->c, row, 0);
  const nd_intp length = nd_ceil_div(p->k, MOST_PIECES * SHORTEST_PIECE) * SHORTEST_PIECE;
  split self = {&one, kernels->dots, length, nd_ceil_div(p->k, length), sums};
  ND_TRY(nd_parallel(self.count, threads_for(p, 2), pieces_worker, &self, error));
  nd_sums_target c = nd_first_column_of_c(&one);
  for (nd_intp piece = 0; piece < self.count; piece++, c.accumulate = true)
    kernels->write(&c, sums + piece * ND_MAX_NUMBER_BYTES, 1);
  return ND_OK;
}

nd_status nd_gemm_dots(const nd_gemm_problem *p, nd_error *error) {
  if (p->k > 2 * SHORTEST_PIECE) {
    for (nd_intp row = 0; row < p->m; row++) ND_TRY(long_dot(p, row, error));
    return ND_OK;
  }
  split self = {p, nd_gemm_kernels_for(p->type)->dots};
  const int threads = threads_for(p, p->m);
  if (threads == 1) return self.kernel(p), ND_OK;
  self.length = nd_ceil_div(p->m, 8 * threads);
  self.count = nd_ceil_div(p->m, self.length);
  return nd_parallel(self.count, threads, rows_worker, &self, error);
}

nd_status nd_gemm_vector(const nd_gemm_problem *problem, nd_error *error) {
  nd_gemm_problem p = *problem;
  p.b.col_step = 0;
  const nd_intp size = nd_descr_of(p.type)->itemsize, lanes = ND_VECTOR_BYTES / size;
  if (p.a.row_step != size || p.m < nd_max(lanes, 2)) return nd_gemm_dots(&p, error);
  const int threads = threads_for(&p, p.m);
  split self = {&p, nd_gemm_kernels_for(p.type)->combine_columns};
  self.length = nd_min(nd_ceil_div(p.m, threads * lanes) * lanes, ND_COLUMN_BYTES / size - lanes);
  // The last task takes along a remainder of less than a vector.
  self.count = nd_ceil_div(p.m - lanes + 1, self.length);
  return nd_parallel(self.count, threads, rows_worker, &self, error);
}
