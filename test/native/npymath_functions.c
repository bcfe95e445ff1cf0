// What no ufunc reaches: long double, the constants, and the scalar functions of halves.
#include <float.h>
#include <math.h>

#include "npymath/npy_math.h"
#include "support/arrays.h"

#define CHECK_CONSTANT(name, value)                                                          \
  CHECK(fabsl(name##l - (value)) <= 2 * LDBL_EPSILON * name##l && name == (double)name##l && \
        name##f == (float)name##l)

TEST(npymath_constants_are_what_libm_computes) {
  const long double pi = acosl(-1);
  CHECK_CONSTANT(NPY_E, expl(1));
  CHECK_CONSTANT(NPY_LOG2E, 1 / logl(2));
  CHECK_CONSTANT(NPY_LOG10E, 1 / logl(10));
  CHECK_CONSTANT(NPY_LOGE2, logl(2));
  CHECK_CONSTANT(NPY_LOGE10, logl(10));
  CHECK_CONSTANT(NPY_PI, pi);
  CHECK_CONSTANT(NPY_PI_2, pi / 2);
  CHECK_CONSTANT(NPY_PI_4, pi / 4);
  CHECK_CONSTANT(NPY_1_PI, 1 / pi);
  CHECK_CONSTANT(NPY_2_PI, 2 / pi);
  CHECK_CONSTANT(NPY_SQRT2, sqrtl(2));
  CHECK_CONSTANT(NPY_SQRT1_2, sqrtl(0.5));
  // Euler's constant is minus the slope of log gamma at 1.
  CHECK(fabs(NPY_EULER - (lgamma(1 - 0x1p-20) - lgamma(1 + 0x1p-20)) * 0x1p19) < 1e-9);
  CHECK(npy_isnan(NPY_NAN) && !npy_signbit(NPY_NAN) && !npy_signbit(NPY_NANF) &&
        !npy_signbit(NPY_NANL));
  CHECK(npy_signbit(NPY_NZERO) && npy_signbit(NPY_NZEROL) && !npy_signbit(NPY_PZEROF));
  CHECK(npy_isinf(NPY_INFINITYL) && !npy_isfinite(NPY_INFINITYF));
  CHECK(*(const char *)&(int){1} == (NPY_BYTE_ORDER == NPY_LITTLE_ENDIAN));
}

TEST(npymath_spacing_steps_away_from_zero) {
  CHECK(npy_spacingf(1) == FLT_EPSILON && npy_spacing(-2) == -2 * DBL_EPSILON);
  CHECK(npy_spacingl(1) == LDBL_EPSILON && npy_nextafterl(1, 0) == 1 - LDBL_EPSILON / 2);
  CHECK(npy_spacing(-0.0) == DBL_TRUE_MIN && isnan(npy_spacing(NPY_INFINITY)));
  CHECK(npy_copysignl(3, -0.0) == -3 && npy_get_floatstatus() == 0);
  CHECK(npy_spacing(-DBL_MAX) == -NPY_INFINITY && npy_clear_floatstatus() == NPY_FPE_OVERFLOW);
}

TEST(npymath_halves_classify_and_compare_as_their_values) {
  for (unsigned bits = 0; bits <= 0xffff; bits++) {
    const npy_half x = (npy_half)bits;
    const npy_half others[] = {x, x ^ 0x8000, x + 1, (npy_half)random_bits()};
    const double a = value_of_half(x);
    CHECK(npy_half_isnan(x) == !!isnan(a) && npy_half_isinf(x) == !!isinf(a));
    CHECK(npy_half_isfinite(x) == !!isfinite(a) && npy_half_iszero(x) == (a == 0));
    for (int i = 0; i < ND_COUNT_OF(others); i++) {
      const npy_half y = others[i];
      const double b = value_of_half(y);
      CHECK(npy_half_eq(x, y) == (a == b) && npy_half_ne(x, y) == (a != b));
      CHECK(npy_half_lt(x, y) == (a < b) && npy_half_le(x, y) == (a <= b));
      CHECK(npy_half_gt(x, y) == (a > b) && npy_half_ge(x, y) == (a >= b));
      if (!isunordered(a, b)) CHECK(value_of_half(npy_half_copysign(x, y)) == copysign(a, b));
    }
  }
}

TEST(npymath_steps_through_every_half_in_order) {
  int count = 0;
  for (npy_half h = NPY_MAX_HALF | NPY_HALF_NZERO; h != NPY_MAX_HALF; count++) {
    const npy_half next = npy_half_nextafter(h, NPY_HALF_PINF);
    const double step = value_of_half(next) - value_of_half(h);
    CHECK(step > 0 && value_of_half(npy_half_spacing(h)) == step);
    CHECK(npy_half_eq(npy_half_nextafter(next, NPY_HALF_NINF), h));
    h = next;
  }
  CHECK(count == 2 * NPY_MAX_HALF && npy_get_floatstatus() == 0);
  CHECK(npy_half_spacing(NPY_MAX_HALF) == NPY_HALF_PINF);
  CHECK(npy_clear_floatstatus() == NPY_FPE_OVERFLOW);
  CHECK(npy_half_isnan(npy_half_spacing(NPY_HALF_NINF)));
  CHECK(npy_clear_floatstatus() == NPY_FPE_INVALID);
}

static bool is_near(long double actual, long double expected, long double tolerance) {
  if (isnan(expected)) return isnan(actual);
  return !signbit(actual) == !signbit(expected) &&
         (actual == expected || fabsl(actual - expected) <= tolerance * fabsl(expected));
}

static bool parts_are_near(npy_clongdouble z, long double real, long double imag,
                           long double tolerance) {
  return is_near(npy_creall(z), real, tolerance) && is_near(npy_cimagl(z), imag, tolerance);
}

// The double functions are compared with NumPy and mpmath elsewhere.
TEST(npymath_long_double_functions_agree_with_double) {
#define ROW(name, unused) {#name, npy_c##name, npy_c##name##l},
  static const struct {
    const char *name;
    npy_cdouble (*narrow)(npy_cdouble);
    npy_clongdouble (*wide)(npy_clongdouble);
  } FUNCTIONS[] = {NPY_FOR_COMPLEX_FUNCTIONS(ROW, )};
  static const double SIZES[] = {0, 1e-40, 0.75, 1, 3, 40, INFINITY, NAN};
  const int count = 2 * ND_COUNT_OF(SIZES);
  for (int f = 0; f < ND_COUNT_OF(FUNCTIONS); f++) {
    for (int i = 0; i < count * count; i++) {
      const double x = SIZES[i / count / 2] * (i / count % 2 ? -1 : 1);
      const double y = SIZES[i % count / 2] * (i % 2 ? -1 : 1);
      npy_clear_floatstatus();
      const npy_cdouble w = FUNCTIONS[f].narrow(npy_cpack(x, y));
      const int flags = npy_clear_floatstatus();
      const npy_clongdouble wide = FUNCTIONS[f].wide(npy_cpackl(x, y));
      CHECK_THAT(npy_get_floatstatus() == flags &&
                     parts_are_near(wide, w.real, w.imag, 8 * DBL_EPSILON),
                 "%s(%g, %g)", FUNCTIONS[f].name, x, y);
    }
  }
}

TEST(npymath_long_double_functions_keep_their_digits_and_range) {
  const long double tolerance = 4 * LDBL_EPSILON, root = sqrtl(LDBL_MAX), step = LDBL_EPSILON;
  CHECK(parts_are_near(npy_csqrtl(npy_cpackl(0, LDBL_MAX)), root * NPY_SQRT1_2l,
                       root * NPY_SQRT1_2l, tolerance));
  CHECK(parts_are_near(npy_clogl(npy_cpackl(LDBL_MAX, -LDBL_MAX)), logl(LDBL_MAX) + NPY_LOGE2l / 2,
                       -NPY_PI_4l, tolerance));
  CHECK(parts_are_near(npy_clogl(npy_cpackl(1, step)), step * step / 2, step, tolerance));
  CHECK(parts_are_near(npy_cacosl(npy_cpackl(2, -0.0)), 0, acoshl(2), tolerance));
  CHECK(parts_are_near(npy_cpowl(npy_cpackl(1, 1), npy_cpackl(5, 0)), -4, -4, 0));
  CHECK(npy_cabsl(npy_cpackl(3, -4)) == 5 && npy_cargl(npy_cpackl(-1, -0.0)) == -NPY_PIl);
  CHECK(npy_get_floatstatus() == 0);
}

TEST(npymath_takes_back_only_its_own_underflow) {
  const npy_cdouble z = npy_cpack(3, 1e-200);
  CHECK(npy_clog(z).real == log(3) && npy_get_floatstatus() == 0);
  npy_set_floatstatus(NPY_FPE_INVALID);
  CHECK(npy_clog(z).real == log(3) && npy_clear_floatstatus() == NPY_FPE_INVALID);
  npy_set_floatstatus(NPY_FPE_UNDERFLOW);
  CHECK(npy_clog(z).real == log(3) && npy_clear_floatstatus() == NPY_FPE_UNDERFLOW);
}
