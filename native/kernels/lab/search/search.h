// The loops of lab's searches, and the kernels under them. A loop serves every dtype of its row.
#ifndef ND_KERNELS_LAB_SEARCH_SEARCH_H
#define ND_KERNELS_LAB_SEARCH_SEARCH_H

#include "kernels/stats/lines.h"
#include "simd/cpu.h"
#include "transfer/long_double_item.h"

// The lines of a loop's first operand. Of an item that only repeats, one is enough.
static inline nd_lines nd_lines_of_loop(ND_LOOP_PARAMETERS, int operands) {
  const nd_intp step = steps[operands];
  return (nd_lines){
      {args[0], step == 0 ? 1 : dimensions[1], step, context->descrs[0]}, dimensions[0], steps[0]};
}

// Room for one item from each line of a group.
#define ND_STRIP(name, count) _Alignas(ND_CACHE_LINE) char name[(count)*ND_WIDEST_STRIP]

// With a constant size for each kind of number, so that no call is made.
ND_INLINE void nd_copy_number(char *to, const char *from, nd_intp itemsize) {
  switch (itemsize) {
  case 1: memcpy(to, from, 1); break;
  case 2: memcpy(to, from, 2); break;
  case 4: memcpy(to, from, 4); break;
  case 8: memcpy(to, from, 8); break;
  default: nd_put_fld(to, 0, nd_get_fld(from, 0));
  }
}

// ranges.simd.c. Writes the minimum of each line of a group, and after those each maximum. -0 is
// below 0, a NaN makes both NaN, and times count as int64.
typedef void nd_range_kernel(const nd_lines *group, char *ranges);
ND_DECLARE_TARGETED(nd_range_kernel, nd_find_ranges);

// extremes.c
nd_status nd_lab_argmin(ND_LOOP_PARAMETERS);
nd_status nd_lab_argmax(ND_LOOP_PARAMETERS);
nd_status nd_lab_argminmax(ND_LOOP_PARAMETERS);
nd_status nd_lab_min_argmin(ND_LOOP_PARAMETERS);
nd_status nd_lab_max_argmax(ND_LOOP_PARAMETERS);
nd_status nd_lab_minmax(ND_LOOP_PARAMETERS);
nd_status nd_lab_peaktopeak(ND_LOOP_PARAMETERS);

// The values of lab.op.
typedef enum { ND_LAB_LT, ND_LAB_LE, ND_LAB_EQ, ND_LAB_NE, ND_LAB_GT, ND_LAB_GE } nd_lab_op;

// hits.simd.c. For each line of a group, the first position where "item op target" holds, or -1.
// `targets` has an item for each line. Another `op` than the six never holds.
typedef void nd_hit_kernel(const nd_lines *group, int op, const char *targets, nd_i64 *positions);
ND_DECLARE_TARGETED(nd_hit_kernel, nd_find_hits);

// first.c
nd_status nd_lab_first(ND_LOOP_PARAMETERS);
nd_status nd_lab_argfirst(ND_LOOP_PARAMETERS);
nd_status nd_lab_all_same(ND_LOOP_PARAMETERS);

#endif
