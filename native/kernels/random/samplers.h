// Samplers fill an array from a generator, using up its outputs exactly as NumPy's do.
#ifndef ND_KERNELS_RANDOM_SAMPLERS_H
#define ND_KERNELS_RANDOM_SAMPLERS_H

#include "dtype/loop.h"
#include "kernels/random/pcg.h"

typedef struct {
  char *data;
  nd_intp step;
} nd_lane;

#define ND_LANE_AT(type, lane, i) (*(type *)((lane).data + (i) * (lane).step))

// Element i takes pair i % pairs of the parameters. There is a pair if there is an element.
typedef struct {
  nd_lane first, second, out;
  nd_intp pairs, count;
  const nd_descr *descr; // of `out`
} nd_draw;

static inline nd_intp nd_next_pair(const nd_draw *draw, nd_intp pair) {
  return pair + 1 == draw->pairs ? 0 : pair + 1;
}

typedef nd_status nd_sampler(nd_pcg *pcg, const nd_draw *draw, nd_error *error);

// Parameters: low and high.
nd_sampler nd_uniform_f32, nd_uniform_f64;
// Mean and standard deviation.
nd_sampler nd_normal_f32, nd_normal_f64;
// The least and the greatest value, in the output's type, which is bool or any integer.
nd_sampler nd_integers;

// The rest give int64 indices. This one has no parameters.
nd_sampler nd_permutation;
// Without replacement. One pair: the greatest index, and whether to shuffle.
nd_sampler nd_distinct;
// The probability of each index, and how far from 1 their sum may be.
nd_sampler nd_weighted, nd_weighted_distinct;

// Reads and writes the generator's state around the sampler that is the loop's data.
typedef struct {
  nd_sampler *sample;
  bool has_parameters;
} nd_sampling;

// The state, then the increment, each with its low word first; has_spare; spare.
enum { ND_STATE_WORDS = 6 };

nd_status nd_sampling_loop(ND_LOOP_PARAMETERS);

#endif
