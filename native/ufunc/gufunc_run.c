// Runs a gufunc's loop over its outer dimensions.
#include <string.h>

#include "iter/assign.h"
#include "iter/overlap.h"
#include "iter/walk.h"
#include "runtime/fp_flags.h"
#include "runtime/pool.h"
#include "ufunc/gufunc_direct.h"

// Operands that need a cast are converted about this much at a time.
enum { PIECE_BYTES = 2 << 20 };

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

static bool needs_cast(const nd_gufunc_plan *plan, int operand) {
  const nd_array *view = &plan->views[operand];
  return !nd_descr_equal(view->descr, plan->descrs[operand]) || !nd_array_is_aligned(view);
}

// `given` has a bit for each output that the caller passed; a new one overlaps nothing.
static bool overlaps_earlier(const nd_gufunc_plan *plan, int operand, uint32_t given) {
  for (int i = 0; (given >> operand & 1) && i < operand; i++) {
    if (nd_may_overlap(&plan->views[operand], &plan->views[i])) return true;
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
  while (first < spec->nin + spec->nout && !needs_cast(plan, first) &&
         !overlaps_earlier(plan, first, given))
    first++;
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
  *view = original;
  return status;
}

// The operand's own number for a loop axis, or -1 if it is broadcast along that.
static int own_axis(const nd_gufunc_plan *plan, int operand, int axis) {
  const nd_array *view = &plan->views[operand];
  const int own =
      axis - plan->outer_ndim + view->ndim - nd_core_ndim(&plan->gufunc->signature, operand);
  return own >= 0 && view->shape[own] > 1 ? own : -1;
}

// The bytes of copy that each step along a loop axis adds for an operand.
static double cast_bytes_per_step(const nd_gufunc_plan *plan, int operand, int axis) {
  const nd_array *view = &plan->views[operand];
  const bool is_input = operand < plan->gufunc->spec.nin;
  const int own = own_axis(plan, operand, axis);
  if (own < 0 || (is_input && view->strides[own] == 0) || !needs_cast(plan, operand)) return 0;
  double bytes = (double)plan->descrs[operand]->itemsize;
  for (int k = 0; k < view->ndim; k++) {
    if (k != own && !(is_input && view->strides[k] == 0)) bytes *= (double)view->shape[k];
  }
  return bytes;
}

// Each thread gets at least one step, however large.
static nd_intp piece_length(const nd_gufunc_plan *plan, int axis) {
  const nd_intp whole = plan->outer_shape[axis];
  double bytes = 0;
  for (int i = 0; i < plan->gufunc->spec.nin + plan->gufunc->spec.nout; i++)
    bytes += cast_bytes_per_step(plan, i, axis);
  if (bytes * (double)whole <= PIECE_BYTES) return whole;
  const nd_intp threads = nd_pool_threads();
  return nd_min(whole, nd_max((nd_intp)(PIECE_BYTES / bytes) / threads, 1) * threads);
}

// Narrows the views to one piece after another of the loop axes from `axis` on.
static nd_status run_pieces(nd_gufunc_plan *plan, int axis, nd_error *error) {
  if (axis == plan->outer_ndim) return run_with_copies(plan, 0, 0, error);
  const nd_intp whole = plan->outer_shape[axis], length = piece_length(plan, axis);
  if (length == whole) return run_pieces(plan, axis + 1, error);
  const int count = plan->gufunc->spec.nin + plan->gufunc->spec.nout;
  int own[ND_MAX_OPERANDS];
  char *starts[ND_MAX_OPERANDS];
  for (int i = 0; i < count; i++) own[i] = own_axis(plan, i, axis), starts[i] = plan->views[i].data;
  for (nd_intp first = 0; first < whole; first += length) {
    for (int i = 0; i < count; i++) {
      nd_array *view = &plan->views[i];
      if (own[i] < 0) continue;
      view->shape[own[i]] = nd_min(length, whole - first);
      if (nd_array_size(view) > 0) view->data = starts[i] + first * view->strides[own[i]];
    }
    ND_TRY(nd_check_cancelled(error));
    ND_TRY(run_pieces(plan, axis + 1, error));
  }
  for (int i = 0; i < count; i++) {
    plan->views[i].data = starts[i];
    if (own[i] >= 0) plan->views[i].shape[own[i]] = whole;
  }
  return ND_OK;
}

// An input that is the same in every piece is cast only once.
static __attribute__((noinline)) nd_status run_in_pieces(nd_gufunc_plan *plan, nd_error *error) {
  char *shared[ND_MAX_OPERANDS] = {0};
  nd_status status = ND_OK;
  for (int i = 0; status == ND_OK && i < plan->gufunc->spec.nin; i++) {
    bool varies = false;
    for (int axis = 0; axis < plan->outer_ndim; axis++)
      varies |= cast_bytes_per_step(plan, i, axis) > 0;
    if (!varies && needs_cast(plan, i))
      status = substitute(&plan->views[i], plan->descrs[i], true, &shared[i], error);
  }
  if (status == ND_OK) status = run_pieces(plan, 0, error);
  for (int i = 0; i < plan->gufunc->spec.nin; i++) nd_release(shared[i]);
  return status;
}

// Where an output overlaps another operand, one piece could overwrite what a later one reads.
static bool should_cast_in_pieces(const nd_gufunc_plan *plan, uint32_t given) {
  bool is_large = false;
  for (int axis = 0; axis < plan->outer_ndim; axis++)
    is_large |= piece_length(plan, axis) < plan->outer_shape[axis];
  for (int i = 0; is_large && i < plan->gufunc->spec.nin + plan->gufunc->spec.nout; i++) {
    if (overlaps_earlier(plan, i, given)) return false;
  }
  return is_large;
}

static __attribute__((noinline)) nd_status
plan_and_run(const nd_ufunc *gufunc, const nd_gufunc_call *call, int *fp_flags, nd_error *error) {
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
  ND_TRY(should_cast_in_pieces(&plan, given) ? run_in_pieces(&plan, error)
                                             : run_with_copies(&plan, 0, given, error));
  *fp_flags = nd_fp_flags();
  return nd_check_cancelled(error);
}

nd_status nd_gufunc_run(const nd_ufunc *gufunc, const nd_gufunc_call *call, int *fp_flags,
                        nd_error *error) {
  nd_direct_core core;
  if (!nd_match_direct_core(&core, gufunc, call))
    return plan_and_run(gufunc, call, fp_flags, error);
  nd_clear_fp_flags();
  ND_TRY(nd_run_direct_core(&core, gufunc, &call->call, error));
  *fp_flags = nd_is_quiet(&gufunc->spec, core.loop) ? 0 : nd_fp_flags();
  return nd_check_cancelled(error);
}
