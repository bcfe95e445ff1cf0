// Exact overlap. With all strides made positive, and one array counted from its far end, a shared
// byte is a solution of sum(stride[k] * x[k]) = target - slack with 0 <= x[k] <= last[k], where the
// slack spans the two items. The search takes the largest strides first, which leaves few
// candidates.
#include "iter/overlap.h"

typedef struct {
  int count;
  struct {
    nd_intp stride, last;
    nd_intp reach, divisor; // of this term and all after it
  } terms[2 * ND_MAX_DIMS + 1];
  nd_intp slack, work_left;
} equation;

static void add_terms(equation *self, const nd_array *array) {
  for (int axis = 0; axis < array->ndim; axis++) {
    const nd_intp stride = nd_abs(array->strides[axis]), last = array->shape[axis] - 1;
    if (stride == 0 || last == 0) continue;
    int place = 0;
    while (place < self->count && self->terms[place].stride > stride) place++;
    if (place == self->count || self->terms[place].stride != stride) {
      for (int k = self->count++; k > place; k--) self->terms[k] = self->terms[k - 1];
      self->terms[place].stride = stride;
      self->terms[place].last = 0;
    }
    self->terms[place].last += last;
  }
}

static nd_sharing solve(equation *self, int k, nd_intp target) {
  if (k == self->count) return target <= self->slack ? ND_SHARES_SOME : ND_SHARES_NONE;
  if (target % self->terms[k].divisor > self->slack) return ND_SHARES_NONE;
  const nd_intp stride = self->terms[k].stride,
                beyond_the_rest = target - self->slack - self->terms[k + 1].reach;
  const nd_intp highest = nd_min(self->terms[k].last, target / stride);
  for (nd_intp x = nd_ceil_div(nd_max(beyond_the_rest, 0), stride); x <= highest; x++) {
    if (self->work_left-- <= 0) return ND_SHARES_UNDECIDED;
    const nd_sharing found = solve(self, k + 1, target - x * stride);
    if (found != ND_SHARES_NONE) return found;
  }
  return ND_SHARES_NONE;
}

nd_sharing nd_shared_bytes(const nd_array *a, const nd_array *b, nd_intp max_work) {
  nd_extent of_a, of_b;
  if (!nd_array_extent(a, &of_a) || !nd_array_extent(b, &of_b)) return ND_SHARES_UNDECIDED;
  const nd_intp distance = (nd_intp)((uintptr_t)b->data - (uintptr_t)a->data);
  if (of_a.high == 0 || of_b.high == 0 || distance >= of_a.high - of_b.low ||
      distance <= of_a.low - of_b.high)
    return ND_SHARES_NONE;
  if (max_work == 0) return ND_SHARES_UNDECIDED;
  equation self = {.slack = a->descr->itemsize + b->descr->itemsize - 2, .work_left = max_work};
  add_terms(&self, a);
  add_terms(&self, b);
  for (int k = self.count - 1; k >= 0; k--) {
    self.terms[k].reach = self.terms[k + 1].reach + self.terms[k].stride * self.terms[k].last;
    self.terms[k].divisor = nd_gcd(self.terms[k].stride, self.terms[k + 1].divisor);
  }
  return solve(&self, 0, distance + of_b.high - 1 - of_a.low);
}
