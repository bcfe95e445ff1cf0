// The time casts that vectorise, one set per instruction set. NaT stays NaT in all of them.
#ifndef ND_TRANSFER_TIME_LOOPS_H
#define ND_TRANSFER_TIME_LOOPS_H

#include "dtype/loop.h"
#include "simd/cpu.h"

typedef struct {
  // The context's data is the int64 factor, of at least 2.
  nd_loop to_finer;   // wraps around, and then raises the overflow flag
  nd_loop to_coarser; // rounds down
  nd_loop from_f64;   // NaN is NaT
} nd_time_cast_loops;

ND_DECLARE_TARGETED(const nd_time_cast_loops, nd_time_cast_loops);

#endif
