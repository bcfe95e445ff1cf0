// Validates a reduction and sets it up.
#include "ufunc/reduce.h"

#include <math.h>
#include <string.h>

#include "iter/assign.h"
#include "runtime/fp_flags.h"
#include "ufunc/reduction.h"
#include "ufunc/resolve.h"

static nd_status check_call(const nd_ufunc_spec *spec, const nd_reduce_call *call,
                            nd_error *error) {
  if (__builtin_popcount(call->shape.axes) > 1 && !(spec->flags & ND_UFUNC_REORDERABLE)) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "the operation is not reorderable, so it reduces one axis at most");
  }
  if (call->initial && call->initial->ndim != 0)
    return nd_fail(error, ND_VALUE_ERROR, "'initial' must be a scalar");
  return nd_check_reduce_shape(&call->shape, call->input, error);
}

static const nd_f64 IDENTITIES[] = {
    [ND_IDENTITY_ONE] = 1, [ND_IDENTITY_MINUS_ONE] = -1, [ND_IDENTITY_MINUS_INFINITY] = -INFINITY};

nd_status nd_put_identity(char *item, nd_identity identity, const nd_descr *descr,
                          nd_error *error) {
  if (identity == ND_IDENTITY_MINUS_ONE)
    return nd_convert_item(item, descr, &(nd_i64){-1}, nd_descr_of(ND_i64), error);
  if (identity != ND_IDENTITY_ZERO)
    return nd_convert_item(item, descr, &IDENTITIES[identity], nd_descr_of(ND_f64), error);
  memset(item, 0, (size_t)descr->itemsize);
  return ND_OK;
}

static nd_status choose_start(nd_reduction *self, const nd_reduce_call *call,
                              const nd_descr *result, nd_error *error) {
  const nd_descr *descr = self->descrs[0];
  const nd_identity identity = self->spec->identity;
  self->has_initial = call->initial || (identity != ND_NO_IDENTITY && !call->without_identity);
  if (call->initial) {
    if (call->initial->weakness != ND_STRONG) ND_TRY(nd_weak_adopt(call->initial, result, error));
    ND_TRY(nd_convert_item(self->initial, descr, call->initial->data, call->initial->descr, error));
  } else if (self->has_initial) {
    ND_TRY(nd_put_identity(self->initial, identity, descr, error));
  }
  if (!call->shape.where) return ND_OK;
  if (!self->has_initial) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "the operation has no identity, so 'where' needs 'initial'");
  }
  if (identity == ND_NO_IDENTITY)
    return nd_convert_item(self->neutral, descr, self->initial, descr, error);
  // Adding negative zero changes nothing, not even another negative zero.
  const nd_c128 neutral =
      identity == ND_IDENTITY_ZERO ? (nd_c128){-0.0, -0.0} : (nd_c128){IDENTITIES[identity], 0};
  return nd_convert_item(self->neutral, descr, &neutral, nd_descr_of(ND_c128), error);
}

static nd_status check_not_empty(const nd_reduce_call *call, nd_error *error) {
  for (int axis = 0; axis < call->input->ndim; axis++) {
    if (!(call->shape.axes >> axis & 1) || call->input->shape[axis] > 0) continue;
    return nd_fail(error, ND_VALUE_ERROR,
                   "axis %d of shape %s is empty and the operation has no identity; pass 'initial'",
                   axis, nd_shape_text(call->input->ndim, call->input->shape).text);
  }
  return ND_OK;
}

// A short contiguous array reduced to one new value is a single step, so it needs no iterator.
static bool is_one_fold(const nd_reduction *self, const nd_reduce_call *call,
                        const nd_descr *result) {
  const nd_array *input = call->input;
  const nd_reduce_shape *shape = &call->shape;
  if (!self->loop->fold || self->in_order || shape->where || shape->keepdims || shape->out->descr)
    return false;
  const nd_intp size = nd_array_size(input);
  return input->descr == result && result == self->descrs[0] &&
         shape->axes == ((uint64_t)1 << input->ndim) - 1 && size > 0 && size <= ND_STEP_ITEMS &&
         nd_array_is_contiguous(input, ND_ORDER_C) && nd_array_is_aligned(input);
}

static nd_status fold_once(const nd_reduction *self, const nd_reduce_call *call, int *fp_flags,
                           nd_error *error) {
  nd_array *out = call->shape.out;
  out->descr = self->descrs[0];
  out->ndim = 0;
  out->writeable = true;
  out->weakness = ND_STRONG;
  ND_TRY(call->shape.allocator->allocate(call->shape.allocator, out, self->itemsize, false, error));
  self->loop->fold(out->data, call->input->data, nd_array_size(call->input));
  const nd_run total = {out->data, 0};
  if (self->has_initial)
    ND_TRY(nd_reduction_combine(self, (nd_run){(char *)self->initial, 0}, total, total, 1, error));
  *fp_flags = nd_is_quiet(self->spec, self->loop) ? 0 : nd_fp_flags();
  return ND_OK;
}

// An `or` or an `and` of bools, whatever its name, is a search, which can end early.
static bool is_search(const nd_reduction *self, const nd_reduce_call *call, nd_search_kind *kind,
                      nd_error *error) {
  const nd_descr *out = call->shape.out->descr;
  if (self->descrs[0]->type != ND_b8 || !self->loop->fold || call->initial || call->producer ||
      (out && out->type != ND_b8) || nd_array_size(call->input) <= ND_STEP_ITEMS)
    return false;
  char xs[] = {1, 1}, ys[] = {1, 0}, results[2];
  nd_reduction_combine(self, (nd_run){xs, 1}, (nd_run){ys, 1}, (nd_run){results, 1}, 2, error);
  *kind = results[1] ? ND_SEARCH_ANY : ND_SEARCH_ALL;
  return results[0];
}

nd_status nd_ufunc_reduce(const nd_ufunc *ufunc, const nd_reduce_call *call, int *fp_flags,
                          nd_error *error) {
  const nd_ufunc_loop *loop;
  ND_TRY(nd_resolve_reduction(ufunc, call->input->descr, call->shape.out->descr, call->dtype, &loop,
                              error));
  ND_TRY(check_call(&ufunc->spec, call, error));
  nd_reduction self;
  nd_init_reduction(&self, &ufunc->spec, nd_accumulating_loop(ufunc, loop));
  ND_TRY(nd_describe_reduction(&self, call->input->descr, call->shape.out->descr, error));
  const nd_descr *result = loop->describe ? self.descrs[0] : nd_descr_of(loop->types[2]);

  nd_clear_fp_flags();
  ND_TRY(choose_start(&self, call, result, error));
  if (!self.has_initial) ND_TRY(check_not_empty(call, error));
  nd_search_kind kind;
  if (is_search(&self, call, &kind, error))
    return nd_ufunc_search(kind, NULL, call->input, &call->shape, fp_flags, error);
  self.producer = call->producer;
  if (!self.producer && is_one_fold(&self, call, result))
    return fold_once(&self, call, fp_flags, error);
  const nd_reduction_inputs inputs = self.producer
                                         ? nd_inputs_of(self.producer, ND_ORDER_K)
                                         : (nd_reduction_inputs){1, call->input, self.descrs};
  ND_TRY(nd_open_reduction(&self, &call->shape, &inputs, result, error));
  if (self.iter.size == 0 && self.has_initial) {
    nd_array start = {.data = self.initial, .descr = self.descrs[0]};
    ND_TRY(nd_assign(call->shape.out, &start, NULL, ND_CAST_UNSAFE, error));
  }
  return nd_finish_reduction(&self, fp_flags, error);
}
