#include "ufunc/at.h"

#include "iter/assign.h"
#include "iter/overlap.h"
#include "iter/walk.h"
#include "runtime/fp_flags.h"
#include "ufunc/resolve.h"

enum { OFFSETS, ORIGINS, VALUES };
enum { CHUNK = 128 };

typedef struct {
  const nd_ufunc_loop *loop;
  int nin;
  const nd_descr *descrs[3];
  nd_descr room[ND_MAX_DESCRIBED];
  bool in_place; // the target is aligned and in the loop's dtype, going in and coming out
  nd_transfer in, out;
} updater;

static nd_status call_loop(const updater *self, nd_run x, nd_run y, nd_run result, nd_intp n,
                           nd_error *error) {
  if (self->nin == 1) y = result;
  return self->loop->loop((char *[]){x.data, y.data, result.data}, &n,
                          (nd_intp[]){x.step, y.step, result.step},
                          &(nd_loop_context){self->descrs, self->loop->data, error});
}

// The n elements are distinct.
static nd_status update_run(const updater *self, nd_run target, nd_run values, nd_intp n,
                            nd_error *error) {
  if (self->in_place) return call_loop(self, target, values, target, n, error);
  _Alignas(ND_CACHE_LINE) char before[CHUNK * ND_MAX_NUMBER_BYTES],
      after[CHUNK * ND_MAX_NUMBER_BYTES];
  const nd_run x = {before, self->descrs[0]->itemsize},
               result = {after, self->descrs[self->nin]->itemsize};
  for (nd_intp done = 0; done < n; done += CHUNK) {
    const nd_intp count = nd_min(CHUNK, n - done);
    ND_TRY(nd_transfer_run(&self->in, x, nd_advanced(target, done), count, error));
    ND_TRY(call_loop(self, x, nd_advanced(values, done), result, count, error));
    ND_TRY(nd_transfer_run(&self->out, nd_advanced(target, done), result, count, error));
  }
  return ND_OK;
}

static nd_status update_row(const updater *self, nd_run offsets, nd_run origins, nd_run values,
                            nd_intp n, nd_error *error) {
  if (offsets.step == 0 && origins.step != 0) {
    return update_run(self, (nd_run){origins.data + *(nd_i64 *)(void *)offsets.data, origins.step},
                      values, n, error);
  }
  if (self->in_place && self->loop->indexed && origins.step == 0) {
    return self->loop->indexed((char *[]){origins.data, offsets.data, values.data}, &n,
                               (nd_intp[]){0, offsets.step, values.step},
                               &(nd_loop_context){self->descrs, self->loop->data, error});
  }
  for (nd_intp i = 0; i < n; i++) {
    char *element = nd_advanced(origins, i).data + *(nd_i64 *)(void *)nd_advanced(offsets, i).data;
    ND_TRY(update_run(self, (nd_run){element, 0}, nd_advanced(values, i), 1, error));
  }
  return ND_OK;
}

static nd_status update_block(const nd_cursor *cursor, const void *self, nd_error *error) {
  const nd_block *blocks = cursor->blocks;
  for (nd_intp row = 0; row < cursor->rows; row++) {
    const nd_run values = nd_row_of(blocks[cursor->iter->count - 1], row);
    ND_TRY(update_row(self, nd_row_of(blocks[OFFSETS], row), nd_row_of(blocks[ORIGINS], row),
                      values, cursor->cols, error));
  }
  return ND_OK;
}

static nd_status update_all(const updater *self, nd_selection *selection, nd_array *values,
                            nd_error *error) {
  const nd_iter_operand operands[] = {
      [OFFSETS] = {&selection->offsets, ND_OP_READ},
      [ORIGINS] = {&selection->origins, ND_OP_READ | ND_OP_ADDRESS_ONLY},
      [VALUES] = {values, ND_OP_READ | ND_OP_ALIGNED, self->descrs[1]},
  };
  const nd_iter_spec spec = {.count = values ? 3 : 2,
                             .operands = operands,
                             .flags = ND_ITER_BUFFERED,
                             .order = ND_ORDER_C,
                             .casting = ND_CAST_UNSAFE};
  nd_iter iter;
  ND_TRY(nd_iter_open(&iter, &spec, error));
  iter.writes_collide = true;
  return nd_iter_close(
      &iter, nd_iter_walk(&iter, &(nd_visitor){.visit = update_block, .context = self}, error),
      error);
}

static nd_status prepare(updater *self, const nd_ufunc *ufunc, const nd_array *target,
                         const nd_array *values, nd_error *error) {
  self->nin = ufunc->spec.nin;
  if (self->nin > 2 || ufunc->spec.nout != 1)
    return nd_fail(error, ND_VALUE_ERROR,
                   "only ufuncs with one output and at most two inputs apply in place");
  if (self->nin != 1 + (values != NULL))
    return nd_fail(error, ND_VALUE_ERROR,
                   values ? "this ufunc takes no second operand"
                          : "this ufunc needs a second operand");
  if (!target->writeable) return nd_fail(error, ND_VALUE_ERROR, "the array is read-only");
  nd_array inputs[2] = {*target, values ? *values : *target};
  inputs[1].weakness = ND_STRONG;
  ND_TRY(nd_resolve_call(ufunc, inputs, NULL, &self->loop, error));
  ND_TRY(nd_describe_loop(&ufunc->spec, self->loop, inputs, self->descrs, self->room, error));
  if (nd_is_flexible(self->descrs[0]->type) || nd_is_flexible(self->descrs[self->nin]->type))
    return nd_fail(error, ND_TYPE_ERROR, "cannot update items of dtype %s", target->descr->name);
  self->in_place = nd_descr_equal(target->descr, self->descrs[0]) &&
                   nd_descr_equal(target->descr, self->descrs[self->nin]) &&
                   nd_array_is_aligned(target);
  nd_transfer_init(&self->in, target->descr, self->descrs[0]);
  nd_transfer_init(&self->out, self->descrs[self->nin], target->descr);
  return ND_OK;
}

nd_status nd_ufunc_at(const nd_ufunc *ufunc, const nd_array *target, nd_selection *selection,
                      nd_array *values, int *fp_flags, nd_error *error) {
  updater self;
  ND_TRY(prepare(&self, ufunc, target, values, error));
  if (values)
    ND_TRY(nd_check_broadcasts_to(values, &selection->origins, "the second operand", error));
  nd_array copy = {0};
  if (values && nd_may_overlap(values, target)) ND_TRY(nd_private_copy(&copy, values, error));
  nd_clear_fp_flags();
  const nd_status status = update_all(&self, selection, copy.data ? &copy : values, error);
  nd_release(copy.data);
  *fp_flags = nd_is_quiet(&ufunc->spec, self.loop) ? 0 : nd_fp_flags();
  return status;
}
