// Combining elements strictly one after another, and for accumulate keeping each running value.
#include <string.h>

#include "runtime/fp_flags.h"
#include "ufunc/reduction.h"

enum { SETTLED_RUN = 128 };

// The elements of the current block that belong to one output, or that lie at one depth.
static nd_run slice_of(const nd_stepper *self, int operand, bool of_output, nd_intp index) {
  const nd_block block = self->cursor->blocks[operand];
  return self->reduction->along_rows == of_output
             ? (nd_run){block.data + index * block.row_step, block.col_step}
             : (nd_run){block.data + index * block.col_step, block.row_step};
}

static nd_intp depth_of_block(const nd_stepper *self) {
  return self->reduction->along_rows ? self->cursor->cols : self->cursor->rows;
}

// A function of two bools is a table of four, which one call of its loop fills.
static nd_status scan_bools(const nd_stepper *self, char *running, nd_run items, nd_run results,
                            nd_intp n) {
  char xs[] = {0, 1, 0, 1}, ys[] = {0, 0, 1, 1}, answers[4];
  ND_TRY(nd_reduction_combine(self->reduction, (nd_run){xs, 1}, (nd_run){ys, 1},
                              (nd_run){answers, 1}, 4, self->error));
  const unsigned table =
      (unsigned)(answers[0] | answers[1] << 1 | answers[2] << 2 | answers[3] << 3);
  unsigned x = *running != 0;
  for (nd_intp i = 0; i < n; i++) {
    x = table >> 2 * (items.data[i * items.step] != 0) >> x & 1;
    results.data[i * results.step] = (char)x;
  }
  *running = (char)x;
  return ND_OK;
}

// Whether each of n items leaves the running value as it is. If not, the attempt leaves no flag.
static bool stays_settled(const nd_stepper *self, char *running, nd_run items, nd_intp n) {
  const nd_intp size = self->reduction->itemsize;
  _Alignas(ND_CACHE_LINE) char values[SETTLED_RUN * ND_MAX_NUMBER_BYTES];
  const int earlier = nd_fp_flags();
  const bool stays = nd_reduction_combine(self->reduction, (nd_run){running, 0}, items,
                                          (nd_run){values, size}, n, self->error) == ND_OK &&
                     memcmp(values, running, (size_t)size) == 0 &&
                     memcmp(values, values + size, (size_t)((n - 1) * size)) == 0;
  if (!stays) nd_restore_fp_flags(earlier);
  return stays;
}

// A call for one item wastes a vector loop. But chains of remainders, quotients, shifts and the
// like soon settle on a value, and then a whole run can be tried against it in one call.
static nd_status scan_by_calls(const nd_stepper *self, char *running, nd_run items, nd_run results,
                               nd_intp n) {
  const nd_reduction *reduction = self->reduction;
  bool is_settled = false;
  for (nd_intp start = 0, count; start < n; start += count) {
    count = nd_min(n - start, SETTLED_RUN);
    if (is_settled && stays_settled(self, running, nd_advanced(items, start), count)) {
      if (results.data != running)
        nd_copy_run(reduction->descrs[0], nd_advanced(results, start), (nd_run){running, 0}, count);
      continue;
    }
    count = nd_min(count, SETTLED_RUN / 8);
    nd_run previous = {running, 0};
    _Alignas(16) char before[ND_MAX_NUMBER_BYTES];
    memcpy(before, running, (size_t)reduction->itemsize);
    for (nd_intp i = start; i < start + count; previous = nd_advanced(results, i++)) {
      ND_TRY(nd_reduction_combine(reduction, previous, nd_advanced(items, i),
                                  nd_advanced(results, i), 1, self->error));
    }
    memmove(running, previous.data, (size_t)reduction->itemsize);
    is_settled = memcmp(before, running, (size_t)reduction->itemsize) == 0;
  }
  return ND_OK;
}

