// A bitonic sorting network over up to 16 vectors of key_vectors.h.
//
// While it runs, key number i is in lane i / count of vector i % count. The comparisons over short
// distances, which are the most, are then between whole vectors and need no shuffle.
#include "kernels/sort/key_vectors.h"

enum { NETWORK_KEYS = 16 * LANES };

ND_INLINE void order_pair(vector *a, vector *b) {
  const vector low = lesser(*a, *b);
  *b = greater(*a, *b);
  *a = low;
}

// Compares each vector with the one whose number differs by `pattern`.
ND_INLINE void order_vectors(vector *v, int count, int pattern) {
  ND_UNROLLED
  for (int i = 0; i < count; i++) {
    if (i < (i ^ pattern)) order_pair(&v[i], &v[i ^ pattern]);
  }
}

// Finishes the merge of each `span` vectors.
ND_INLINE void merge_vectors(vector *v, int count, int span) {
  if (span > 8) order_vectors(v, count, 8);
  if (span > 4) order_vectors(v, count, 4);
  if (span > 2) order_vectors(v, count, 2);
  if (span > 1) order_vectors(v, count, 1);
}

ND_INLINE void order_lanes(vector *v, int count, int bit) {
  ND_UNROLLED
  for (int i = 0; i < count; i++) {
    const vector other = exchange(v[i], bit);
    v[i] = blend(bit, lesser(v[i], other), greater(v[i], other));
  }
}

// Merges sorted runs of span / 2 lanes into runs of `span` lanes.
ND_INLINE void merge_lanes(vector *v, int count, int span) {
  ND_UNROLLED
  for (int i = 0; i < (count + 1) / 2; i++) {
    vector low = v[i], high = exchange(v[count - 1 - i], span - 1);
    order_pair(&low, &high);
    v[count - 1 - i] = exchange(blend(span / 2, high, low), span - 1);
    v[i] = blend(span / 2, low, high);
  }
  if (span > 8) order_lanes(v, count, 4);
  if (span > 4) order_lanes(v, count, 2);
  if (span > 2) order_lanes(v, count, 1);
  merge_vectors(v, count, count);
}

ND_INLINE void interleave(vector *v, int count) {
  vector zipped[16];
  ND_UNROLLED
  for (int i = 0; i < count; i++) zipped[i] = zip(v[i / 2], v[i / 2 + count / 2], i % 2);
  ND_UNROLLED
  for (int i = 0; i < count; i++) v[i] = zipped[i];
}

// Sorts 2^levels vectors into the order of memory.
ND_INLINE void sort_vectors(vector *v, int levels) {
  const int count = 1 << levels;
  ND_UNROLLED
  for (int level = 0; level < levels; level++) {
    order_vectors(v, count, (2 << level) - 1);
    merge_vectors(v, count, 1 << level);
  }
  if (LANES >= 2) merge_lanes(v, count, 2);
  if (LANES >= 4) merge_lanes(v, count, 4);
  if (LANES >= 8) merge_lanes(v, count, 8);
  if (LANES >= 16) merge_lanes(v, count, 16);
  ND_UNROLLED
  for (int level = 0; level < levels; level++) interleave(v, count);
}

// The keys fill more than half of the vectors.
ND_INLINE void sort_in_vectors(key *keys, nd_intp n, int levels) {
  const int count = 1 << levels;
  vector v[16];
  ND_UNROLLED
  for (int i = 0; i < count; i++)
    v[i] = i < count / 2 ? load(keys + i * LANES) : load_some(keys + i * LANES, n - i * LANES);
  sort_vectors(v, levels);
  ND_UNROLLED
  for (int i = 0; i < count; i++) {
    if (i < count / 2)
      store(keys + i * LANES, v[i]);
    else
      store_some(keys + i * LANES, v[i], n - i * LANES);
  }
}

// n is at most NETWORK_KEYS.
static void sort_few(key *keys, nd_intp n) {
  if (n < 2) return;
  if (n <= LANES)
    sort_in_vectors(keys, n, 0);
  else if (n <= 2 * LANES)
    sort_in_vectors(keys, n, 1);
  else if (n <= 4 * LANES)
    sort_in_vectors(keys, n, 2);
  else if (n <= 8 * LANES)
    sort_in_vectors(keys, n, 3);
  else
    sort_in_vectors(keys, n, 4);
}
