#include "ufunc/apply.h"

#include "iter/walk.h"
#include "runtime/fp_flags.h"

// Masked runs go through scratch in pieces of at most this many items, and bytes per operand.
enum { MASKED_CHUNK = 512, MASKED_CHUNK_BYTES = 16 << 10 };

typedef struct {
  const nd_ufunc_spec *spec;
  const nd_ufunc_loop *loop;
  const nd_descr *descrs[ND_MAX_OPERANDS];
  nd_intp chunk;
  nd_intp scratch_offsets[ND_MAX_OPERANDS]; // of each operand's chunk, under a mask
} application;

// Computes a whole chunk into scratch. If `selected` is an index, unselected inputs are first
// replaced by that element, so that they raise no flag or error of their own.
static nd_status compute_chunk(const application *self, const nd_run *runs, nd_intp n,
                               nd_intp selected, char *scratch, const nd_loop_context *context) {
  const int nin = self->spec->nin, count = nin + self->spec->nout;
  char *args[ND_MAX_OPERANDS];
  nd_intp steps[ND_MAX_OPERANDS];
  for (int i = 0; i < count; i++) {
    nd_run run = runs[i];
    if (i >= nin || (selected >= 0 && run.step != 0)) {
      run = (nd_run){scratch + self->scratch_offsets[i], self->descrs[i]->itemsize};
    }
    if (i < nin && run.data != runs[i].data) {
      nd_copy_run(self->descrs[i], run, (nd_run){runs[i].data + selected * runs[i].step, 0}, n);
      nd_copy_selected(self->descrs[i], run, runs[i], runs[count], n);
    }
    args[i] = run.data;
    steps[i] = run.step;
  }
  return self->loop->loop(args, &n, steps, context);
}

// Computes every element and stores the selected ones, which beats hunting for runs of true.
static nd_status apply_to_masked_chunk(const application *self, const nd_run *runs, nd_intp n,
                                       char *scratch, const nd_loop_context *context) {
  const int nin = self->spec->nin, count = nin + self->spec->nout;
  const nd_run mask = runs[count];
  nd_intp selected = 0;
  while (selected < n && !mask.data[selected * mask.step]) selected++;
  if (selected == n) return ND_OK;

  // A cheap loop first tries the inputs as they are, since that seldom raises anything.
  bool done = false;
  if (self->spec->cost == 0) {
    const int earlier = nd_fp_flags();
    done = compute_chunk(self, runs, n, -1, scratch, context) == ND_OK;
    done &= nd_is_quiet(self->spec, self->loop) || !nd_restore_fp_flags(earlier);
  }
  if (!done) ND_TRY(compute_chunk(self, runs, n, selected, scratch, context));
  for (int i = nin; i < count; i++) {
    const nd_run results = {scratch + self->scratch_offsets[i], self->descrs[i]->itemsize};
    nd_copy_selected(self->descrs[i], runs[i], results, mask, n);
  }
  return ND_OK;
}

static nd_status apply_masked(const application *self, char *const *args, nd_intp n,
                              const nd_intp *steps, char *scratch, const nd_loop_context *context) {
  const int mask = self->spec->nin + self->spec->nout;
  if (steps[mask] == 0) return *args[mask] ? self->loop->loop(args, &n, steps, context) : ND_OK;
  for (nd_intp done = 0; done < n; done += self->chunk) {
    nd_run runs[ND_MAX_OPERANDS];
    for (int i = 0; i <= mask; i++) runs[i] = (nd_run){args[i] + done * steps[i], steps[i]};
    ND_TRY(apply_to_masked_chunk(self, runs, nd_min(self->chunk, n - done), scratch, context));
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
  nd_restore_fp_flags(earlier);
  return status;
}

nd_status nd_apply_loop(const nd_iter *iter, const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                        nd_error *error) {
  application self;
  self.spec = spec;
  self.loop = loop;
  nd_visitor visitor = {.visit = apply_to_block, .context = &self, .cost = spec->cost};
  if (nd_is_quiet(spec, loop)) visitor.visit = apply_quietly;
  self.chunk = MASKED_CHUNK;
  for (int i = 0; iter->mask >= 0 && i < spec->nin + spec->nout; i++)
    self.chunk = nd_min(self.chunk, nd_ceil_div(MASKED_CHUNK_BYTES, iter->slots[i].seen->itemsize));
  for (int i = 0; i < spec->nin + spec->nout; i++) {
    self.descrs[i] = iter->slots[i].seen;
    self.scratch_offsets[i] = visitor.spare_bytes;
    if (iter->mask >= 0)
      visitor.spare_bytes += nd_whole_lines(self.chunk * self.descrs[i]->itemsize);
  }
  return nd_iter_walk(iter, &visitor, error);
}
