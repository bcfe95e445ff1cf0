// argsort and argpartition, as a sort of plain integers.
//
// Each entry has an item's index in its low bits, and above them a digit: as many leading bits of
// the item's word (keys.h) as fit, counted from the least word. Sorting the entries is therefore
// stable. Runs with one digit are sorted again by the bits and words that follow.
//
// The entries lie in the output, where another thread could change them, so no index is trusted.
#include "kernels/sort/keys.h"
#include "kernels/sort/lanes.h"
#include "kernels/sort/quicksort.h"
#include "runtime/pool.h"
#include "simd/vector.h"

enum { BLOCK = 256, FEW_ITEMS = 512, FEW_RANKS = 8 };

typedef struct {
  const char *items;
  nd_intp n, itemsize, word_count;
  nd_word_reader read_words;
  int index_bits;
  nd_error *error;
} lane;

// What is left to compare: the low `bits` of this word less `base`, and then all later words.
typedef struct {
  nd_intp word;
  uint64_t base;
  int bits;
} remainder_of_items;

typedef struct {
  uint64_t least, greatest;
  uint64_t in_all, in_any; // the bits that are set
} spread;

#define NO_SPREAD ((spread){UINT64_MAX, 0, UINT64_MAX, 0})

typedef struct {
  const lane *lane;
  int64_t *entries;
  remainder_of_items rest;
  bool is_fresh; // the entries hold nothing yet, and stand for 0, 1, 2 and so on
  int shift;
  spread spreads[ND_MAX_PIECES];
} packing;

ND_INLINE uint64_t low_bits(int count) { return count == 0 ? 0 : UINT64_MAX >> (64 - count); }
ND_INLINE int bit_length(uint64_t x) { return x == 0 ? 0 : 64 - __builtin_clzll(x); }

ND_INLINE void read_block(const packing *p, nd_intp start, nd_intp count, int64_t *restrict places,
                          uint64_t *words) {
  const lane *self = p->lane;
  const int64_t mask = (int64_t)low_bits(self->index_bits), last = self->n - 1;
  if (count < 1) return;
  if (p->is_fresh)
    for (nd_intp i = 0; i < count; i++) places[i] = start + i;
  else
    for (nd_intp i = 0; i < count; i++) places[i] = nd_min(p->entries[start + i] & mask, last);
  self->read_words(words, self->items, self->itemsize, p->rest.word, places, count);
}

ND_INLINE spread joined(spread a, spread b) {
  return (spread){a.least < b.least ? a.least : b.least,
                  a.greatest > b.greatest ? a.greatest : b.greatest, a.in_all & b.in_all,
                  a.in_any | b.in_any};
}

ND_INLINE spread widened(spread seen, const packing *p, const uint64_t *words, nd_intp count) {
  const uint64_t base = p->rest.base, mask = low_bits(p->rest.bits);
  for (nd_intp i = 0; i < count; i++) {
    const uint64_t x = (words[i] - base) & mask;
    seen = joined(seen, (spread){x, x, x, x});
  }
  return seen;
}

ND_INLINE void write_block(const packing *p, int64_t *restrict entries, const int64_t *places,
                           const uint64_t *words, nd_intp count) {
  const uint64_t base = p->rest.base, mask = low_bits(p->rest.bits);
  const int shift = p->shift, index_bits = p->lane->index_bits;
  for (nd_intp i = 0; i < count; i++)
    entries[i] = (int64_t)(((words[i] - base) & mask) >> shift << index_bits) | places[i];
}

static void measure_piece(void *context, nd_intp piece, nd_intp start, nd_intp count) {
  packing *p = context;
  int64_t places[BLOCK];
  uint64_t words[BLOCK];
  spread seen = NO_SPREAD;
  for (nd_intp done = 0; done < count; done += BLOCK) {
    const nd_intp length = nd_min(count - done, BLOCK);
    read_block(p, start + done, length, places, words);
    seen = widened(seen, p, words, length);
    // Fresh entries have room for the words, which spares reading the items again.
    if (p->is_fresh) memcpy(p->entries + start + done, words, (size_t)length * sizeof *words);
  }
  p->spreads[piece] = seen;
}

static void write_piece(void *context, nd_intp piece, nd_intp start, nd_intp count) {
  const packing *p = context;
  int64_t places[BLOCK];
  uint64_t words[BLOCK];
  for (nd_intp done = 0; done < count; done += BLOCK) {
    const nd_intp length = nd_min(count - done, BLOCK);
    if (p->is_fresh) {
      for (nd_intp i = 0; i < length; i++) {
        places[i] = start + done + i;
        words[i] = (uint64_t)p->entries[start + done + i];
      }
    } else {
      read_block(p, start + done, length, places, words);
    }
    write_block(p, p->entries + start + done, places, words, length);
  }
}

