// allEqual and euclideanPdist: gufuncs that compare vectors.
#include "simd/plain_floats.h"

#include <math.h>
#include <stdalign.h>

#include "kernels/family.h"
#include "runtime/memory.h"
#include "runtime/pool.h"
#include "transfer/transfer.h"

// (n|1),(n|1)->(). Blocks go through `equal`'s own loop. They start
// short, since a difference is often near the front.
static nd_status all_equal(ND_LOOP_PARAMETERS) {
  enum { FIRST_BLOCK = 64, LONGEST_BLOCK = 2048 };
  const nd_ufunc_spec *equal = &nd_builtin_at(nd_builtin_index("equal"))->spec;
  const nd_ufunc_loop *row = equal->loops;
  while (row->types[0] != context->descrs[0]->type || row->types[1] != context->descrs[1]->type)
    row++;
  alignas(ND_CACHE_LINE) char same[LONGEST_BLOCK];
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    bool all = true;
    for (nd_intp done = 0, n; all && done < dimensions[1]; done += n) {
      n = nd_min(dimensions[1] - done, nd_min(FIRST_BLOCK + done, LONGEST_BLOCK));
      char *operands[] = {args[0] + outer * steps[0] + done * steps[3],
                          args[1] + outer * steps[1] + done * steps[4], same};
      ND_TRY(row->loop(operands, &n, (nd_intp[]){steps[3], steps[4], 1}, context));
      all = !memchr(same, 0, (size_t)n);
    }
    args[2][outer * steps[2]] = all;
  }
  return ND_OK;
}

// The points of one set, a coordinate at a time, so that distances vectorise across points.
typedef struct {
  char *coordinates; // [d][n]
  nd_intp n, d;
  char *out;
  nd_intp out_step;
} point_set;

// Differences are squared directly: expanding the square would cancel for nearby points.
#define PDIST(tag, root)                                                                       \
  static void distances_from_##tag(const point_set *set, nd_intp i) {                          \
    enum { BLOCK = 256 };                                                                      \
    const nd_##tag *coordinates = (const nd_##tag *)(void *)set->coordinates;                  \
    char *out = set->out + (i * set->n - i * (i + 1) / 2) * set->out_step;                     \
    for (nd_intp first = i + 1; first < set->n; first += BLOCK) {                              \
      const nd_intp count = nd_min(BLOCK, set->n - first);                                     \
      alignas(ND_CACHE_LINE) nd_##tag sums[BLOCK];                                             \
      for (nd_intp j = 0; j < count; j++) sums[j] = 0;                                         \
      for (nd_intp k = 0; k < set->d; k++) {                                                   \
        const nd_##tag own = coordinates[k * set->n + i],                                      \
                       *others = coordinates + k * set->n + first;                             \
        for (nd_intp j = 0; j < count; j++) sums[j] += (others[j] - own) * (others[j] - own);  \
      }                                                                                        \
      for (nd_intp j = 0; j < count; j++) sums[j] = root(sums[j]);                             \
      for (nd_intp j = 0; j < count; j++, out += set->out_step) nd_put_##tag(out, 0, sums[j]); \
    }                                                                                          \
  }                                                                                            \
  static nd_status pdist_worker_##tag(void *set, nd_tasks *tasks, nd_error *error) {           \
    for (nd_intp i; nd_next_task(tasks, &i);) distances_from_##tag(set, i);                    \
    return ND_OK;                                                                              \
  }                                                                                            \
  static nd_status pdist_##tag(ND_LOOP_PARAMETERS) {                                           \
    return pdist(args, dimensions, steps, context, pdist_worker_##tag);                        \
  }

// (n,d)->(p)
static nd_status pdist(ND_LOOP_PARAMETERS, nd_worker worker) {
  point_set set = {.n = dimensions[1], .d = dimensions[2], .out_step = steps[4]};
  const nd_descr *descr = context->descrs[0];
  const int threads = nd_threads_for((double)dimensions[3] * (double)(set.d + 16));
  nd_transfer plain;
  nd_transfer_init(&plain, descr, descr);
  nd_scratch scratch;
  nd_status status =
      nd_scratch_open(&scratch, set.n * set.d * descr->itemsize, &set.coordinates, context->error);
  for (nd_intp outer = 0; status == ND_OK && outer < dimensions[0]; outer++) {
    const nd_block to = {set.coordinates, descr->itemsize, set.n * descr->itemsize},
                   from = {args[0] + outer * steps[0], steps[2], steps[3]};
    if (set.d > 0) nd_transfer_block(&plain, to, from, NULL, set.d, set.n, context->error);
    set.out = args[1] + outer * steps[1];
    status = nd_parallel(set.n - 1, threads, worker, &set, context->error);
  }
  nd_scratch_close(&scratch);
  return status;
}

PDIST(f32, sqrtf)
PDIST(f64, sqrt)

static nd_status count_pairs(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  const nd_intp n = sizes[0];
  nd_intp ordered_pairs;
  if (n < 1) return nd_fail(error, ND_VALUE_ERROR, "needs at least one point, but n is 0");
  if (!nd_multiply_sizes(n, n - 1, &ordered_pairs))
    return nd_fail(error, ND_VALUE_ERROR, "%td points have too many pairs", n);
  if (sizes[2] >= 0 && sizes[2] != ordered_pairs / 2) {
    return nd_fail(error, ND_VALUE_ERROR, "%td points have %td pairs, but p is %td", n,
                   ordered_pairs / 2, sizes[2]);
  }
  sizes[2] = ordered_pairs / 2;
  return ND_OK;
}

static double cost_of_pairs(const nd_intp *sizes) {
  return (double)sizes[2] * (double)(sizes[1] + 16);
}

#define EQUAL_ROW(tag, unused) {{ND_##tag, ND_##tag, ND_b8}, all_equal},

// clang-format off
static const nd_ufunc_loop ALL_EQUAL[] = {
    EQUAL_ROW(b8, )
    ND_FOR_INTEGERS(EQUAL_ROW, )
    {{ND_i64, ND_u64, ND_b8}, all_equal},
    {{ND_u64, ND_i64, ND_b8}, all_equal},
    ND_FOR_INEXACT(EQUAL_ROW, )
};
// clang-format on
static const nd_ufunc_loop PDIST_LOOPS[] = {ND_FOR_C_FLOATS(ND_ROW_UNARY, pdist)};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("allEqual", 2, 1, "(n|1),(n|1)->()", ALL_EQUAL), .flags = ND_UFUNC_QUIET,
     .promote = nd_promote_for_comparison},
    {ND_GUFUNC("euclideanPdist", 1, 1, "(n,d)->(p)", PDIST_LOOPS), .process_core_dims = count_pairs,
     .core_cost = cost_of_pairs},
};

ND_FAMILY(pairs, UFUNCS);
