#include "kernels/builtins.h"

#include <stdatomic.h>
#include <string.h>

#include "runtime/thread.h"

#define FOR_FAMILIES(X) \
  X(arithmetic)         \
  X(binning)            \
  X(order)              \
  X(random)             \
  X(sort)               \
  X(stats)              \
  X(classes)            \
  X(comparison)         \
  X(convolution)        \
  X(division)           \
  X(exponential)        \
  X(extrema)            \
  X(float_parts)        \
  X(integers)           \
  X(logic)              \
  X(lu)                 \
  X(power)              \
  X(pairs)              \
  X(products)           \
  X(orthogonal)         \
  X(roots)              \
  X(selection)          \
  X(rounding)           \
  X(scaling)            \
  X(trigonometric)      \
  X(sign)

#define DECLARE(family) ND_DECLARE_TARGETED(const nd_family, nd_family_##family);
FOR_FAMILIES(DECLARE)

// In order of precedence.
#define FOR_SUPPLEMENTS(X) X(text) X(time) X(long_double)

#define DECLARE_SUPPLEMENTS(family) extern const nd_supplements nd_supplements_##family;
FOR_SUPPLEMENTS(DECLARE_SUPPLEMENTS)

// Registered at the first lookup of a name in that namespace, so that other users pay nothing.
#define FOR_LAB_FAMILIES(X) X(curves) X(special) X(search) X(statistics) X(sequences)
#define LAB_PREFIX "lab."

#define DECLARE_LAB(family) extern const nd_family nd_lab_##family;
FOR_LAB_FAMILIES(DECLARE_LAB)

static nd_ufunc builtins[512];
static _Atomic int builtin_count; // raised after the entry is written, so readers need no lock
static int refused_count;
static nd_mutex lab_lock = ND_MUTEX_INITIALIZER;
static bool has_lab;
_Static_assert(ND_COUNT_OF(builtins) <= ND_FIRST_ADDED_UFUNC, "the indices must not meet");

static const nd_ufunc *added[ND_MAX_ADDED_UFUNCS];
static _Atomic int added_count; // likewise

static void add_supplements(const nd_supplements *family) {
  for (int i = 0; i < family->count; i++) {
    const int index = nd_builtin_index(family->ufuncs[i].name);
    if (index < 0 || builtins[index].supplement_count == ND_MAX_SUPPLEMENTS) continue;
    nd_ufunc *ufunc = &builtins[index];
    ufunc->supplements[ufunc->supplement_count++] =
        (nd_supplement){family->claims, &family->ufuncs[i]};
  }
}

static void add_family(const nd_family *family) {
  for (int i = 0; i < family->count; i++) {
    nd_error error;
    const bool fits = builtin_count < ND_COUNT_OF(builtins) &&
                      nd_ufunc_init(&builtins[builtin_count], &family->ufuncs[i], &error) == ND_OK;
    builtin_count += fits;
    refused_count += !fits;
  }
}

static void add_lab(void) {
  nd_mutex_lock(&lab_lock);
#define ADD_LAB(family) add_family(&nd_lab_##family);
  if (!has_lab) {
    FOR_LAB_FAMILIES(ADD_LAB)
  }
  has_lab = true;
  nd_mutex_unlock(&lab_lock);
}

int nd_refused_builtins(void) {
  add_lab();
  return refused_count;
}

void nd_initialize(nd_simd_level ceiling) {
  nd_simd_select(ceiling);
  builtin_count = refused_count = 0;
  has_lab = false;
#define ADD_SELECTED(family) add_family(ND_SELECTED(nd_family_##family));
  FOR_FAMILIES(ADD_SELECTED)
#define ADD(family) add_supplements(&nd_supplements_##family);
  FOR_SUPPLEMENTS(ADD)
}

const nd_ufunc *nd_builtin_at(nd_intp index) {
  return index >= 0 && index < builtin_count ? &builtins[index] : NULL;
}

int nd_builtin_index(const char *name) {
  if (strncmp(name, LAB_PREFIX, strlen(LAB_PREFIX)) == 0) add_lab();
  for (int i = 0; i < builtin_count; i++) {
    if (strcmp(builtins[i].spec.name, name) == 0) return i;
  }
  return -1;
}

bool nd_add_ufunc(const nd_ufunc *ufunc) {
  if (added_count == ND_MAX_ADDED_UFUNCS) return false;
  added[added_count] = ufunc;
  added_count++;
  return true;
}

const nd_ufunc *nd_ufunc_at_index(nd_intp index) {
  if (index < ND_FIRST_ADDED_UFUNC) return nd_builtin_at(index);
  return index - ND_FIRST_ADDED_UFUNC < added_count ? added[index - ND_FIRST_ADDED_UFUNC] : NULL;
}
