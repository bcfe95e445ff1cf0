// Permutations, and samples of equally likely indices without replacement.
#include <string.h>

#include "kernels/random/samplers.h"
#include "runtime/memory.h"

static void count_up(nd_lane lane, nd_intp count) {
  for (nd_intp i = 0; i < count; i++) ND_LANE_AT(int64_t, lane, i) = i;
}

static inline void swap(nd_lane lane, nd_intp i, nd_intp j) {
  const int64_t held = ND_LANE_AT(int64_t, lane, i);
  ND_LANE_AT(int64_t, lane, i) = ND_LANE_AT(int64_t, lane, j);
  ND_LANE_AT(int64_t, lane, j) = held;
}

// Fisher and Yates's shuffle, from the end. A partner is a draw masked to the bits of the position,
// and is rejected if beyond it. Partners are drawn in batches, so that a rejection costs no branch
// and the cache misses overlap.
nd_status nd_permutation(nd_pcg *shared, const nd_draw *draw, nd_error *error) {
  enum { BATCH = 64 };
  nd_pcg pcg = *shared;
  const nd_lane out = draw->out;
  count_up(out, draw->count);
  for (nd_intp top = draw->count - 1; top > 0;) {
    nd_intp partners[BATCH];
    const nd_intp wanted = nd_min(top, BATCH);
    for (nd_intp found = 0; found < wanted;) {
      const uint64_t position = (uint64_t)(top - found);
      const uint64_t bits = position > UINT32_MAX ? nd_next_u64(&pcg) : nd_next_u32(&pcg);
      const uint64_t partner = bits & UINT64_MAX >> __builtin_clzll(position);
      partners[found] = (nd_intp)partner;
      found += partner <= position;
    }
    for (nd_intp k = 0; k < wanted; k++) __builtin_prefetch(&ND_LANE_AT(int64_t, out, partners[k]));
    for (nd_intp k = 0; k < wanted; k++) swap(out, top--, partners[k]);
  }
  *shared = pcg;
  return ND_OK;
}

// Settles the places from `first` on. Here NumPy draws partners by Lemire's method.
static void shuffle_tail(nd_pcg *shared, nd_lane lane, nd_intp first, nd_intp count) {
  nd_pcg pcg = *shared;
  for (nd_intp i = count - 1; i >= first; i--)
    swap(lane, i, (nd_intp)nd_next_up_to(&pcg, (uint64_t)i));
  *shared = pcg;
}

static nd_status sample_by_shuffle(nd_pcg *pcg, const nd_draw *draw, nd_intp population,
                                   nd_error *error) {
  nd_lane all = {NULL, sizeof(int64_t)};
  ND_TRY(nd_allocate(population * all.step, &all.data, error));
  const nd_intp first = population - draw->count;
  count_up(all, population);
  shuffle_tail(pcg, all, first, population);
  for (nd_intp i = 0; i < draw->count; i++)
    ND_LANE_AT(int64_t, draw->out, i) = ND_LANE_AT(int64_t, all, first + i);
  nd_release(all.data);
  return ND_OK;
}

// Adds to a hash set of 2^bits slots, in which -1 marks a free one. False if it was there already.
static bool insert(int64_t *slots, int bits, int64_t index) {
  uint64_t slot = (uint64_t)index * 0x9e3779b97f4a7c15 >> (64 - bits);
  for (; slots[slot] >= 0; slot = (slot + 1) & (((uint64_t)1 << bits) - 1)) {
    if (slots[slot] == index) return false;
  }
  slots[slot] = index;
  return true;
}

// Floyd's algorithm, whose memory follows the sample and not the population.
static nd_status sample_by_set(nd_pcg *pcg, const nd_draw *draw, int64_t last, nd_error *error) {
  const int bits = 65 - __builtin_clzll((uint64_t)draw->count);
  const nd_intp bytes = (nd_intp)sizeof(int64_t) << bits;
  nd_scratch scratch;
  char *slots;
  const nd_status status = nd_scratch_open(&scratch, bytes, &slots, error);
  if (status == ND_OK) {
    memset(slots, -1, (size_t)bytes);
    for (nd_intp i = 0; i < draw->count; i++) {
      const int64_t newest = last - (draw->count - 1 - i);
      int64_t index = (int64_t)nd_next_up_to(pcg, (uint64_t)newest);
      if (!insert((int64_t *)slots, bits, index)) insert((int64_t *)slots, bits, index = newest);
      ND_LANE_AT(int64_t, draw->out, i) = index;
    }
  }
  nd_scratch_close(&scratch);
  return status;
}

nd_status nd_distinct(nd_pcg *pcg, const nd_draw *draw, nd_error *error) {
  if (draw->count == 0) return ND_OK;
  const int64_t last = ND_LANE_AT(volatile int64_t, draw->first, 0);
  const bool shuffles = ND_LANE_AT(int64_t, draw->second, 0) != 0;
  if (last < draw->count - 1)
    return nd_fail(error, ND_VALUE_ERROR, "the sample is larger than the population");
  // The two methods give different samples, so the choice between them is part of NumPy's stream.
  const uint64_t population = (uint64_t)last + 1;
  if (population > 10000 && (uint64_t)draw->count > population / (shuffles ? 50 : 20))
    return sample_by_shuffle(pcg, draw, (nd_intp)population, error);
  ND_TRY(sample_by_set(pcg, draw, last, error));
  if (shuffles) shuffle_tail(pcg, draw->out, 0, draw->count);
  return ND_OK;
}
