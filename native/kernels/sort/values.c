// sort and partition. Real items become keys and come back; the others follow their indices.
#include <string.h>

#include "kernels/sort/keys.h"
#include "kernels/sort/lanes.h"
#include "kernels/sort/quicksort.h"
#include "kernels/sort/select.h"
#include "runtime/memory.h"
#include "runtime/pool.h"
#include "ufunc/search_bytes.h"

enum { BLOCK = 512 };

typedef struct {
  nd_recoder recode;
  char *to;
  const char *from;
  nd_intp to_size, from_size;
} recoding;

static void recode_piece(void *context, nd_intp piece, nd_intp start, nd_intp count) {
  const recoding *self = context;
  self->recode(self->to + start * self->to_size, self->from + start * self->from_size, count);
}

static int64_t key_at(const char *keys, nd_intp size, nd_intp i) {
  return size == 8 ? ((const int64_t *)(const void *)keys)[i]
                   : ((const int32_t *)(const void *)keys)[i];
}

static nd_intp count_up_to(const char *sorted, nd_intp size, nd_intp n, int64_t limit) {
  nd_intp low = 0;
  while (low < n) {
    const nd_intp middle = low + (n - low) / 2;
    if (key_at(sorted, size, middle) <= limit)
      low = middle + 1;
    else
      n = middle;
  }
  return low;
}

// Zeros and NaNs are the only equal floats that can be told apart, so a sort is stable once they
// are back in the order in which they came.
static void restore_ties(const nd_ordering *how, char *sorted, nd_intp size, const char *items) {
  const nd_keys *keys = nd_keys_of(how->descr->type);
  const nd_intp n = how->n;
  nd_intp zero = count_up_to(sorted, size, n, keys->zero - 2),
          nan = count_up_to(sorted, size, n, keys->infinity);
  if (nan == n && (zero == n || key_at(sorted, size, zero) != keys->zero - 1)) return;
  char block[BLOCK * 8] __attribute__((aligned(8)));
  for (nd_intp done = 0; done < n; done += BLOCK) {
    const nd_intp count = nd_min(n - done, BLOCK);
    keys->encode(block, items + done * how->descr->itemsize, count);
    for (nd_intp i = 0; i < count; i++) {
      const int64_t key = key_at(block, size, i);
      const bool is_zero = key == keys->zero || key == keys->zero - 1;
      nd_intp *next = is_zero ? &zero : key > keys->infinity ? &nan : NULL;
      if (next && *next < n) memcpy(sorted + (*next)++ * size, block + i * size, (size_t)size);
    }
  }
}

// `room` has space for the keys, and may be `to`.
static nd_status order_as_keys(const nd_ordering *how, char *to, const char *from, nd_intp rows,
                               char *room, nd_error *error) {
  const nd_keys *keys = nd_keys_of(how->descr->type);
  const nd_intp n = how->n, itemsize = how->descr->itemsize;
  const nd_quicksort *quicksort =
      itemsize == 8 ? ND_SELECTED(nd_quicksort_64) : ND_SELECTED(nd_quicksort_32);
  const nd_intp size = quicksort->key_bytes;
  ND_TRY(nd_visit_pieces(rows * n, recode_piece,
                         &(recoding){keys->encode, room, from, size, itemsize}, error));
  if (how->ranks) {
    for (nd_intp row = 0; row < rows; row++)
      quicksort->select(room + row * n * size, n, how->ranks, how->rank_count);
  } else if (rows > 1) {
    quicksort->sort(room, rows, n);
  } else {
    ND_TRY(nd_sort_keys(quicksort, room, n, error));
  }
  for (nd_intp row = 0; how->stable && how->descr->kind == ND_KIND_FLOAT && row < rows; row++)
    restore_ties(how, room + row * n * size, size, from + row * n * itemsize);
  return nd_visit_pieces(rows * n, recode_piece,
                         &(recoding){keys->decode, to, room, itemsize, size}, error);
}

// A power of two of consecutive integers, from the one with the bits `least`.
typedef struct {
  unsigned least, count;
} value_range;

// A range that holds 16-bit items, or one with no values if it would need more than `most`.
static value_range range_of(const uint16_t *items, nd_intp n, bool is_signed, nd_intp most) {
  const uint16_t flip = is_signed ? 0 : 0x8000;
  int16_t low = INT16_MAX, high = INT16_MIN;
  for (nd_intp start = 0, end; start < n; start = end) {
    end = nd_min(n, start + nd_min(start + 32, 4096));
    for (nd_intp i = start; i < end; i++) {
      const int16_t x = (int16_t)(items[i] ^ flip);
      low = x < low ? x : low;
      high = x > high ? x : high;
    }
    if (high - low >= most) return (value_range){0};
  }
  return (value_range){(uint16_t)low ^ flip,
                       2u << (31 - __builtin_clz((unsigned)(high - low) | 1))};
}

// The values to count, or none if the lanes are better ordered by comparing.
static value_range range_to_count(const nd_ordering *how, const char *from, nd_intp rows) {
  const nd_intp size = how->descr->itemsize, n = how->n;
  const bool is_signed = how->descr->kind == ND_KIND_SIGNED;
  if (size > 2 || (!is_signed && how->descr->kind != ND_KIND_UNSIGNED) || n < 512 || n > UINT32_MAX)
    return (value_range){0};
  if (size == 1) return (value_range){is_signed ? 0x80 : 0, 0x100};
  // Selection among keys is quicker than counting.
  if (how->ranks) return (value_range){0};
  if (n >= 0x10000) return (value_range){is_signed ? 0x8000 : 0, 0x10000};
  return range_of((const void *)from, rows * n, is_signed, n / 2);
}

