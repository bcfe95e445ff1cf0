#include "kernels/long_double/sums.h"

#include <math.h>

#include "runtime/fp_flags.h"
#include "runtime/pool.h"
#include "transfer/long_double_item.h"
#include "transfer/transfer.h"

enum { PAIRWISE_FROM = 32, TERMS_PER_TASK = 1 << 14 };
// What one term costs, in the bytes that stream in the same time.
enum { TERM_COST = 128 };

// Of every `stride`th item. Short runs have two running sums, to hide the latency of an addition.
static nd_fld pairwise_sum(const char *items, nd_intp n, nd_intp stride) {
  if (n >= PAIRWISE_FROM) {
    const char *rest = items + n / 2 * stride * (nd_intp)sizeof(nd_fld);
    return pairwise_sum(items, n / 2, stride) + pairwise_sum(rest, n - n / 2, stride);
  }
  nd_fld even = -0.0L, odd = -0.0L;
  for (nd_intp i = 0; i + 1 < n; i += 2) {
    even += nd_get_fld(items, i * stride);
    odd += nd_get_fld(items, (i + 1) * stride);
  }
  return n % 2 ? even + odd + nd_get_fld(items, (n - 1) * stride) : even + odd;
}

static void sum_parts(char *result, const char *items, nd_intp n, int parts) {
  nd_begin_long_double();
  for (int part = 0; part < parts; part++)
    nd_put_fld(result, part, pairwise_sum(items + part * sizeof(nd_fld), n, parts));
  nd_end_long_double();
}

void nd_long_sum_fld(char *result, const char *items, nd_intp n) { sum_parts(result, items, n, 1); }
void nd_long_sum_cld(char *result, const char *items, nd_intp n) { sum_parts(result, items, n, 2); }

static void real_dot(char *result, nd_run xs, nd_run ys, nd_intp n) {
  nd_fld sum = 0;
  for (nd_intp i = 0; i < n; i++)
    sum += nd_get_fld(xs.data + i * xs.step, 0) * nd_get_fld(ys.data + i * ys.step, 0);
  nd_put_fld(result, 0, sum);
}

static inline void complex_dot(char *result, nd_run xs, nd_run ys, nd_intp n, bool conjugate) {
  nd_cld sum = {0, 0};
  for (nd_intp i = 0; i < n; i++) {
    const nd_cld x = nd_get_cld(xs.data + i * xs.step, 0), y = nd_get_cld(ys.data + i * ys.step, 0);
    const nd_fld imag = conjugate ? -x.imag : x.imag;
    sum.real += x.real * y.real - imag * y.imag;
    sum.imag += x.real * y.imag + imag * y.real;
  }
  nd_put_cld(result, 0, sum);
}

// A gufunc's call, as `count` independent pieces for each outer iteration.
typedef struct job {
  void (*compute)(const struct job *self, char *const *operands, nd_intp piece);
  int operand_count;
  nd_intp count;
  double terms;       // in one piece, roughly
  const void *detail; // for `compute`
  // The rest is set by `run`.
  char *const *args;
  const nd_intp *steps;
  nd_intp total, task_length;
  bool is_complex;
} job;

static void dot(const job *self, char *result, nd_run xs, nd_run ys, nd_intp n, bool conjugate) {
  if (self->is_complex)
    complex_dot(result, xs, ys, n, conjugate);
  else
    real_dot(result, xs, ys, n);
}

static void run_task(const job *self, nd_intp task) {
  const nd_intp begin = task * self->task_length;
  nd_intp outer = begin / self->count, piece = begin % self->count;
  nd_begin_long_double();
  for (nd_intp left = nd_min(self->task_length, self->total - begin); left > 0;
       outer++, piece = 0) {
    char *operands[4];
    for (int i = 0; i < self->operand_count; i++)
      operands[i] = self->args[i] + outer * self->steps[i];
    for (; piece < self->count && left > 0; piece++, left--) self->compute(self, operands, piece);
  }
  nd_end_long_double();
}

static nd_status run_tasks(void *self, nd_tasks *tasks, nd_error *error) {
  for (nd_intp task; nd_next_task(tasks, &task);) run_task(self, task);
  return ND_OK;
}

// Tasks let a single large product use threads, and be aborted.
static nd_status run(job self, ND_LOOP_PARAMETERS) {
  if (self.count <= 0) return ND_OK;
  self.args = args;
  self.steps = steps;
  self.is_complex = context->descrs[0]->type == ND_cld;
  self.total = dimensions[0] * self.count;
  const double terms = (self.terms + 1) * (self.is_complex ? 4 : 1);
  self.task_length = 1 + (nd_intp)(TERMS_PER_TASK / terms);
  return nd_parallel(nd_ceil_div(self.total, self.task_length),
                     nd_threads_for((double)self.total * terms * TERM_COST), run_tasks, &self,
                     context->error);
}

// C is m by n, and each of its elements has k terms. Steps are those of rows and then of columns.
typedef struct {
  nd_intp m, k, n;
  nd_intp a_steps[2], b_steps[2], c_steps[2];
  bool conjugates_a;
} matrix_product;

