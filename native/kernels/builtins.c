#include "kernels/builtins.h"

#include <string.h>

#define FOR_FAMILIES(X) \
  X(arithmetic)         \
  X(classes)            \
  X(comparison)         \
  X(convolution)        \
  X(division)           \
  X(exponential)        \
  X(extrema)            \
  X(float_parts)        \
  X(integers)           \
  X(logic)              \
  X(power)              \
  X(pairs)              \
  X(roots)              \
  X(selection)          \
  X(rounding)           \
  X(scaling)            \
  X(trigonometric)      \
  X(sign)

#define DECLARE(family) ND_DECLARE_TARGETED(const nd_family, nd_family_##family);
FOR_FAMILIES(DECLARE)

static nd_ufunc builtins[256];
static int builtin_count;

void nd_initialize(nd_simd_level ceiling) {
  nd_simd_select(ceiling);
#define SELECT(family) ND_SELECTED(nd_family_##family),
  const nd_family *families[] = {FOR_FAMILIES(SELECT)};
  builtin_count = 0;
  for (int f = 0; f < ND_COUNT_OF(families); f++) {
    for (int i = 0; i < families[f]->count && builtin_count < ND_COUNT_OF(builtins); i++) {
      nd_error error;
      builtin_count +=
          nd_ufunc_init(&builtins[builtin_count], &families[f]->ufuncs[i], &error) == ND_OK;
    }
  }
}

const nd_ufunc *nd_builtin_at(nd_intp index) {
  return index >= 0 && index < builtin_count ? &builtins[index] : NULL;
}

int nd_builtin_index(const char *name) {
  for (int i = 0; i < builtin_count; i++) {
    if (strcmp(builtins[i].spec.name, name) == 0) return i;
  }
  return -1;
}
