// How a family of kernels declares its ufuncs. Families are compiled once per instruction set.
//
// A loop is named operation_tag, as in add_f32. The ND_ROW_ macros turn such names into rows of a
// loop table, and fit the ND_FOR_ lists of dtype/descr.h.
#ifndef ND_KERNELS_FAMILY_H
#define ND_KERNELS_FAMILY_H

#include "kernels/builtins.h"
#include "transfer/loop_templates.h"
#include "ufunc/resolve.h"

#define ND_SEQUENTIAL_LOOPS(name, tag) .scan = name##_scan_##tag, .indexed = name##_indexed_##tag
#define ND_ROW_UNARY(tag, name) {{ND_##tag, ND_##tag}, name##_##tag},
#define ND_ROW_BINARY(tag, name) {{ND_##tag, ND_##tag, ND_##tag}, name##_##tag},
#define ND_ROW_UNARY_PREDICATE(tag, name) {{ND_##tag, ND_b8}, name##_##tag},
#define ND_ROW_BINARY_PREDICATE(tag, name) {{ND_##tag, ND_##tag, ND_b8}, name##_##tag},
#define ND_ROW_SCANNED(tag, name) \
  {{ND_##tag, ND_##tag, ND_##tag}, name##_##tag, ND_SEQUENTIAL_LOOPS(name, tag)},
#define ND_ROW_IN_ORDER(tag, name) \
  {{ND_##tag, ND_##tag, ND_##tag}, \
   name##_##tag,                   \
   ND_SEQUENTIAL_LOOPS(name, tag), \
   .keeps_order = true},
#define ND_ROW_FOLDED(tag, name)         \
  {{ND_##tag, ND_##tag, ND_##tag},       \
   name##_##tag,                         \
   .fold = name##_fold_##tag,            \
   .fold_columns = name##_columns_##tag, \
   ND_SEQUENTIAL_LOOPS(name, tag)},

// Wrapping arithmetic does not depend on the sign, so one unsigned loop serves both types.
// clang-format off
#define ND_ROWS_WRAPPING(ROW, name) \
  ROW(i8, u8, name) ROW(u8, u8, name) ROW(i16, u16, name) ROW(u16, u16, name) \
  ROW(i32, u32, name) ROW(u32, u32, name) ROW(i64, u64, name) ROW(u64, u64, name)
// clang-format on
#define ND_WRAPPING_UNARY(tag, as, name) {{ND_##tag, ND_##tag}, name##_##as},
#define ND_WRAPPING_PREDICATE(tag, as, name) {{ND_##tag, ND_b8}, name##_##as},
#define ND_WRAPPING_SCANNED(tag, as, name) \
  {{ND_##tag, ND_##tag, ND_##tag}, name##_##as, ND_SEQUENTIAL_LOOPS(name, as)},
#define ND_WRAPPING_FOLDED(tag, as, name) \
  {{ND_##tag, ND_##tag, ND_##tag},        \
   name##_##as,                           \
   .fold = name##_fold_##as,              \
   .fold_columns = name##_columns_##as,   \
   ND_SEQUENTIAL_LOOPS(name, as)},

// The leading members of a registry row. `table` is the name of its loop table.
#define ND_UFUNC(public_name, inputs, outputs, table)                  \
  .name = public_name, .nin = inputs, .nout = outputs, .loops = table, \
  .loop_count = ND_COUNT_OF(table)

#define ND_GUFUNC(public_name, inputs, outputs, text, table) \
  ND_UFUNC(public_name, inputs, outputs, table), .signature = text

#define ND_FAMILY(family, ufuncs) \
  const nd_family ND_TARGETED(nd_family_##family) = {ufuncs, ND_COUNT_OF(ufuncs)}

// name_f16, computed by name_f32. For the basic operations, rounding twice gives the correctly
// rounded result, since float32 has more than twice the precision.
nd_status nd_run_as_float32(ND_LOOP_PARAMETERS, nd_loop loop, int nin, int nout);
#define ND_HALF_LOOP(name, nin, nout)                                                  \
  static nd_status name##_f16(ND_LOOP_PARAMETERS) {                                    \
    return nd_run_as_float32(args, dimensions, steps, context, name##_f32, nin, nout); \
  }

#endif
