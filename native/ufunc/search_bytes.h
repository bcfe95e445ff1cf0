// Looks for hits among bytes: those that are not zero, or with `seeks_zero` those that are.
#ifndef ND_UFUNC_SEARCH_BYTES_H
#define ND_UFUNC_SEARCH_BYTES_H

#include "dtype/descr.h"
#include "simd/cpu.h"

typedef struct {
  const char *bytes;
  nd_intp lines, length, line_step;
  bool seeks_zero;
} nd_hit_lines;

typedef struct {
  // Adds the hits of each line to its count.
  void (*count_along)(const nd_hit_lines *hits, nd_i64 *counts);
  // Adds the hits at each place in the lines to its count.
  void (*count_across)(const nd_hit_lines *hits, nd_i64 *counts);
  // The place of a line's first hit, or -1.
  nd_intp (*first)(const nd_hit_lines *hits, nd_intp line);
} nd_hit_counters;

ND_DECLARE_TARGETED(const nd_hit_counters, nd_hit_counters);

#endif
