// The scalar loop templates, for expressions that compute in long double.
#ifndef ND_TRANSFER_LONG_DOUBLE_LOOPS_H
#define ND_TRANSFER_LONG_DOUBLE_LOOPS_H

#include "runtime/fp_flags.h"
#include "transfer/long_double_item.h"
#include "transfer/loop_templates.h"

// Defines `name` as the loop `inner`, with its flags passed on.
#define ND_REPORTING_LOOP(name, inner)                                \
  static nd_status name(ND_LOOP_PARAMETERS) {                         \
    nd_begin_long_double();                                           \
    const nd_status status = inner(args, dimensions, steps, context); \
    nd_end_long_double();                                             \
    return status;                                                    \
  }

#define ND_LONG_UNARY_LOOP(name, in, out, ...)            \
  ND_SCALAR_UNARY_LOOP(bare_##name, in, out, __VA_ARGS__) \
  ND_REPORTING_LOOP(name, bare_##name)

#define ND_LONG_BINARY_LOOP(name, in1, in2, out, ...)            \
  ND_SCALAR_BINARY_LOOP(bare_##name, in1, in2, out, __VA_ARGS__) \
  ND_REPORTING_LOOP(name, bare_##name)

#endif
