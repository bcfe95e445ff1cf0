// Inverts the cumulative distribution of weights.
#include <math.h>

#include "kernels/order/loops.h"
#include "runtime/memory.h"
#include "runtime/pool.h"

static double read_at(const char *items, nd_intp i, nd_intp step) {
  return *(const double *)(const void *)(items + i * step);
}

// Leading items without weight are passed over, even for q = 0.
static nd_intp first_reaching(const double *sums, nd_intp n, double q) {
  nd_intp low = 0, high = n - 1;
  while (low < high) {
    const nd_intp middle = low + (high - low) / 2;
    const double share = sums[middle] / sums[n - 1];
    if (share < q || share == 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static nd_status rank_lanes(double *sums, ND_LOOP_PARAMETERS) {
  const nd_intp n = dimensions[1];
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    ND_TRY(nd_check_cancelled(context->error));
    double total = 0;
    for (nd_intp i = 0; i < n; i++)
      sums[i] = total += read_at(args[0] + outer * steps[0], i, steps[3]);
    if (!isfinite(total) || total == 0) {
      return nd_fail(context->error, ND_VALUE_ERROR,
                     "the weights of a slice must have a finite sum above zero");
    }
    for (nd_intp k = 0; k < dimensions[2]; k++) {
      *(nd_i64 *)(void *)(args[2] + outer * steps[2] + k * steps[5]) =
          first_reaching(sums, n, read_at(args[1] + outer * steps[1], k, steps[4]));
    }
  }
  return ND_OK;
}

nd_status nd_weighted_rank_loop(ND_LOOP_PARAMETERS) {
  nd_intp bytes;
  if (!nd_multiply_sizes(dimensions[1], sizeof(double), &bytes))
    return nd_fail(context->error, ND_VALUE_ERROR, "the slices are too long");
  nd_scratch scratch;
  char *sums;
  nd_status status = nd_scratch_open(&scratch, bytes, &sums, context->error);
  if (status == ND_OK)
    status = rank_lanes((double *)(void *)sums, args, dimensions, steps, context);
  nd_scratch_close(&scratch);
  return status;
}
