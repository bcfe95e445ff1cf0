// rint, floor, ceil, trunc.
#include "simd/rounding.h"

#include "kernels/copy_loop.h"
#include "kernels/family.h"
#include "kernels/vector_loops.h"

#define FLOAT_LOOPS(name)                                \
  ND_UNARY_VECTOR_LOOP(name##_f32, f32, nd_##name##_f32) \
  ND_UNARY_VECTOR_LOOP(name##_f64, f64, nd_##name##_f64) \
  ND_HALF_LOOP(name, 1, 1)

FLOAT_LOOPS(rint)
FLOAT_LOOPS(floor)
FLOAT_LOOPS(ceil)
FLOAT_LOOPS(trunc)

// Runs a real loop on both parts of complex numbers.
static nd_status on_parts(ND_LOOP_PARAMETERS, nd_loop loop, nd_intp part_size) {
  if (steps[0] == 2 * part_size && steps[1] == 2 * part_size)
    return loop(args, &(nd_intp){2 * dimensions[0]}, (nd_intp[]){part_size, part_size}, context);
  ND_TRY(loop(args, dimensions, steps, context));
  return loop((char *[]){args[0] + part_size, args[1] + part_size}, dimensions, steps, context);
}

static nd_status rint_c64(ND_LOOP_PARAMETERS) {
  return on_parts(args, dimensions, steps, context, rint_f32, ND_SIZE(f32));
}

static nd_status rint_c128(ND_LOOP_PARAMETERS) {
  return on_parts(args, dimensions, steps, context, rint_f64, ND_SIZE(f64));
}

// clang-format off
#define TABLE(name) \
  static const nd_ufunc_loop name##_loops[] = { \
      ND_ROW_COPY(b8, ) \
      ND_FOR_INTEGERS(ND_ROW_COPY, ) \
      ND_FOR_FLOATS(ND_ROW_UNARY, name) \
  };
// clang-format on

TABLE(floor)
TABLE(ceil)
TABLE(trunc)

static const nd_ufunc_loop RINT[] = {ND_FOR_INEXACT(ND_ROW_UNARY, rint)};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_UFUNC("rint", 1, 1, RINT)},
    {ND_UFUNC("floor", 1, 1, floor_loops)},
    {ND_UFUNC("ceil", 1, 1, ceil_loops)},
    {ND_UFUNC("trunc", 1, 1, trunc_loops)},
};

ND_FAMILY(rounding, UFUNCS);
