#include "transfer/time_loops.h"

#include "transfer/convert.h"
#include "transfer/count_division.h"

// `overflows` is as wide as the counts, so that the loop vectorises without narrowing.
ND_INLINE nd_i64 scaled(nd_i64 x, nd_i64 factor, nd_u64 most, nd_i64 *overflows) {
  const nd_i64 valid = -(nd_i64)(x != ND_NAT);
  *overflows |= valid & -(nd_i64)((nd_u64)x + most > 2 * most);
  return (nd_i64)((nd_u64)x * (nd_u64)factor & valid) | (x & ~valid);
}

static nd_status to_finer(ND_LOOP_PARAMETERS) {
  const char *xs = args[0];
  char *results = args[1];
  const nd_intp n = dimensions[0], x_step = steps[0], result_step = steps[1];
  const nd_i64 factor = *(const nd_i64 *)context->data;
  const nd_u64 most = INT64_MAX / factor;
  const nd_intp whole = x_step == 8 && result_step == 8 ? ND_WHOLE_VECTORS(n, i64, i64) : 0;
  nd_i64 overflows = 0;
  ND_INDEPENDENT_ITERATIONS
  for (nd_intp i = 0; i < whole; i++)
    nd_put_i64(results, i, scaled(nd_get_i64(xs, i), factor, most, &overflows));
  for (nd_intp i = whole; i < n; i++) {
    nd_put_i64(results + i * result_step, 0,
               scaled(nd_get_i64(xs + i * x_step, 0), factor, most, &overflows));
  }
  if (overflows) npy_set_floatstatus(NPY_FPE_OVERFLOW);
  return ND_OK;
}

static nd_status to_coarser(ND_LOOP_PARAMETERS) {
  nd_divide_counts(args[0], steps[0], args[1], steps[1], dimensions[0],
                   *(const nd_i64 *)context->data, true);
  return ND_OK;
}

// NaN becomes the float that truncates to NaT without a flag.
ND_INLINE nd_f64 nan_as_nat(nd_f64 x) {
  const nd_i64 bits = (nd_i64)npy_double_to_bits(x),
               is_nan = -(nd_i64)((bits & INT64_MAX) > (nd_i64)0x7ff << 52);
  return npy_double_from_bits((bits & ~is_nan) | (npy_double_to_bits(-0x1p63) & is_nan));
}

ND_UNARY_LOOP(from_f64, f64, i64, nd_truncate_f64_i64(nan_as_nat(x), &raised))

const nd_time_cast_loops ND_TARGETED(nd_time_cast_loops) = {to_finer, to_coarser, from_f64};
