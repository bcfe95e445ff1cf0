// Sizes, limits and small integer helpers that the whole core shares.
#ifndef ND_RUNTIME_BASE_H
#define ND_RUNTIME_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "npymath/npy_cpu.h"

#if NPY_BYTE_ORDER != NPY_LITTLE_ENDIAN
#error "ndcore supports little-endian machines only"
#endif

typedef ptrdiff_t nd_intp;

enum { ND_MAX_DIMS = 32, ND_MAX_OPERANDS = 32, ND_CACHE_LINE = 64 };

// Element counts, byte counts and strides stay within the integers that a double holds exactly.
// That also leaves headroom: a sum of ND_MAX_DIMS such values cannot overflow an nd_intp.
#define ND_MAX_SIZE (((nd_intp)1 << 53) - 1)

#define ND_COUNT_OF(array) ((int)(sizeof(array) / sizeof(array)[0]))
#define ND_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

static inline nd_intp nd_min(nd_intp a, nd_intp b) { return a < b ? a : b; }
static inline nd_intp nd_max(nd_intp a, nd_intp b) { return a > b ? a : b; }
static inline nd_intp nd_abs(nd_intp a) { return a < 0 ? -a : a; }
static inline nd_intp nd_ceil_div(nd_intp a, nd_intp b) { return a <= b ? a > 0 : (a + b - 1) / b; }
static inline nd_intp nd_whole_lines(nd_intp bytes) {
  return (bytes + ND_CACHE_LINE - 1) & -ND_CACHE_LINE;
}

static inline nd_intp nd_gcd(nd_intp a, nd_intp b) { return b == 0 ? a : nd_gcd(b, a % b); }

// Whether the magnitude is at most ND_MAX_SIZE.
static inline bool nd_is_size(nd_intp n) { return (size_t)n + ND_MAX_SIZE <= 2 * ND_MAX_SIZE; }

static inline bool nd_multiply_sizes(nd_intp a, nd_intp b, nd_intp *product) {
  return !__builtin_mul_overflow(a, b, product) && nd_is_size(*product);
}

#endif
