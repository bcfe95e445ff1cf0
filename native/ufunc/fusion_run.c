// The inner loop of a fused expression, and the calls that hand it to the usual machinery.
#include "ufunc/fusion_steps.h"

// One thread's blocks.
typedef struct {
  _Alignas(ND_CACHE_LINE) char buffers[ND_FUSION_SCRATCH_BYTES];
  nd_run places[ND_MAX_OPERANDS + ND_FUSION_MAX_BUFFERS];
} workspace;

static nd_run buffer_of(const nd_fusion *self, workspace *work, const nd_fused_value *value) {
  return (nd_run){work->buffers + (value->place - self->nin) * self->buffer_bytes,
                  value->descr->itemsize};
}

// A step whose inputs all repeat one element is computed once, and its results repeat in turn.
static nd_status run_step(const nd_fusion *self, const nd_fused_step *step, workspace *work,
                          nd_intp n, nd_error *error) {
  char *args[ND_MAX_OPERANDS];
  nd_intp strides[ND_MAX_OPERANDS];
  bool repeats = step->may_repeat;
  for (int i = 0; i < step->count; i++) {
    nd_fused_value *value = step->operands[i];
    const bool is_new = i >= step->nin && value->role == ND_FUSED_TEMPORARY;
    if (is_new) work->places[value->place] = buffer_of(self, work, value);
    const nd_run run =
        value->role == ND_FUSED_CONSTANT ? (nd_run){value->cell, 0} : work->places[value->place];
    args[i] = run.data;
    strides[i] = run.step;
    repeats &= is_new || run.step == 0;
  }
  for (int i = step->nin; repeats && i < step->count; i++)
    work->places[step->operands[i]->place].step = 0;
  return nd_run_fused_step(step, args, repeats ? 1 : n, strides, error);
}

// An output is written in place if later steps can read it back from there, and if that destroys
// nothing which they need. The others wait in a buffer until the block is done.
static uint32_t find_delayed_outputs(const nd_fusion *self, char *const *args,
                                     const nd_intp *steps) {
  uint32_t delayed = 0;
  for (int i = self->nin; i < self->nin + self->nout; i++) {
    bool waits = steps[i] != self->descrs[i]->itemsize;
    for (int other = 0; other < i; other++) waits |= args[other] == args[i];
    delayed |= (uint32_t)waits << i;
  }
  return delayed;
}

// Most steps touch only L1, and would leave the memory bus idle. So each first asks for its share
// of the next block. Past the end of the run that is usually the next run, and always harmless.
// Inlined by force, because GCC takes a function that only prefetches for one without effect.
ND_INLINE void prefetch_share(const nd_fusion *self, char *const *args, const nd_intp *steps,
                              nd_intp first, nd_intp items) {
  for (int i = 0; i < self->nin + self->nout; i++) {
    if (steps[i] != self->descrs[i]->itemsize) continue;
    const uintptr_t start = (uintptr_t)args[i] + (uintptr_t)(first * steps[i]);
    for (nd_intp offset = 0; offset < items * steps[i]; offset += ND_CACHE_LINE)
      __builtin_prefetch((const void *)(start + (uintptr_t)offset));
  }
}

// A lone step whose results are all outputs uses no buffer, and so has no need of blocks.
static bool is_one_loop(const nd_fusion *self) {
  return self->step_count == 1 && self->steps[0].count - self->steps[0].nin == self->nout;
}

nd_status nd_fused_loop(ND_LOOP_PARAMETERS) {
  const nd_fusion *self = context->data;
  const int count = self->nin + self->nout;
  const uint32_t delayed = find_delayed_outputs(self, args, steps);
  // Whole cache lines of 8-byte items.
  const nd_intp share = (nd_ceil_div(self->block_items, self->step_count) + 7) & -8;
  const nd_intp block = is_one_loop(self) && !delayed ? dimensions[0] : self->block_items;
  workspace work;
  for (nd_intp done = 0; done < dimensions[0]; done += block) {
    const nd_intp n = nd_min(block, dimensions[0] - done);
    for (int i = 0; i < count; i++) {
      work.places[i] = delayed >> i & 1 ? buffer_of(self, &work, self->outputs[i - self->nin])
                                        : (nd_run){args[i] + done * steps[i], steps[i]};
    }
    for (int at = 0; at < self->step_count; at++) {
      if (self->prefetches && at * share < n)
        prefetch_share(self, args, steps, done + n + at * share, nd_min(share, n - at * share));
      ND_TRY(run_step(self, &self->steps[at], &work, n, context->error));
    }
    for (int i = self->nin; i < count; i++) {
      if (!(delayed >> i & 1)) continue;
      nd_copy_run(self->descrs[i], (nd_run){args[i] + done * steps[i], steps[i]}, work.places[i],
                  n);
    }
  }
  return ND_OK;
}

nd_status nd_fusion_call(nd_fusion *self, const nd_call *settings, int *fp_flags, nd_error *error) {
  const nd_ufunc_spec spec = {.nin = self->nin, .nout = self->nout, .cost = self->cost};
  const nd_ufunc_loop loop = {.loop = nd_fused_loop, .data = self};
  nd_call call = *settings;
  call.operands = self->arrays;
  ND_TRY(nd_call_resolved(&spec, &loop, self->descrs, &call, fp_flags, error));
  *fp_flags |= self->constant_flags;
  return ND_OK;
}

static nd_status as_producer(nd_fusion *self, nd_producer *producer, nd_error *error) {
  if (self->nout != 1) return nd_fail(error, ND_VALUE_ERROR, "only one output can be reduced");
  *producer = (nd_producer){.count = self->nin,
                            .arrays = self->arrays,
                            .descrs = self->descrs,
                            .loop = nd_fused_loop,
                            .data = self,
                            .cost = self->cost,
                            .fp_flags = self->constant_flags};
  return ND_OK;
}

nd_status nd_fusion_reduce(nd_fusion *self, const nd_ufunc *ufunc, const nd_reduce_call *settings,
                           int *fp_flags, nd_error *error) {
  nd_producer producer;
  ND_TRY(as_producer(self, &producer, error));
  nd_array domain = {.descr = self->descrs[self->nin]};
  ND_TRY(nd_broadcast_shape(self->nin, self->arrays, &domain, error));
  nd_reduce_call call = *settings;
  call.input = &domain;
  call.producer = &producer;
  ND_TRY(nd_ufunc_reduce(ufunc, &call, fp_flags, error));
  *fp_flags |= producer.fp_flags;
  return ND_OK;
}

nd_status nd_fusion_search(nd_fusion *self, nd_search_kind kind, const nd_reduce_shape *shape,
                           int *fp_flags, nd_error *error) {
  nd_producer producer;
  ND_TRY(as_producer(self, &producer, error));
  ND_TRY(nd_search_produced(kind, &producer, shape, fp_flags, error));
  *fp_flags |= producer.fp_flags;
  return ND_OK;
}
