#include "support/numbers.h"

#include <math.h>

#include "support/harness.h"

double value_of_half(uint16_t bits) {
  const int exponent = bits >> 10 & 31, fraction = bits & 1023;
  const double magnitude = exponent == 31  ? (fraction ? NAN : INFINITY)
                           : exponent == 0 ? ldexp(fraction, -24)
                                           : ldexp(1024 + fraction, exponent - 25);
  return bits >> 15 ? -magnitude : magnitude;
}

uint16_t nearest_half(double value) {
  const int sign = signbit(value) ? 0x8000 : 0;
  const double magnitude = fabs(value);
  if (isnan(value)) return (uint16_t)(sign | 0x7e00);
  if (magnitude >= 65520) return (uint16_t)(sign | 0x7c00);
  const int exponent = magnitude < 0x1p-14 ? -14 : ilogb(magnitude);
  return (uint16_t)(sign | ((exponent + 14) * 1024 + (int)rint(ldexp(magnitude, 10 - exponent))));
}

static int part_size(const nd_descr *descr) {
  return (int)descr->itemsize / (descr->kind == ND_KIND_COMPLEX ? 2 : 1);
}

typedef union {
  uint64_t bits;
  float f32;
  double f64;
} part;

static part read_part(const nd_descr *descr, const char *bytes) {
  const int size = part_size(descr);
  part result = {0};
  memcpy(&result, bytes, (size_t)size);
  if (descr->swapped) result.bits = __builtin_bswap64(result.bits) >> (64 - 8 * size);
  return result;
}

static void write_part(const nd_descr *descr, char *bytes, part value) {
  const int size = part_size(descr);
  if (descr->swapped) value.bits = __builtin_bswap64(value.bits) >> (64 - 8 * size);
  memcpy(bytes, &value, (size_t)size);
}

static double read_float(const nd_descr *descr, const char *bytes) {
  const part value = read_part(descr, bytes);
  const int size = part_size(descr);
  return size == 2 ? value_of_half((uint16_t)value.bits) : size == 4 ? value.f32 : value.f64;
}

static void write_float(const nd_descr *descr, char *bytes, number value) {
  part result = {.f64 = value.real};
  if (part_size(descr) == 2) result.bits = nearest_half(value.real);
  if (part_size(descr) == 4)
    result.f32 = value.is_integer ? (float)value.integer : (float)value.real;
  write_part(descr, bytes, result);
}

number read_number(const nd_descr *descr, const char *item) {
  if (descr->kind == ND_KIND_FLOAT) return (number){.real = read_float(descr, item)};
  if (descr->kind == ND_KIND_COMPLEX) {
    return (number){.real = read_float(descr, item),
                    .imag = read_float(descr, item + part_size(descr))};
  }
  const int width = 8 * part_size(descr);
  __int128 integer = read_part(descr, item).bits;
  if (descr->kind == ND_KIND_BOOL) integer = integer != 0;
  if (descr->kind == ND_KIND_SIGNED && integer >> (width - 1)) integer -= (__int128)1 << width;
  return (number){true, integer, (double)integer, 0};
}

void write_number(const nd_descr *descr, char *item, number value) {
  if (descr->kind == ND_KIND_BOOL) {
    *item = value.real != 0 || value.imag != 0;
  } else if (descr->kind < ND_KIND_FLOAT) {
    write_part(descr, item,
               (part){(uint64_t)(value.is_integer ? value.integer : (__int128)value.real)});
  } else {
    write_float(descr, item, value);
    if (descr->kind == ND_KIND_COMPLEX)
      write_float(descr, item + part_size(descr), (number){.real = value.imag});
  }
}

const nd_descr *in_random_byte_order(nd_type type) { return &nd_builtin_descrs[type][one_in(4)]; }
const nd_descr *random_descr(void) {
  return in_random_byte_order((nd_type)random_int(0, ND_BASIC_COUNT - 1));
}
