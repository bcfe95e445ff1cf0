// A small call needs no iterator if its operands are one run each already: in the loop's dtypes,
// aligned, and 0-d inputs, or in one shape and C-contiguous or inputs of one ascending axis.
// Private to call.c, which inlines these for constant operand counts.
#ifndef ND_UFUNC_DIRECT_H
#define ND_UFUNC_DIRECT_H

#include "iter/array.h"
#include "runtime/pool.h"
#include "simd/cpu.h"

// Unrolls completely where the count is a constant.
#define ND_FOR_OPERANDS(i, begin, end) _Pragma("GCC unroll 3") for (int i = begin; i < end; i++)

// Up to this many elements, a call is over before an iterator could be opened or a thread woken.
enum { ND_DIRECT_LIMIT = 4096 };
// Up to this many, opening an iterator would still show, and is left to calls that get threads.
enum { ND_UNTHREADED_DIRECT_LIMIT = 32768 };

static inline bool nd_is_brief(nd_intp n, int count, const nd_intp *steps, double cost) {
  for (int i = 0; i < count; i++) cost += (double)steps[i];
  return nd_threads_for((double)n * (cost + 1)) == 1;
}

ND_INLINE bool nd_is_one_ascending_axis(const nd_array *array, const nd_array *model) {
  return array->ndim == 1 && model->ndim == 1 && array->shape[0] == model->shape[0] &&
         array->strides[0] > 0 && (array->strides[0] & (array->descr->alignment - 1)) == 0;
}

ND_INLINE bool nd_has_c_layout_of(const nd_array *array, const nd_array *model) {
  if (array->ndim != model->ndim) return false;
  nd_intp stride = array->descr->itemsize;
  for (int axis = array->ndim - 1; axis >= 0; stride *= array->shape[axis--]) {
    if (array->shape[axis] != model->shape[axis] || array->strides[axis] != stride) return false;
  }
  return true;
}

ND_INLINE bool nd_may_write_directly(const nd_array *operands, const nd_intp *steps, int output,
                                     nd_intp n) {
  const uintptr_t start = (uintptr_t)operands[output].data,
                  end = start + (uintptr_t)(n * steps[output]);
  for (int i = 0; i < output; i++) {
    if (!operands[i].descr) continue;
    const uintptr_t other = (uintptr_t)operands[i].data;
    const bool disjoint =
        other >= end ||
        other + (uintptr_t)nd_max(n * steps[i], operands[i].descr->itemsize) <= start;
    if (!disjoint && (other != start || steps[i] != steps[output])) return false;
  }
  return operands[output].writeable;
}

// Fills in `steps` and returns the length of the run, or returns zero. `model` has the shape.
ND_INLINE nd_intp nd_direct_run(int nin, int count, const nd_array *operands,
                                const nd_descr *const *descrs, const nd_array *model, double cost,
                                nd_intp *steps) {
  const nd_intp n = nd_array_size(model);
  if (n > ND_UNTHREADED_DIRECT_LIMIT) return 0;
  ND_FOR_OPERANDS (i, 0, count) {
    const nd_array *array = &operands[i];
    const bool repeated = i < nin && array->ndim == 0;
    steps[i] = repeated ? 0 : descrs[i]->itemsize;
    if (i >= nin && !array->descr) continue;
    if (array->descr != descrs[i] ||
        (uintptr_t)array->data & (uintptr_t)(array->descr->alignment - 1))
      return 0;
    if (!repeated && !nd_has_c_layout_of(array, model)) {
      if (i >= nin || !nd_is_one_ascending_axis(array, model)) return 0;
      steps[i] = array->strides[0];
    }
    if (i >= nin && !nd_may_write_directly(operands, steps, i, n)) return 0;
  }
  return n <= ND_DIRECT_LIMIT || nd_is_brief(n, count, steps, cost) ? n : 0;
}

ND_INLINE nd_status nd_allocate_like(nd_array *array, const nd_descr *descr, const nd_array *model,
                                     bool zeroed, nd_allocator *allocator, nd_error *error) {
  array->descr = descr;
  array->ndim = model->ndim;
  array->writeable = true;
  array->weakness = ND_STRONG;
  nd_intp bytes = descr->itemsize;
  for (int axis = model->ndim - 1; axis >= 0; bytes *= model->shape[axis--]) {
    array->shape[axis] = model->shape[axis];
    array->strides[axis] = bytes;
  }
  return allocator->allocate(allocator, array, bytes, zeroed, error);
}

#endif
