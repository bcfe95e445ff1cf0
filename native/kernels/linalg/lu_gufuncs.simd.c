// The gufuncs behind linalg's solve, inv, det, slogdet and cholesky. As in NumPy, single precision
// is computed in double.
#include <math.h>

#include "kernels/family.h"
#include "kernels/linalg/lu.h"
#include "npymath/npy_constants.h"
#include "runtime/fp_flags.h"

// The shapes alone decide, so a result does not depend on the rest of its stack.
static const nd_square_methods *methods_for(const nd_square_job *job) {
  static const nd_square_methods LARGE = {nd_large_solve, nd_large_determinants, nd_large_cholesky};
  return nd_max(job->n, job->cols) <= ND_SMALL_SIDE ? &ND_TARGETED(nd_small_methods) : &LARGE;
}

// The job of a loop with `operands` operands, whose first is the square matrix.
static nd_square_job job_of(ND_LOOP_PARAMETERS, int operands) {
  return (nd_square_job){.count = dimensions[0],
                         .n = dimensions[1],
                         .cols = dimensions[1],
                         .parts = context->descrs[0]->type == ND_c128 ? 2 : 1,
                         .a = {args[0], steps[0], steps[operands], steps[operands + 1]}};
}

static nd_status run_solve(const nd_square_job *job, nd_error *error) {
  const nd_status status = methods_for(job)->solve(job, error);
  return status == ND_LINALG_ERROR ? nd_fail(error, status, "the matrix is singular") : status;
}

// (n,n),(n,k)->(n,k)
static nd_status solve(ND_LOOP_PARAMETERS) {
  nd_square_job job = job_of(args, dimensions, steps, context, 3);
  job.cols = dimensions[2];
  job.b = (nd_stack){args[1], steps[1], steps[5], steps[6]};
  job.out = (nd_stack){args[2], steps[2], steps[7], steps[8]};
  return run_solve(&job, context->error);
}

// (n,n)->(n,n)
static nd_status invert(ND_LOOP_PARAMETERS) {
  nd_square_job job = job_of(args, dimensions, steps, context, 2);
  job.out = (nd_stack){args[1], steps[1], steps[4], steps[5]};
  return run_solve(&job, context->error);
}

static nd_stack transposed(nd_stack s) {
  return (nd_stack){s.data, s.step, s.col_step, s.row_step};
}

// (n,n)->(n,n). The lower factor is the transpose of the transpose's upper one.
static nd_status cholesky(ND_LOOP_PARAMETERS, bool upper) {
  nd_square_job job = job_of(args, dimensions, steps, context, 2);
  job.out = (nd_stack){args[1], steps[1], steps[4], steps[5]};
  if (!upper) {
    job.a = transposed(job.a);
    job.out = transposed(job.out);
  }
  const nd_status status = methods_for(&job)->cholesky(&job, context->error);
  if (status != ND_LINALG_ERROR) return status;
  return nd_fail(context->error, status, "the matrix is not positive definite");
}

static nd_status cholesky_lower(ND_LOOP_PARAMETERS) {
  return cholesky(args, dimensions, steps, context, false);
}

static nd_status cholesky_upper(ND_LOOP_PARAMETERS) {
  return cholesky(args, dimensions, steps, context, true);
}

static void put_value(nd_determinant x, double *value, int parts) {
  const int exponent = (int)nd_max(-4000, nd_min(x.exponent, 4000));
  value[0] = exponent ? ldexp(x.re, exponent) : x.re;
  if (parts == 2) value[1] = exponent ? ldexp(x.im, exponent) : x.im;
}

static void put_logarithm(nd_determinant x, double *sign, double *logarithm, int parts) {
  const double size = parts == 1 ? fabs(x.re) : hypot(x.re, x.im);
  if (size == 0) {
    sign[0] = sign[parts - 1] = 0;
    *logarithm = -INFINITY;
    return;
  }
  sign[0] = parts == 2 ? x.re / size : isless(x.re, 0) ? -1 : 1;
  if (parts == 2) sign[1] = x.im / size;
  *logarithm = log(size) + (double)x.exponent * NPY_LOGE2;
}