static nd_status scan_run(const nd_stepper *self, char *running, nd_run items, nd_run results,
                          nd_intp n) {
  const nd_reduction *reduction = self->reduction;
  if (n == 0) return ND_OK;
  if (reduction->loop->scan) {
    const nd_loop_context context = {reduction->descrs, reduction->loop->data, self->error};
    return reduction->loop->scan((char *[]){running, items.data, results.data}, &n,
                                 (nd_intp[]){0, items.step, results.step}, &context);
  }
  if (reduction->descrs[0]->type == ND_b8 && reduction->spec->flags & ND_UFUNC_QUIET)
    return scan_bools(self, running, items, results, n);
  return scan_by_calls(self, running, items, results, n);
}

// One output at a time, with the running value in a register.
static nd_status scan_output(const nd_stepper *self, nd_intp output, nd_intp first, char *running) {
  const nd_reduction *reduction = self->reduction;
  const nd_intp n = depth_of_block(self);
  const nd_run items = slice_of(self, ND_REDUCE_INPUT, true, output);
  const nd_run results = reduction->accumulated_axis >= 0
                             ? slice_of(self, ND_REDUCE_OUT, true, output)
                             : (nd_run){running, 0};
  const nd_run mask =
      reduction->masked ? slice_of(self, ND_REDUCE_WHERE, true, output) : (nd_run){0};
  for (nd_intp start = first, end; start < n; start = end + 1) {
    for (end = mask.data ? start : n; end < n && mask.data[end * mask.step];) end++;
    ND_TRY(scan_run(self, running, nd_advanced(items, start), nd_advanced(results, start),
                    end - start));
  }
  return ND_OK;
}

// All outputs at once, a depth at a time.
static nd_status sweep_outputs(const nd_stepper *self, nd_intp first, nd_run running) {
  const nd_reduction *reduction = self->reduction;
  nd_run previous = running;
  for (nd_intp depth = first; depth < depth_of_block(self); depth++) {
    // Two places take turns, since a loop that works in place ends in scalars.
    const nd_run other = {previous.data == running.data ? self->work : running.data, running.step};
    const nd_run results =
        reduction->accumulated_axis >= 0 ? slice_of(self, ND_REDUCE_OUT, false, depth) : other;
    ND_TRY(nd_reduction_combine(reduction, previous, slice_of(self, ND_REDUCE_INPUT, false, depth),
                                results, self->tile.count, self->error));
    previous = results;
  }
  if (previous.data != running.data)
    nd_copy_run(reduction->descrs[0], running, previous, self->tile.count);
  return ND_OK;
}

static void start_running(const nd_stepper *self, nd_run running) {
  const nd_reduction *reduction = self->reduction;
  const nd_run start = reduction->has_initial ? (nd_run){(char *)reduction->initial, 0}
                                              : slice_of(self, ND_REDUCE_INPUT, false, 0);
  nd_copy_run(reduction->descrs[0], running, start, self->tile.count);
  if (reduction->accumulated_axis >= 0)
    nd_copy_run(reduction->descrs[0], slice_of(self, ND_REDUCE_OUT, false, 0), running,
                self->tile.count);
}

static bool should_sweep(const nd_reduction *self, nd_intp outputs) {
  if (self->masked) return false;
  if (!self->loop->scan) return outputs > 1;
  // Integer scans are quick, so they give way only to whole vectors.
  const bool is_integer =
      self->descrs[0]->kind == ND_KIND_SIGNED || self->descrs[0]->kind == ND_KIND_UNSIGNED;
  return !self->along_rows &&
         outputs >= (is_integer ? nd_max(8, ND_CACHE_LINE / self->itemsize) : 8);
}

nd_status nd_reduce_in_order(const nd_stepper *self, char *partial) {
  const nd_reduction *reduction = self->reduction;
  const nd_run running = {partial, reduction->itemsize};
  const bool sweeps = should_sweep(reduction, self->tile.count);
  for (nd_intp step = 0, position; step < self->tile.steps; step++) {
    ND_TRY(nd_load_step(self, step, &position));
    if (step == 0) start_running(self, running);
    const nd_intp first = step == 0 && !reduction->has_initial;
    if (sweeps) ND_TRY(sweep_outputs(self, first, running));
    for (nd_intp output = 0; !sweeps && output < self->tile.count; output++) {
      ND_TRY(scan_output(self, output, first, partial + output * running.step));
    }
  }
  return nd_cursor_flush(self->cursor, self->error);
}
