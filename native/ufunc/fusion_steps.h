// The form in which a fused expression runs, private to this folder.
#ifndef ND_UFUNC_FUSION_STEPS_H
#define ND_UFUNC_FUSION_STEPS_H

#include "runtime/fp_flags.h"
#include "transfer/transfer.h"
#include "ufunc/fusion.h"

enum {
  ND_FUSION_SCRATCH_BYTES = 32 << 10, // all block buffers together, on the stack
  ND_FUSION_MAX_BUFFERS = 512,
};

typedef struct nd_fused_value {
  _Alignas(16) char cell[ND_MAX_NUMBER_BYTES]; // a constant's element
  const nd_descr *descr;
  nd_descr own; // what `descr` points to, if it has a parameter
  nd_weakness weakness;
  enum { ND_FUSED_CONSTANT, ND_FUSED_INPUT, ND_FUSED_OUTPUT, ND_FUSED_TEMPORARY } role;
  // It stems from a view with a zero stride, whose repeats a call of its own would write out. Steps
  // on it do too, because `power` rounds differently when its exponent repeats.
  bool from_repeating_view;
  // Where its block is: the places are the inputs, the outputs, and then the shared buffers.
  int place;
  int last_step;                    // that reads or writes it
  struct nd_fused_value *converted; // its latest cast, for other steps to share
} nd_fused_value;

typedef struct {
  nd_loop loop;
  const void *data;
  int nin, count;
  bool quiet;
  bool may_repeat; // its results may be one element, if its inputs are
  nd_fused_value **operands;
  const nd_descr **descrs;
  nd_transfer cast; // the data of a cast's loop
} nd_fused_step;

struct nd_fusion {
  int size, value_count, numbered_count, step_count, operand_count;
  nd_fused_value *values;
  nd_fused_value **numbered; // without those of implicit casts
  nd_fused_step *steps;
  nd_fused_value **step_operands;
  const nd_descr **step_descrs;

  int nin, nout;
  nd_fused_value *outputs[ND_FUSION_MAX_ARRAYS];
  const nd_descr *descrs[ND_MAX_OPERANDS]; // of the composite loop
  nd_array arrays[ND_MAX_OPERANDS];

  float cost;
  int constant_flags; // raised while building
  bool prefetches;
  nd_intp block_items, buffer_bytes;
};

// Runs the whole expression, which is its data.
nd_status nd_fused_loop(ND_LOOP_PARAMETERS);

static inline nd_status nd_run_fused_step(const nd_fused_step *step, char *const *args, nd_intp n,
                                          const nd_intp *strides, nd_error *error) {
  const int earlier = step->quiet ? nd_fp_flags() : 0;
  const nd_status status =
      step->loop(args, &n, strides, &(nd_loop_context){step->descrs, step->data, error});
  if (step->quiet) nd_restore_fp_flags(earlier);
  return status;
}

#endif
