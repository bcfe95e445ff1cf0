// The gufuncs behind medians and quantiles.
#include "kernels/family.h"
#include "kernels/order/loops.h"

static nd_status keep_unit(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error) {
  (void)error;
  if (inputs[0]->type == descrs[0].type) descrs[0] = descrs[3] = nd_native_descr(inputs[0]);
  return ND_OK;
}

#define ROW(tag, result) {{ND_##tag, ND_f64, ND_i64, ND_##result}, nd_quantile_loop},
#define SAME_ROW(tag, unused) ROW(tag, tag)
#define BOTH_ROWS(tag, unused) ROW(tag, tag) ROW(tag, f64)
#define TIME_ROW(tag) \
  {{ND_##tag, ND_f64, ND_i64, ND_##tag}, nd_quantile_loop, .describe = keep_unit},

// clang-format off
static const nd_ufunc_loop QUANTILES[] = {
    BOTH_ROWS(b8, ) ND_FOR_INTEGERS(BOTH_ROWS, ) BOTH_ROWS(f16, ) BOTH_ROWS(f32, )
    SAME_ROW(f64, ) ND_FOR_COMPLEX(SAME_ROW, ) SAME_ROW(fld, ) SAME_ROW(cld, )
    TIME_ROW(timedelta) TIME_ROW(datetime)
};
// clang-format on
static const nd_ufunc_loop WEIGHTED_RANKS[] = {{{ND_f64, ND_f64, ND_i64}, nd_weighted_rank_loop}};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("laneQuantiles", 3, 1, "(l,m,n),(k),()->(k)", QUANTILES), .cost = 64},
    {ND_GUFUNC("weightedRanks", 2, 1, "(n),(k)->(k)", WEIGHTED_RANKS), .flags = ND_UFUNC_QUIET},
};

ND_FAMILY(order, UFUNCS);
