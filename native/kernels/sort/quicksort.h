// Quicksort and quickselect of signed integers, to which every other type is reduced (keys.h).
// They stay in bounds and end even if another thread changes the keys, and return early once the
// call is cancelled.
#ifndef ND_KERNELS_SORT_QUICKSORT_H
#define ND_KERNELS_SORT_QUICKSORT_H

#include "runtime/error.h"
#include "simd/cpu.h"

// The keys before `low` are smaller than the rest, and those from `low` to `high` are in place.
typedef struct {
  nd_intp low, high;
} nd_cut;

typedef struct {
  nd_intp key_bytes;
  // Sorts each of `rows` consecutive runs of n keys.
  void (*sort)(void *keys, nd_intp rows, nd_intp n);
  // `ranks` ascend, and are below n.
  void (*select)(void *keys, nd_intp n, const nd_intp *ranks, nd_intp count);
  // Moves the keys below `bound` to the front, and counts them.
  nd_intp (*split)(void *keys, nd_intp n, int64_t bound);
  // One step of the sort.
  nd_cut (*divide)(void *keys, nd_intp n);
  bool (*is_sorted)(const void *keys, nd_intp n);
} nd_quicksort;

ND_DECLARE_TARGETED(const nd_quicksort, nd_quicksort_32);
ND_DECLARE_TARGETED(const nd_quicksort, nd_quicksort_64);

// The cost of sorting one key, in the units of nd_threads_for.
enum { ND_SORT_COST = 64 };

// `sort` of one run, on as many threads as repay their cost.
nd_status nd_sort_keys(const nd_quicksort *quicksort, void *keys, nd_intp n, nd_error *error);

// Calls `visit` on pieces that cover 0 to n, on several threads if n is large. There are at most
// ND_MAX_PIECES, numbered from 0.
enum { ND_MAX_PIECES = 64 };
typedef void (*nd_piece_visitor)(void *context, nd_intp piece, nd_intp start, nd_intp count);
nd_intp nd_count_pieces(nd_intp n);
nd_status nd_visit_pieces(nd_intp n, nd_piece_visitor visit, void *context, nd_error *error);

#endif
