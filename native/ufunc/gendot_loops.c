// Runs a product and a sum in turn, through a buffer.
#include <stdalign.h>
#include <string.h>

#include "runtime/fp_flags.h"
#include "runtime/memory.h"
#include "runtime/pool.h"
#include "transfer/transfer.h"
#include "ufunc/gendot.h"
#include "ufunc/reduce.h"

enum { BLOCK_BYTES = 8192, SHORT_VECTOR = 32 };

typedef struct {
  nd_gendot_pair pair;
  const nd_descr *product_descrs[3], *sum_descrs[3];
  nd_intp itemsize; // of a product
  nd_error *error;
} composition;

static composition open_composition(const nd_loop_context *context) {
  const nd_gendot_pair *pair = context->data;
  const nd_descr *const *descrs = context->descrs;
  const nd_type type = pair->product->types[2];
  const nd_descr *between = descrs[2]->type == type ? descrs[2] : nd_descr_of(type);
  return (composition){*pair,
                       {descrs[0], descrs[1], between},
                       {between, descrs[2], descrs[2]},
                       between->itemsize,
                       context->error};
}

static nd_status multiply(const composition *self, nd_run x, nd_run y, char *products, nd_intp n) {
  const nd_ufunc_loop *product = self->pair.product;
  const int earlier = nd_fp_flags();
  ND_TRY(product->loop((char *[]){x.data, y.data, products}, &n,
                       (nd_intp[]){x.step, y.step, self->itemsize},
                       &(nd_loop_context){self->product_descrs, product->data, self->error}));
  if (nd_is_quiet(self->pair.product_spec, product)) nd_restore_fp_flags(earlier);
  return ND_OK;
}

static nd_status run_sum(const composition *self, nd_loop loop, char *const *args,
                         const nd_intp *dimensions, const nd_intp *steps) {
  const int earlier = nd_fp_flags();
  ND_TRY(loop(args, dimensions, steps,
              &(nd_loop_context){self->sum_descrs, self->pair.sum->data, self->error}));
  if (nd_is_quiet(self->pair.sum_spec, self->pair.sum)) nd_restore_fp_flags(earlier);
  return ND_OK;
}

static nd_status combine(const composition *self, char *running, char *items, nd_intp n) {
  const nd_intp step = self->itemsize;
  return run_sum(self, self->pair.sum->loop, (char *[]){running, items, running}, &n,
                 (nd_intp[]){step, step, step});
}

// Integer arithmetic and extrema give the same result in any grouping.
static bool may_regroup(const composition *self) {
  return self->pair.sum->fold && self->pair.sum_spec->flags & ND_UFUNC_REORDERABLE &&
         (self->sum_descrs[0]->kind < ND_KIND_FLOAT ||
          self->pair.sum_spec->identity == ND_NO_IDENTITY);
}

static nd_status fold_into(const composition *self, char *running, char *items, nd_intp n) {
  const nd_ufunc_loop *sum = self->pair.sum;
  if (n == 0) return ND_OK;
  if (may_regroup(self)) {
    alignas(16) char folded[ND_MAX_NUMBER_BYTES];
    const int earlier = nd_fp_flags();
    sum->fold(folded, items, n);
    if (nd_is_quiet(self->pair.sum_spec, sum)) nd_restore_fp_flags(earlier);
    return combine(self, running, folded, 1);
  }
  if (sum->scan) {
    return run_sum(self, sum->scan, (char *[]){running, items, running}, &n,
                   (nd_intp[]){0, self->itemsize, 0});
  }
  for (nd_intp i = 0; i < n; i++) ND_TRY(combine(self, running, items + i * self->itemsize, 1));
  return ND_OK;
}

