#include "npy_half.h"

#include "npy_bits.h"
#include "npy_fpstatus.h"

enum { HALF_FRACTION_BITS = 10, HALF_BIAS = 15, HALF_SIGN = 0x8000, HALF_INFINITY = 0x7c00 };

// A binary format wider than half.
typedef struct {
  int width, fraction_bits, bias;
} wide_format;

static const wide_format FLOAT_FORMAT = {32, 23, 127}, DOUBLE_FORMAT = {64, 52, 1023};

static inline uint64_t widen(uint16_t half, wide_format to) {
  uint64_t sign = (uint64_t)(half >> 15) << (to.width - 1);
  int exponent = (half & HALF_INFINITY) >> HALF_FRACTION_BITS;
  uint64_t fraction = half & 0x3ffu;
  if (exponent == 0x1f) {
    exponent = 2 * to.bias + 1;
  } else if (exponent != 0) {
    exponent += to.bias - HALF_BIAS;
  } else if (fraction != 0) {
    int shift = __builtin_clzll(fraction) - (63 - HALF_FRACTION_BITS);
    fraction = (fraction << shift) & 0x3ffu;
    exponent = to.bias - HALF_BIAS + 1 - shift;
  }
  return sign | (uint64_t)exponent << to.fraction_bits |
         fraction << (to.fraction_bits - HALF_FRACTION_BITS);
}

static inline uint64_t shift_right_to_even(uint64_t x, int shift) {
  return (x + ((uint64_t)1 << (shift - 1)) - 1 + ((x >> shift) & 1)) >> shift;
}

static inline uint16_t narrow_magnitude(uint64_t magnitude, wide_format from) {
  const uint64_t hidden_bit = (uint64_t)1 << from.fraction_bits;
  const int dropped = from.fraction_bits - HALF_FRACTION_BITS;
  uint64_t fraction = magnitude & (hidden_bit - 1);
  int exponent = (int)(magnitude >> from.fraction_bits) - from.bias;
  if (exponent > from.bias) {
    // A NaN whose payload lies wholly in the dropped bits must not turn into infinity.
    uint16_t payload = (uint16_t)(fraction >> dropped);
    return HALF_INFINITY | payload | (fraction != 0 && payload == 0);
  }
  if (exponent > -HALF_BIAS) {
    // A carry out of the fraction lands in the exponent, where it belongs.
    uint64_t rebiased = (uint64_t)(exponent + HALF_BIAS) << from.fraction_bits | fraction;
    uint64_t rounded = shift_right_to_even(rebiased, dropped);
    if (rounded < HALF_INFINITY) return (uint16_t)rounded;
    npy_set_floatstatus_overflow();
    return HALF_INFINITY;
  }
  if (magnitude == 0) return 0;
  int shift = dropped + 1 - HALF_BIAS - exponent;
  if (shift > from.fraction_bits + 2) shift = from.fraction_bits + 2;
  uint64_t significand = hidden_bit | fraction;
  uint64_t rounded = shift_right_to_even(significand, shift);
  if (rounded << shift != significand) npy_set_floatstatus_underflow();
  return (uint16_t)rounded;
}

static inline uint16_t narrow(uint64_t bits, wide_format from) {
  uint64_t sign = (uint64_t)1 << (from.width - 1);
  return (bits & sign ? HALF_SIGN : 0) | narrow_magnitude(bits & (sign - 1), from);
}

uint32_t npy_halfbits_to_floatbits(uint16_t bits) { return (uint32_t)widen(bits, FLOAT_FORMAT); }
uint64_t npy_halfbits_to_doublebits(uint16_t bits) { return widen(bits, DOUBLE_FORMAT); }
uint16_t npy_floatbits_to_halfbits(uint32_t bits) { return narrow(bits, FLOAT_FORMAT); }
uint16_t npy_doublebits_to_halfbits(uint64_t bits) { return narrow(bits, DOUBLE_FORMAT); }

float npy_half_to_float(npy_half h) { return npy_float_from_bits(npy_halfbits_to_floatbits(h)); }
double npy_half_to_double(npy_half h) {
  return npy_double_from_bits(npy_halfbits_to_doublebits(h));
}
npy_half npy_float_to_half(float x) { return npy_floatbits_to_halfbits(npy_float_to_bits(x)); }
npy_half npy_double_to_half(double x) { return npy_doublebits_to_halfbits(npy_double_to_bits(x)); }

// Numbers the halves in increasing order, with both zeros at 0.
static int rank_of(npy_half h) { return h & HALF_SIGN ? HALF_SIGN - h : h; }
static int are_ordered(npy_half x, npy_half y) { return !npy_half_isnan(x) && !npy_half_isnan(y); }

int npy_half_eq_nonan(npy_half x, npy_half y) { return rank_of(x) == rank_of(y); }
int npy_half_lt_nonan(npy_half x, npy_half y) { return rank_of(x) < rank_of(y); }
int npy_half_le_nonan(npy_half x, npy_half y) { return rank_of(x) <= rank_of(y); }

int npy_half_eq(npy_half x, npy_half y) { return are_ordered(x, y) && npy_half_eq_nonan(x, y); }
int npy_half_lt(npy_half x, npy_half y) { return are_ordered(x, y) && npy_half_lt_nonan(x, y); }
int npy_half_le(npy_half x, npy_half y) { return are_ordered(x, y) && npy_half_le_nonan(x, y); }
int npy_half_ne(npy_half x, npy_half y) { return !npy_half_eq(x, y); }
int npy_half_gt(npy_half x, npy_half y) { return npy_half_lt(y, x); }
int npy_half_ge(npy_half x, npy_half y) { return npy_half_le(y, x); }

npy_half npy_half_nextafter(npy_half x, npy_half y) {
  if (!are_ordered(x, y)) return NPY_HALF_NAN;
  if (npy_half_eq_nonan(x, y)) return x;
  if (npy_half_iszero(x)) return npy_half_copysign(1, y);
  const int toward_zero = npy_half_lt_nonan(x, y) == npy_half_signbit(x);
  const npy_half next = (npy_half)(toward_zero ? x - 1 : x + 1);
  if (npy_half_isinf(next)) npy_set_floatstatus_overflow();
  return next;
}

npy_half npy_half_spacing(npy_half h) {
  if (!npy_half_isfinite(h)) {
    npy_set_floatstatus_invalid();
    return NPY_HALF_NAN;
  }
  const npy_half next = npy_half_nextafter(h, NPY_HALF_PINF);
  return npy_float_to_half(npy_half_to_float(next) - npy_half_to_float(h));
}
