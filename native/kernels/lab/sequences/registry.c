// The rows of lab's geometry, filters and functions with a chosen output length.
#include "kernels/family.h"
#include "kernels/lab/sequences/loops.h"

// clang-format off
// A loop's types past those of its operands are never read.
#define REAL(tag, name) \
  {{ND_##tag, ND_##tag, ND_##tag, ND_##tag, ND_##tag, ND_##tag, ND_##tag}, nd_lab_##name##_##tag},
#define FOR_REALS(X, name) ND_FOR_C_FLOATS(X, name) X(fld, name)
#define INDEXED(tag, name) {{ND_##tag, ND_i64, ND_##tag}, nd_lab_##name##_##tag},
#define COUNTED(tag, unused_) {{ND_##tag, ND_u64}, nd_lab_bincount},
#define WEIGHTED(tag, index) {{ND_##index, ND_##tag, ND_##tag}, nd_lab_weighted_bincount},
#define WEIGHTS(index) \
  ND_FOR_INTEGERS(WEIGHTED, index) ND_FOR_C_FLOATS(WEIGHTED, index) ND_FOR_COMPLEX(WEIGHTED, index)
#define DIGITS(k, base) {{ND_##k, ND_##base, ND_i64}, nd_lab_convert_to_base}
// clang-format on

static const nd_ufunc_loop TRI_AREA[] = {FOR_REALS(REAL, tri_area)};
static const nd_ufunc_loop TRI_AREA_INDEXED[] = {FOR_REALS(INDEXED, tri_area_indexed)};
static const nd_ufunc_loop LINEAR_INTERP[] = {FOR_REALS(REAL, linear_interp)};
static const nd_ufunc_loop FILL_NAN[] = {FOR_REALS(REAL, fill_nan)};
static const nd_ufunc_loop BACKLASH[] = {FOR_REALS(REAL, backlash)};
static const nd_ufunc_loop BACKLASH_SUM[] = {FOR_REALS(REAL, backlash_sum)};
static const nd_ufunc_loop RELAY[] = {FOR_REALS(REAL, relay)};
static const nd_ufunc_loop SOSFILTER[] = {FOR_REALS(REAL, sosfilter)};
static const nd_ufunc_loop SOSFILTER_IC[] = {FOR_REALS(REAL, sosfilter_ic)};
static const nd_ufunc_loop BINCOUNT[] = {ND_FOR_INTEGERS(COUNTED, )};
static const nd_ufunc_loop WEIGHTED_BINCOUNT[] = {WEIGHTS(i64) WEIGHTS(u64)};
static const nd_ufunc_loop CONVERT_TO_BASE[] = {DIGITS(i64, i64), DIGITS(i64, u64),
                                                DIGITS(u64, i64), DIGITS(u64, u64)};
static const nd_ufunc_loop NEXTN_GREATER[] = {ND_FOR_C_FLOATS(REAL, nextn_greater)};
static const nd_ufunc_loop NEXTN_LESS[] = {ND_FOR_C_FLOATS(REAL, nextn_less)};
static const nd_ufunc_loop ONE_HOT[] = {{{ND_i64, ND_i64}, nd_lab_one_hot},
                                        {{ND_u64, ND_i64}, nd_lab_one_hot}};

static double area_cost(const nd_intp *sizes) { return 200 + 200 * (double)sizes[1]; }

static double search_cost(const nd_intp *sizes) {
  return 64 + 16 * (64 - __builtin_clzll((nd_u64)sizes[0] | 1));
}

static double backlash_sum_cost(const nd_intp *sizes) {
  return 24 * ((double)sizes[0] + 1) * ((double)sizes[1] + 1);
}

static double cascade_cost(const nd_intp *sizes) {
  return 32 * ((double)sizes[0] + 2) * ((double)sizes[2] + 2);
}

#define WITH_STATES "(m,6),(n),(m,2)->(n),(m,2)"

// The hysteresis loops compare NaN samples, which hold the state and are no error.
static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("lab.triArea", 1, 1, "(3,n)->()", TRI_AREA), .core_cost = area_cost},
    {ND_GUFUNC("lab.triAreaIndexed", 2, 1, "(m,n),(3)->()", TRI_AREA_INDEXED), .settings = 1 << 1,
     .core_cost = area_cost},
    {ND_GUFUNC("lab.linearInterp1d", 3, 1, "(),(n),(n)->()", LINEAR_INTERP),
     .core_cost = search_cost},
    {ND_GUFUNC("lab.fillnan1d", 1, 1, "(n)->(n)", FILL_NAN), .cost = 8},
    {ND_GUFUNC("lab.backlash", 3, 1, "(n),(),()->(n)", BACKLASH), .flags = ND_UFUNC_QUIET,
     .cost = 16},
    {ND_GUFUNC("lab.backlashSum", 4, 2, "(n),(m),(m),(m)->(n),(m)", BACKLASH_SUM),
     .flags = ND_UFUNC_QUIET, .core_cost = backlash_sum_cost},
    {ND_GUFUNC("lab.hysteresisRelay", 6, 1, "(n),(),(),(),(),()->(n)", RELAY),
     .flags = ND_UFUNC_QUIET, .cost = 8},
    {ND_GUFUNC("lab.sosfilter", 2, 1, "(m,6),(n)->(n)", SOSFILTER), .core_cost = cascade_cost},
    {ND_GUFUNC("lab.sosfilterIc", 3, 2, WITH_STATES, SOSFILTER_IC), .core_cost = cascade_cost},
    {ND_GUFUNC("lab.sosfilterIcContig", 3, 2, WITH_STATES, SOSFILTER_IC),
     .core_cost = cascade_cost},
    {ND_GUFUNC("lab.bincount", 1, 1, "(n)->(m)", BINCOUNT), .cost = 8},
    {ND_GUFUNC("lab.weightedBincount", 2, 1, "(n),(n)->(m)", WEIGHTED_BINCOUNT),
     .flags = ND_UFUNC_QUIET, .cost = 4},
    {ND_GUFUNC("lab.convertToBase", 2, 1, "(),()->(n)", CONVERT_TO_BASE), .cost = 48},
    {ND_GUFUNC("lab.nextnGreater", 1, 1, "()->(n)", NEXTN_GREATER), .flags = ND_UFUNC_QUIET,
     .cost = 48},
    {ND_GUFUNC("lab.nextnLess", 1, 1, "()->(n)", NEXTN_LESS), .flags = ND_UFUNC_QUIET, .cost = 48},
    {ND_GUFUNC("lab.oneHot", 1, 1, "()->(n)", ONE_HOT)},
};

const nd_family nd_lab_sequences = {UFUNCS, ND_COUNT_OF(UFUNCS)};
