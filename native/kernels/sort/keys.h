// Integers that are in the same order as the items of each type.
#ifndef ND_KERNELS_SORT_KEYS_H
#define ND_KERNELS_SORT_KEYS_H

#include "dtype/descr.h"
#include "simd/cpu.h"

// Converts n items or keys, in place if they have one size.
typedef void (*nd_recoder)(void *to, const void *from, nd_intp n);

// Gives word number `word` of each of the n items at `places`.
typedef void (*nd_word_reader)(uint64_t *words, const char *items, nd_intp itemsize, nd_intp word,
                               const int64_t *places, nd_intp n);

typedef struct {
  // Items compare as their sequences of unsigned words do. Equal items have equal words: both
  // zeros do, and so do all NaNs.
  nd_word_reader read_words;
  int word_count; // zero if there is one for each 8 bytes of the item

  // The rest is for real types of up to 8 bytes, each of whose items maps to a signed key and back.
  // Keys have 4 bytes, or 8 if the items do.
  nd_recoder encode, decode;
  int64_t infinity; // the key of a float's: those above it are NaNs
  int64_t zero;     // the key of a float's 0.0, which follows that of -0.0
} nd_keys;

typedef struct {
  nd_keys of[ND_void + 1];
} nd_key_table;

ND_DECLARE_TARGETED(const nd_key_table, nd_sort_keys_table);

static inline const nd_keys *nd_keys_of(nd_type type) {
  return &ND_SELECTED(nd_sort_keys_table)->of[type];
}

#endif
