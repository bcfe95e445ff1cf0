// mad, rmad and gini. Once x is sorted, the gap below item k lies between k (n - k) pairs.
#include "kernels/lab/statistics/rows.h"
#include "kernels/sort/select.h"
#include "runtime/memory.h"
#include "transfer/transfer.h"

// The total is compensated, because in sorted order the negative values all come first.
static void weighted_gaps(summary *to, const sample *s, nd_intp start, nd_intp count) {
  block_room room;
  const nd_intp before = start > 0;
  const real *x = read_block(&s->x, start - before, count + before, &room) + before;
  real terms[BLOCK], previous = x[-before];
  wide total = {0, 0};
  for (nd_intp i = 0; i < count; previous = x[i++]) {
    terms[i] = (real)(start + i) * (real)(s->n - start - i) * (x[i] - previous);
    const wide sum = exact_sum(total.high, x[i]);
    total = (wide){sum.high, total.low + sum.low};
  }
  to->gaps.weighted = block_sum(terms, count);
  to->gaps.total = total;
}

static void merge_gaps(summary *a, const summary *b, real a_count, real b_count) {
  const wide sum = exact_sum(a->gaps.total.high, b->gaps.total.high);
  a->gaps.total = (wide){sum.high, sum.low + (a->gaps.total.low + b->gaps.total.low)};
  a->gaps.weighted += b->gaps.weighted;
}

// Replaces x by a sorted copy.
static void sort_sample(sample *s) {
  const nd_descr *descr = nd_descr_of(s->x.type);
  nd_copy_run(descr, (nd_run){s->room, descr->itemsize}, (nd_run){(char *)s->x.data, s->x.step},
              s->n);
  s->status = nd_sort_items(descr->type, s->room, s->n, s->error);
  s->x = (series){s->room, descr->itemsize, descr->type};
}

static real item_at(const series *x, nd_intp i) { return get_real(x->data + i * x->step, x->type); }

// Half of the sum of all absolute differences and the total, both over 2^exponent.
typedef struct {
  real half_sum, total;
} differences;

// For sorted x that holds an infinity and no NaN. Their ratio has a limit if there is just one.
static differences relative_to_infinity(const sample *s) {
  const real first = item_at(&s->x, 0), last = item_at(&s->x, s->n - 1);
  if (s->n == 1) return (differences){0, first};
  const nd_intp neighbour = isinf(first) ? 1 : s->n - 2;
  const bool is_alone = !(isinf(first) && isinf(last)) && !isinf(item_at(&s->x, neighbour));
  return (differences){(real)(s->n - 1), !is_alone ? NAN : isinf(first) ? -1 : 1};
}

// The mean absolute difference, or if `relative` its ratio to the mean.
static real mean_difference(sample *s, bool relative) {
  const real n = (real)s->n, partners = *s->setting ? n - 1 : n;
  sort_sample(s);
  const real first = item_at(&s->x, 0), last = item_at(&s->x, s->n - 1);
  const real size = real_max(real_size(first), real_size(last));
  if (isnan(size)) return size;
  differences d;
  if (isinf(size)) {
    if (!relative && s->n > 1) return last - first;
    d = relative_to_infinity(s);
  } else {
    if (size > 1 / TINY || (size > 0 && size < TINY)) rescale(&s->x, size, 0);
    summary all;
    summarise(&all, s, weighted_gaps, merge_gaps);
    d = (differences){all.gaps.weighted, all.gaps.total.high + all.gaps.total.low};
  }
  return relative ? quotient(s, 2 * d.half_sum, partners * d.total)
                  : times_power_of_two(2 * d.half_sum / (n * partners), s->x.exponent);
}

static void mad(real *result, sample *s) { *result = mean_difference(s, false); }
static void rmad(real *result, sample *s) { *result = mean_difference(s, true); }
static void gini(real *result, sample *s) { *result = mean_difference(s, true) / 2; }

static nd_status each_sorted_row(ND_LOOP_PARAMETERS, statistic compute) {
  nd_scratch scratch;
  char *room;
  nd_status status = nd_scratch_open(&scratch, dimensions[1] * context->descrs[0]->itemsize, &room,
                                     context->error);
  if (status == ND_OK)
    status = each_row(args, dimensions, steps, context, WITH_SETTING, compute, room);
  nd_scratch_close(&scratch);
  return status;
}

#define SORTING_LOOP(name)                                          \
  nd_status LOOP_NAME(name)(ND_LOOP_PARAMETERS) {                   \
    return each_sorted_row(args, dimensions, steps, context, name); \
  }

SORTING_LOOP(mad)
SORTING_LOOP(rmad)
SORTING_LOOP(gini)
