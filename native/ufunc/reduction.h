// A reduction in progress, private to this folder. It also carries out accumulate, reduceat and
// searches.
//
// One kept axis and one reduced axis are the iterator's two block axes. A tile is a stretch of
// outputs along the kept one. A step is one block of input that belongs to a tile, and collapses to
// one partial result per output. With no kept axis, a second reduced one may take its place.
#ifndef ND_UFUNC_REDUCTION_H
#define ND_UFUNC_REDUCTION_H

#include "iter/cursor.h"
#include "ufunc/search.h"

// The most items in a buffered or flat block, and in one fold of floats.
enum { ND_STEP_ITEMS = 2048 };

// The iterator's operands. The mask is optional, and any further inputs come last.
enum { ND_REDUCE_INPUT, ND_REDUCE_OUT, ND_REDUCE_WHERE };

enum {
  ND_REDUCTION_ITER_FLAGS = ND_ITER_BUFFERED | ND_ITER_COPY_IF_OVERLAP |
                            ND_ITER_DONT_NEGATE_STRIDES | ND_ITER_CUSTOM_BLOCKS
};

typedef struct {
  nd_search_kind kind;
  const nd_ufunc_loop *loop; // NULL to test truth
  const nd_descr *descrs[3];
  nd_descr room[ND_MAX_DESCRIBED];
  bool signals;
} nd_search;

typedef struct {
  nd_iter iter;
  const nd_ufunc_spec *spec;
  const nd_ufunc_loop *loop;
  const nd_descr *descrs[3]; // the loop's, all the same
  nd_descr described;        // what they are, for a loop with a describer
  nd_intp itemsize;
  bool in_order; // elements are combined strictly one after another
  bool masked, has_initial;
  _Alignas(16) char initial[ND_MAX_NUMBER_BYTES];
  _Alignas(16) char neutral[ND_MAX_NUMBER_BYTES]; // takes the place of masked-out elements
  nd_transfer store;                              // to the output's dtype

  int accumulated_axis;         // for accumulate; otherwise -1
  const nd_i64 *segment_starts; // for reduceat; otherwise NULL
  nd_intp segment_count, segment_out_step;
  const nd_search *search; // for a search; otherwise NULL
  nd_producer *producer;   // NULL if the input is stored

  bool along_rows;      // the reduced axis is axis 0, so each row of a block has one output
  bool gathers;         // steps copy their strided rows, to fold the columns in vectors
  nd_intp width, depth; // the sizes of the kept and the reduced block axis
  nd_intp tile_width, step_depth;
  nd_intp height, step_height; // of a second reduced block axis, and of a step along it; or 1
  nd_intp reduced_planes;      // the product of the other reduced axes
  nd_intp tiles_across, tiles;
  nd_intp steps_deep, steps; // per tile of full depth
} nd_reduction;

typedef struct {
  nd_intp plane, start, count; // among the kept planes, and along the kept block axis
  nd_intp top, bottom;         // along the reduced block axis
  nd_intp steps;
  nd_intp out_shift; // in bytes
} nd_tile;

// One thread's work on one tile.
typedef struct {
  const nd_reduction *reduction;
  nd_cursor *cursor;
  nd_tile tile;
  char *work; // room for one block
  nd_error *error;
  char *produced; // room for a producer's block
} nd_stepper;

typedef struct {
  int count;
  nd_array *arrays;
  const nd_descr *const *descrs; // as the loop sees them
  nd_order order;
} nd_reduction_inputs;

static inline nd_reduction_inputs nd_inputs_of(const nd_producer *producer, nd_order order) {
  return (nd_reduction_inputs){producer->count, producer->arrays, producer->descrs, order};
}

static inline int nd_input_operand(const nd_reduction *reduction, int input) {
  return input == 0 ? ND_REDUCE_INPUT : ND_REDUCE_WHERE + reduction->masked + input - 1;
}

static inline nd_intp nd_block_items(const nd_reduction *reduction) {
  return reduction->iter.blocks.max_rows * reduction->iter.blocks.max_cols;
}

// reduce_open.c. Of `domain`, only the shape is used.
void nd_init_reduction(nd_reduction *reduction, const nd_ufunc_spec *spec,
                       const nd_ufunc_loop *loop);
// Follows nd_init_reduction, to give a time its unit. `out` may be NULL.
nd_status nd_describe_reduction(nd_reduction *reduction, const nd_descr *input, const nd_descr *out,
                                nd_error *error);
nd_status nd_check_reduce_shape(const nd_reduce_shape *shape, const nd_array *domain,
                                nd_error *error);
nd_status nd_check_reduction_out(const nd_array *out, int ndim, const nd_intp *shape,
                                 nd_error *error);
nd_status nd_open_reduction(nd_reduction *reduction, const nd_reduce_shape *shape,
                            const nd_reduction_inputs *inputs, const nd_descr *result,
                            nd_error *error);

// reduce_plan.c
void nd_plan_reduction(nd_reduction *reduction);
nd_tile nd_reduction_tile(const nd_reduction *reduction, nd_intp index);
// Loads a step's block, and gives the position of its first element among the tile's reduced ones.
nd_status nd_load_step(const nd_stepper *stepper, nd_intp step, nd_intp *position);

// reduce_produce.c: replaces the loaded block of the input by what the producer makes of it.
nd_status nd_produce_block(const nd_stepper *stepper);
nd_intp nd_produced_bytes(const nd_reduction *reduction);

// reduce_run.c: plans and runs the reduction unless it is empty, then closes its iterator.
nd_status nd_finish_reduction(nd_reduction *reduction, int *fp_flags, nd_error *error);

// reduce_steps.c: the scratch that nd_reduce_steps needs at cursor->spare.
nd_intp nd_reduction_scratch_bytes(const nd_reduction *reduction);
// Reduces steps begin to end - 1 of a tile, and points *partial at the results, in the scratch.
nd_status nd_reduce_steps(const nd_reduction *reduction, nd_cursor *cursor, nd_tile tile,
                          nd_intp begin, nd_intp end, char **partial, nd_error *error);
// Combines `rows` contiguous rows of n items pairwise into the first n items of `work`, which has
// room for half of them, rounded up, and may be `items` itself.
nd_status nd_halve_rows(const nd_reduction *reduction, char *items, nd_intp rows, nd_intp n,
                        char *work, nd_error *error);

// reduce_in_order.c
nd_status nd_reduce_in_order(const nd_stepper *stepper, char *partial);

// search_steps.c
nd_status nd_search_steps(const nd_stepper *stepper, nd_intp begin, nd_intp end, char *partial,
                          nd_error *error);
bool nd_search_is_decided(const nd_reduction *reduction, const char *partial, nd_intp n);
// Turns merged partials into the answers.
void nd_conclude_search(const nd_reduction *reduction, char *partial, nd_intp n);

// result = a op b, for n elements.
static inline nd_status nd_reduction_combine(const nd_reduction *reduction, nd_run a, nd_run b,
                                             nd_run result, nd_intp n, nd_error *error) {
  const nd_loop_context context = {reduction->descrs, reduction->loop->data, error};
  return reduction->loop->loop((char *[]){a.data, b.data, result.data}, &n,
                               (nd_intp[]){a.step, b.step, result.step}, &context);
}

#endif
