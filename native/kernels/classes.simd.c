// isnan, isinf, isfinite, signbit, isnat.
#include "simd/plain_floats.h"

#include <math.h>

#include "kernels/family.h"

// For bools and integers the answer does not depend on the input.
static nd_status answer(char *results, nd_intp n, nd_intp step, bool value) {
  if (step == 1) {
    memset(results, value, (size_t)n);
  } else {
    for (nd_intp i = 0; i < n; i++) results[i * step] = value;
  }
  return ND_OK;
}

static nd_status never(ND_LOOP_PARAMETERS) { return answer(args[1], dimensions[0], steps[1], 0); }
static nd_status always(ND_LOOP_PARAMETERS) { return answer(args[1], dimensions[0], steps[1], 1); }

ND_UNARY_LOOP(isnan_f16, f16, b8, (nd_i16)(x & 0x7fff) > 0x7c00)
ND_UNARY_LOOP(isinf_f16, f16, b8, (nd_i16)(x & 0x7fff) == 0x7c00)
ND_UNARY_LOOP(isfinite_f16, f16, b8, (nd_i16)(x & 0x7fff) < 0x7c00)

#define CLASS_LOOPS(real_tag, complex_tag, abs)                                                \
  ND_UNARY_LOOP(isnan_##real_tag, real_tag, b8, x != x)                                        \
  ND_UNARY_LOOP(isinf_##real_tag, real_tag, b8, abs(x) == INFINITY)                            \
  ND_UNARY_LOOP(isfinite_##real_tag, real_tag, b8, abs(x) < INFINITY)                          \
  ND_UNARY_LOOP(isnan_##complex_tag, complex_tag, b8, (x.real != x.real) | (x.imag != x.imag)) \
  ND_UNARY_LOOP(isinf_##complex_tag, complex_tag, b8,                                          \
                (abs(x.real) == INFINITY) | (abs(x.imag) == INFINITY))                         \
  ND_UNARY_LOOP(isfinite_##complex_tag, complex_tag, b8,                                       \
                (abs(x.real) < INFINITY) & (abs(x.imag) < INFINITY))

CLASS_LOOPS(f32, c64, fabsf)
CLASS_LOOPS(f64, c128, fabs)

ND_UNARY_LOOP(signbit_f16, u16, b8, x >> 15)
ND_UNARY_LOOP(signbit_f32, u32, b8, x >> 31)
ND_UNARY_LOOP(signbit_f64, u64, b8, x >> 63)

#define ROW_CONSTANT(tag, loop) {{ND_##tag, ND_b8}, loop},
// clang-format off
#define TABLE(name, for_integers) \
  static const nd_ufunc_loop name##_loops[] = { \
      ROW_CONSTANT(b8, for_integers) \
      ND_FOR_INTEGERS(ROW_CONSTANT, for_integers) \
      ND_FOR_INEXACT(ND_ROW_UNARY_PREDICATE, name) \
  };
// clang-format on

TABLE(isnan, never)
TABLE(isinf, never)
TABLE(isfinite, always)

static const nd_ufunc_loop SIGNBIT[] = {ND_FOR_FLOATS(ND_ROW_UNARY_PREDICATE, signbit)};

static nd_status require_time(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                              nd_error *error) {
  if (nd_descr_of(types[0])->kind == ND_KIND_TIME) return ND_OK;
  return nd_fail(error, ND_TYPE_ERROR, "defined only for datetime64 and timedelta64; got dtype %s",
                 nd_descr_of(types[0])->name);
}

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("isnan", 1, 1, isnan_loops), .flags = ND_UFUNC_QUIET},
    {ND_UFUNC("isinf", 1, 1, isinf_loops), .flags = ND_UFUNC_QUIET},
    {ND_UFUNC("isfinite", 1, 1, isfinite_loops), .flags = ND_UFUNC_QUIET},
    {ND_UFUNC("signbit", 1, 1, SIGNBIT), .flags = ND_UFUNC_QUIET},
    // Its loops are all in time/registry.c; this table is only an address to count from.
    {.name = "isnat", .nin = 1, .nout = 1, .loops = SIGNBIT, .promote = require_time},
};

ND_FAMILY(classes, UFUNCS);
