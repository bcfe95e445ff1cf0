// Computes the input of a reduction that has a producer, one block at a time.
#include "runtime/fp_flags.h"
#include "ufunc/reduction.h"

enum { SHORT_ROW = 16 }; // too short for a loop call of its own

static const nd_descr *produced_descr(const nd_reduction *self) {
  return self->producer->descrs[self->producer->count];
}

static const nd_descr *wanted_descr(const nd_reduction *self) {
  return self->search ? self->search->descrs[0] : self->descrs[0];
}

static nd_intp block_bytes(const nd_reduction *self, const nd_descr *descr) {
  return nd_whole_lines(nd_block_items(self) * descr->itemsize);
}

nd_intp nd_produced_bytes(const nd_reduction *self) {
  if (!self->producer) return 0;
  return block_bytes(self, produced_descr(self)) + block_bytes(self, wanted_descr(self));
}

// Takes the block as one run if it can, and otherwise by rows, or by columns if rows are short.
static nd_status fill(const nd_stepper *stepper, nd_block result) {
  const nd_producer *producer = stepper->reduction->producer;
  const nd_intp rows = stepper->cursor->rows, cols = stepper->cursor->cols;
  nd_block blocks[ND_MAX_OPERANDS];
  bool one_run = true;
  for (int i = 0; i < producer->count; i++) {
    blocks[i] = stepper->cursor->blocks[nd_input_operand(stepper->reduction, i)];
    one_run &= blocks[i].row_step == cols * blocks[i].col_step;
  }
  blocks[producer->count] = result;
  const bool by_column = !one_run && cols < SHORT_ROW && rows > cols;
  const nd_intp lines = one_run     ? 1
                        : by_column ? cols
                                    : rows,
                n = one_run     ? rows * cols
                    : by_column ? rows
                                : cols;
  const nd_loop_context context = {producer->descrs, producer->data, stepper->error};
  for (nd_intp line = 0; line < lines; line++) {
    char *args[ND_MAX_OPERANDS];
    nd_intp steps[ND_MAX_OPERANDS];
    for (int i = 0; i <= producer->count; i++) {
      args[i] = blocks[i].data + line * (by_column ? blocks[i].col_step : blocks[i].row_step);
      steps[i] = by_column ? blocks[i].row_step : blocks[i].col_step;
    }
    ND_TRY(producer->loop(args, &n, steps, &context));
  }
  return ND_OK;
}

nd_status nd_produce_block(const nd_stepper *stepper) {
  const nd_reduction *self = stepper->reduction;
  nd_cursor *cursor = stepper->cursor;
  const nd_descr *produced = produced_descr(self), *wanted = wanted_descr(self);
  nd_block block = {stepper->produced, produced->itemsize, cursor->cols * produced->itemsize};

  // The producer's flags are kept apart, because those of a quiet reduction are dropped.
  const int earlier = nd_fp_flags();
  if (earlier) nd_clear_fp_flags();
  ND_TRY(fill(stepper, block));
  const int raised = nd_fp_flags();
  if (raised) __atomic_fetch_or(&self->producer->fp_flags, raised, __ATOMIC_RELAXED);
  if (raised != earlier) nd_restore_fp_flags(earlier);

  if (!nd_descr_equal(produced, wanted)) {
    const nd_run from = nd_row_of(block, 0);
    block = (nd_block){block.data + block_bytes(self, produced), wanted->itemsize,
                       cursor->cols * wanted->itemsize};
    nd_transfer cast;
    nd_transfer_init(&cast, produced, wanted);
    ND_TRY(nd_transfer_run(&cast, nd_row_of(block, 0), from, cursor->rows * cursor->cols,
                           stepper->error));
  }
  cursor->blocks[ND_REDUCE_INPUT] = block;
  return ND_OK;
}