// (n,n)->() or, with three operands, (n,n)->(),(). Only the last step's flags mean anything.
static nd_status determinants(ND_LOOP_PARAMETERS, int operands) {
  enum { BLOCK = 128 };
  nd_square_job job = job_of(args, dimensions, steps, context, operands);
  for (nd_intp first = 0; first < dimensions[0]; first += BLOCK) {
    nd_determinant results[BLOCK];
    job.count = nd_min(BLOCK, dimensions[0] - first);
    job.a.data = args[0] + first * steps[0];
    const int earlier = nd_fp_flags();
    ND_TRY(methods_for(&job)->determinants(&job, results, context->error));
    nd_restore_fp_flags(earlier);
    for (nd_intp i = 0; i < job.count; i++) {
      double *value = (double *)(void *)(args[1] + (first + i) * steps[1]);
      if (isunordered(results[i].re, results[i].im)) npy_set_floatstatus(NPY_FPE_INVALID);
      if (operands == 2) {
        put_value(results[i], value, job.parts);
      } else {
        put_logarithm(results[i], value, (double *)(void *)(args[2] + (first + i) * steps[2]),
                      job.parts);
      }
    }
  }
  return ND_OK;
}

static nd_status det(ND_LOOP_PARAMETERS) {
  return determinants(args, dimensions, steps, context, 2);
}

static nd_status slogdet(ND_LOOP_PARAMETERS) {
  return determinants(args, dimensions, steps, context, 3);
}

static double cost_with_columns(double n, double cols) { return n * (n + cols) * (24 + n / 2); }
static double cost_of_factors(const nd_intp *sizes) {
  return cost_with_columns((double)sizes[0], 0);
}
static double cost_of_inverse(const nd_intp *sizes) { return 2 * cost_of_factors(sizes); }
static double cost_of_solve(const nd_intp *sizes) {
  return cost_with_columns((double)sizes[0], (double)sizes[1]);
}

// clang-format off
#define UNARY_LOOPS(loop) {{{ND_f64, ND_f64}, loop}, {{ND_c128, ND_c128}, loop}}
static const nd_ufunc_loop
    SOLVE[] = {{{ND_f64, ND_f64, ND_f64}, solve}, {{ND_c128, ND_c128, ND_c128}, solve}},
    SLOGDET[] = {{{ND_f64, ND_f64, ND_f64}, slogdet}, {{ND_c128, ND_c128, ND_f64}, slogdet}},
    INV[] = UNARY_LOOPS(invert),
    DET[] = UNARY_LOOPS(det),
    LOWER[] = UNARY_LOOPS(cholesky_lower),
    UPPER[] = UNARY_LOOPS(cholesky_upper);
// clang-format on

static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("solve", 2, 1, "(n,n),(n,k)->(n,k)", SOLVE), .flags = ND_UFUNC_QUIET,
     .core_cost = cost_of_solve},
    {ND_GUFUNC("inv", 1, 1, "(n,n)->(n,n)", INV), .flags = ND_UFUNC_QUIET,
     .core_cost = cost_of_inverse},
    {ND_GUFUNC("det", 1, 1, "(n,n)->()", DET), .core_cost = cost_of_factors},
    {ND_GUFUNC("slogdet", 1, 2, "(n,n)->(),()", SLOGDET), .core_cost = cost_of_factors},
    {ND_GUFUNC("choleskyLower", 1, 1, "(n,n)->(n,n)", LOWER), .flags = ND_UFUNC_QUIET,
     .core_cost = cost_of_factors},
    {ND_GUFUNC("choleskyUpper", 1, 1, "(n,n)->(n,n)", UPPER), .flags = ND_UFUNC_QUIET,
     .core_cost = cost_of_factors},
};

ND_FAMILY(lu, UFUNCS);
