// Which instruction set the kernels use.
#ifndef ND_SIMD_CPU_H
#define ND_SIMD_CPU_H

#include "npymath/npy_cpu.h"

#define ND_INLINE static inline __attribute__((always_inline, unused))

// On arm64 the baseline is NEON, and there is no other level.
typedef enum { ND_SIMD_BASELINE, ND_SIMD_AVX2, ND_SIMD_AVX512 } nd_simd_level;

// Chooses the best level that the CPU and the operating system support, up to `ceiling`.
// Call it before any other thread uses the library.
void nd_simd_select(nd_simd_level ceiling);
const char *nd_simd_name(void);

extern nd_simd_level nd_simd_selected;

// A file compiled once per level defines ND_TARGETED(name); other files declare the variants with
// ND_DECLARE_TARGETED and reach the selected one through ND_SELECTED.
#define ND_PASTE_(a, b) a##b
#define ND_PASTE(a, b) ND_PASTE_(a, b)
#define ND_TARGETED(name) ND_PASTE(name##_, ND_TARGET)

#ifdef NPY_CPU_AMD64
#define ND_DECLARE_TARGETED(Type, name) extern Type name##_baseline, name##_avx2, name##_avx512
#define ND_SELECTED(name)                              \
  (nd_simd_selected == ND_SIMD_AVX512 ? &name##_avx512 \
   : nd_simd_selected == ND_SIMD_AVX2 ? &name##_avx2   \
                                      : &name##_baseline)
#else
#define ND_DECLARE_TARGETED(Type, name) extern Type name##_baseline
#define ND_SELECTED(name) (&name##_baseline)
#endif

#endif
