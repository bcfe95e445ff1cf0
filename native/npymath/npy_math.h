// All of npymath, for C11 and C++.
#ifndef NPY_MATH_H
#define NPY_MATH_H

#include "npy_bits.h"
#include "npy_complex.h"
#include "npy_constants.h"
#include "npy_cpu.h"
#include "npy_fpstatus.h"
#include "npy_half.h"
#include "npy_mask.h"
#include "npy_real.h"

#endif
