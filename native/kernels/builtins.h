// The registry of built-in ufuncs.
#ifndef ND_KERNELS_BUILTINS_H
#define ND_KERNELS_BUILTINS_H

#include "simd/cpu.h"
#include "ufunc/ufunc.h"

typedef struct {
  const nd_ufunc_spec *ufuncs;
  int count;
} nd_family;

// Selects the SIMD level and fills the registry with its kernels. Call it before any other thread
// uses the library.
void nd_initialize(nd_simd_level ceiling);

// NULL past the last.
const nd_ufunc *nd_builtin_at(nd_intp index);
// -1 if there is none of that name.
int nd_builtin_index(const char *name);

#endif
