// The floating-point flags that a call reports. On x86-64 these are SSE's alone: reading the x87
// unit's as well would add a tenth to a small call, and only long double uses it. Code that
// computes in long double stands between nd_begin_long_double and nd_end_long_double.
#ifndef ND_RUNTIME_FP_FLAGS_H
#define ND_RUNTIME_FP_FLAGS_H

#include <stdbool.h>

#include "npymath/npy_fpstatus.h"

// MinGW's math library computes on the x87 unit.
#if defined(NPY_CPU_AMD64) && !defined(_WIN32)

// Invalid is bit 0; divide, overflow and underflow are bits 2 to 4, in the order of NPY_FPE_.
static inline int nd_flags_of_status(unsigned status) {
  return (int)((status >> 2 & 7) | (status & 1) * NPY_FPE_INVALID);
}

static inline int nd_fp_flags(void) {
  unsigned status;
  __asm__ volatile("stmxcsr %0" : "=m"(status) : : "memory");
  return nd_flags_of_status(status);
}

// Lowers the x87 unit's flags and returns them.
static inline int nd_take_x87_flags(void) {
  unsigned short status;
  __asm__ volatile("fnstsw %0" : "=a"(status) : : "memory");
  const int flags = nd_flags_of_status(status);
  if (flags) __asm__ volatile("fnclex" : : : "memory");
  return flags;
}

#else

static inline int nd_fp_flags(void) { return npy_get_floatstatus(); }
static inline int nd_take_x87_flags(void) { return 0; }

#endif

// Drops the flags that other code left on the x87 unit, as JavaScript's % does.
static inline void nd_begin_long_double(void) { nd_take_x87_flags(); }

// Raises the x87 unit's flags where nd_fp_flags sees them. Results must be in memory by now.
static inline void nd_end_long_double(void) {
  const int flags = nd_take_x87_flags();
  if (flags) npy_set_floatstatus(flags);
}

// Lowers the flags raised since nd_fp_flags returned `earlier`, and says whether there were any.
static inline bool nd_restore_fp_flags(int earlier) {
  if (nd_fp_flags() == earlier) return false;
  npy_clear_floatstatus();
  npy_set_floatstatus(earlier);
  return true;
}

static inline void nd_clear_fp_flags(void) {
  if (nd_fp_flags()) npy_clear_floatstatus();
}

#endif
