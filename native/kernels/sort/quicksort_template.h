// quicksort.h for keys of KEY_BITS bits.
#include "kernels/sort/network.h"
#include "kernels/sort/quicksort.h"
#include "runtime/pool.h"

enum { BATCH = LANES == 1 ? 4 : 8, BATCH_KEYS = BATCH * LANES, LONG_RUN = 1 << 16 };

// A split in progress. Keys from `unread` to `unread_end` are still to be seen, and the gaps on
// either side of them, from `low` and up to `high`, are free.
typedef struct {
  key *low, *unread, *unread_end, *high;
} splitter;

// Writes the whole vector on both sides. What does not belong there is overwritten later.
ND_INLINE void distribute(splitter *s, vector v, vector bound) {
  const nd_intp below = gather_below(&v, bound);
  store(s->low, v);
  store(s->high - LANES, v);
  s->low += below;
  s->high += below - LANES;
}

// The same for the next `count` keys, fewer than a vector.
ND_INLINE void distribute_odd(splitter *s, nd_intp count, vector bound) {
  vector v = load_some(s->unread, count);
  const nd_intp below = gather_below(&v, bound);
  store(s->low, v);
  store_some(s->high - count, v, count);
  s->unread += count;
  s->low += below;
  s->high += below - count;
}

ND_INLINE void load_batch(vector *batch, const key *from) {
  ND_UNROLLED
  for (int i = 0; i < BATCH; i++) batch[i] = load(from + i * LANES);
}

// Reading beside the narrower gap leaves room for `count` keys in both.
ND_INLINE const key *take(splitter *s, nd_intp count) {
  if (s->unread - s->low > s->high - s->unread_end) return s->unread_end -= count;
  s->unread += count;
  return s->unread - count;
}

static nd_intp split_few(key *keys, nd_intp n, key bound) {
  nd_intp below = 0;
  for (nd_intp i = 0; i < n; i++) {
    const key x = keys[i];
    keys[i] = keys[below];
    keys[below] = x;
    below += x < bound;
  }
  return below;
}

static nd_intp split(void *memory, nd_intp n, int64_t limit) {
  key *const keys = memory;
  if (n < 2 * BATCH_KEYS) return split_few(keys, n, (key)limit);
  const vector bound = splat((key)limit);
  // Setting a batch aside at each end opens the gaps.
  vector held[BATCH], last[BATCH];
  load_batch(held, keys);
  load_batch(last, keys + n - BATCH_KEYS);
  splitter s = {keys, keys + BATCH_KEYS, keys + n - BATCH_KEYS, keys + n};
  if (LANES > 1) distribute_odd(&s, (nd_intp)((size_t)n % LANES), bound);
  for (size_t i = (size_t)n / LANES % BATCH; i > 0; i--)
    distribute(&s, load(take(&s, LANES)), bound);
  // Each batch is loaded a turn before it is needed.
  while (s.unread < s.unread_end) {
    vector next[BATCH];
    load_batch(next, take(&s, BATCH_KEYS));
    ND_UNROLLED
    for (int i = 0; i < BATCH; i++) {
      distribute(&s, held[i], bound);
      held[i] = next[i];
    }
  }
  ND_UNROLLED
  for (int i = 0; i < 2 * BATCH; i++) distribute(&s, i < BATCH ? held[i] : last[i - BATCH], bound);
  return s.low - keys;
}

// Which of `count` sorted samples to divide n keys at, when those from `first` to `last` are
// wanted: the median, or one just on its side of them, so that they most likely fall in a small
// part.
ND_INLINE nd_intp place_of_pivot(nd_intp count, nd_intp n, nd_intp first, nd_intp last) {
  if (first == 0 && last == n - 1) return count / 2;
  const double scale = (double)count / (double)n;
  const nd_intp margin = 1 + count / 16, above = (nd_intp)((double)last * scale) + margin,
                below = (nd_intp)((double)first * scale) - margin;
  return above < count / 2 ? above : nd_max(below, count / 2);
}

// The places of the sample are irregular, so that periodic data cannot bias it.
static key choose_pivot(const key *keys, nd_intp n, nd_intp first, nd_intp last) {
  key sample[NETWORK_KEYS];
  if (n < 32 * NETWORK_KEYS) {
    const vector a = load(keys + n / 8), b = load(keys + n / 2), c = load(keys + n - n / 8 - LANES);
    vector medians = greater(lesser(a, b), lesser(greater(a, b), c));
    sort_vectors(&medians, 0);
    store(sample, medians);
    return sample[place_of_pivot(LANES, n, first, last)];
  }
  const nd_intp count = n < LONG_RUN && LANES > 1 ? 32 : NETWORK_KEYS, stride = n / count;
  uint32_t jitter = (uint32_t)n;
  for (nd_intp i = 0; i < count; i++) {
    jitter = jitter * 1664525 + 1013904223;
    sample[i] = keys[i * stride + (nd_intp)((uint64_t)(uint32_t)stride * jitter >> 32)];
  }
  sort_few(sample, count);
  return sample[place_of_pivot(count, n, first, last)];
}

