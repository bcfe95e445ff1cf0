// Reference conversions, one value at a time, that share no code with the core.
#ifndef TEST_SUPPORT_NUMBERS_H
#define TEST_SUPPORT_NUMBERS_H

#include "dtype/descr.h"

// Holds any element exactly.
typedef struct {
  bool is_integer;
  __int128 integer;
  double real, imag;
} number;

number read_number(const nd_descr *descr, const char *item);
// Converts as a cast does. A float bound for an integer type must be within that type's range.
void write_number(const nd_descr *descr, char *item, number value);

static inline double read_real(const nd_descr *descr, const char *item) {
  return read_number(descr, item).real;
}
static inline void write_real(const nd_descr *descr, char *item, double value) {
  write_number(descr, item, (number){.real = value});
}

// IEEE 754 binary16, by arithmetic on the standard's definition.
double value_of_half(uint16_t bits);
uint16_t nearest_half(double value);

const nd_descr *random_descr(void);
const nd_descr *in_random_byte_order(nd_type type);

#endif