// Gives the entries their next digits, and moves `rest` past those. False in `differ` if all are
// one.
static nd_status pack(const lane *self, int64_t *entries, nd_intp n, bool is_fresh,
                      remainder_of_items *rest, bool *differ) {
  packing p;
  p.lane = self, p.entries = entries, p.rest = *rest, p.is_fresh = is_fresh;
  int64_t places[BLOCK];
  uint64_t words[BLOCK];
  spread seen = NO_SPREAD;
  if (n <= BLOCK) {
    read_block(&p, 0, n, places, words);
    seen = widened(seen, &p, words, n);
  } else {
    ND_TRY(nd_visit_pieces(n, measure_piece, &p, self->error));
    for (nd_intp i = nd_count_pieces(n); i-- > 0;) seen = joined(seen, p.spreads[i]);
  }
  // Two bits stay clear, so that entries are positive and there is always a greater digit.
  p.shift = (int)nd_max(bit_length(seen.greatest - seen.least) + self->index_bits - 62, 0);
  p.rest.base += seen.least;
  *differ = seen.least != seen.greatest;
  // Floats that hold small integers, for one, agree in all the bits that the digit leaves out.
  const bool leaves_some = ((seen.in_all ^ seen.in_any) & low_bits(p.shift)) != 0;
  *rest = leaves_some ? (remainder_of_items){rest->word, p.rest.base, p.shift}
                      : (remainder_of_items){rest->word + 1, 0, 64};
  if (!*differ && !is_fresh) return ND_OK;
  if (n > BLOCK) return nd_visit_pieces(n, write_piece, &p, self->error);
  write_block(&p, entries, places, words, n);
  return ND_OK;
}

// The first entry from `start` on whose digit is that of the next one, or n - 1 or more if none is.
static nd_intp find_tie(const int64_t *entries, nd_intp start, nd_intp n, int index_bits) {
  enum { STRIDE = 32 };
  const uint64_t digit_one = (uint64_t)1 << index_bits;
  for (nd_intp end; start < n - 1; start = end) {
    end = nd_min(start + STRIDE, n - 1);
    uint64_t ties = 0;
    for (nd_intp i = start; i < end; i++)
      ties += (uint64_t)(entries[i] ^ entries[i + 1]) < digit_one;
    for (nd_intp i = start; ties > 0 && i < end; i++) {
      if ((uint64_t)(entries[i] ^ entries[i + 1]) < digit_one) return i;
    }
  }
  return start;
}

// Unless they are fresh, the entries must be in the order of their indices.
static nd_status sort_entries(const lane *self, int64_t *entries, nd_intp n, bool is_fresh,
                              remainder_of_items rest) {
  const nd_quicksort *quicksort = &ND_TARGETED(nd_quicksort_64);
  for (bool differ; n > 0 && rest.word < self->word_count; is_fresh = false) {
    ND_TRY(pack(self, entries, n, is_fresh, &rest, &differ));
    if (!differ) continue;
    if (n <= FEW_ITEMS)
      quicksort->sort(entries, 1, n);
    else
      ND_TRY(nd_sort_keys(quicksort, entries, n, self->error));
    if (rest.word == self->word_count) break;
    // A run of more than half is left to this loop, which keeps the recursion shallow.
    nd_intp long_start = 0, long_count = 0;
    for (nd_intp start = 0, end; (start = find_tie(entries, start, n, self->index_bits)) < n - 1;
         start = end) {
      end = start + 2;
      while (end < n && (entries[end] ^ entries[start]) >> self->index_bits == 0) end++;
      if (end - start > n / 2)
        long_start = start, long_count = end - start;
      else
        ND_TRY(sort_entries(self, entries + start, end - start, false, rest));
    }
    entries += long_start;
    n = long_count;
  }
  return ND_OK;
}

static nd_status partition_entries(const lane *self, int64_t *entries, const nd_ordering *how) {
  const nd_quicksort *quicksort = &ND_TARGETED(nd_quicksort_64);
  const int64_t mask = (int64_t)low_bits(self->index_bits);
  remainder_of_items rest = {0, 0, 64};
  bool differ;
  ND_TRY(pack(self, entries, self->n, true, &rest, &differ));
  while (!differ && rest.word < self->word_count)
    ND_TRY(pack(self, entries, self->n, false, &rest, &differ));
  if (rest.word == self->word_count) {
    quicksort->select(entries, self->n, how->ranks, how->rank_count);
    return nd_check_cancelled(self->error);
  }
  // The run that shares its digit with each rank is gathered around it, and sorted in full.
  for (nd_intp k = 0, done = 0; k < how->rank_count; k++) {
    const nd_intp rank = how->ranks[k], ahead = rank - done;
    if (ahead < 0) continue;
    quicksort->select(entries + done, self->n - done, &ahead, 1);
    const int64_t first = entries[rank] & ~mask & (INT64_MAX >> 1);
    const nd_intp start = done + quicksort->split(entries + done, ahead, first);
    done = rank + 1 + quicksort->split(entries + rank + 1, self->n - rank - 1, first + mask + 1);
    ND_TRY(nd_sort_keys(quicksort, entries + start, done - start, self->error));
    ND_TRY(sort_entries(self, entries + start, done - start, false, rest));
  }
  return ND_OK;
}

