// Summarises each block of a vector and merges the summaries pairwise, so that errors grow with the
// logarithm of the length. The cuts depend on the length alone, and not on threads or strides.
#ifndef ND_KERNELS_LAB_STATISTICS_SUMMARIES_H
#define ND_KERNELS_LAB_STATISTICS_SUMMARIES_H

#include "kernels/lab/statistics/series.h"
#include "kernels/sort/quicksort.h"
#include "runtime/pool.h"

// The inputs of one result.
typedef struct {
  series x, y;
  nd_intp n;
  const char *setting;
  real power, divisor; // for the terms of a p-norm
  char *room;          // for a sorted copy of x
  bool divided_by_zero;
  nd_status status; // the first failure, after which results mean nothing
  nd_error *error;
} sample;

typedef struct {
  real total;
  wide mean;
  real squares; // of the deviations from the mean
} moments;

typedef union {
  real value, sums[2];
  __int128 whole;
  struct {
    moments x, y;
    real products; // of the deviations
  } centred;
  struct {
    real fraction, least, greatest;
    int64_t exponent;
  } product;
  struct {
    real weighted;
    wide total;
  } gaps;
} summary;

typedef void (*block_summariser)(summary *to, const sample *s, nd_intp start, nd_intp count);
// Takes b, of `b_count` items, into a.
typedef void (*summary_merger)(summary *a, const summary *b, real a_count, real b_count);

typedef struct {
  const sample *s;
  block_summariser of_block;
  summary_merger merge;
  summary pieces[ND_MAX_PIECES];
  nd_intp counts[ND_MAX_PIECES];
} survey;

enum { ITEMS_BETWEEN_CANCELLATION_CHECKS = 1 << 20 };

static void summarise_range(summary *to, const survey *job, nd_intp start, nd_intp count) {
  if (count <= BLOCK) {
    job->of_block(to, job->s, start, count);
  } else if (count > ITEMS_BETWEEN_CANCELLATION_CHECKS && nd_is_cancelled()) {
    memset(to, 0, sizeof *to);
  } else {
    const nd_intp half = nd_ceil_div(count, 2 * BLOCK) * BLOCK;
    summary rest;
    summarise_range(to, job, start, half);
    summarise_range(&rest, job, start + half, count - half);
    job->merge(to, &rest, (real)half, (real)(count - half));
  }
}

static void summarise_piece(void *context, nd_intp piece, nd_intp start, nd_intp count) {
  survey *job = context;
  job->counts[piece] = count;
  summarise_range(&job->pieces[piece], job, start, count);
}

static __attribute__((noinline)) void
summarise_long(summary *to, sample *s, block_summariser of_block, summary_merger merge) {
  survey job;
  job.s = s;
  job.of_block = of_block;
  job.merge = merge;
  if (s->status == ND_OK) s->status = nd_visit_pieces(s->n, summarise_piece, &job, s->error);
  if (s->status == ND_OK) s->status = nd_check_cancelled(s->error);
  if (s->status != ND_OK) {
    memset(to, 0, sizeof *to);
    return;
  }
  const nd_intp pieces = nd_count_pieces(s->n);
  for (nd_intp gap = 1; gap < pieces; gap *= 2) {
    for (nd_intp i = 0; i + gap < pieces; i += 2 * gap) {
      merge(&job.pieces[i], &job.pieces[i + gap], (real)job.counts[i], (real)job.counts[i + gap]);
      job.counts[i] += job.counts[i + gap];
    }
  }
  *to = job.pieces[0];
}

ND_INLINE void summarise(summary *to, sample *s, block_summariser of_block, summary_merger merge) {
  if (s->n <= BLOCK)
    of_block(to, s, 0, s->n);
  else
    summarise_long(to, s, of_block, merge);
}

// For a summary that is one value.
ND_INLINE real reduce(sample *s, block_summariser of_block, summary_merger merge) {
  summary all;
  summarise(&all, s, of_block, merge);
  return all.value;
}

static void add_values(summary *a, const summary *b, real a_count, real b_count) {
  a->value += b->value;
}

static void keep_larger(summary *a, const summary *b, real a_count, real b_count) {
  a->value = real_max(a->value, b->value);
}

static void largest_part(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  to->value = block_largest(read_block(&s->x, start, count, &room), count * parts_of(&s->x));
}

// The largest magnitude in one of the sample's vectors, or NaN if it holds one.
static __attribute__((noinline)) real largest_in(sample *s, const series *x) {
  sample one = *s;
  one.x = *x;
  const real size = reduce(&one, largest_part, keep_larger);
  s->status = one.status;
  return size;
}

static void least_size(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  const real *x = read_block(&s->x, start, count, &room);
  real size[1];
#define STEP(T, into) into[0] = T##_min(into[0], T##_size(T##_at(x, i)))
  FOLD(size, count, min, INFINITY, STEP);
#undef STEP
  to->value = size[0];
}

static void keep_smaller(summary *a, const summary *b, real a_count, real b_count) {
  a->value = real_min(a->value, b->value);
}

// The least magnitude in x, or NaN if it holds one.
static real smallest_in_x(sample *s) { return reduce(s, least_size, keep_smaller); }

#endif
