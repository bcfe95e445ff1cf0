// The long double loops in the platform's own format. The live NumPy suite covers only x87.
#include <complex.h>
#include <math.h>

#include "kernels/builtins.h"
#include "runtime/fp_flags.h"
#include "support/harness.h"
#include "transfer/long_double_item.h"
#include "transfer/other_casts.h"

extern const nd_supplements nd_supplements_long_double;

static const nd_ufunc_loop *loops_of(const char *name) {
  const nd_ufunc_spec *spec = nd_supplements_long_double.ufuncs;
  while (strcmp(spec->name, name) != 0) spec++;
  return spec->loops;
}

// Runs a loop on one element, and returns its flags.
static int run_once(nd_loop loop, void *a, void *b, void *c) {
  nd_clear_fp_flags();
  CHECK_OK(loop((char *[]){a, b, c}, &(nd_intp){1}, (nd_intp[]){0, 0, 0}, NULL));
  return nd_fp_flags();
}

static int narrow(nd_fld x, nd_type type, void *result) {
  return run_once(nd_long_double_cast(nd_descr_of(ND_fld), nd_descr_of(type)), &x, result, NULL);
}

TEST(long_double_rounds_once_to_half) {
  for (nd_f16 below = 0, half; below < NPY_MAX_HALF; below += 7) {
    const nd_fld tie = ((nd_fld)npy_half_to_double(below) + npy_half_to_double(below + 1)) / 2;
    narrow(nextafterl(tie, 0), ND_f16, &half);
    CHECK(half == below);
    narrow(tie, ND_f16, &half);
    CHECK(half == below + below % 2);
    narrow(nextafterl(tie, INFINITY), ND_f16, &half);
    CHECK(half == below + 1);
  }
}

TEST(long_double_truncates_to_the_ends_of_the_integers) {
  nd_i32 i32;
  nd_i64 i64;
  nd_u64 u64;
  CHECK(narrow(-0x1p31L - 0.5L, ND_i32, &i32) == 0 && i32 == INT32_MIN);
  CHECK(narrow(0x1p31L - 0.5L, ND_i32, &i32) == 0 && i32 == INT32_MAX);
  CHECK(narrow(0x1p31L, ND_i32, &i32) == NPY_FPE_INVALID && i32 == INT32_MIN);
  CHECK(narrow(-0x1p63L, ND_i64, &i64) == 0 && i64 == INT64_MIN);
  CHECK(narrow(NAN, ND_i64, &i64) == NPY_FPE_INVALID && i64 == INT64_MIN);
  CHECK(narrow(0x1p64L - 2048, ND_u64, &u64) == 0 && u64 == UINT64_MAX - 2047);
  CHECK(narrow(0x1p64L, ND_u64, &u64) == NPY_FPE_INVALID);
}

TEST(long_double_loops_report_their_own_flags_only) {
  nd_fld big = LDBL_MAX, tiny = LDBL_MIN, zero = 0, result;
  const nd_loop divide = loops_of("divide")->loop;
  CHECK(run_once(divide, &big, &tiny, &result) == NPY_FPE_OVERFLOW);
  CHECK(run_once(divide, &tiny, &big, &result) == NPY_FPE_UNDERFLOW);
  CHECK(run_once(divide, &big, &zero, &result) == NPY_FPE_DIVIDEBYZERO);
  CHECK(run_once(divide, &zero, &zero, &result) == NPY_FPE_INVALID);
  volatile nd_fld earlier = zero;
  earlier /= earlier;
  CHECK(run_once(divide, &big, &big, &result) == 0 && result == 1);
}

TEST(long_double_loops_take_any_bytes_and_leave_no_padding) {
  static const char ZEROS[sizeof(nd_fld)];
  for (int u = 0; u < nd_supplements_long_double.count; u++) {
    const nd_ufunc_spec *spec = &nd_supplements_long_double.ufuncs[u];
    const nd_ufunc_spec *base = &nd_builtin_at(nd_builtin_index(spec->name))->spec;
    for (int k = 0; !base->signature && k < spec->loop_count; k++) {
      const nd_ufunc_loop *loop = &spec->loops[k];
      if (nd_is_basic(loop->types[0]) && nd_is_basic(loop->types[1])) continue;
      const nd_intp n = 8;
      char *args[4];
      nd_intp steps[4];
      for (int i = 0; i < base->nin + base->nout; i++)
        args[i] = test_memory(n * (steps[i] = nd_descr_of(loop->types[i])->itemsize));
      CHECK_OK(loop->loop(args, &n, steps, NULL));
      if (nd_is_basic(loop->types[base->nin])) continue;
      for (nd_intp at = 0; at < n * steps[base->nin]; at += sizeof(nd_fld)) {
        const char *padding = args[base->nin] + at + ND_FLD_VALUE_BYTES;
        CHECK_THAT(memcmp(padding, ZEROS, sizeof ZEROS - ND_FLD_VALUE_BYTES) == 0, "%s",
                   spec->name);
      }
    }
  }
}

static long double complex by_exp2(long double complex z) { return cexpl(z * logl(2)); }
static long double complex by_log2(long double complex z) { return clogl(z) / logl(2); }
static long double complex by_log10(long double complex z) { return clogl(z) / logl(10); }

TEST(long_double_complex_functions_agree_with_the_c_library) {
  static const struct {
    const char *name;
    long double complex (*reference)(long double complex);
  } FUNCTIONS[] = {{"sqrt", csqrtl},     {"exp", cexpl},       {"log", clogl},
                   {"exp2", by_exp2},    {"log2", by_log2},    {"log10", by_log10},
                   {"sin", csinl},       {"cos", ccosl},       {"tan", ctanl},
                   {"sinh", csinhl},     {"cosh", ccoshl},     {"tanh", ctanhl},
                   {"arcsin", casinl},   {"arccos", cacosl},   {"arctan", catanl},
                   {"arcsinh", casinhl}, {"arccosh", cacoshl}, {"arctanh", catanhl}};
  for (int f = 0; f < ND_COUNT_OF(FUNCTIONS); f++) {
    FOR_ROUNDS (50) {
      nd_cld z = {random_int(-3000, 3000) / 1001.5L, random_int(1, 3000) / 1001.5L}, w;
      run_once(loops_of(FUNCTIONS[f].name)[1].loop, &z, &w, NULL);
      const long double complex expected = FUNCTIONS[f].reference(z.real + z.imag * I);
      // Up to 6 ULPs on our side, and a few on the other.
      CHECK_THAT(cabsl(w.real + w.imag * I - expected) <= 10 * LDBL_EPSILON * cabsl(expected),
                 "%s(%Lg, %Lg)", FUNCTIONS[f].name, z.real, z.imag);
    }
  }
}
