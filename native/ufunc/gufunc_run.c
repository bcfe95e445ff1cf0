// Runs a gufunc's loop over its outer dimensions.
#include <string.h>

#include "iter/assign.h"
#include "iter/overlap.h"
#include "iter/walk.h"
#include "runtime/fp_flags.h"
#include "ufunc/gufunc.h"

typedef struct {
  const nd_ufunc_loop *loop;
  int count;
  const nd_descr *descrs[ND_MAX_OPERANDS];
  nd_intp dimensions[1 + ND_MAX_CORE_NAMES];
  nd_intp steps[ND_MAX_OPERANDS + ND_MAX_CORE_AXES];
} core_loop;

static nd_status run_block(const nd_cursor *cursor, const void *context, nd_error *error) {
  core_loop self = *(const core_loop *)context;
  // Loops vectorise along their outer run, so give them the longer side.
  const bool by_column = cursor->rows > cursor->cols;
  self.dimensions[0] = by_column ? cursor->rows : cursor->cols;
  for (nd_intp line = 0; line < (by_column ? cursor->cols : cursor->rows); line++) {
    char *args[ND_MAX_OPERANDS];
    for (int i = 0; i < self.count; i++) {
      const nd_block block = cursor->blocks[i];
      args[i] = block.data + line * (by_column ? block.col_step : block.row_step);
      self.steps[i] = by_column ? block.row_step : block.col_step;
    }
    ND_TRY(self.loop->loop(args, self.dimensions, self.steps,
                           &(nd_loop_context){self.descrs, self.loop->data, error}));
  }
  return ND_OK;
}

static double cost_of_core(const nd_gufunc_plan *plan) {
  const nd_ufunc_spec *spec = &plan->gufunc->spec;
  if (spec->core_cost)
    return spec->core_cost(plan->sizes) * (double)plan->views[0].descr->itemsize / 8;
  double cost = 0;
  for (int i = 0; i < spec->nin + spec->nout; i++) {
    const nd_array *view = &plan->views[i];
    double items = 1;
    for (int k = 1; k <= nd_core_ndim(&plan->gufunc->signature, i); k++)
      items *= (double)view->shape[view->ndim - k];
    cost += items * ((double)view->descr->itemsize + spec->cost);
  }
  return cost;
}

static __attribute__((noinline)) nd_status run_outer(const nd_gufunc_plan *plan,
                                                     const core_loop *self, nd_error *error) {
  nd_array outers[ND_MAX_OPERANDS];
  nd_iter_operand operands[ND_MAX_OPERANDS];
  bool collides = false;
  for (int i = 0; i < self->count; i++) {
    outers[i] = plan->views[i];
    outers[i].ndim -= nd_core_ndim(&plan->gufunc->signature, i);
    // An operand with an empty core has unchecked strides, and nothing to reach through them.
    if (nd_array_size(&plan->views[i]) == 0) memset(outers[i].strides, 0, sizeof outers[i].strides);
    operands[i] = (nd_iter_operand){&outers[i], ND_OP_READ | ND_OP_ADDRESS_ONLY};
    collides |= i >= plan->gufunc->spec.nin && nd_may_overlap_itself(&plan->views[i]);
  }
  nd_iter iter;
  ND_TRY(nd_iter_open(&iter,
                      &(nd_iter_spec){.count = self->count,
                                      .operands = operands,
                                      .flags = ND_ITER_DONT_NEGATE_STRIDES},
                      error));
  iter.writes_collide = collides;
  const nd_visitor visitor = {.visit = run_block, .context = self, .cost = cost_of_core(plan)};
  return nd_iter_close(&iter, nd_iter_walk(&iter, &visitor, error), error);
}

