#ifndef ND_RUNTIME_X87_PRECISION_H
#define ND_RUNTIME_X87_PRECISION_H

// Windows starts each thread with the x87 unit rounding to 53 bits, but long double and MinGW's
// math library need all 64. The setting stays, since the host's compilers do not use that unit.
static inline void nd_use_full_x87_precision(void) {
#if defined(_WIN32) && defined(__x86_64__)
  unsigned short control;
  __asm__ volatile("fnstcw %0" : "=m"(control));
  control |= 0x300;
  __asm__ volatile("fldcw %0" : : "m"(control));
#endif
}

#endif
