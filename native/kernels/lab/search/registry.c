// lab's searches, extremes and cross products.
#include "kernels/binning/binning.h"
#include "kernels/family.h"
#include "kernels/lab/search/cross.h"
#include "kernels/lab/search/search.h"
#include "kernels/time/resolution.h"

static nd_status refuse_empty(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  return sizes[0] > 0 ? ND_OK
                      : nd_fail(error, ND_VALUE_ERROR, "needs at least one value, but n is 0");
}

// For loops that share out their own work, since they know which way the lines lie in memory.
static double keep_together(const nd_intp *sizes) { return 0; }

static double cost_of_bisection(const nd_intp *sizes) {
  return 16.0 * (64 - __builtin_clzll((uint64_t)sizes[0] | 1));
}

// Keys that share a table are searched for together.
static nd_status bisect(ND_LOOP_PARAMETERS, bool right) {
  const bool shares_table = steps[0] == 0;
  const nd_intp sizes[] = {shares_table ? 1 : dimensions[0], dimensions[1],
                           shares_table ? dimensions[0] : 1, 0};
  return nd_searchsorted(
      (char *[]){args[0], args[1], NULL, args[2]}, sizes,
      (nd_intp[]){steps[0], steps[1], 0, steps[2], steps[3], steps[1], 0, steps[2]},
      &(nd_loop_context){context->descrs, &right, context->error});
}

static nd_status bisect_left(ND_LOOP_PARAMETERS) {
  return bisect(args, dimensions, steps, context, false);
}

static nd_status bisect_right(ND_LOOP_PARAMETERS) {
  return bisect(args, dimensions, steps, context, true);
}

// The vector and the target are a comparison's operands.
static nd_status promote_argfirst(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                                  nd_error *error) {
  if (!inputs || inputs[2].weakness != ND_WEAK_INT) return ND_OK;
  nd_array compared[] = {inputs[0], inputs[2]};
  nd_type compared_types[] = {types[0], types[2]};
  ND_TRY(nd_promote_for_comparison(spec, compared, compared_types, error));
  inputs[2].descr = compared[1].descr;
  types[2] = compared_types[1];
  return ND_OK;
}

// clang-format off
#define FOR_REALS(ROW, loop) ND_FOR_INTEGERS(ROW, loop) ND_FOR_C_FLOATS(ROW, loop) ROW(fld, loop)

