// conv1dFull, and the middle part of it that convolve and correlate ask for.
#include <math.h>
#include <stdalign.h>

#include "kernels/family.h"
#include "runtime/memory.h"
#include "runtime/pool.h"
#include "transfer/transfer.h"

enum {
  SLIDING_ROWS = ND_VECTOR_BYTES == 64 ? 8 : 6, // twice as many vectors must fit in registers
  DOT_ROWS = 4,
  // A sliding sum is one chain of additions, too slow for a few outputs of a longer kernel.
  LONGEST_SLIDING = 256,
  LONGEST_TASK = 768, // outputs; whole sliding blocks at every vector width
};

// `count` outputs of `n` taps on `length` items. The first output's first tap lies on item `start`,
// which is negative where it overhangs.
typedef struct {
  nd_intp count, n, length, start;
} stretch;

#define PASTE_(a, b) a##b
#define PASTE(a, b) PASTE_(a, b)
#define NAMED(name) PASTE(name##_, TAG)
#define UNFUSED(a, b, c) ((a) * (b) + (c))

#define TAG f32
#define ADD_PRODUCT(a, b, c) (ND_HAS_FMA ? fmaf(a, b, c) : UNFUSED(a, b, c))
#define ADD_PRODUCTS nd_mul_add_f32
#include "kernels/convolution_sums.h"

#define TAG f64
#define ADD_PRODUCT(a, b, c) (ND_HAS_FMA ? fma(a, b, c) : UNFUSED(a, b, c))
#define ADD_PRODUCTS nd_mul_add_f64
#include "kernels/convolution_sums.h"

#define TAG u32
#define ADD_PRODUCT UNFUSED
#define ADD_PRODUCTS UNFUSED
#include "kernels/convolution_sums.h"

#define TAG u64
#define ADD_PRODUCT UNFUSED
#define ADD_PRODUCTS UNFUSED
#include "kernels/convolution_sums.h"

typedef struct {
  // Items are summed in a working type; complex ones as two planes of it.
  void (*sum_products)(void *out, const stretch *, const void *signal, const void *taps);
  int planes;
  nd_intp size;  // of the working type
  bool converts; // items are not of the working type
  nd_transfer load, store;

  nd_intp m, n, p; // the lengths of the signal, the kernel and the output; m >= n
  nd_intp first;   // where the output starts in the full convolution
  nd_intp task_length;
  nd_run signal, out;
  const char *taps[2]; // the kernel, reversed
} convolution;

// Integers wrap alike in any wider type, and a float sum of ones never returns to zero.
static void choose_working_type(convolution *self, const nd_descr *descr) {
  self->planes = descr->kind == ND_KIND_COMPLEX ? 2 : 1;
  const bool wide = descr->itemsize == 8 * self->planes, integer = nd_is_integer(descr->type);
  const nd_descr *working = nd_descr_of(integer ? wide ? ND_u64 : ND_u32 : wide ? ND_f64 : ND_f32);
  self->sum_products = integer ? wide ? sum_products_u64 : sum_products_u32
                       : wide  ? sum_products_f64
                               : sum_products_f32;
  self->size = working->itemsize;
  self->converts = descr->itemsize != self->size;
  const nd_descr *part = self->converts && self->planes == 1 ? descr : working;
  nd_transfer_init(&self->load, part, working);
  nd_transfer_init(&self->store, working, part);
}

static bool is_ready(const convolution *self, nd_intp step) {
  return !self->converts && step == self->size;
}

static nd_intp staging_bytes(const convolution *self, nd_intp step, nd_intp count) {
  return is_ready(self, step) ? 0 : self->planes * nd_whole_lines(count * self->size);
}

static nd_run plane_of(const convolution *self, nd_run items, int plane) {
  return (nd_run){items.data + plane * self->size, items.step};
}

// Points `planes` at contiguous values of the working type: the items themselves, or a copy.
static nd_status stage(const convolution *self, nd_run items, nd_intp count, char *memory,
                       const char **planes, nd_error *error) {
  planes[0] = items.data;
  for (int k = 0; k < self->planes && !is_ready(self, items.step); k++) {
    const nd_run copy = {memory + k * nd_whole_lines(count * self->size), self->size};
    ND_TRY(nd_transfer_run(&self->load, copy, plane_of(self, items, k), count, error));
    planes[k] = copy.data;
  }
  return ND_OK;
}

typedef union {
  alignas(ND_CACHE_LINE) nd_f32 f32[LONGEST_TASK];
  nd_f64 f64[LONGEST_TASK];
} task_sums;

#define COMBINE(tag)                     \
  for (nd_intp i = 0; i < s->count; i++) \
  sums->tag[i] = plane == 0 ? sums->tag[i] - cross.tag[i] : sums->tag[i] + cross.tag[i]

// Adds the products of the signal's imaginary parts to one plane of the result.
static void add_cross_terms(const convolution *self, task_sums *sums, const stretch *s,
                            const char *imaginary, int plane) {
  task_sums cross;
  self->sum_products(&cross, s, imaginary, self->taps[1 - plane]);
  if (self->size == ND_SIZE(f32))
    COMBINE(f32);
  else
    COMBINE(f64);
}

