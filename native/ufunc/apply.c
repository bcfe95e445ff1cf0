#include "ufunc/apply.h"

#include "iter/walk.h"
#include "runtime/fp_flags.h"

// Masked runs go through scratch in pieces of this many items.
enum { MASKED_CHUNK = 512 };

typedef struct {
  const nd_ufunc_spec *spec;
  const nd_ufunc_loop *loop;
  const nd_descr *descrs[ND_MAX_OPERANDS];
} application;

// Computes every element and stores the selected ones, which beats hunting for runs of true. So
// that unselected elements raise no flag or error, they are first replaced by a selected one.
static nd_status apply_to_masked_chunk(const application *self, const nd_run *runs, nd_intp n,
                                       char *scratch, const nd_loop_context *context) {
  const int nin = self->spec->nin, count = nin + self->spec->nout;
  const nd_run mask = runs[count];
  nd_intp selected = 0;
  while (selected < n && !mask.data[selected * mask.step]) selected++;
  if (selected == n) return ND_OK;

  char *args[ND_MAX_OPERANDS];
  nd_intp steps[ND_MAX_OPERANDS];
  for (int i = 0; i < count; i++) {
    nd_run run = runs[i];
    if (i >= nin || (run.step != 0 && !nd_is_quiet(self->spec, self->loop))) {
      run = (nd_run){scratch, self->descrs[i]->itemsize};
      scratch += MASKED_CHUNK * run.step;
    }
    if (i < nin && run.data != runs[i].data) {
      nd_copy_run(self->descrs[i], run, (nd_run){runs[i].data + selected * runs[i].step, 0}, n);
      nd_copy_selected(self->descrs[i], run, runs[i], mask, n);
    }
    args[i] = run.data;
    steps[i] = run.step;
  }
  ND_TRY(self->loop->loop(args, &n, steps, context));
  for (int i = nin; i < count; i++)
    nd_copy_selected(self->descrs[i], runs[i], (nd_run){args[i], steps[i]}, mask, n);
  return ND_OK;
}

static nd_status apply_masked(const application *self, char *const *args, nd_intp n,
                              const nd_intp *steps, char *scratch, const nd_loop_context *context) {
  const int mask = self->spec->nin + self->spec->nout;
  if (steps[mask] == 0) return *args[mask] ? self->loop->loop(args, &n, steps, context) : ND_OK;
  for (nd_intp done = 0; done < n; done += MASKED_CHUNK) {
    nd_run runs[ND_MAX_OPERANDS];
    for (int i = 0; i <= mask; i++) runs[i] = (nd_run){args[i] + done * steps[i], steps[i]};
    ND_TRY(apply_to_masked_chunk(self, runs, nd_min(MASKED_CHUNK, n - done), scratch, context));
  }
  return ND_OK;
}

static nd_status apply_to_block(const nd_cursor *cursor, const void *application_,
                                nd_error *error) {
  const application *self = application_;
  const nd_iter *iter = cursor->iter;
  const nd_loop_context context = {self->descrs, self->loop->data, error};
  const nd_intp rows = iter->blocks.flat ? 1 : cursor->rows;
  const nd_intp n = iter->blocks.flat ? cursor->rows * cursor->cols : cursor->cols;
  char *args[ND_MAX_OPERANDS];
  nd_intp steps[ND_MAX_OPERANDS];
  for (int i = 0; i < iter->count; i++) steps[i] = cursor->blocks[i].col_step;
  for (nd_intp row = 0; row < rows; row++) {
    for (int i = 0; i < iter->count; i++)
      args[i] = cursor->blocks[i].data + row * cursor->blocks[i].row_step;
    ND_TRY(iter->mask < 0 ? self->loop->loop(args, &n, steps, &context)
                          : apply_masked(self, args, n, steps, cursor->spare, &context));
  }
  return ND_OK;
}

// Drops the loop's own flags, and keeps those of the casts around it.
static nd_status apply_quietly(const nd_cursor *cursor, const void *self, nd_error *error) {
  const int earlier = nd_fp_flags();
  const nd_status status = apply_to_block(cursor, self, error);
  if (nd_fp_flags() != earlier) {
    npy_clear_floatstatus();
    npy_set_floatstatus(earlier);
  }
  return status;
}

nd_status nd_apply_loop(const nd_iter *iter, const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                        nd_error *error) {
  application self;
  self.spec = spec;
  self.loop = loop;
  nd_visitor visitor = {.visit = apply_to_block, .context = &self, .cost = spec->cost};
  if (nd_is_quiet(spec, loop)) visitor.visit = apply_quietly;
  for (int i = 0; i < spec->nin + spec->nout; i++) {
    self.descrs[i] = iter->slots[i].seen;
    if (iter->mask >= 0) visitor.spare_bytes += MASKED_CHUNK * self.descrs[i]->itemsize;
  }
  return nd_iter_walk(iter, &visitor, error);
}
