// The floating-point flags that a call reports. On x86-64 these are SSE's alone: reading the x87
// unit's as well would add a tenth to a small call, and only long double uses it. A loop that
// computes in long double passes its flags on with npy_set_floatstatus(npy_get_floatstatus()).
#ifndef ND_RUNTIME_FP_FLAGS_H
#define ND_RUNTIME_FP_FLAGS_H

#include <stdbool.h>

#include "npymath/npy_fpstatus.h"

// MinGW's math library computes on the x87 unit.
#if defined(NPY_CPU_AMD64) && !defined(_WIN32)

static inline int nd_fp_flags(void) {
  unsigned status;
  __asm__ volatile("stmxcsr %0" : "=m"(status) : : "memory");
  // Invalid is bit 0; divide, overflow and underflow are bits 2 to 4, in the order of NPY_FPE_.
  return (int)((status >> 2 & 7) | (status & 1) * NPY_FPE_INVALID);
}

#else

static inline int nd_fp_flags(void) { return npy_get_floatstatus(); }

#endif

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
