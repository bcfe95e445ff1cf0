// The loops on times, one set per instruction set. Their operands have one unit already, so they
// see only counts, of which the lowest is NaT.
#ifndef ND_KERNELS_TIME_TIME_KERNELS_H
#define ND_KERNELS_TIME_TIME_KERNELS_H

#include "simd/cpu.h"
#include "ufunc/ufunc.h"

// clang-format off
#define ND_FOR_TIME_LOOPS(X) \
  X(subtract) X(negative) X(absolute) X(sign) X(clip) X(is_nat) X(is_not_nat) X(never) \
  X(equal) X(not_equal) X(less) X(less_equal) \
  X(times_integer) X(times_float) X(over_integer) X(over_float) \
  X(ratio) X(quotient) X(rest) X(quotient_and_rest)
#define ND_FOR_TIME_REDUCTIONS(X) X(add) X(earlier) X(later) X(earlier_valid) X(later_valid)
// clang-format on

typedef struct {
  nd_loop loop, scan, indexed;
  nd_fold fold;
} nd_reducing_kernel;

#define ND_TIME_LOOP_MEMBER(name) nd_loop name;
#define ND_TIME_REDUCTION_MEMBER(name) nd_reducing_kernel name;

typedef struct {
  ND_FOR_TIME_LOOPS(ND_TIME_LOOP_MEMBER)
  ND_FOR_TIME_REDUCTIONS(ND_TIME_REDUCTION_MEMBER)
} nd_time_kernels;

ND_DECLARE_TARGETED(const nd_time_kernels, nd_time_kernels);

#endif
