// The gufuncs behind searchsorted, bincount, the histograms, interp and polyval.
#include "dtype/casting.h"
#include "kernels/binning/binning.h"
#include "kernels/binning/vector_kernels.h"
#include "kernels/family.h"

// The table and the keys take one unit or length.
static nd_status describe_search(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error) {
  const nd_type type = descrs[0].type;
  ND_TRY(nd_promote(inputs[0], inputs[1], &descrs[0], error));
  if (descrs[0].type != type)
    return nd_fail(error, ND_TYPE_ERROR, "cannot search in dtype %s", descrs[0].name);
  descrs[0] = descrs[1] = nd_native_descr(&descrs[0]);
  return ND_OK;
}

static nd_status check_sorter(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  if (sizes[2] == 0 || sizes[2] == sizes[0]) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR, "'sorter' has %td indices for %td items", sizes[2],
                 sizes[0]);
}

static nd_status check_edges(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  if (sizes[1] >= 2) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR, "needs at least two edges, not %td", sizes[1]);
}

static nd_status size_slots(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  if (sizes[2] >= 0 && sizes[2] != sizes[1] + 1)
    return nd_fail(error, ND_VALUE_ERROR, "%td edges do not make %td slots", sizes[1], sizes[2]);
  sizes[2] = sizes[1] + 1;
  return check_edges(spec, sizes, error);
}

static const bool LEFT = false, RIGHT = true;

// clang-format off
#define SEARCH(tag, side) {{ND_##tag, ND_##tag, ND_i64, ND_i64}, nd_searchsorted, &side},
#define DESCRIBED_SEARCH(tag, side) \
  {{ND_##tag, ND_##tag, ND_i64, ND_i64}, nd_searchsorted, &side, .describe = describe_search},
#define SEARCHES(side) \
  ND_FOR_ALL(SEARCH, side) SEARCH(fld, side) SEARCH(cld, side) \
  DESCRIBED_SEARCH(timedelta, side) DESCRIBED_SEARCH(datetime, side) \
  DESCRIBED_SEARCH(bytes, side) DESCRIBED_SEARCH(str, side) DESCRIBED_SEARCH(void, side)
#define SLOT(tag, loop) {{ND_##tag, ND_f64, ND_i64}, ND_TARGETED(loop)},
#define SLOTS(loop) ND_FOR_INTEGERS(SLOT, loop) ND_FOR_C_FLOATS(SLOT, loop)
#define INTERP(tag) {{ND_f64, ND_f64, ND_##tag, ND_##tag, ND_##tag, ND_##tag}, nd_interp}
#define POLYVAL(tag) {{ND_##tag, ND_##tag, ND_##tag}, ND_TARGETED(nd_polyval)}
// clang-format on

static const nd_ufunc_loop SEARCH_LEFT[] = {SEARCHES(LEFT)};
static const nd_ufunc_loop SEARCH_RIGHT[] = {SEARCHES(RIGHT)};
static const nd_ufunc_loop FIND_SLOTS[] = {SLOTS(nd_find_slots)};
static const nd_ufunc_loop COUNT_SLOTS[] = {SLOTS(nd_count_slots)};
static const nd_ufunc_loop BINCOUNT[] = {{{ND_i64, ND_i64}, nd_bincount}};
static const nd_ufunc_loop WEIGHTED_BINCOUNT[] = {{{ND_i64, ND_f64, ND_f64}, nd_weighted_bincount}};
static const nd_ufunc_loop INTERP_LOOPS[] = {INTERP(f64), INTERP(c128)};
static const nd_ufunc_loop POLYVAL_LOOPS[] = {POLYVAL(f32), POLYVAL(f64)};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("searchLeft", 3, 1, "(n),(m),(k)->(m)", SEARCH_LEFT), .flags = ND_UFUNC_QUIET,
     .process_core_dims = check_sorter},
    {ND_GUFUNC("searchRight", 3, 1, "(n),(m),(k)->(m)", SEARCH_RIGHT), .flags = ND_UFUNC_QUIET,
     .process_core_dims = check_sorter},
    {ND_GUFUNC("findSlots", 2, 1, "(n),(e)->(n)", FIND_SLOTS), .flags = ND_UFUNC_QUIET,
     .process_core_dims = check_edges},
    {ND_GUFUNC("countSlots", 2, 1, "(n),(e)->(s)", COUNT_SLOTS), .flags = ND_UFUNC_QUIET,
     .process_core_dims = size_slots},
    {ND_GUFUNC("bincount", 1, 1, "(n)->(b)", BINCOUNT), .flags = ND_UFUNC_QUIET},
    {ND_GUFUNC("weightedBincount", 2, 1, "(n),(n)->(b)", WEIGHTED_BINCOUNT),
     .flags = ND_UFUNC_QUIET},
    {ND_GUFUNC("interp", 5, 1, "(m),(n),(n),(),()->(m)", INTERP_LOOPS), .flags = ND_UFUNC_QUIET},
    {ND_GUFUNC("polyval", 2, 1, "(k),(m)->(m)", POLYVAL_LOOPS)},
};

ND_FAMILY(binning, UFUNCS);
