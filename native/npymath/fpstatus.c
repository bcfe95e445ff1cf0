// The status registers are read directly: a small ufunc call reads them twice, and <fenv.h> would
// cost more than its arithmetic.
#include "npy_fpstatus.h"

#include <float.h>
#include <stdint.h>

#ifdef NPY_CPU_AMD64

enum { INVALID_BIT = 1, DIVIDE_BIT = 4, OVERFLOW_BIT = 8, UNDERFLOW_BIT = 16, ALL_BITS = 0x3f };

// SSE and x87 (long double) keep separate flags, at the same bit positions.
static unsigned read_status(void) {
  uint32_t sse;
  uint16_t x87;
  __asm__ volatile("stmxcsr %0\n\tfnstsw %1" : "=m"(sse), "=a"(x87) : : "memory");
  return sse | x87;
}

static void lower_status(void) {
  uint32_t sse;
  __asm__ volatile("stmxcsr %0" : "=m"(sse));
  sse &= ~(uint32_t)ALL_BITS;
  __asm__ volatile("ldmxcsr %0\n\tfnclex" : : "m"(sse) : "memory");
}

#else

enum { INVALID_BIT = 1, DIVIDE_BIT = 2, OVERFLOW_BIT = 4, UNDERFLOW_BIT = 8, ALL_BITS = 0x1f };

static unsigned read_status(void) {
  uint64_t status;
  __asm__ volatile("mrs %0, fpsr" : "=r"(status) : : "memory");
  return (unsigned)status;
}

static void lower_status(void) {
  uint64_t status = read_status() & ~(unsigned)ALL_BITS;
  __asm__ volatile("msr fpsr, %0" : : "r"(status) : "memory");
}

#endif

int npy_get_floatstatus(void) {
  unsigned status = read_status();
  if (!(status & (INVALID_BIT | DIVIDE_BIT | OVERFLOW_BIT | UNDERFLOW_BIT))) return 0;
  return (status & DIVIDE_BIT ? NPY_FPE_DIVIDEBYZERO : 0) |
         (status & OVERFLOW_BIT ? NPY_FPE_OVERFLOW : 0) |
         (status & UNDERFLOW_BIT ? NPY_FPE_UNDERFLOW : 0) |
         (status & INVALID_BIT ? NPY_FPE_INVALID : 0);
}

int npy_clear_floatstatus(void) {
  int flags = npy_get_floatstatus();
  if (flags) lower_status();
  return flags;
}

int npy_get_floatstatus_barrier(char *result) {
  if (result) (void)*(volatile char *)result;
  return npy_get_floatstatus();
}

int npy_clear_floatstatus_barrier(char *result) {
  if (result) (void)*(volatile char *)result;
  return npy_clear_floatstatus();
}

// Each flag is raised by an operation that earns it, on values the compiler cannot fold.
static void divide_at_run_time(double numerator, double denominator) {
  volatile double x = numerator, y = denominator;
  volatile double quotient = x / y;
  (void)quotient;
}

void npy_set_floatstatus_divbyzero(void) { divide_at_run_time(1, 0); }
void npy_set_floatstatus_overflow(void) { divide_at_run_time(DBL_MAX, DBL_MIN); }
void npy_set_floatstatus_underflow(void) { divide_at_run_time(DBL_MIN, DBL_MAX); }
void npy_set_floatstatus_invalid(void) { divide_at_run_time(0, 0); }

void npy_set_floatstatus(int flags) {
  if (flags & NPY_FPE_DIVIDEBYZERO) npy_set_floatstatus_divbyzero();
  if (flags & NPY_FPE_OVERFLOW) npy_set_floatstatus_overflow();
  if (flags & NPY_FPE_UNDERFLOW) npy_set_floatstatus_underflow();
  if (flags & NPY_FPE_INVALID) npy_set_floatstatus_invalid();
}
