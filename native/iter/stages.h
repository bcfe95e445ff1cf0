// The stages of nd_iter_open, private to this folder.
#ifndef ND_ITER_STAGES_H
#define ND_ITER_STAGES_H

#include "iter/iterator.h"

typedef struct {
  int ndim;
  nd_intp size;
  nd_intp shape[ND_MAX_DIMS];
} nd_broadcast;

// The operand's axis along `axis` of the iteration, or -1.
static inline int nd_operand_axis(const nd_iter_operand *operand, int operand_ndim, int ndim,
                                  int axis) {
  return operand->axes ? operand->axes[axis] : (int)nd_max(-1, axis - (ndim - operand_ndim));
}

// iterator.c
nd_status nd_check_masks(nd_iter *iter, const nd_iter_spec *spec, nd_error *error);
nd_status nd_check_slot_casts(const nd_iter_slot *slot, nd_casting casting, nd_error *error);

// broadcast.c: the common shape, and every check that depends on shapes alone.
nd_status nd_broadcast_operands(const nd_iter_spec *spec, nd_broadcast *broadcast, nd_error *error);

// axis_order.c
void nd_order_axes(nd_iter *iter, const nd_iter_spec *spec, const nd_broadcast *broadcast);
void nd_place_operand(nd_iter *iter, int index, const nd_iter_operand *operand,
                      const nd_array *array);
void nd_merge_axes(nd_iter *iter, uint32_t unmerged);

// stand_in.c
bool nd_operands_conflict(const nd_iter_operand *reader, const nd_iter_operand *writer);
nd_status nd_resolve_overlap(nd_iter *iter, const nd_iter_spec *spec, nd_error *error);

// block_plan.c
void nd_plan_blocks(nd_iter *iter, const nd_iter_spec *spec);

#endif
