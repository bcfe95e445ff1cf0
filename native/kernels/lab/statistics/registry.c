// lab's means, spreads, norms and similarities.
#include "kernels/family.h"
#include "kernels/lab/statistics/loops.h"
#include "kernels/sort/quicksort.h"

#define DISPATCH(name)                                                                        \
  static nd_status name(ND_LOOP_PARAMETERS) {                                                 \
    const nd_type type = context->descrs[0]->type;                                            \
    const nd_loop loop =                                                                      \
        type == ND_fld || type == ND_cld ? nd_lab_##name##_long : ND_SELECTED(nd_lab_##name); \
    return loop(args, dimensions, steps, context);                                            \
  }

ND_FOR_STATISTICS(DISPATCH)

static nd_status percentile(ND_LOOP_PARAMETERS) {
  return ND_SELECTED(nd_lab_percentile)(args, dimensions, steps, context);
}

static nd_status refuse_empty(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  if (sizes[0] > 0) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR, "needs at least one value, but the core axis is empty");
}

// Each ROW takes the dtypes of the data and of the result.
// clang-format off
#define TO_DOUBLE(tag, ROW, loop) ROW(tag, f64, loop)
#define INTEGERS(ROW, loop) ND_FOR_INTEGERS(TO_DOUBLE, ROW, loop)
#define REALS(ROW, loop) ROW(f32, f32, loop) ROW(f64, f64, loop) ROW(fld, fld, loop)
#define COMPLEXES(ROW, loop) ROW(c64, f32, loop) ROW(c128, f64, loop) ROW(cld, fld, loop)

#define ONE(in, out, loop) {{ND_##in, ND_##out}, loop},
#define TWO(in, out, loop) {{ND_##in, ND_##in, ND_##out}, loop},
#define WITH_COUNT(in, out, loop) {{ND_##in, ND_i64, ND_##out}, loop},
#define WITH_FLAG(in, out, loop) {{ND_##in, ND_b8, ND_##out}, loop},
#define WITH_POWER(in, out, loop) {{ND_##in, ND_##out, ND_##out}, loop},
#define SCORED(in, loop) {{ND_##in, ND_##in, ND_i64, ND_f64}, loop},

static const nd_ufunc_loop
    GMEAN[] = {INTEGERS(ONE, gmean) REALS(ONE, gmean)},
    HMEAN[] = {INTEGERS(ONE, hmean) REALS(ONE, hmean)},
    MEANVAR[] = {INTEGERS(WITH_COUNT, meanvar) REALS(WITH_COUNT, meanvar)},
    MAD[] = {REALS(WITH_FLAG, mad)},
    RMAD[] = {REALS(WITH_FLAG, rmad)},
    GINI[] = {REALS(WITH_FLAG, gini)},
    RMS[] = {REALS(ONE, rms) COMPLEXES(ONE, rms)},
    VNORM[] = {REALS(WITH_POWER, vnorm) COMPLEXES(WITH_POWER, vnorm)},
    PERCENTILE[] = {ND_FOR_INTEGERS(SCORED, percentile) ND_FOR_C_FLOATS(SCORED, percentile)},
    VDOT[] = {REALS(TWO, vdot)},
    PEARSON[] = {INTEGERS(TWO, pearson) REALS(TWO, pearson)},
    WJACCARD[] = {INTEGERS(TWO, wjaccard) REALS(TWO, wjaccard)};
// clang-format on

#define NOT_EMPTY .process_core_dims = refuse_empty
#define SORTING(name, table) \
  ND_GUFUNC(name, 2, 1, "(n),()->()", table), NOT_EMPTY, .settings = 1 << 1, .cost = ND_SORT_COST

static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("lab.gmean", 1, 1, "(n)->()", GMEAN), NOT_EMPTY, .cost = 32},
    {ND_GUFUNC("lab.hmean", 1, 1, "(n)->()", HMEAN), NOT_EMPTY, .cost = 16},
    {ND_GUFUNC("lab.meanvar", 2, 1, "(n),()->(2)", MEANVAR), NOT_EMPTY, .settings = 1 << 1,
     .cost = 8},
    {SORTING("lab.mad", MAD)},
    {SORTING("lab.rmad", RMAD)},
    {SORTING("lab.gini", GINI)},
    {ND_GUFUNC("lab.rms", 1, 1, "(n)->()", RMS), NOT_EMPTY, .cost = 4},
    {ND_GUFUNC("lab.vnorm", 2, 1, "(n),()->()", VNORM), .settings = 1 << 1, .cost = 16},
    {ND_GUFUNC("lab.percentileofscore", 3, 1, "(n),(),()->()", PERCENTILE), .settings = 1 << 2,
     .flags = ND_UFUNC_QUIET, .promote = nd_promote_for_comparison, .cost = 4},
    {ND_GUFUNC("lab.vdot", 2, 1, "(n),(n)->()", VDOT)},
    {ND_GUFUNC("lab.pearsonCorr", 2, 1, "(n),(n)->()", PEARSON), NOT_EMPTY, .cost = 8},
    {ND_GUFUNC("lab.wjaccard", 2, 1, "(n),(n)->()", WJACCARD), NOT_EMPTY, .cost = 4},
};

const nd_family nd_lab_statistics = {UFUNCS, ND_COUNT_OF(UFUNCS)};
