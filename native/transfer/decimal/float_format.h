// The binary floating-point formats, and their values as integers.
#ifndef ND_TRANSFER_DECIMAL_FLOAT_FORMAT_H
#define ND_TRANSFER_DECIMAL_FLOAT_FORMAT_H

#include <float.h>
#include <string.h>

#include "runtime/base.h"

typedef unsigned __int128 nd_u128;

typedef struct {
  int size;      // in bytes, padding included
  int precision; // in bits, the leading one included
  int exponent_bits;
} nd_float_format;

_Static_assert(LDBL_MANT_DIG == 53 || LDBL_MANT_DIG == 64 || LDBL_MANT_DIG == 113,
               "long double must be a double, x87 extended or IEEE quad");

#define ND_FLOAT16 ((nd_float_format){2, 11, 5})
#define ND_FLOAT32 ((nd_float_format){4, 24, 8})
#define ND_FLOAT64 ((nd_float_format){8, 53, 11})
#define ND_LONG_DOUBLE \
  ((nd_float_format){sizeof(long double), LDBL_MANT_DIG, LDBL_MANT_DIG == 53 ? 11 : 15})

// The fields of a float. `fraction` lacks the leading one.
typedef struct {
  nd_u128 fraction;
  int biased_exponent;
  bool negative;
} nd_float_fields;

static inline nd_u128 nd_bit(int position) { return (nd_u128)1 << position; }

// The biased exponent of infinities and NaN.
static inline int nd_special_exponent(nd_float_format format) {
  return (1 << format.exponent_bits) - 1;
}

// The power of two that the last bit of a subnormal is worth.
static inline int nd_lowest_exponent(nd_float_format format) {
  return 3 - (1 << (format.exponent_bits - 1)) - format.precision;
}

// x87 extended alone stores its leading one.
static inline int nd_exponent_position(nd_float_format format) {
  return format.precision == 64 ? 64 : format.precision - 1;
}

static inline nd_float_fields nd_load_float(nd_float_format format, const void *value) {
  nd_u128 bits = 0;
  memcpy(&bits, value, (size_t)format.size);
  const int upper = (int)(bits >> nd_exponent_position(format) & 0xffff);
  return (nd_float_fields){bits & (nd_bit(format.precision - 1) - 1),
                           upper & nd_special_exponent(format), upper >> format.exponent_bits & 1};
}

// Padding bytes become zero.
static inline void nd_store_float(nd_float_format format, void *value, nd_float_fields fields) {
  const int upper = fields.negative << format.exponent_bits | fields.biased_exponent;
  nd_u128 bits = fields.fraction | (nd_u128)upper << nd_exponent_position(format);
  if (format.precision == 64 && fields.biased_exponent != 0) bits |= nd_bit(63);
  memcpy(value, &bits, (size_t)format.size);
}

#endif
