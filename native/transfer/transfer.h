// Moves items from one descriptor and layout to another: copying, swapping and casting as needed.
// Source and destination must not overlap, and may have any alignment.
#ifndef ND_TRANSFER_TRANSFER_H
#define ND_TRANSFER_TRANSFER_H

#include "transfer/loops.h"

typedef struct {
  char *data;
  nd_intp step;
} nd_run;

// A two-dimensional piece of an array.
typedef struct {
  char *data;
  nd_intp col_step, row_step;
} nd_block;

static inline nd_run nd_advanced(nd_run run, nd_intp items) {
  return (nd_run){run.data + items * run.step, run.step};
}

static inline nd_run nd_row_of(nd_block block, nd_intp row) {
  return (nd_run){block.data + row * block.row_step, block.col_step};
}

typedef struct {
  const nd_descr *descrs[2]; // from, to
  int stage_count;           // zero for a plain copy
  nd_loop stages[3];         // at most a swap, a cast and a swap
} nd_transfer;

void nd_transfer_init(nd_transfer *transfer, const nd_descr *from, const nd_descr *to);

nd_status nd_transfer_run(const nd_transfer *transfer, nd_run to, nd_run from, nd_intp n,
                          nd_error *error);

// Moves the items whose mask byte is non-zero. The others are not written and raise no flags.
nd_status nd_transfer_masked_run(const nd_transfer *transfer, nd_run to, nd_run from, nd_run mask,
                                 nd_intp n, nd_error *error);

// Moves a block in whichever direction suits its strides. `mask` may be NULL.
nd_status nd_transfer_block(const nd_transfer *transfer, nd_block to, nd_block from,
                            const nd_block *mask, nd_intp rows, nd_intp cols, nd_error *error);

// One-off forms. nd_copy_selected is a masked copy within one descriptor.
nd_status nd_convert_item(void *to, const nd_descr *to_descr, const void *from,
                          const nd_descr *from_descr, nd_error *error);
void nd_copy_run(const nd_descr *descr, nd_run to, nd_run from, nd_intp n);
void nd_copy_selected(const nd_descr *descr, nd_run to, nd_run from, nd_run mask, nd_intp n);

#endif