#define FIRST_ROW(tag, loop) {{ND_##tag, ND_i8, ND_##tag, ND_##tag, ND_##tag}, loop},
#define ARGFIRST_ROW(tag, loop) {{ND_##tag, ND_i8, ND_##tag, ND_i64}, loop},
#define TRUTH_ROW(tag, loop) {{ND_##tag, ND_b8}, loop},
#define INDEX_ROW(tag, loop) {{ND_##tag, ND_i64}, loop},
#define VALUE_ROW(tag, loop) {{ND_##tag, ND_##tag}, loop},
#define VALUE_AND_INDEX_ROW(tag, loop) {{ND_##tag, ND_##tag, ND_i64}, loop},
#define SPAN_ROW(tag, as, loop) {{ND_##tag, ND_##as}, loop},
#define TIME_SPAN_ROW(tag, loop) {{ND_##tag, ND_timedelta}, loop, .describe = nd_describe_one_time},
#define KEY_ROW(tag, loop) {{ND_##tag, ND_##tag, ND_i64}, loop},
#define TIME_KEY_ROW(tag, loop) \
  {{ND_##tag, ND_##tag, ND_i64}, loop, .describe = nd_describe_two_times},
#define KEY_ROWS(loop) \
  ND_FOR_INTEGERS(KEY_ROW, loop) ND_FOR_FLOATS(KEY_ROW, loop) KEY_ROW(fld, loop) \
  TIME_KEY_ROW(timedelta, loop) TIME_KEY_ROW(datetime, loop)
#define CROSS_ROWS(name) \
  {{ND_i32, ND_i32, ND_i32}, name##_u32}, {{ND_i64, ND_i64, ND_i64}, name##_u64}, \
  ND_FOR_C_FLOATS(ND_ROW_BINARY, name) ND_ROW_BINARY(fld, name)

static const nd_ufunc_loop FIRST[] = {FOR_REALS(FIRST_ROW, nd_lab_first)};
static const nd_ufunc_loop ARGFIRST[] = {FOR_REALS(ARGFIRST_ROW, nd_lab_argfirst)};
static const nd_ufunc_loop ALL_SAME[] = {FOR_REALS(TRUTH_ROW, nd_lab_all_same)};
static const nd_ufunc_loop ARGMIN[] = {FOR_REALS(INDEX_ROW, nd_lab_argmin)};
static const nd_ufunc_loop ARGMAX[] = {FOR_REALS(INDEX_ROW, nd_lab_argmax)};
static const nd_ufunc_loop MINMAX[] = {FOR_REALS(VALUE_ROW, nd_lab_minmax)};
static const nd_ufunc_loop ARGMINMAX[] = {FOR_REALS(INDEX_ROW, nd_lab_argminmax)};
static const nd_ufunc_loop MIN_ARGMIN[] = {FOR_REALS(VALUE_AND_INDEX_ROW, nd_lab_min_argmin)};
static const nd_ufunc_loop MAX_ARGMAX[] = {FOR_REALS(VALUE_AND_INDEX_ROW, nd_lab_max_argmax)};
static const nd_ufunc_loop PEAK_TO_PEAK[] = {
    ND_ROWS_WRAPPING(SPAN_ROW, nd_lab_peaktopeak)
    ND_FOR_C_FLOATS(VALUE_ROW, nd_lab_peaktopeak)
    VALUE_ROW(fld, nd_lab_peaktopeak)
    TIME_SPAN_ROW(timedelta, nd_lab_peaktopeak)
    TIME_SPAN_ROW(datetime, nd_lab_peaktopeak)
};
static const nd_ufunc_loop LEFT[] = {KEY_ROWS(bisect_left)};
static const nd_ufunc_loop RIGHT[] = {KEY_ROWS(bisect_right)};
static const nd_ufunc_loop CROSS2[] = {CROSS_ROWS(cross2)};
static const nd_ufunc_loop CROSS3[] = {CROSS_ROWS(cross3)};
// clang-format on

#define SCANS .flags = ND_UFUNC_QUIET, .core_cost = keep_together
#define NOT_EMPTY .process_core_dims = refuse_empty
#define BISECTS \
  .flags = ND_UFUNC_QUIET, .promote = nd_promote_for_comparison, .core_cost = cost_of_bisection

static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("lab.first", 4, 1, "(n),(),(),()->()", FIRST), SCANS, .settings = 1 << 1},
    {ND_GUFUNC("lab.argfirst", 3, 1, "(n),(),()->()", ARGFIRST), SCANS, .settings = 1 << 1,
     .promote = promote_argfirst},
    {ND_GUFUNC("lab.allSame", 1, 1, "(n)->()", ALL_SAME), SCANS},
    {ND_GUFUNC("lab.argmin", 1, 1, "(n)->()", ARGMIN), SCANS, NOT_EMPTY},
    {ND_GUFUNC("lab.argmax", 1, 1, "(n)->()", ARGMAX), SCANS, NOT_EMPTY},
    {ND_GUFUNC("lab.minmax", 1, 1, "(n)->(2)", MINMAX), SCANS, NOT_EMPTY},
    {ND_GUFUNC("lab.argminmax", 1, 1, "(n)->(2)", ARGMINMAX), SCANS, NOT_EMPTY},
    {ND_GUFUNC("lab.minArgmin", 1, 2, "(n)->(),()", MIN_ARGMIN), SCANS, NOT_EMPTY},
    {ND_GUFUNC("lab.maxArgmax", 1, 2, "(n)->(),()", MAX_ARGMAX), SCANS, NOT_EMPTY},
    {ND_GUFUNC("lab.peaktopeak", 1, 1, "(n)->()", PEAK_TO_PEAK), .core_cost = keep_together,
     NOT_EMPTY},
    {ND_GUFUNC("lab.searchsortedl", 2, 1, "(n),()->()", LEFT), BISECTS},
    {ND_GUFUNC("lab.searchsortedr", 2, 1, "(n),()->()", RIGHT), BISECTS},
    {ND_GUFUNC("lab.cross2", 2, 1, "(2),(2)->()", CROSS2)},
    {ND_GUFUNC("lab.cross3", 2, 1, "(3),(3)->(3)", CROSS3)},
};

const nd_family nd_lab_search = {UFUNCS, ND_COUNT_OF(UFUNCS)};
