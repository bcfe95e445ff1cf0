// The order, direction and merging of axes. The choices match NumPy's, because they decide the
// layout of results and the visiting order that users see.
#include <string.h>

#include "iter/stages.h"

// Zero where the operand does not move along the axis, or does not exist yet.
static nd_intp stride_along(const nd_iter_operand *operand, const nd_array *array, int ndim,
                            int axis) {
  int own = nd_operand_axis(operand, array->ndim, ndim, axis);
  return own < 0 || array->shape[own] == 1 ? 0 : array->strides[own];
}

typedef nd_intp stride_table[ND_MAX_DIMS][ND_MAX_OPERANDS];

typedef enum { NO_OPINION, STAYS_OUTSIDE, GOES_INSIDE } verdict;

// Operands that move along both axes vote; any vote for the present order, which began as C, wins.
static verdict compare_axes(const nd_intp *outer, const nd_intp *inner, int count) {
  verdict result = NO_OPINION;
  for (int i = 0; i < count; i++) {
    if (outer[i] == 0 || inner[i] == 0) continue;
    if (nd_abs(inner[i]) <= nd_abs(outer[i])) return STAYS_OUTSIDE;
    result = GOES_INSIDE;
  }
  return result;
}

static void sort_by_stride(int *order, int ndim, stride_table strides, int count) {
  for (int next = 1; next < ndim; next++) {
    int axis = order[next], place = next;
    for (int k = next - 1; k >= 0; k--) {
      verdict result = compare_axes(strides[axis], strides[order[k]], count);
      if (result == STAYS_OUTSIDE) break;
      if (result == GOES_INSIDE) place = k;
    }
    for (int k = next; k > place; k--) order[k] = order[k - 1];
    order[place] = axis;
  }
}

static bool all_run_backward(const nd_intp *strides, int count) {
  bool any = false;
  for (int i = 0; i < count; i++) {
    if (strides[i] > 0) return false;
    any |= strides[i] < 0;
  }
  return any;
}

void nd_order_axes(nd_iter *iter, const nd_iter_spec *spec, const nd_broadcast *broadcast) {
  const int ndim = broadcast->ndim;
  bool fortran = spec->order == ND_ORDER_F || spec->order == ND_ORDER_A;
  bool may_reverse = spec->order == ND_ORDER_K && !(spec->flags & ND_ITER_DONT_NEGATE_STRIDES);
  stride_table strides;
  for (int i = 0; i < spec->count; i++) {
    const nd_iter_operand *operand = &spec->operands[i];
    const bool given = !(operand->flags & ND_OP_ALLOCATE);
    may_reverse &= given;
    if (given && spec->order == ND_ORDER_A)
      fortran &= nd_array_is_contiguous(operand->array, ND_ORDER_F);
    for (int axis = 0; axis < ndim; axis++)
      strides[axis][i] = given ? stride_along(operand, operand->array, ndim, axis) : 0;
  }
  int order[ND_MAX_DIMS];
  for (int k = 0; k < ndim; k++) order[k] = fortran ? k : ndim - 1 - k;
  if (spec->order == ND_ORDER_K) sort_by_stride(order, ndim, strides, spec->count);
  iter->ndim = ndim;
  for (int k = 0; k < ndim; k++) {
    iter->axes[k].size = broadcast->shape[order[k]];
    iter->axes[k].source = order[k];
    iter->axes[k].reversed = may_reverse && all_run_backward(strides[order[k]], spec->count);
  }
}

void nd_place_operand(nd_iter *iter, int index, const nd_iter_operand *operand,
                      const nd_array *array) {
  char *origin = array->data;
  for (int k = 0; k < iter->ndim; k++) {
    nd_iter_axis *axis = &iter->axes[k];
    nd_intp stride = iter->size == 0 ? 0 : stride_along(operand, array, iter->ndim, axis->source);
    if (axis->reversed && stride != 0) origin += stride * (axis->size - 1);
    axis->strides[index] = axis->reversed ? -stride : stride;
  }
  iter->slots[index].origin = origin;
}

static void copy_axis(nd_iter_axis *to, const nd_iter_axis *from, int count) {
  if (to != from)
    memcpy(to, from, offsetof(nd_iter_axis, strides) + (size_t)count * sizeof(nd_intp));
}

static bool continues(const nd_iter_axis *inner, const nd_iter_axis *outer, int count) {
  for (int i = 0; i < count; i++) {
    if (outer->strides[i] != inner->strides[i] * inner->size) return false;
  }
  return true;
}

void nd_merge_axes(nd_iter *iter, uint32_t unmerged) {
  int kept = 0;
  for (int k = 0; k < iter->ndim; k++) {
    const nd_iter_axis *axis = &iter->axes[k];
    if (axis->size == 1) continue;
    const bool may_merge =
        kept > 0 && !((unmerged >> axis->source | unmerged >> iter->axes[kept - 1].source) & 1);
    if (may_merge && continues(&iter->axes[kept - 1], axis, iter->count)) {
      iter->axes[kept - 1].size *= axis->size;
    } else {
      copy_axis(&iter->axes[kept++], axis, iter->count);
    }
  }
  iter->ndim = kept;
}

void nd_iter_move_axis(nd_iter *iter, int from, int to) {
  if (from == to) return;
  nd_iter_axis moved;
  if (from >= 0) {
    copy_axis(&moved, &iter->axes[from], iter->count);
  } else {
    from = iter->ndim++;
    moved.size = 1;
    moved.source = -1;
    moved.reversed = false;
    for (int i = 0; i < iter->count; i++) moved.strides[i] = 0;
  }
  const int step = to < from ? -1 : 1;
  for (int k = from; k != to; k += step)
    copy_axis(&iter->axes[k], &iter->axes[k + step], iter->count);
  copy_axis(&iter->axes[to], &moved, iter->count);
}
