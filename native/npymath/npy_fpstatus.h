// The four sticky floating-point status flags of the calling thread.
#ifndef NPY_FPSTATUS_H
#define NPY_FPSTATUS_H

#include "npy_cpu.h"

NPY_BEGIN_DECLS

#define NPY_FPE_DIVIDEBYZERO 1
#define NPY_FPE_OVERFLOW 2
#define NPY_FPE_UNDERFLOW 4
#define NPY_FPE_INVALID 8

// Returns the raised flags as a sum of NPY_FPE_ values.
int npy_get_floatstatus(void);
// Lowers the flags and returns those that were raised.
int npy_clear_floatstatus(void);

// The barrier forms read *result first, which keeps the compiler from moving the computation of
// that value past the call.
int npy_get_floatstatus_barrier(char *result);
int npy_clear_floatstatus_barrier(char *result);

// Raises every flag in a sum of NPY_FPE_ values.
void npy_set_floatstatus(int flags);
void npy_set_floatstatus_divbyzero(void);
void npy_set_floatstatus_overflow(void);
void npy_set_floatstatus_underflow(void);
void npy_set_floatstatus_invalid(void);

NPY_END_DECLS

#endif
