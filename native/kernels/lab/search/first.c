// first, argfirst and allSame.
#include "kernels/lab/search/search.h"
#include "transfer/loop_templates.h"

// The operands of `first`, and of `argfirst` as far as the target.
enum { X, OP, TARGET, OTHERWISE, CHOSEN };
enum { POSITION = TARGET + 1 };

typedef struct {
  char *const *args;
  const nd_intp *steps;
  nd_intp n;
} call;

static char *item_of(const call *self, int operand, nd_intp index) {
  return self->args[operand] + index * self->steps[operand];
}

static void gather_targets(const call *self, int operand, const nd_lines *group, nd_intp start,
                           char *targets) {
  const nd_intp size = group->first.descr->itemsize, step = self->steps[operand];
  const char *from = item_of(self, operand, start);
  for (nd_intp k = 0, count = group->count; k < count; k++)
    nd_copy_number(targets + k * size, from + k * step, size);
}

// Neighbours with the same `op` are searched together.
static void find_hits(const call *self, const nd_lines *group, nd_intp start, nd_i64 *positions) {
  ND_STRIP(targets, 1);
  gather_targets(self, TARGET, group, start, targets);
  for (nd_intp k = 0, end; k < group->count; k = end) {
    const nd_i8 op = nd_get_i8(item_of(self, OP, start + k), 0);
    end = self->steps[OP] == 0 ? group->count : k + 1;
    while (end < group->count && nd_get_i8(item_of(self, OP, start + end), 0) == op) end++;
    nd_lines run = {nd_line_of(group, k), end - k, group->across};
    run.first.n = nd_min(run.first.n, self->n);
    (*ND_SELECTED(nd_find_hits))(&run, op, targets + k * run.first.descr->itemsize, positions + k);
  }
}

static nd_status put_first(const void *job, const nd_lines *group, nd_intp start, bool may_share,
                           nd_error *error) {
  nd_i64 positions[ND_WIDEST_STRIP];
  find_hits(job, group, start, positions);
  for (nd_intp k = 0; k < group->count; k++) {
    const char *chosen = positions[k] < 0
                             ? item_of(job, OTHERWISE, start + k)
                             : nd_line_of(group, k).items + positions[k] * group->first.step;
    nd_copy_number(item_of(job, CHOSEN, start + k), chosen, group->first.descr->itemsize);
  }
  return ND_OK;
}

static nd_status put_argfirst(const void *job, const nd_lines *group, nd_intp start, bool may_share,
                              nd_error *error) {
  nd_i64 positions[ND_WIDEST_STRIP];
  find_hits(job, group, start, positions);
  for (nd_intp k = 0; k < group->count; k++)
    nd_put_i64(item_of(job, POSITION, start + k), 0, positions[k]);
  return ND_OK;
}

// The first item is compared with itself too, which only NaN fails.
static nd_status put_all_same(const void *job, const nd_lines *group, nd_intp start, bool may_share,
                              nd_error *error) {
  const call *self = job;
  ND_STRIP(targets, 1);
  nd_i64 positions[ND_WIDEST_STRIP];
  if (self->n > 1) {
    gather_targets(self, X, group, start, targets);
    (*ND_SELECTED(nd_find_hits))(group, ND_LAB_NE, targets, positions);
  }
  for (nd_intp k = 0; k < group->count; k++)
    nd_put_b8(item_of(self, 1, start + k), 0, self->n <= 1 || positions[k] < 0);
  return ND_OK;
}

// An empty line has stride 0 and so passes for one item: `call.n` is the true length.
static nd_status run(ND_LOOP_PARAMETERS, int operands, nd_group_visitor visit) {
  const nd_lines lines = nd_lines_of_loop(args, dimensions, steps, context, operands);
  return nd_visit_groups(&lines, visit, &(call){args, steps, dimensions[1]}, context->error);
}

nd_status nd_lab_first(ND_LOOP_PARAMETERS) {
  return run(args, dimensions, steps, context, CHOSEN + 1, put_first);
}

nd_status nd_lab_argfirst(ND_LOOP_PARAMETERS) {
  return run(args, dimensions, steps, context, POSITION + 1, put_argfirst);
}

nd_status nd_lab_all_same(ND_LOOP_PARAMETERS) {
  return run(args, dimensions, steps, context, 2, put_all_same);
}