// Only the keys that belong from `first` to `last` matter.
static nd_cut divide_for(void *keys, nd_intp n, nd_intp first, nd_intp last) {
  if (n <= NETWORK_KEYS) {
    sort_few(keys, n);
    return (nd_cut){0, n};
  }
  const key pivot = choose_pivot(keys, n, first, last);
  const nd_intp below = split(keys, n, pivot);
  if (below > n / 16 || below > last) return (nd_cut){below, below};
  // So few smaller keys suggest that the pivot has many copies, which can be set aside for good.
  if (pivot == KEY_MAX) return (nd_cut){below, n};
  return (nd_cut){below, below + split((key *)keys + below, n - below, pivot + 1)};
}

static nd_cut divide(void *keys, nd_intp n) { return divide_for(keys, n, 0, n - 1); }

static void sift_down(key *heap, nd_intp n, nd_intp at, key x) {
  for (nd_intp child; (child = 2 * at + 1) < n; at = child) {
    child += child + 1 < n && heap[child] < heap[child + 1];
    if (heap[child] <= x) break;
    heap[at] = heap[child];
  }
  heap[at] = x;
}

static void heapsort_keys(key *keys, nd_intp n) {
  for (nd_intp i = n / 2; i-- > 0;) sift_down(keys, n, i, keys[i]);
  while (--n > 0 && (n % LONG_RUN != 0 || !nd_is_cancelled())) {
    const key last = keys[n];
    keys[n] = keys[0];
    sift_down(keys, n, 0, last);
  }
}

// How deep the division may go before heapsort takes over, which bounds both time and stack.
static int depth_limit(nd_intp n) { return 2 * (64 - __builtin_clzll((uint64_t)n | 1)); }

static void sort_within(key *keys, nd_intp n, int depth) {
  while (n > NETWORK_KEYS) {
    if (n >= LONG_RUN && nd_is_cancelled()) return;
    if (depth-- == 0) {
      heapsort_keys(keys, n);
      return;
    }
    const nd_cut cut = divide(keys, n);
    sort_within(keys, cut.low, depth);
    keys += cut.high;
    n -= cut.high;
  }
  sort_few(keys, n);
}

static bool is_sorted(const void *memory, nd_intp n) {
  const key *const keys = memory;
  for (nd_intp start = 1, end; start < n; start = end) {
    end = nd_min(n, start + nd_min(start + 15, 1024));
    key descents = 0;
    for (nd_intp i = start; i < end; i++) descents += keys[i] < keys[i - 1];
    if (descents > 0) return false;
  }
  return true;
}

static void sort_rows(void *keys, nd_intp rows, nd_intp n) {
  const int depth = depth_limit(n);
  // A load stalls if it overlaps a recent masked store, so neighbouring short rows are kept apart.
  const nd_intp apart = n > NETWORK_KEYS || rows == 1 ? 1 : 2 + LANES / nd_max(n, 1);
  for (nd_intp first = 0; first < apart; first++) {
    for (nd_intp row = first; row < rows; row += apart) {
      key *const run = (key *)keys + row * n;
      if (n <= NETWORK_KEYS)
        sort_few(run, n);
      else if (!is_sorted(run, n))
        sort_within(run, n, depth);
    }
  }
}

// Swaps the least key to the front, or the greatest to the back.
ND_INLINE void select_extreme(key *keys, nd_intp n, bool greatest) {
  enum { STRETCH = 4 * LANES };
  key best = keys[0];
  if (greatest)
    for (nd_intp i = 0; i < n; i++) best = keys[i] > best ? keys[i] : best;
  else
    for (nd_intp i = 0; i < n; i++) best = keys[i] < best ? keys[i] : best;
  nd_intp at = 0;
  for (key hits = 0; at + STRETCH < n; at += STRETCH) {
    for (int i = 0; i < STRETCH; i++) hits |= keys[at + i] == best;
    if (hits) break;
  }
  while (at < n - 1 && keys[at] != best) at++;
  key *const end = greatest ? keys + n - 1 : keys;
  keys[at] = *end;
  *end = best;
}

static void select_within(key *keys, nd_intp start, nd_intp end, const nd_intp *ranks,
                          nd_intp count, int depth) {
  while (count > 0 && (end - start < LONG_RUN || !nd_is_cancelled())) {
    if (count == 1 && end - start > 4 * LANES && (*ranks == start || *ranks == end - 1)) {
      select_extreme(keys + start, end - start, *ranks != start);
      return;
    }
    if (depth-- == 0) {
      heapsort_keys(keys + start, end - start);
      return;
    }
    const nd_cut cut =
        divide_for(keys + start, end - start, ranks[0] - start, ranks[count - 1] - start);
    nd_intp passed = 0;
    while (passed < count && ranks[passed] < start + cut.low) passed++;
    select_within(keys, start, start + cut.low, ranks, passed, depth);
    start += cut.high;
    while (passed < count && ranks[passed] < start) passed++;
    ranks += passed;
    count -= passed;
  }
}

static void select_ranks(void *keys, nd_intp n, const nd_intp *ranks, nd_intp count) {
  select_within(keys, 0, n, ranks, count, depth_limit(n));
}

const nd_quicksort ND_PASTE(ND_PASTE(nd_quicksort_, KEY_BITS), ND_PASTE(_, ND_TARGET)) = {
    sizeof(key), sort_rows, select_ranks, split, divide, is_sorted};
