// Sets up a search. Its partial results are int64: a count, or for `first` a position.
#include "ufunc/search.h"

#include <string.h>

#include "iter/assign.h"
#include "runtime/fp_flags.h"
#include "ufunc/reduction.h"
#include "ufunc/resolve.h"
#include "ufunc/search_bytes.h"

#define MERGE(name, expression)                                     \
  static nd_status name(ND_LOOP_PARAMETERS) {                       \
    for (nd_intp i = 0; i < dimensions[0]; i++) {                   \
      const nd_u64 x = *(nd_u64 *)(void *)(args[0] + i * steps[0]), \
                   y = *(nd_u64 *)(void *)(args[1] + i * steps[1]); \
      *(nd_u64 *)(void *)(args[2] + i * steps[2]) = expression;     \
    }                                                               \
    return ND_OK;                                                   \
  }

MERGE(merge_counts, x + y)
// Unsigned, so that -1 loses to every position.
MERGE(merge_positions, x < y ? x : y)

static const nd_ufunc_spec MERGING = {.flags = ND_UFUNC_REORDERABLE};
static const nd_ufunc_loop COUNTS = {{ND_i64, ND_i64, ND_i64}, merge_counts};
static const nd_ufunc_loop POSITIONS = {{ND_i64, ND_i64, ND_i64}, merge_positions};

static nd_status resolve(nd_search *search, const nd_ufunc *predicate, nd_array *inputs,
                         nd_error *error) {
  search->descrs[0] = search->descrs[2] = nd_descr_of(ND_b8);
  // A byte is true if it is not zero, so it needs no cast.
  if (!predicate && inputs && (inputs->descr->type == ND_i8 || inputs->descr->type == ND_u8))
    search->descrs[0] = inputs->descr;
  if (!predicate) return ND_OK;
  const bool binary = predicate->spec.nin == 2 && predicate->spec.nout == 1;
  if (binary) ND_TRY(nd_resolve_call(predicate, inputs, NULL, &search->loop, error));
  if (!binary || search->loop->types[2] != ND_b8)
    return nd_fail(error, ND_TYPE_ERROR, "only a comparison can be searched");
  search->signals = !nd_is_quiet(&predicate->spec, search->loop);
  ND_TRY(nd_describe_loop(&predicate->spec, search->loop, inputs, search->descrs, search->room,
                          error));
  for (int i = 0; i < 2; i++) {
    if (inputs[i].weakness != ND_STRONG)
      ND_TRY(nd_weak_adopt(&inputs[i], search->descrs[i], error));
  }
  return ND_OK;
}

static nd_status answer_for_nothing(nd_search_kind kind, nd_array *out, nd_error *error) {
  nd_i64 answer = kind == ND_SEARCH_ALL ? 1 : kind == ND_SEARCH_FIRST ? -1 : 0;
  return nd_assign(out, &(nd_array){.data = (char *)&answer, .descr = nd_descr_of(ND_i64)}, NULL,
                   ND_CAST_UNSAFE, error);
}

static nd_order order_for(nd_search_kind kind) {
  return kind == ND_SEARCH_FIRST ? ND_ORDER_C : ND_ORDER_K;
}

static nd_status run(const nd_search *search, const nd_reduction_inputs *inputs,
                     nd_producer *producer, const nd_reduce_shape *shape, int *fp_flags,
                     nd_error *error) {
  const nd_search_kind kind = search->kind;
  const int scalar_flags = nd_fp_flags();
  nd_array domain;
  ND_TRY(nd_broadcast_shape(inputs->count, inputs->arrays, &domain, error));
  ND_TRY(nd_check_reduce_shape(shape, &domain, error));

  nd_reduction self;
  nd_init_reduction(&self, &MERGING, kind == ND_SEARCH_FIRST ? &POSITIONS : &COUNTS);
  self.search = search;
  self.producer = producer;
  ND_TRY(nd_open_reduction(&self, shape, inputs,
                           nd_descr_of(kind <= ND_SEARCH_ALL ? ND_b8 : ND_i64), error));
  const bool empty = self.iter.size == 0;
  ND_TRY(nd_finish_reduction(&self, fp_flags, error));
  if (!search->signals) *fp_flags = scalar_flags;
  return empty ? answer_for_nothing(kind, shape->out, error) : ND_OK;
}

// The truth of a short array, reduced to one new value, is a single step and needs no iterator.
static bool is_one_step(nd_search_kind kind, const nd_array *input, const nd_reduce_shape *shape) {
  if (kind == ND_SEARCH_FIRST || shape->where || shape->keepdims || shape->out->descr) return false;
  const nd_intp size = nd_array_size(input);
  return input->ndim > 0 && input->ndim <= 2 && shape->axes == (1u << input->ndim) - 1 &&
         nd_is_basic(input->descr->type) && size > 0 && size <= ND_STEP_ITEMS;
}

static nd_status search_once(nd_search_kind kind, const nd_array *input,
                             const nd_reduce_shape *shape, nd_error *error) {
  nd_array *out = shape->out;
  out->descr = nd_descr_of(kind == ND_SEARCH_COUNT ? ND_i64 : ND_b8);
  out->ndim = 0;
  out->writeable = true;
  out->weakness = ND_STRONG;
  ND_TRY(shape->allocator->allocate(shape->allocator, out, out->descr->itemsize, false, error));

  const bool is_matrix = input->ndim == 2;
  const int inner = is_matrix && nd_abs(input->strides[0]) != input->descr->itemsize,
            outer = 1 - inner;
  const nd_intp rows = is_matrix ? input->shape[outer] : 1, cols = input->shape[inner];
  const nd_block items = {input->data, input->strides[inner],
                          is_matrix ? input->strides[outer] : 0};
  _Alignas(ND_CACHE_LINE) char truths[ND_STEP_ITEMS];
  nd_transfer test;
  nd_transfer_init(&test, input->descr, nd_descr_of(ND_b8));
  ND_TRY(nd_transfer_block(&test, (nd_block){truths, 1, cols}, items, NULL, rows, cols, error));
  nd_i64 count = 0;
  ND_SELECTED(nd_hit_counters)->count_along(&(nd_hit_lines){truths, 1, rows * cols}, &count);
  if (kind == ND_SEARCH_COUNT)
    memcpy(out->data, &count, sizeof count);
  else
    *out->data = kind == ND_SEARCH_ANY ? count > 0 : count == rows * cols;
  return ND_OK;
}

nd_status nd_ufunc_search(nd_search_kind kind, const nd_ufunc *predicate, nd_array *inputs,
                          const nd_reduce_shape *shape, int *fp_flags, nd_error *error) {
  *fp_flags = 0;
  if (!predicate && is_one_step(kind, inputs, shape))
    return search_once(kind, inputs, shape, error);
  nd_search search = {.kind = kind};
  nd_clear_fp_flags();
  ND_TRY(resolve(&search, predicate, inputs, error));
  const nd_reduction_inputs seen = {predicate ? 2 : 1, inputs, search.descrs, order_for(kind)};
  return run(&search, &seen, NULL, shape, fp_flags, error);
}

nd_status nd_search_produced(nd_search_kind kind, nd_producer *producer,
                             const nd_reduce_shape *shape, int *fp_flags, nd_error *error) {
  nd_search search = {.kind = kind};
  nd_clear_fp_flags();
  ND_TRY(resolve(&search, NULL, NULL, error));
  const nd_reduction_inputs seen = nd_inputs_of(producer, order_for(kind));
  return run(&search, &seen, producer, shape, fp_flags, error);
}