// One pair of vectors, a block at a time.
static nd_status fold_along(const composition *self, nd_run x, nd_run y, char *out, nd_intp n) {
  alignas(ND_CACHE_LINE) char products[BLOCK_BYTES], running[ND_MAX_NUMBER_BYTES];
  for (nd_intp done = 0, count; done < n; done += count) {
    count = nd_min(n - done, BLOCK_BYTES / self->itemsize);
    ND_TRY(multiply(self, nd_advanced(x, done), nd_advanced(y, done), products, count));
    const nd_intp first = done == 0;
    if (first) memcpy(running, products, (size_t)self->itemsize);
    ND_TRY(fold_into(self, running, products + first * self->itemsize, count - first));
    ND_TRY(nd_check_cancelled(self->error));
  }
  memcpy(out, running, (size_t)self->itemsize);
  return ND_OK;
}

// Many pairs of vectors, an element of each at a time. A column of a block is a vector.
static nd_status fold_across(const composition *self, nd_block x, nd_block y, nd_run out,
                             nd_intp count, nd_intp n) {
  alignas(ND_CACHE_LINE) char products[BLOCK_BYTES], running[BLOCK_BYTES];
  for (nd_intp i = 0; i < n; i++) {
    ND_TRY(multiply(self, nd_row_of(x, i), nd_row_of(y, i), i ? products : running, count));
    if (i > 0) ND_TRY(combine(self, running, products, count));
    ND_TRY(nd_check_cancelled(self->error));
  }
  nd_copy_run(self->sum_descrs[0], out, (nd_run){running, self->itemsize}, count);
  return ND_OK;
}

static nd_intp span(const nd_intp *steps) {
  return nd_max(steps[0], -steps[0]) + nd_max(steps[1], -steps[1]);
}

nd_status nd_gendot_folding(ND_LOOP_PARAMETERS) {
  const composition self = open_composition(context);
  const nd_intp count = dimensions[0], n = dimensions[1];
  const nd_run out = {args[2], steps[2]};
  if (n == 0) {
    alignas(16) char identity[ND_MAX_NUMBER_BYTES];
    ND_TRY(nd_put_identity(identity, self.pair.sum_spec->identity, self.sum_descrs[0], self.error));
    nd_copy_run(self.sum_descrs[0], out, (nd_run){identity, 0}, count);
    return ND_OK;
  }
  const bool across =
      n < SHORT_VECTOR ? count > n : count >= SHORT_VECTOR && span(steps) < span(steps + 3);
  for (nd_intp done = 0, width; done < count; done += width) {
    width = across ? nd_min(count - done, BLOCK_BYTES / self.itemsize) : 1;
    char *x = args[0] + done * steps[0], *y = args[1] + done * steps[1];
    ND_TRY(across ? fold_across(&self, (nd_block){x, steps[0], steps[3]},
                                (nd_block){y, steps[1], steps[4]}, nd_advanced(out, done), width, n)
                  : fold_along(&self, (nd_run){x, steps[3]}, (nd_run){y, steps[4]},
                               nd_advanced(out, done).data, n));
  }
  return ND_OK;
}

nd_status nd_gendot_reducing(ND_LOOP_PARAMETERS) {
  const composition self = open_composition(context);
  const nd_intp n = dimensions[1];
  nd_intp bytes;
  if (!nd_multiply_sizes(n, self.itemsize, &bytes))
    return nd_fail(self.error, ND_MEMORY_ERROR, "%td products are too many", n);
  nd_scratch scratch;
  char *products;
  nd_status status = nd_scratch_open(&scratch, bytes, &products, self.error);
  for (nd_intp i = 0; status == ND_OK && i < dimensions[0]; i++) {
    status = multiply(&self, (nd_run){args[0] + i * steps[0], steps[3]},
                      (nd_run){args[1] + i * steps[1], steps[4]}, products, n);
    if (status != ND_OK) break;
    status = run_sum(&self, self.pair.sum->loop, (char *[]){products, args[2] + i * steps[2]},
                     (nd_intp[]){1, n}, (nd_intp[]){0, 0, self.itemsize});
  }
  nd_scratch_close(&scratch);
  return status;
}
