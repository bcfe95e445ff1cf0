// Placing values among the edges of bins.
#include "simd/plain_floats.h"

#include <math.h>
#include <stdalign.h>

#include "kernels/binning/binning.h"
#include "kernels/binning/bisect.h"
#include "kernels/binning/vector_kernels.h"
#include "runtime/memory.h"
#include "transfer/loop_templates.h"

enum { BLOCK = 256 };

typedef void (*block_reader)(double *restrict to, const char *from, nd_intp step, nd_intp count);

#define READER(tag, unused)                                                                    \
  static void read_##tag(double *restrict to, const char *from, nd_intp step, nd_intp count) { \
    if (step == ND_SIZE(tag) && count == BLOCK) {                                              \
      for (int i = 0; i < BLOCK; i++) to[i] = (double)nd_get_##tag(from, i);                   \
      return;                                                                                  \
    }                                                                                          \
    for (nd_intp i = 0; i < count; i++) to[i] = (double)nd_get_##tag(from + i * step, 0);      \
    for (nd_intp i = count; i % ND_SEARCH_LANES != 0; i++) to[i] = 0;                          \
  }
#define READER_ROW(tag, unused) [ND_##tag] = read_##tag,

ND_FOR_INTEGERS(READER, )
ND_FOR_C_FLOATS(READER, )

static const block_reader READERS[ND_TYPE_COUNT] = {ND_FOR_INTEGERS(READER_ROW, )
                                                        ND_FOR_C_FLOATS(READER_ROW, )};

// A value's slot is the number of limits that it reaches. The limits are the edges, with the last
// moved up by one float, since the last bin includes it.
typedef struct {
  const char *values;
  char *out;
  nd_intp value_step, out_step, edges;
  block_reader read;
  double *limits;
  double scale; // bins per unit
  bool is_even;
} binning;

// The position (x - first edge) * scale never falls as x grows, rounding included. So if every
// limit's position is well within a half of its index, a value lies strictly between the neighbours
// of the limit nearest to its own position, and one comparison settles its slot exactly.
static void set_limits(binning *job, const char *edges, nd_intp step) {
  double *limits = job->limits;
  const nd_intp last = job->edges - 1;
  for (nd_intp k = 0; k <= last; k++) limits[k] = nd_get_f64(edges + k * step, 0);
  limits[last] = limits[last] == INFINITY ? NAN : nextafter(limits[last], INFINITY);
  job->scale = (double)last / (limits[last] - limits[0]);
  job->is_even = last < INT32_MAX;
  for (nd_intp k = 0; job->is_even && k <= last; k++)
    job->is_even = fabs((limits[k] - limits[0]) * job->scale - (double)k) < 0.49;
}

// For each value, a limit such that it reaches all those before and none after. `x` is padded to a
// multiple of ND_SEARCH_LANES.
static void find_deciding_limits(const binning *job, const double *x, nd_intp count,
                                 nd_intp *deciding) {
  const double *limits = job->limits;
  const nd_intp last = job->edges - 1;
  if (!job->is_even) {
    for (nd_intp i = 0; i < count; i += ND_SEARCH_LANES) {
      nd_intp places[ND_SEARCH_LANES];
      ND_BISECT(places, ND_SEARCH_LANES, 0, last, limits[probe] <= x[i + lane]);
      memcpy(deciding + i, places, sizeof places);
    }
    return;
  }
  // Adding 2^52 leaves the nearest whole number in the low bits.
  const nd_f64v shift = nd_splat_f64(0x1p52), top = nd_splat_f64((double)last), zero = {0};
  const double origin = limits[0], scale = job->scale;
  for (nd_intp i = 0; i < count; i += ND_LANES(double)) {
    nd_f64v position = (nd_load_f64(x + i) - origin) * scale;
    position = nd_select_f64(position > zero, position, zero);
    position = nd_select_f64(position < top, position, top);
    const nd_i64v nearest = (nd_i64v)(position + shift) - (nd_i64v)shift;
    memcpy(deciding + i, &nearest, sizeof nearest);
  }
}

// Counts the values in `counts`, or without those writes each one's slot.
ND_INLINE void place(const binning *job, nd_intp first, nd_intp count, nd_u64 *counts) {
  const double *limits = job->limits;
  alignas(ND_CACHE_LINE) double x[BLOCK];
  alignas(ND_CACHE_LINE) nd_intp deciding[BLOCK];
  for (const nd_intp end = first + count; first < end; first += BLOCK) {
    const nd_intp length = nd_min(BLOCK, end - first);
    job->read(x, job->values + first * job->value_step, job->value_step, length);
    find_deciding_limits(job, x, length, deciding);
#pragma GCC unroll 4
    for (nd_intp i = 0; i < length; i++) {
      const nd_intp slot = deciding[i] + (x[i] >= limits[deciding[i]]);
      if (counts)
        counts[slot]++;
      else
        nd_put_i64(job->out + (first + i) * job->out_step, 0, slot);
    }
  }
}

static nd_status write_slots(const void *job, nd_intp first, nd_intp count, nd_error *error) {
  place(job, first, count, NULL);
  return ND_OK;
}

__attribute__((nonnull)) static nd_status
add_to_slots(const void *job, nd_intp first, nd_intp count, void *counts, nd_error *error) {
  place(job, first, count, counts);
  return ND_OK;
}

static nd_status run(ND_LOOP_PARAMETERS, bool counts) {
  enum { COST = 32 };
  binning job = {.value_step = steps[3],
                 .out_step = steps[5],
                 .edges = dimensions[2],
                 .read = READERS[context->descrs[0]->type]};
  const nd_tally tally = {add_to_slots, &job, dimensions[1], job.edges + 1, .cost = COST};
  nd_scratch scratch;
  char *memory;
  nd_status status = nd_scratch_open(&scratch, job.edges * 8, &memory, context->error);
  job.limits = (void *)memory;
  for (nd_intp outer = 0; status == ND_OK && outer < dimensions[0]; outer++) {
    job.values = args[0] + outer * steps[0];
    job.out = args[2] + outer * steps[2];
    set_limits(&job, args[1] + outer * steps[1], steps[4]);
    status = counts ? nd_run_tally(&tally, job.out, job.out_step, context->error)
                    : nd_visit_spans(write_slots, &job, dimensions[1], COST, context->error);
  }
  nd_scratch_close(&scratch);
  return status;
}

nd_status ND_TARGETED(nd_find_slots)(ND_LOOP_PARAMETERS) {
  return run(args, dimensions, steps, context, false);
}

nd_status ND_TARGETED(nd_count_slots)(ND_LOOP_PARAMETERS) {
  return run(args, dimensions, steps, context, true);
}
