// IEEE 754 binary16, held as its bit pattern.
#ifndef NPY_HALF_H
#define NPY_HALF_H

#include <stdint.h>

#include "npy_cpu.h"

NPY_BEGIN_DECLS

typedef uint16_t npy_half;

#define NPY_HALF_ZERO 0x0000u
#define NPY_HALF_PZERO 0x0000u
#define NPY_HALF_NZERO 0x8000u
#define NPY_HALF_ONE 0x3c00u
#define NPY_HALF_NEGONE 0xbc00u
#define NPY_HALF_PINF 0x7c00u
#define NPY_HALF_NINF 0xfc00u
#define NPY_HALF_NAN 0x7e00u
#define NPY_MAX_HALF 0x7bffu

// Widening is exact. Narrowing rounds once, ties to even, and raises overflow or underflow.
float npy_half_to_float(npy_half h);
double npy_half_to_double(npy_half h);
npy_half npy_float_to_half(float x);
npy_half npy_double_to_half(double x);

uint32_t npy_halfbits_to_floatbits(uint16_t bits);
uint64_t npy_halfbits_to_doublebits(uint16_t bits);
uint16_t npy_floatbits_to_halfbits(uint32_t bits);
uint16_t npy_doublebits_to_halfbits(uint64_t bits);

static inline int npy_half_iszero(npy_half h) { return (h & 0x7fffu) == 0; }
static inline int npy_half_isnan(npy_half h) { return (h & 0x7fffu) > NPY_HALF_PINF; }
static inline int npy_half_isinf(npy_half h) { return (h & 0x7fffu) == NPY_HALF_PINF; }
static inline int npy_half_isfinite(npy_half h) { return (h & 0x7fffu) < NPY_HALF_PINF; }
static inline int npy_half_signbit(npy_half h) { return h >> 15; }
static inline npy_half npy_half_copysign(npy_half x, npy_half y) {
  return (npy_half)((x & 0x7fffu) | (y & 0x8000u));
}

// IEEE comparisons, which raise no flag.
int npy_half_eq(npy_half x, npy_half y);
int npy_half_ne(npy_half x, npy_half y);
int npy_half_lt(npy_half x, npy_half y);
int npy_half_le(npy_half x, npy_half y);
int npy_half_gt(npy_half x, npy_half y);
int npy_half_ge(npy_half x, npy_half y);

// For operands known not to be NaN.
int npy_half_eq_nonan(npy_half x, npy_half y);
int npy_half_lt_nonan(npy_half x, npy_half y);
int npy_half_le_nonan(npy_half x, npy_half y);

// These follow NumPy's half functions where those differ from its wider ones: nextafter returns x
// when x == y, spacing is the positive step toward +infinity, and neither raises underflow.
npy_half npy_half_nextafter(npy_half x, npy_half y);
npy_half npy_half_spacing(npy_half h);

NPY_END_DECLS

#endif