static nd_status run_loop(const nd_gufunc_plan *plan, nd_error *error) {
  const nd_signature *signature = &plan->gufunc->signature;
  core_loop self;
  self.loop = plan->loop;
  self.count = signature->nin + signature->nout;
  self.dimensions[0] = 1;
  memcpy(self.dimensions + 1, plan->sizes, sizeof plan->sizes);
  char *args[ND_MAX_OPERANDS];
  bool produces = false;
  for (int i = 0, next = self.count; i < self.count; i++) {
    const nd_array *view = &plan->views[i];
    const bool empty = nd_array_size(view) == 0;
    args[i] = view->data;
    self.descrs[i] = view->descr;
    self.steps[i] = 0;
    for (int axis = view->ndim - nd_core_ndim(signature, i); axis < view->ndim; axis++)
      self.steps[next++] = empty ? 0 : view->strides[axis];
    produces |= i >= signature->nin && !empty;
  }
  if (!produces) return ND_OK;
  if (plan->outer_ndim > 0) return run_outer(plan, &self, error);
  return self.loop->loop(args, self.dimensions, self.steps,
                         &(nd_loop_context){self.descrs, self.loop->data, error});
}

static bool needs_copy(const nd_gufunc_plan *plan, int operand, bool is_given) {
  const nd_array *view = &plan->views[operand];
  if (!nd_descr_equal(view->descr, plan->descrs[operand]) || !nd_array_is_aligned(view))
    return true;
  for (int i = 0; is_given && operand >= plan->gufunc->spec.nin && i < operand; i++) {
    if (nd_may_overlap(view, &plan->views[i])) return true;
  }
  return false;
}

// Replaces a view by a copy in the loop's dtype. An input's repeated axes stay repeated.
static nd_status substitute(nd_array *view, const nd_descr *descr, bool is_input, char **memory,
                            nd_error *error) {
  nd_array source = *view;
  for (int axis = 0; is_input && axis < view->ndim; axis++) {
    if (source.strides[axis] == 0) source.shape[axis] = nd_min(source.shape[axis], 1);
  }
  nd_array copy = source;
  copy.descr = descr;
  ND_TRY(nd_array_allocate(&copy, !is_input, &nd_private_memory, error));
  view->data = *memory = copy.data;
  view->descr = descr;
  for (int axis = 0; axis < view->ndim; axis++)
    view->strides[axis] = copy.shape[axis] == view->shape[axis] ? copy.strides[axis] : 0;
  return is_input ? nd_assign(&copy, &source, NULL, ND_CAST_UNSAFE, error) : ND_OK;
}

// Goes through the operands from `first` on, keeping each replaced view in its own stack frame.
static nd_status run_with_copies(nd_gufunc_plan *plan, int first, uint32_t given, nd_error *error) {
  const nd_ufunc_spec *spec = &plan->gufunc->spec;
  while (first < spec->nin + spec->nout && !needs_copy(plan, first, given >> first & 1)) first++;
  if (first == spec->nin + spec->nout) {
    if (!nd_is_quiet(spec, plan->loop)) return run_loop(plan, error);
    const int earlier = nd_fp_flags();
    ND_TRY(run_loop(plan, error));
    nd_restore_fp_flags(earlier);
    return ND_OK;
  }
  nd_array *view = &plan->views[first], original = *view;
  char *memory = NULL;
  nd_status status = substitute(view, plan->descrs[first], first < spec->nin, &memory, error);
  if (status == ND_OK) status = run_with_copies(plan, first + 1, given, error);
  if (status == ND_OK && first >= spec->nin)
    status = nd_assign(&original, view, NULL, ND_CAST_UNSAFE, error);
  nd_release(memory);
  return status;
}

nd_status nd_gufunc_run(const nd_ufunc *gufunc, const nd_gufunc_call *call, int *fp_flags,
                        nd_error *error) {
  const nd_ufunc_spec *spec = &gufunc->spec;
  uint32_t given = 0;
  for (int i = spec->nin; i < spec->nin + spec->nout; i++)
    given |= (uint32_t)(call->call.operands[i].descr != NULL) << i;
  nd_gufunc_plan plan;
  nd_clear_fp_flags();
  ND_TRY(nd_gufunc_gather(&plan, gufunc, call, error));
  nd_intp sizes[ND_MAX_CORE_NAMES];
  memcpy(sizes, plan.sizes, sizeof sizes);
  if (spec->process_core_dims) ND_TRY(spec->process_core_dims(spec, sizes, error));
  ND_TRY(nd_gufunc_complete(&plan, sizes, spec->flags & ND_UFUNC_ZEROED_OUTPUTS, error));
  ND_TRY(run_with_copies(&plan, 0, given, error));
  *fp_flags = nd_fp_flags();
  return ND_OK;
}
