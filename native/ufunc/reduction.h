// A reduction in progress, private to the reduce*.c files.
//
// One kept axis and one reduced axis are the iterator's two block axes. A tile is a stretch of
// outputs along the kept one. A step is one block of input that belongs to a tile, and collapses to
// one partial result per output.
#ifndef ND_UFUNC_REDUCTION_H
#define ND_UFUNC_REDUCTION_H

#include "iter/cursor.h"
#include "ufunc/ufunc.h"

enum { ND_REDUCE_INPUT, ND_REDUCE_OUT, ND_REDUCE_WHERE };

typedef struct {
  nd_iter iter;
  const nd_ufunc_spec *spec;
  const nd_ufunc_loop *loop;
  const nd_descr *descrs[3]; // the loop's, all the same
  nd_intp itemsize;
  bool in_order; // elements are combined strictly one after another
  bool has_initial;
  _Alignas(16) char initial[ND_MAX_NUMBER_BYTES];
  _Alignas(16) char neutral[ND_MAX_NUMBER_BYTES]; // takes the place of masked-out elements
  nd_transfer store;                              // to the output's dtype

  bool along_rows;      // the reduced axis is axis 0, so each row of a block has one output
  nd_intp width, depth; // the sizes of the kept and the reduced block axis
  nd_intp tile_width, step_depth;
  nd_intp reduced_planes; // the product of the other reduced axes
  nd_intp tiles_across, tiles;
  nd_intp steps_deep, steps; // per tile
} nd_reduction;

typedef struct {
  nd_intp plane, start, count; // among the kept planes, and along the kept block axis
} nd_tile;

// reduce_plan.c
void nd_plan_reduction(nd_reduction *reduction);
nd_tile nd_reduction_tile(const nd_reduction *reduction, nd_intp index);

// reduce_run.c: carries out a planned, non-empty reduction and stores its results.
nd_status nd_run_reduction(const nd_reduction *reduction, nd_error *error);

// reduce_steps.c: the scratch that nd_reduce_steps needs at cursor->spare.
nd_intp nd_reduction_scratch_bytes(const nd_reduction *reduction);
// Reduces steps begin to end - 1 of a tile, and points *partial at the results, in the scratch.
nd_status nd_reduce_steps(const nd_reduction *reduction, nd_cursor *cursor, nd_tile tile,
                          nd_intp begin, nd_intp end, char **partial, nd_error *error);
// Combines `rows` contiguous rows of n items pairwise into the first n items of `work`, which has
// room for half of them, rounded up, and may be `items` itself.
nd_status nd_halve_rows(const nd_reduction *reduction, char *items, nd_intp rows, nd_intp n,
                        char *work, nd_error *error);

// result = a op b, for n contiguous results.
static inline nd_status nd_reduction_combine(const nd_reduction *reduction, nd_run a, nd_run b,
                                             char *result, nd_intp n, nd_error *error) {
  const nd_loop_context context = {reduction->descrs, reduction->loop->data, error};
  return reduction->loop->loop((char *[]){a.data, b.data, result}, &n,
                               (nd_intp[]){a.step, b.step, reduction->itemsize}, &context);
}

#endif