static nd_status run_task(const convolution *self, nd_intp task, char *memory, nd_error *error) {
  const nd_intp done = task * self->task_length, count = nd_min(self->task_length, self->p - done);
  const nd_intp start = self->first + done - (self->n - 1), low = nd_max(start, 0);
  const stretch s = {count, self->n, nd_min(self->first + done + count, self->m) - low,
                     start - low};
  const nd_run out = nd_advanced(self->out, done);
  const char *x[2];
  ND_TRY(stage(self, nd_advanced(self->signal, low), s.length, memory, x, error));
  if (is_ready(self, out.step)) {
    self->sum_products(out.data, &s, x[0], self->taps[0]);
    return ND_OK;
  }
  for (int plane = 0; plane < self->planes; plane++) {
    task_sums sums;
    self->sum_products(&sums, &s, x[0], self->taps[plane]);
    if (self->planes == 2) add_cross_terms(self, &sums, &s, x[1], plane);
    ND_TRY(nd_transfer_run(&self->store, plane_of(self, out, plane),
                           (nd_run){(char *)&sums, self->size}, count, error));
  }
  return ND_OK;
}

static nd_status run_tasks(void *context, nd_tasks *tasks, nd_error *error) {
  const convolution *self = context;
  const nd_intp reach = nd_min(self->task_length + self->n - 1, self->m);
  nd_scratch scratch;
  char *memory;
  nd_status status =
      nd_scratch_open(&scratch, staging_bytes(self, self->signal.step, reach), &memory, error);
  for (nd_intp task; status == ND_OK && nd_next_task(tasks, &task);)
    status = run_task(self, task, memory, error);
  nd_scratch_close(&scratch);
  return status;
}

static double cost_of_convolution(const nd_intp *sizes) {
  return (double)sizes[2] * (double)(nd_min(sizes[0], sizes[1]) + 16);
}

// The middle p values of the full convolution. If they cannot be centred they lie early, unless a
// third input says late.
static nd_status convolve(ND_LOOP_PARAMETERS, int nin) {
  static const nd_c128 zero;
  const int longer = dimensions[2] > dimensions[1], shorter = !longer;
  const nd_intp *core_steps = steps + nin + 1;
  convolution self = {
      .m = dimensions[1 + longer], .n = dimensions[1 + shorter], .p = dimensions[3]};
  choose_working_type(&self, context->descrs[0]);
  self.task_length = self.n > 8192 ? 64 : LONGEST_TASK;
  const int threads = nd_threads_for(cost_of_convolution(dimensions + 1) * self.planes *
                                     (double)(self.planes * self.size) / 8);
  nd_scratch scratch;
  char *memory;
  nd_status status = nd_scratch_open(&scratch, staging_bytes(&self, -core_steps[shorter], self.n),
                                     &memory, context->error);
  for (nd_intp outer = 0; status == ND_OK && outer < dimensions[0]; outer++) {
    self.out = (nd_run){args[nin] + outer * steps[nin], core_steps[2]};
    if (self.n == 0) {
      nd_copy_run(context->descrs[0], self.out, (nd_run){(char *)&zero, 0}, self.p);
      continue;
    }
    const bool late = nin == 3 && args[2][outer * steps[2]];
    self.first = (self.m + self.n - 1 - self.p + late) / 2;
    self.signal = (nd_run){args[longer] + outer * steps[longer], core_steps[longer]};
    char *last = args[shorter] + outer * steps[shorter] + (self.n - 1) * core_steps[shorter];
    status = stage(&self, (nd_run){last, -core_steps[shorter]}, self.n, memory, self.taps,
                   context->error);
    if (status != ND_OK) break;
    status = nd_parallel(nd_ceil_div(self.p, self.task_length), threads, run_tasks, &self,
                         context->error);
  }
  nd_scratch_close(&scratch);
  return status;
}

static nd_status convolve_full(ND_LOOP_PARAMETERS) {
  return convolve(args, dimensions, steps, context, 2);
}

static nd_status convolve_middle(ND_LOOP_PARAMETERS) {
  return convolve(args, dimensions, steps, context, 3);
}

static nd_status size_full(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  const nd_intp p = sizes[0] + sizes[1] - 1;
  if (p < 0) return nd_fail(error, ND_VALUE_ERROR, "the inputs cannot both be empty");
  if (sizes[2] >= 0 && sizes[2] != p) {
    return nd_fail(error, ND_VALUE_ERROR, "lengths %td and %td give %td values, but p is %td",
                   sizes[0], sizes[1], p, sizes[2]);
  }
  sizes[2] = p;
  return ND_OK;
}

static nd_status check_middle(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  if (sizes[2] < sizes[0] + sizes[1]) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR, "p is %td, beyond the full convolution", sizes[2]);
}

#define FULL_ROW(tag, unused) {{ND_##tag, ND_##tag, ND_##tag}, convolve_full},
#define MIDDLE_ROW(tag, unused) {{ND_##tag, ND_##tag, ND_b8, ND_##tag}, convolve_middle},

static const nd_ufunc_loop FULL[] = {ND_FOR_ALL(FULL_ROW, )};
static const nd_ufunc_loop MIDDLE[] = {ND_FOR_ALL(MIDDLE_ROW, )};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("conv1dFull", 2, 1, "(m),(n)->(p)", FULL), .process_core_dims = size_full,
     .core_cost = cost_of_convolution},
    // Quiet, as NumPy's convolve and correlate are.
    {ND_GUFUNC("conv1dMiddle", 3, 1, "(m),(n),()->(p)", MIDDLE), .flags = ND_UFUNC_QUIET,
     .process_core_dims = check_middle, .core_cost = cost_of_convolution},
};

ND_FAMILY(convolution, UFUNCS);