// For lanes of a few one-word items: each goes after as many as precede it.
ND_INLINE void rank_by_counting(const lane *self, int64_t *indices, nd_intp rows, int n) {
  int64_t places[BLOCK];
  uint64_t words[BLOCK];
  for (nd_intp i = 0; i < BLOCK; i++) places[i] = i;
  for (nd_intp done = 0, count; done < rows * n; done += count) {
    count = nd_min(rows * n - done, BLOCK / n * n);
    self->read_words(words, self->items + done * self->itemsize, self->itemsize, 0, places, count);
    for (nd_intp at = 0; at < count; at += n) {
      const uint64_t *row = words + at;
      ND_UNROLLED
      for (int i = 0; i < n; i++) {
        nd_intp rank = 0;
        ND_UNROLLED
        for (int j = 0; j < n; j++) rank += j < i ? row[j] <= row[i] : row[j] < row[i];
        indices[done + at + rank] = i;
      }
    }
  }
}

// False if the lanes are too long for that.
static bool rank_short_lanes(const lane *self, int64_t *indices, nd_intp rows) {
#define LENGTH(n) \
  case n: rank_by_counting(self, indices, rows, n); return true;
  switch (self->word_count == 1 ? self->n : 0) {
    LENGTH(1)
    LENGTH(2) LENGTH(3) LENGTH(4) LENGTH(5) LENGTH(6) LENGTH(7) LENGTH(8) default : return false;
  }
}

// A counting sort of a lane of bytes.
static void rank_bytes(const nd_descr *descr, int64_t *restrict indices, const uint8_t *items,
                       nd_intp n) {
  if (descr->type == ND_b8) {
    nd_intp next_false = 0, next_true = 0;
    for (nd_intp i = 0; i < n; i++) next_true += items[i] == 0;
    for (nd_intp i = 0; i < n; i++) {
      const nd_intp truth = items[i] != 0;
      indices[nd_min(next_false + ((next_true - next_false) & -truth), n - 1)] = i;
      next_true += truth;
      next_false += 1 - truth;
    }
    return;
  }
  const unsigned least = descr->kind == ND_KIND_SIGNED ? 128 : 0;
  nd_intp next[256] = {0};
  for (nd_intp i = 0; i < n; i++) next[items[i] ^ least]++;
  for (nd_intp value = 0, start = 0; value < 256; value++) {
    const nd_intp count = next[value];
    next[value] = start;
    start += count;
  }
  for (nd_intp i = 0; i < n; i++) indices[nd_min(next[items[i] ^ least]++, n - 1)] = i;
}

typedef struct {
  int64_t *entries, mask;
} stripping;

static void strip_digits(void *context, nd_intp piece, nd_intp start, nd_intp count) {
  const stripping self = *(const stripping *)context;
  for (nd_intp i = start; i < start + count; i++) self.entries[i] &= self.mask;
}

static nd_status order_indices(const nd_ordering *how, char *to, const char *from, nd_intp rows,
                               nd_error *error) {
  const nd_keys *keys = nd_keys_of(how->descr->type);
  const nd_intp n = how->n, itemsize = how->descr->itemsize;
  lane self = {.items = from,
               .n = n,
               .itemsize = itemsize,
               .word_count = keys->word_count ? keys->word_count : (itemsize + 7) / 8,
               .read_words = keys->read_words,
               .index_bits = bit_length((uint64_t)n - 1),
               .error = error};
  const bool sorts = !how->ranks || how->rank_count > FEW_RANKS || n <= FEW_ITEMS / 4;
  int64_t *entries = (int64_t *)(void *)to;
  if (rank_short_lanes(&self, entries, rows)) return ND_OK;
  if (itemsize == 1 && keys->encode && (how->descr->type == ND_b8 || n > FEW_ITEMS / 4)) {
    for (nd_intp at = 0; at < rows * n; at += n)
      rank_bytes(how->descr, entries + at, (const uint8_t *)from + at, n);
    return ND_OK;
  }
  for (nd_intp row = 0; row < rows; row++) {
    self.items = from + row * n * itemsize;
    ND_TRY(sorts ? sort_entries(&self, entries + row * n, n, true, (remainder_of_items){0, 0, 64})
                 : partition_entries(&self, entries + row * n, how));
  }
  stripping all = {entries, (int64_t)low_bits(self.index_bits)};
  return nd_visit_pieces(rows * n, strip_digits, &all, error);
}

const nd_index_orderer ND_TARGETED(nd_order_indices) = {order_indices};
