// IEEE 754 binary16, held as its bit pattern.
#ifndef NPY_HALF_H
#define NPY_HALF_H

#include <stdint.h>

#include "npy_cpu.h"

NPY_BEGIN_DECLS

typedef uint16_t npy_half;

// Widening is exact. Narrowing rounds once, ties to even, and raises overflow or underflow.
float npy_half_to_float(npy_half h);
double npy_half_to_double(npy_half h);
npy_half npy_float_to_half(float x);
npy_half npy_double_to_half(double x);

uint32_t npy_halfbits_to_floatbits(uint16_t bits);
uint64_t npy_halfbits_to_doublebits(uint16_t bits);
uint16_t npy_floatbits_to_halfbits(uint32_t bits);
uint16_t npy_doublebits_to_halfbits(uint64_t bits);

NPY_END_DECLS

#endif
