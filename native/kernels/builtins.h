// The registry of ufuncs: the built-in ones, and those that extensions add.
#ifndef ND_KERNELS_BUILTINS_H
#define ND_KERNELS_BUILTINS_H

#include "simd/cpu.h"
#include "ufunc/ufunc.h"

typedef struct {
  const nd_ufunc_spec *ufuncs;
  int count;
} nd_family;

// More loops for the ufuncs of the same names: see nd_supplement.
typedef struct {
  unsigned claims;
  const nd_ufunc_spec *ufuncs;
  int count;
} nd_supplements;

// Selects the SIMD level and fills the registry with its kernels. Call it before any other thread
// uses the library.
void nd_initialize(nd_simd_level ceiling);

// NULL past the last.
const nd_ufunc *nd_builtin_at(nd_intp index);
// -1 if there is none of that name.
int nd_builtin_index(const char *name);
// How many rows were invalid or found no room. The tests hold it to zero.
int nd_refused_builtins(void);

// Added ufuncs are known by index alone, so that none can stand in for another of its name.
enum { ND_FIRST_ADDED_UFUNC = 4096, ND_MAX_ADDED_UFUNCS = 1024 };

// Gives the ufunc the next index, for good. False if there is no room. One caller at a time.
bool nd_add_ufunc(const nd_ufunc *ufunc);
// A built-in or added ufunc, or NULL.
const nd_ufunc *nd_ufunc_at_index(nd_intp index);

#endif
