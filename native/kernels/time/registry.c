// The loops that datetime64 and timedelta64 add to the ufuncs.
#include <stdatomic.h>

#include "kernels/builtins.h"
#include "kernels/copy_loop.h"
#include "kernels/time/resolution.h"
#include "kernels/time/time_kernels.h"

// The tables are constant, so they reach the selected instruction set through these.
#define FORWARD(name, member)                                                      \
  static nd_status name(ND_LOOP_PARAMETERS) {                                      \
    return ND_SELECTED(nd_time_kernels)->member(args, dimensions, steps, context); \
  }
#define FORWARD_LOOP(name) FORWARD(name, name)
#define FORWARD_REDUCTION(name)                                         \
  FORWARD(name, name.loop)                                              \
  FORWARD(name##_scan, name.scan)                                       \
  FORWARD(name##_indexed, name.indexed)                                 \
  static void name##_fold(char *result, const char *items, nd_intp n) { \
    ND_SELECTED(nd_time_kernels)->name.fold(result, items, n);          \
  }

ND_FOR_TIME_LOOPS(FORWARD_LOOP)
ND_FOR_TIME_REDUCTIONS(FORWARD_REDUCTION)

#define MIRROR(name, mirrored)                                           \
  static nd_status name(ND_LOOP_PARAMETERS) {                            \
    return mirrored((char *[]){args[1], args[0], args[2]}, dimensions,   \
                    (nd_intp[]){steps[1], steps[0], steps[2]}, context); \
  }

MIRROR(greater, less)
MIRROR(greater_equal, less_equal)
MIRROR(integer_times, times_integer)
MIRROR(float_times, times_float)

static nd_status choose(ND_LOOP_PARAMETERS) {
  static _Atomic int index = -1;
  if (index < 0) index = nd_builtin_index("where");
  return nd_builtin_at(index)->loop_for[ND_i64]->loop(args, dimensions, steps, context);
}

// NumPy's letters for the two types.
#define M ND_datetime
#define m ND_timedelta

#define UNARY(in, out, loop) \
  { {in, out}, loop, .describe = nd_describe_one_time }
#define BINARY(x, y, out, loop) \
  { {x, y, out}, loop, .describe = nd_describe_two_times }
#define REDUCING(type, loop)                                                                       \
  {                                                                                                \
    {type, type, type}, loop, .fold = loop##_fold, .scan = loop##_scan, .indexed = loop##_indexed, \
                              .describe = nd_describe_two_times                                    \
  }
#define CLIP(type) \
  { {type, type, type, type}, clip, .describe = nd_describe_three_times }
#define WHERE(type) \
  { {ND_b8, type, type, type}, choose, .describe = nd_describe_time_choice }

#define SUPPLEMENT(ufunc, promoter, ...)                                                   \
  {                                                                                        \
    .name = ufunc, .loops = (const nd_ufunc_loop[]){__VA_ARGS__},                          \
    .loop_count = ND_COUNT_OF(((const nd_ufunc_loop[]){__VA_ARGS__})), .promote = promoter \
  }
#define CLASS(ufunc, loop) SUPPLEMENT(ufunc, NULL, UNARY(m, ND_b8, loop), UNARY(M, ND_b8, loop))
#define COMPARISON(ufunc, loop) \
  SUPPLEMENT(ufunc, nd_promote_time_peers, BINARY(m, m, ND_b8, loop), BINARY(M, M, ND_b8, loop))
#define EXTREME(ufunc, loop) \
  SUPPLEMENT(ufunc, nd_promote_time_peers, REDUCING(m, loop), REDUCING(M, loop))

static const nd_ufunc_spec UFUNCS[] = {
    SUPPLEMENT("add", nd_promote_time_terms, REDUCING(m, add), BINARY(M, m, M, add),
               BINARY(m, M, M, add)),
    SUPPLEMENT("subtract", nd_promote_time_terms, BINARY(m, m, m, subtract),
               BINARY(M, m, M, subtract), BINARY(M, M, m, subtract)),
    SUPPLEMENT("multiply", nd_promote_time_factors, BINARY(m, ND_i64, m, times_integer),
               BINARY(ND_i64, m, m, integer_times), BINARY(m, ND_f64, m, times_float),
               BINARY(ND_f64, m, m, float_times)),
    SUPPLEMENT("divide", nd_promote_time_divisors, BINARY(m, ND_i64, m, over_integer),
               BINARY(m, ND_f64, m, over_float), BINARY(m, m, ND_f64, ratio)),
    SUPPLEMENT("floorDivide", nd_promote_time_divisors, BINARY(m, ND_i64, m, over_integer),
               BINARY(m, ND_f64, m, over_float), BINARY(m, m, ND_i64, quotient)),
    SUPPLEMENT("remainder", NULL, BINARY(m, m, m, rest)),
    SUPPLEMENT("divmod", NULL,
               {{m, m, ND_i64, m}, quotient_and_rest, .describe = nd_describe_time_divmod}),
    SUPPLEMENT("negative", NULL, UNARY(m, m, negative)),
    SUPPLEMENT("positive", NULL, UNARY(m, m, nd_copy_loop)),
    SUPPLEMENT("absolute", NULL, UNARY(m, m, absolute)),
    SUPPLEMENT("sign", NULL, UNARY(m, m, sign)),
    SUPPLEMENT("clip", nd_promote_time_peers, CLIP(m), CLIP(M)),
    SUPPLEMENT("where", nd_promote_time_choice, WHERE(m), WHERE(M)),
    CLASS("isnat", is_nat),
    CLASS("isnan", is_nat),
    CLASS("isfinite", is_not_nat),
    CLASS("isinf", never),
    COMPARISON("equal", equal),
    COMPARISON("notEqual", not_equal),
    COMPARISON("less", less),
    COMPARISON("lessEqual", less_equal),
    COMPARISON("greater", greater),
    COMPARISON("greaterEqual", greater_equal),
    EXTREME("minimum", earlier),
    EXTREME("maximum", later),
    EXTREME("fmin", earlier_valid),
    EXTREME("fmax", later_valid),
};

const nd_supplements nd_supplements_time = {ND_TYPE_BIT(timedelta) | ND_TYPE_BIT(datetime), UFUNCS,
                                            ND_COUNT_OF(UFUNCS)};
