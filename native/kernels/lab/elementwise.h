// Loops and loop tables from scalar functions of one to six real inputs.
//
//   static double ramp(double x, double a);
//   static long double rampl(long double x, long double a);
//   ND_LAB_REAL_LOOPS(ramp, 2)
//   ... {ND_UFUNC("lab.ramp", 2, 1, ramp_loops), .cost = 40},
//
// both_precisions.h makes the two functions from one source.
#ifndef ND_KERNELS_LAB_ELEMENTWISE_H
#define ND_KERNELS_LAB_ELEMENTWISE_H

#include "kernels/family.h"
#include "transfer/long_double_loops.h"

#define ND_LAB_EACH_1(X, tag) X(tag, 0)
#define ND_LAB_EACH_2(X, tag) ND_LAB_EACH_1(X, tag), X(tag, 1)
#define ND_LAB_EACH_3(X, tag) ND_LAB_EACH_2(X, tag), X(tag, 2)
#define ND_LAB_EACH_4(X, tag) ND_LAB_EACH_3(X, tag), X(tag, 3)
#define ND_LAB_EACH_5(X, tag) ND_LAB_EACH_4(X, tag), X(tag, 4)
#define ND_LAB_EACH_6(X, tag) ND_LAB_EACH_5(X, tag), X(tag, 5)
#define ND_LAB_INPUT_(tag, k) nd_get_##tag(items[k] + i * strides[k], 0)
#define ND_LAB_TYPE_(tag, k) ND_##tag

// The loop `name`, whose operands all have the type `tag`. The copies of `args` and `steps` can
// stay in registers, which a store of a result might otherwise have changed.
#define ND_LAB_LOOP(name, tag, nin, function)                                                     \
  static nd_status name(ND_LOOP_PARAMETERS) {                                                     \
    char *items[nin + 1];                                                                         \
    nd_intp strides[nin + 1];                                                                     \
    memcpy(items, args, sizeof items);                                                            \
    memcpy(strides, steps, sizeof strides);                                                       \
    for (nd_intp i = 0, n = dimensions[0]; i < n; i++)                                            \
      nd_put_##tag(items[nin] + i * strides[nin], 0,                                              \
                   (nd_##tag)function(ND_LAB_EACH_##nin(ND_LAB_INPUT_, tag)));                    \
    return ND_OK;                                                                                 \
  }

#define ND_LAB_LONG_LOOP(name, nin, function)  \
  ND_LAB_LOOP(bare_##name, fld, nin, function) \
  ND_REPORTING_LOOP(name, bare_##name)

#define ND_LAB_ROW(tag, nin, loop) \
  { {ND_LAB_EACH_##nin(ND_LAB_TYPE_, tag), ND_##tag}, loop }

// The table name_loops, of the loops name_f32, name_f64 and name_fld.
#define ND_LAB_REAL_TABLE(name, nin)                                             \
  static const nd_ufunc_loop name##_loops[] = {ND_LAB_ROW(f32, nin, name##_f32), \
                                               ND_LAB_ROW(f64, nin, name##_f64), \
                                               ND_LAB_ROW(fld, nin, name##_fld)};

// Those loops and their table, from `name` on doubles, which float32 uses too, and from its long
// double twin, whose name ends in `l` as in libm.
#define ND_LAB_REAL_LOOPS(name, nin)         \
  ND_LAB_LOOP(name##_f32, f32, nin, name)    \
  ND_LAB_LOOP(name##_f64, f64, nin, name)    \
  ND_LAB_LONG_LOOP(name##_fld, nin, name##l) \
  ND_LAB_REAL_TABLE(name, nin)

#endif
