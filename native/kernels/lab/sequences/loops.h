// The loops of lab's geometry, filters and functions with a chosen output length.
#ifndef ND_KERNELS_LAB_SEQUENCES_LOOPS_H
#define ND_KERNELS_LAB_SEQUENCES_LOOPS_H

#include "dtype/loop.h"

#define ND_DECLARE_LAB_LOOP(tag, name) nd_status nd_lab_##name##_##tag(ND_LOOP_PARAMETERS);
#define ND_DECLARE_REAL_LOOPS(name) \
  ND_FOR_C_FLOATS(ND_DECLARE_LAB_LOOP, name) ND_DECLARE_LAB_LOOP(fld, name)

// registry.c has the signatures.
ND_DECLARE_REAL_LOOPS(tri_area)
ND_DECLARE_REAL_LOOPS(tri_area_indexed)
ND_DECLARE_REAL_LOOPS(linear_interp)
ND_DECLARE_REAL_LOOPS(fill_nan)
ND_DECLARE_REAL_LOOPS(backlash)
ND_DECLARE_REAL_LOOPS(backlash_sum)
ND_DECLARE_REAL_LOOPS(relay)
ND_DECLARE_REAL_LOOPS(sosfilter)
ND_DECLARE_REAL_LOOPS(sosfilter_ic)
ND_FOR_C_FLOATS(ND_DECLARE_LAB_LOOP, nextn_greater)
ND_FOR_C_FLOATS(ND_DECLARE_LAB_LOOP, nextn_less)

// For indices of any integer type.
nd_status nd_lab_bincount(ND_LOOP_PARAMETERS);

// These take int64 or uint64 for each integer that is not a weight.
nd_status nd_lab_weighted_bincount(ND_LOOP_PARAMETERS);
nd_status nd_lab_convert_to_base(ND_LOOP_PARAMETERS);
nd_status nd_lab_one_hot(ND_LOOP_PARAMETERS);

#endif