static void compute_product(const job *self, char *const *operands, nd_intp piece) {
  const matrix_product *p = self->detail;
  const nd_intp i = piece / p->n, j = piece % p->n;
  dot(self, operands[2] + i * p->c_steps[0] + j * p->c_steps[1],
      (nd_run){operands[0] + i * p->a_steps[0], p->a_steps[1]},
      (nd_run){operands[1] + j * p->b_steps[1], p->b_steps[0]}, p->k, p->conjugates_a);
}

static nd_status multiply(const matrix_product *p, ND_LOOP_PARAMETERS) {
  return run((job){compute_product, 3, p->m * p->n, (double)p->k, p}, args, dimensions, steps,
             context);
}

// (n?,k),(k,m?)->(n?,m?)
nd_status nd_long_matmul(ND_LOOP_PARAMETERS) {
  const nd_intp *d = dimensions, *s = steps;
  const matrix_product p = {d[1], d[2], d[3], {s[3], s[4]}, {s[5], s[6]}, {s[7], s[8]}};
  return multiply(&p, args, dimensions, steps, context);
}

// (n),(n)->()
nd_status nd_long_vecdot(ND_LOOP_PARAMETERS) {
  const matrix_product p = {1, dimensions[1], 1, {0, steps[3]}, {steps[4], 0}, {0, 0}, true};
  return multiply(&p, args, dimensions, steps, context);
}

// (m,n),(n)->(m)
nd_status nd_long_matvec(ND_LOOP_PARAMETERS) {
  const nd_intp *d = dimensions, *s = steps;
  const matrix_product p = {d[1], d[2], 1, {s[3], s[4]}, {s[5], 0}, {s[6], 0}};
  return multiply(&p, args, dimensions, steps, context);
}

// (n),(n,m)->(m)
nd_status nd_long_vecmat(ND_LOOP_PARAMETERS) {
  const nd_intp *d = dimensions, *s = steps;
  const matrix_product p = {1, d[1], d[2], {0, s[3]}, {s[4], s[5]}, {0, s[6]}, true};
  return multiply(&p, args, dimensions, steps, context);
}

// The middle p values of the full convolution. If they cannot be centred they lie early, unless a
// third input says late. The detail is `dimensions`.
static void compute_convolution(const job *self, char *const *operands, nd_intp piece) {
  const nd_intp *sizes = (const nd_intp *)self->detail + 1;
  const nd_intp *core_steps = self->steps + self->operand_count;
  const int longer = sizes[1] > sizes[0], shorter = !longer, out = self->operand_count - 1;
  const nd_intp m = sizes[longer], n = sizes[shorter];
  const bool late = out == 3 && *operands[2];
  const nd_intp place = (m + n - 1 - sizes[2] + late) / 2 + piece;
  const nd_intp first = nd_max(place - (n - 1), 0), terms = nd_min(place + 1, m) - first;
  nd_run signal = {operands[longer], core_steps[longer]};
  nd_run taps = {operands[shorter], -core_steps[shorter]};
  if (terms > 0) signal = nd_advanced(signal, first), taps = nd_advanced(taps, first - place);
  dot(self, operands[out] + piece * core_steps[2], signal, taps, terms, false);
}

static nd_status convolve(int operand_count, ND_LOOP_PARAMETERS) {
  const double terms = (double)nd_min(dimensions[1], dimensions[2]);
  return run((job){compute_convolution, operand_count, dimensions[3], terms, dimensions}, args,
             dimensions, steps, context);
}

// (m),(n)->(p)
nd_status nd_long_convolve_full(ND_LOOP_PARAMETERS) {
  return convolve(3, args, dimensions, steps, context);
}

// (m),(n),()->(p)
nd_status nd_long_convolve_middle(ND_LOOP_PARAMETERS) {
  return convolve(4, args, dimensions, steps, context);
}

// The distances from point i to the later ones. The detail is `dimensions`.
static void compute_distances(const job *self, char *const *operands, nd_intp i) {
  const nd_intp *dimensions = self->detail, *steps = self->steps, n = dimensions[1];
  nd_intp pair = i * n - i * (i + 1) / 2;
  for (nd_intp j = i + 1; j < n; j++, pair++) {
    nd_fld sum = 0;
    for (nd_intp k = 0; k < dimensions[2]; k++) {
      const char *axis = operands[0] + k * steps[3];
      const nd_fld gap = nd_get_fld(axis + j * steps[2], 0) - nd_get_fld(axis + i * steps[2], 0);
      sum += gap * gap;
    }
    nd_put_fld(operands[1] + pair * steps[4], 0, sqrtl(sum));
  }
}

// (n,d)->(p)
nd_status nd_long_pdist(ND_LOOP_PARAMETERS) {
  const double terms = (double)dimensions[1] / 2 * (double)(dimensions[2] + 16);
  return run((job){compute_distances, 2, dimensions[1] - 1, terms, dimensions}, args, dimensions,
             steps, context);
}