// A counting sort of a lane of integers with one or two bytes. `counts` has room for the range,
// which bounds its indices even if another thread changes the items.
ND_INLINE void sort_by_counts(nd_intp n, value_range range, char *to, const char *from,
                              uint32_t *counts, int bytes) {
  enum { SPLASH = 16 };
  const unsigned mask = range.count - 1;
  const char *const end = to + n * bytes;
  memset(counts, 0, range.count * sizeof *counts);
#pragma GCC unroll 4
  for (nd_intp i = 0; i < n; i++)
    counts[bytes == 1 ? (uint8_t)from[i] : ((const uint16_t *)(const void *)from)[i] & mask]++;
  for (unsigned value = range.least; to < end; value++) {
    const uint64_t word = bytes == 1 ? (uint8_t)value * 0x0101010101010101u
                                     : (uint16_t)value * 0x0001000100010001u,
                   copies[] = {word, word};
    char *const next = to + (nd_intp)counts[value & mask] * bytes;
    // Writing too many, which later values overwrite, spares short runs a branch on their length.
    if (end - next >= SPLASH) {
      do memcpy(to, copies, SPLASH);
      while ((to += SPLASH) < next);
    } else {
      for (; to < next; to += bytes) memcpy(to, copies, (size_t)bytes);
    }
    to = next;
  }
}

static void order_by_counts(const nd_ordering *how, value_range range, char *to, const char *from,
                            nd_intp rows, char *room) {
  const nd_intp length = how->n * how->descr->itemsize;
  for (nd_intp at = 0; at < rows * length; at += length) {
    if (how->descr->itemsize == 1)
      sort_by_counts(how->n, range, to + at, from + at, (void *)room, 1);
    else
      sort_by_counts(how->n, range, to + at, from + at, (void *)room, 2);
  }
}

static void sort_bools(char *to, const char *from, nd_intp rows, nd_intp n) {
  for (nd_intp at = 0; at < rows * n; at += n) {
    nd_i64 falses = 0;
    ND_SELECTED(nd_hit_counters)
        ->count_along(&(nd_hit_lines){from + at, 1, n, .seeks_zero = true}, &falses);
    memset(to + at, 0, (size_t)falses);
    memset(to + at + falses, 1, (size_t)(n - falses));
  }
}

ND_INLINE void pick_items(char *to, const char *from, const int64_t *indices, nd_intp n,
                          nd_intp size) {
  for (nd_intp i = 0; i < n; i++) memcpy(to + i * size, from + indices[i] * size, (size_t)size);
}

// `room` has space for the indices, and after them for the items if `to` is `from`.
static nd_status order_by_indices(const nd_ordering *how, char *to, const char *from, nd_intp rows,
                                  char *room, nd_error *error) {
  const nd_intp n = how->n, size = how->descr->itemsize;
  const int64_t *indices = (const int64_t *)(void *)room;
  ND_TRY(ND_SELECTED(nd_order_indices)->order(how, room, from, rows, error));
  if (to == from) from = memcpy(room + rows * n * 8, from, (size_t)(rows * n * size));
  for (nd_intp row = 0; row < rows; row++, to += n * size, from += n * size, indices += n) {
    if (size == 8)
      pick_items(to, from, indices, n, 8);
    else if (size == 16)
      pick_items(to, from, indices, n, 16);
    else
      pick_items(to, from, indices, n, size);
  }
  return ND_OK;
}

nd_status nd_order_values(const nd_ordering *how, char *to, const char *from, nd_intp rows,
                          nd_error *error) {
  const nd_intp size = how->descr->itemsize, count = rows * how->n;
  const bool has_keys = nd_keys_of(how->descr->type)->encode != NULL;
  if (how->descr->type == ND_b8) return sort_bools(to, from, rows, how->n), ND_OK;
  if (has_keys && size >= 4) {
    ND_TRY(order_as_keys(how, to, from, rows, to, error));
    return nd_check_cancelled(error);
  }
  const value_range range = range_to_count(how, from, rows);
  const nd_intp bytes = range.count ? 4 * (nd_intp)range.count
                                    : count * (has_keys     ? 4
                                               : to == from ? 8 + size
                                                            : 8);
  nd_scratch scratch;
  char *room;
  nd_status status = nd_scratch_open(&scratch, bytes, &room, error);
  if (status == ND_OK && range.count)
    order_by_counts(how, range, to, from, rows, room);
  else if (status == ND_OK)
    status = (has_keys ? order_as_keys : order_by_indices)(how, to, from, rows, room, error);
  nd_scratch_close(&scratch);
  return status == ND_OK ? nd_check_cancelled(error) : status;
}

nd_status nd_select_ranks(nd_type type, char *items, nd_intp n, const nd_intp *ranks, nd_intp count,
                          nd_error *error) {
  if (n < 2 || count == 0) return ND_OK;
  return nd_order_values(&(nd_ordering){nd_descr_of(type), n, ranks, count}, items, items, 1,
                         error);
}

nd_status nd_sort_items(nd_type type, char *items, nd_intp n, nd_error *error) {
  if (n < 2) return ND_OK;
  return nd_order_values(&(nd_ordering){nd_descr_of(type), n}, items, items, 1, error);
}
