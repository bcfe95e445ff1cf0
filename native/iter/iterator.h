// The iterator: the geometry of walking several arrays together.
//
// Opening one broadcasts the operands, orders and merges the axes, allocates outputs, resolves
// overlap and chooses the blocks in which to walk. After that it is read-only, and any number of
// cursors (iter/cursor.h), one per thread, walk it.
#ifndef ND_ITER_ITERATOR_H
#define ND_ITER_ITERATOR_H

#include "iter/array.h"
#include "transfer/transfer.h"

// Flags of the whole iteration.
enum {
  // Operands may go through buffers: for casts, swaps and alignment, and to lengthen short runs.
  ND_ITER_BUFFERED = 1 << 0,
  // A read-write operand may be broadcast, so that several steps meet in one element.
  ND_ITER_REDUCE_OK = 1 << 1,
  // The result is as if no written operand shared memory with a read one.
  ND_ITER_COPY_IF_OVERLAP = 1 << 2,
  ND_ITER_DONT_NEGATE_STRIDES = 1 << 3,
  // Axes are not merged, so that nd_iter_multi_index works.
  ND_ITER_MULTI_INDEX = 1 << 4,
  // Elements may be visited in any order, which allows tiles. `order` still lays out the outputs.
  ND_ITER_ANY_VISITING_ORDER = 1 << 5,
  // The caller sets `blocks` itself, before it opens a cursor.
  ND_ITER_CUSTOM_BLOCKS = 1 << 6,
};

// Flags of one operand.
enum {
  ND_OP_READ = 1 << 0,
  ND_OP_WRITE = 1 << 1,
  ND_OP_ALLOCATE = 1 << 2, // the iterator fills in the operand's nd_array
  ND_OP_ZEROED = 1 << 3,   // with ND_OP_ALLOCATE
  ND_OP_NO_BROADCAST = 1 << 4,
  ND_OP_ALIGNED = 1 << 5,
  ND_OP_CONTIGUOUS = 1 << 6, // along the innermost axis
  ND_OP_MASK = 1 << 7,       // bool or uint8: selects what is written to the masked operands
  ND_OP_WRITE_MASKED = 1 << 8,
  // Only touched at the current element, so it need not be copied for an identical operand.
  ND_OP_ELEMENTWISE = 1 << 9,
  // The caller writes beyond the current element, so overlap is resolved by copying the others.
  ND_OP_NEVER_COPIED = 1 << 10,
  // The caller wants its addresses, not its elements, so it is never buffered.
  ND_OP_ADDRESS_ONLY = 1 << 11,
  // For nd_iter_outline: a converted copy of the whole operand may replace buffering.
  ND_OP_MAY_COPY = 1 << 16,
};

typedef struct {
  nd_array *array;
  unsigned flags;
  const nd_descr *descr; // as the loop wants to see it; NULL for the array's own
  // For each axis of the iteration, the array's axis or -1. NULL aligns trailing axes.
  const int *axes;
} nd_iter_operand;

typedef struct {
  int count;
  const nd_iter_operand *operands;
  unsigned flags;
  nd_order order;
  nd_casting casting;
  int ndim;               // needed only with `axes` or `shape`
  const nd_intp *shape;   // optional sizes to broadcast against; -1 leaves one to the operands
  nd_intp buffer_items;   // zero fits the buffers to the L1 cache
  uint32_t unmerged_axes; // bit k set: axis k stays an axis of its own, unless its size is 1
  nd_allocator *allocator;
} nd_iter_spec;

typedef struct {
  nd_intp size;
  int source; // which axis of the broadcast shape this is, while axes are not merged
  bool reversed;
  nd_intp strides[ND_MAX_OPERANDS];
} nd_iter_axis;

// A private copy that stands in for an overlapping operand.
typedef struct nd_stand_in nd_stand_in;

typedef struct {
  char *origin; // the first element visited
  unsigned flags;
  const nd_descr *stored, *seen;
  bool buffered;
  nd_stand_in *stand_in;
} nd_iter_slot;

// A block spans part of axis 0 (its columns) and part of axis 1 (its rows); each combination of the
// other axes is a plane.
typedef struct {
  nd_intp max_cols, max_rows;
  bool flat;  // every operand's rows follow one another, so a block is one run
  bool tiled; // blocks are meant to be visited as a grid, not in element order
} nd_block_plan;

typedef struct {
  int count;
  int ndim; // at least 2: unit axes pad it
  int mask; // the operand with ND_OP_MASK, or -1
  nd_intp size;
  bool writes_collide; // different steps may write the same bytes, so one thread must do them all
  nd_block_plan blocks;
  nd_iter_slot slots[ND_MAX_OPERANDS];
  nd_iter_axis axes[ND_MAX_DIMS + 2]; // the fastest first
} nd_iter;

// On failure nothing has been written and there is nothing to close.
nd_status nd_iter_open(nd_iter *iter, const nd_iter_spec *spec, nd_error *error);

// Writes stand-ins back if `outcome` is ND_OK, frees them, and returns the final outcome.
nd_status nd_iter_close(nd_iter *iter, nd_status outcome, nd_error *error);

// Moves an axis to another place, for callers that plan their own blocks. `from` -1 inserts a unit
// axis.
void nd_iter_move_axis(nd_iter *iter, int from, int to);

// The address of an operand's element.
char *nd_iter_locate(const nd_iter *iter, int operand, nd_intp plane, nd_intp row, nd_intp col);

// The index, in the broadcast shape, of the element visited at `position`.
void nd_iter_multi_index(const nd_iter *iter, nd_intp position, nd_intp *index);

#endif
