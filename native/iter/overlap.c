#include "iter/overlap.h"

static nd_intp common_stride_divisor(const nd_array *array, nd_intp divisor) {
  for (int axis = 0; axis < array->ndim; axis++) {
    if (array->shape[axis] > 1) divisor = nd_gcd(divisor, nd_abs(array->strides[axis]));
  }
  return divisor;
}

bool nd_may_overlap(const nd_array *a, const nd_array *b) {
  nd_extent of_a, of_b;
  if (!nd_array_extent(a, &of_a) || !nd_array_extent(b, &of_b)) return true;
  if (of_a.high == 0 || of_b.high == 0) return false;
  const nd_intp distance = (nd_intp)((uintptr_t)b->data - (uintptr_t)a->data);
  if (distance >= of_a.high - of_b.low || distance <= of_a.low - of_b.high) return false;
  // Every element starts a multiple of `period` from its array's first, so interleaved views, such
  // as two columns of a table, are told apart by their place within a period.
  const nd_intp period = common_stride_divisor(b, common_stride_divisor(a, 0));
  if (period == 0) return true;
  const nd_intp phase = (distance % period + period) % period;
  return phase < a->descr->itemsize || phase + b->descr->itemsize > period;
}

// There is no overlap if each stride clears everything that the smaller strides can reach.
bool nd_may_overlap_itself(const nd_array *array) {
  for (int axis = 0; axis < array->ndim; axis++) {
    if (array->shape[axis] <= 1) continue;
    const nd_intp stride = nd_abs(array->strides[axis]);
    nd_intp reach = array->descr->itemsize;
    for (int other = 0; other < array->ndim; other++) {
      const nd_intp step = nd_abs(array->strides[other]);
      if (other != axis && array->shape[other] > 1 && step <= stride)
        reach += step * (array->shape[other] - 1);
    }
    if (stride < reach) return true;
  }
  return false;
}

bool nd_same_elements(const nd_array *a, const nd_array *b) {
  if (a->data != b->data || a->descr->itemsize != b->descr->itemsize) return false;
  for (int i = a->ndim - 1, j = b->ndim - 1; i >= 0 || j >= 0; i--, j--) {
    const nd_intp length = i >= 0 ? a->shape[i] : 1;
    if (length != (j >= 0 ? b->shape[j] : 1)) return false;
    if (length > 1 && a->strides[i] != b->strides[j]) return false;
  }
  return !nd_may_overlap_itself(a);
}
