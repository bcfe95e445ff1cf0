// Every uniform value takes the same share of the stream, so each thread can skip to its own part.
#include <math.h>

#include "kernels/random/samplers.h"
#include "runtime/pool.h"

// BLOCK is even, so each block of float32 values starts on a whole output.
enum { BLOCK = 1 << 14, COST_IN_BYTES = 32 };

typedef void filler(nd_pcg *pcg, const nd_draw *draw, nd_intp start, nd_intp stop);

typedef struct {
  nd_pcg pcg; // at `start`
  const nd_draw *draw;
  filler *fill;
  nd_intp start, outputs_per_block;
} fill_job;

static nd_status fill_blocks(void *context, nd_tasks *tasks, nd_error *error) {
  const fill_job *job = context;
  for (nd_intp block; nd_next_task(tasks, &block);) {
    nd_pcg pcg = job->pcg;
    nd_pcg_skip(&pcg, (uint64_t)(block * job->outputs_per_block));
    const nd_intp start = job->start + block * BLOCK;
    job->fill(&pcg, job->draw, start, start + BLOCK);
  }
  return ND_OK;
}

static nd_status fill_all(nd_pcg *pcg, const nd_draw *draw, filler *fill, nd_error *error) {
  if (draw->count == 0) return ND_OK;
  const bool takes_halves = draw->descr->type == ND_f32;
  nd_intp done = 0;
  if (draw->count > 2 * BLOCK) {
    if (takes_halves && pcg->has_spare) fill(pcg, draw, 0, ++done);
    // The last values are left to this thread, which so ends with the right spare half.
    const nd_intp blocks = (draw->count - done - 1) / BLOCK;
    fill_job job = {*pcg, draw, fill, done, takes_halves ? BLOCK / 2 : BLOCK};
    const int threads = nd_threads_for((double)draw->count * COST_IN_BYTES);
    ND_TRY(nd_parallel(blocks, threads, fill_blocks, &job, error));
    nd_pcg_skip(pcg, (uint64_t)(blocks * job.outputs_per_block));
    done += blocks * BLOCK;
  }
  fill(pcg, draw, done, draw->count);
  return ND_OK;
}

// The copies of the generator and the draw stay in registers, since no store can alias them.
#define UNIFORM(tag, unused)                                                                       \
  static void fill_##tag(nd_pcg *shared, const nd_draw *given, nd_intp start, nd_intp stop) {      \
    nd_pcg pcg = *shared;                                                                          \
    const nd_draw draw = *given;                                                                   \
    if (draw.pairs == 1) {                                                                         \
      const nd_##tag low = ND_LANE_AT(nd_##tag, draw.first, 0);                                    \
      const nd_##tag range = ND_LANE_AT(nd_##tag, draw.second, 0) - low;                           \
      for (nd_intp i = start; i < stop; i++)                                                       \
        ND_LANE_AT(nd_##tag, draw.out, i) = low + range * nd_next_##tag(&pcg);                     \
    } else {                                                                                       \
      for (nd_intp i = start, k = start % draw.pairs; i < stop; i++, k = nd_next_pair(&draw, k)) { \
        const nd_##tag low = ND_LANE_AT(nd_##tag, draw.first, k);                                  \
        const nd_##tag range = ND_LANE_AT(nd_##tag, draw.second, k) - low;                         \
        ND_LANE_AT(nd_##tag, draw.out, i) = low + range * nd_next_##tag(&pcg);                     \
      }                                                                                            \
    }                                                                                              \
    *shared = pcg;                                                                                 \
  }                                                                                                \
                                                                                                   \
  nd_status nd_uniform_##tag(nd_pcg *pcg, const nd_draw *draw, nd_error *error) {                  \
    bool reversed = false;                                                                         \
    for (nd_intp k = 0; k < draw->pairs; k++) {                                                    \
      const nd_##tag range =                                                                       \
          ND_LANE_AT(nd_##tag, draw->second, k) - ND_LANE_AT(nd_##tag, draw->first, k);            \
      if (!isfinite(range))                                                                        \
        return nd_fail(error, ND_OVERFLOW_ERROR, "'high' minus 'low' must be finite");             \
      reversed |= signbit(range) != 0;                                                             \
    }                                                                                              \
    if (reversed) return nd_fail(error, ND_VALUE_ERROR, "'high' must not be below 'low'");         \
    return fill_all(pcg, draw, fill_##tag, error);                                                 \
  }

ND_FOR_C_FLOATS(UNIFORM, )
