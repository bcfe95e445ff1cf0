#include <fenv.h>
#include <float.h>
#include <math.h>

#include "npymath/npy_bits.h"
#include "npymath/npy_fpstatus.h"
#include "support/arrays.h"
#include "transfer/transfer.h"

TEST(every_half_widens_exactly_and_comes_back) {
  for (unsigned bits = 0; bits <= 0xffff; bits++) {
    const npy_half half = (npy_half)bits;
    CHECK(npy_floatbits_to_halfbits(npy_halfbits_to_floatbits(half)) == half);
    CHECK(npy_doublebits_to_halfbits(npy_halfbits_to_doublebits(half)) == half);
    const double value = value_of_half(half);
    if (isnan(value)) {
      CHECK((npy_halfbits_to_floatbits(half) & 0x7fffffff) > 0x7f800000);
    } else {
      CHECK(npy_double_to_bits(npy_half_to_double(half)) == npy_double_to_bits(value));
      CHECK(npy_float_to_bits(npy_half_to_float(half)) == npy_float_to_bits((float)value));
    }
  }
  CHECK(npy_get_floatstatus() == 0);
}

static npy_half cast_to_half(nd_type type, const void *value) {
  npy_half half;
  CHECK_OK(nd_convert_item(&half, nd_descr_of(ND_f16), value, nd_descr_of(type), &last_error));
  return half;
}

// The cast loops have conversions of their own, which must agree.
static bool double_narrows_to(double value, int half) {
  return npy_double_to_half(value) == half && cast_to_half(ND_f64, &value) == half;
}
static bool float_narrows_to(float value, int half) {
  return npy_float_to_half(value) == half && cast_to_half(ND_f32, &value) == half;
}

TEST(midpoints_between_halves_round_to_even) {
  for (uint16_t low = 0; low < 0x7c00; low++) {
    const int sign = one_in(2) ? 0x8000 : 0, inner = sign | low, outer = inner + 1;
    const double above = low == 0x7bff ? 65536 : value_of_half(low + 1);
    const double middle = (value_of_half(low) + above) / (sign ? -2 : 2);
    const float single = (float)middle;
    CHECK(double_narrows_to(middle, low % 2 ? outer : inner));
    CHECK(double_narrows_to(nextafter(middle, 0), inner));
    CHECK(double_narrows_to(nextafter(middle, 2 * middle), outer));
    CHECK(float_narrows_to(single, low % 2 ? outer : inner));
    CHECK(float_narrows_to(nextafterf(single, 0), inner));
    CHECK(float_narrows_to(nextafterf(single, 2 * single), outer));
  }
}

TEST(narrowing_to_half_raises_overflow_and_underflow) {
  static const struct {
    double value;
    int half, flags;
  } CASES[] = {
      {65519, 0x7bff, 0},
      {65520, 0x7c00, NPY_FPE_OVERFLOW},
      {-DBL_MAX, 0xfc00, NPY_FPE_OVERFLOW},
      {INFINITY, 0x7c00, 0},
      {0x1p-24, 1, 0},
      {0x1.8p-24, 2, NPY_FPE_UNDERFLOW},
      {0x1p-25, 0, NPY_FPE_UNDERFLOW},
      {-DBL_TRUE_MIN, 0x8000, NPY_FPE_UNDERFLOW},
      {-0.0, 0x8000, 0},
      {0.1, 0x2e66, 0},
  };
  for (int i = 0; i < ND_COUNT_OF(CASES); i++) {
    CHECK(npy_double_to_half(CASES[i].value) == CASES[i].half);
    CHECK_THAT(npy_clear_floatstatus() == CASES[i].flags, "flags of %a", CASES[i].value);
    CHECK(cast_to_half(ND_f64, &CASES[i].value) == CASES[i].half);
    CHECK_THAT(npy_clear_floatstatus() == CASES[i].flags, "flags of casting %a", CASES[i].value);
  }
}

TEST(a_nan_with_only_low_payload_bits_stays_a_nan) {
  CHECK(isnan(value_of_half(npy_floatbits_to_halfbits(0x7f800001))));
  CHECK(isnan(value_of_half(npy_doublebits_to_halfbits(0xfff0000000000001))));
  CHECK(isnan(value_of_half(cast_to_half(ND_f32, &(uint32_t){0x7f800001}))));
  CHECK(isnan(value_of_half(cast_to_half(ND_f64, &(uint64_t){0xfff0000000000001}))));
}

TEST(status_flags_are_set_read_and_cleared_as_fenv_sees_them) {
  const int all = FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW | FE_INVALID;
  for (int flags = 0; flags < 16; flags++) {
    npy_set_floatstatus(flags);
    CHECK(fetestexcept(all) == ((flags & NPY_FPE_DIVIDEBYZERO ? FE_DIVBYZERO : 0) |
                                (flags & NPY_FPE_OVERFLOW ? FE_OVERFLOW : 0) |
                                (flags & NPY_FPE_UNDERFLOW ? FE_UNDERFLOW : 0) |
                                (flags & NPY_FPE_INVALID ? FE_INVALID : 0)));
    CHECK(npy_get_floatstatus() == flags);
    CHECK(npy_clear_floatstatus() == flags);
    CHECK(npy_get_floatstatus() == 0 && fetestexcept(all) == 0);
  }
}

TEST(long_double_arithmetic_raises_status_flags_too) {
  volatile long double zero = 0;
  long double quotient = 1 / zero;
  CHECK(npy_get_floatstatus_barrier((char *)&quotient) == NPY_FPE_DIVIDEBYZERO);
  CHECK(npy_clear_floatstatus_barrier((char *)&quotient) == NPY_FPE_DIVIDEBYZERO);
  CHECK(npy_get_floatstatus() == 0);
}
