// The forms of the rows in registry.c. Each defines a ufunc's loops, and their table `name_loops`,
// from an expression for real operands and, where there is one, another for complex ones.
#ifndef ND_KERNELS_LONG_DOUBLE_TEMPLATES_H
#define ND_KERNELS_LONG_DOUBLE_TEMPLATES_H

#include "kernels/family.h"
#include "kernels/pair_adapter.h"
#include "kernels/reducing_loops.h"
#include "transfer/long_double_loops.h"

#define TABLE(name, ...) static const nd_ufunc_loop name##_loops[] = {__VA_ARGS__};
#define FOR_BOTH(X, ...) X(fld, __VA_ARGS__) X(cld, __VA_ARGS__)

// `out` is the result's type; `complex_out` the same for complex operands. As in NumPy, the flags
// of a complex `sign` or `absolute` count, though those ufuncs are quiet.
#define REAL_UNARY_TO(name, out, real)             \
  ND_LONG_UNARY_LOOP(name##_fld, fld, out, (real)) \
  TABLE(name, {{ND_fld, ND_##out}, name##_fld})

#define UNARY_TO(name, out, complex_out, real, complex)       \
  ND_LONG_UNARY_LOOP(name##_fld, fld, out, (real))            \
  ND_LONG_UNARY_LOOP(name##_cld, cld, complex_out, (complex)) \
  TABLE(name, {{ND_fld, ND_##out}, name##_fld},               \
        {{ND_cld, ND_##complex_out}, name##_cld, .signals = ND_##complex_out != ND_b8})

#define REAL_UNARY(name, real) REAL_UNARY_TO(name, fld, real)
#define UNARY(name, real, complex) UNARY_TO(name, fld, cld, real, complex)
#define PREDICATE(name, real, complex) UNARY_TO(name, b8, b8, real, complex)
// `function` is C's name for it.
#define ELEMENTARY(name, function) UNARY(name, function##l(x), npy_c##function##l(x))

#define BINARY_LOOP(name, tag, expression) \
  ND_LONG_BINARY_LOOP(name##_##tag, tag, tag, tag, expression)

#define REAL_BINARY(name, real)  \
  BINARY_LOOP(name, fld, (real)) \
  TABLE(name, ND_ROW_BINARY(fld, name))

#define BINARY(name, real, complex) \
  BINARY_LOOP(name, fld, (real))    \
  BINARY_LOOP(name, cld, (complex)) \
  TABLE(name, FOR_BOTH(ND_ROW_BINARY, name))

#define COMPARISON(name, real, complex)                    \
  ND_LONG_BINARY_LOOP(name##_fld, fld, fld, b8, (real))    \
  ND_LONG_BINARY_LOOP(name##_cld, cld, cld, b8, (complex)) \
  TABLE(name, {{ND_fld, ND_fld, ND_b8}, name##_fld},       \
        {{ND_cld, ND_cld, ND_b8}, name##_cld, .signals = true})

#define SCANNED_LOOPS(name, tag, expression)                     \
  BINARY_LOOP(name, tag, expression)                             \
  ND_SCAN_LOOP(bare_##name, tag, expression)                     \
  ND_REPORTING_LOOP(name##_scan_##tag, bare_##name##_scan_##tag) \
  ND_REPORTING_LOOP(name##_indexed_##tag, bare_##name##_indexed_##tag)

#define ND_ROW_SUMMED(tag, name)   \
  {{ND_##tag, ND_##tag, ND_##tag}, \
   name##_##tag,                   \
   .fold = name##_fold_##tag,      \
   ND_SEQUENTIAL_LOOPS(name, tag)},

// With loops for accumulate and at. `how` completes the name of an ND_ROW_ macro.
#define REDUCING(name, how, real, complex) \
  SCANNED_LOOPS(name, fld, (real))         \
  SCANNED_LOOPS(name, cld, (complex))      \
  TABLE(name, FOR_BOTH(ND_ROW_##how, name))

// Keeps x if the operand `nan` is NaN, or if the operand `low` does not exceed the operand `high`.
#define EXTREME(name, nan, low, high)                         \
  REDUCING(name, IN_ORDER, isnan(nan) || low <= high ? x : y, \
           ND_COMPLEX_ISNAN(nan) || ND_COMPLEX_PRECEDES(low, <=, high) ? x : y)

#define UNARY_PAIR(name, second_out, first, second)                \
  ND_LONG_UNARY_LOOP(name##_first_fld, fld, fld, (first))          \
  ND_LONG_UNARY_LOOP(name##_second_fld, fld, second_out, (second)) \
  ND_PAIR_LOOP(name, fld, 1, name##_first, name##_second)          \
  TABLE(name, {{ND_fld, ND_fld, ND_##second_out}, name##_fld})

// Of two earlier rows.
#define BINARY_PAIR(name, first, second)    \
  ND_PAIR_LOOP(name, fld, 2, first, second) \
  TABLE(name, {{ND_fld, ND_fld, ND_fld, ND_fld}, name##_fld})

// With an integer as the second operand.
#define SCALING(name, real)                              \
  ND_LONG_BINARY_LOOP(name##_i32, fld, i32, fld, (real)) \
  ND_LONG_BINARY_LOOP(name##_i64, fld, i64, fld, (real)) \
  TABLE(name, {{ND_fld, ND_i32, ND_fld}, name##_i32}, {{ND_fld, ND_i64, ND_fld}, name##_i64})

// The operands are x, y and z. `first` is the type of x.
#define TERNARY_LOOP(name, first, tag, expression)                    \
  static nd_status bare_##name##_##tag(ND_LOOP_PARAMETERS) {          \
    for (nd_intp i = 0; i < dimensions[0]; i++) {                     \
      const nd_##first x = nd_get_##first(args[0] + i * steps[0], 0); \
      const nd_##tag y = nd_get_##tag(args[1] + i * steps[1], 0),     \
                     z = nd_get_##tag(args[2] + i * steps[2], 0);     \
      nd_put_##tag(args[3] + i * steps[3], 0, expression);            \
    }                                                                 \
    return ND_OK;                                                     \
  }                                                                   \
  ND_REPORTING_LOOP(name##_##tag, bare_##name##_##tag)

#define ROW_TERNARY(tag, name) {{ND_##tag, ND_##tag, ND_##tag, ND_##tag}, name##_##tag},
#define TERNARY(name, real, complex)      \
  TERNARY_LOOP(name, fld, fld, (real))    \
  TERNARY_LOOP(name, cld, cld, (complex)) \
  TABLE(name, FOR_BOTH(ROW_TERNARY, name))

#endif
