#include "kernels/time/resolution.h"

#include "dtype/casting.h"

// The inputs from `first` up to `nin` decide the unit. `count` includes the outputs.
static nd_status share_unit(int first, int nin, int count, const nd_descr *const *inputs,
                            nd_descr *descrs, nd_error *error) {
  nd_descr common = *nd_descr_of(ND_timedelta);
  for (int i = first; i < nin; i++) {
    const nd_descr so_far = common;
    if (inputs[i]->kind == ND_KIND_TIME) ND_TRY(nd_promote(&so_far, inputs[i], &common, error));
  }
  for (int i = 0; i < count; i++) {
    if (descrs[i].kind == ND_KIND_TIME) descrs[i].parameter = common.parameter;
  }
  return ND_OK;
}

#define DESCRIBER(name, first, nin, count)                                           \
  nd_status name(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error) { \
    return share_unit(first, nin, count, inputs, descrs, error);                     \
  }

DESCRIBER(nd_describe_one_time, 0, 1, 2)
DESCRIBER(nd_describe_two_times, 0, 2, 3)
DESCRIBER(nd_describe_three_times, 0, 3, 4)
DESCRIBER(nd_describe_time_divmod, 0, 2, 4)
DESCRIBER(nd_describe_time_choice, 1, 3, 4)

static bool is_count(nd_type type) { return type == ND_b8 || nd_is_integer(type); }

nd_status nd_promote_time_terms(ND_PROMOTER_PARAMETERS) {
  for (int i = 0; i < 2; i++) {
    if (is_count(types[i])) types[i] = ND_timedelta;
  }
  return ND_OK;
}

nd_status nd_promote_time_factors(ND_PROMOTER_PARAMETERS) {
  for (int i = 0; i < 2; i++) {
    if (is_count(types[i])) types[i] = ND_i64;
    if (nd_descr_of(types[i])->kind == ND_KIND_FLOAT) types[i] = ND_f64;
  }
  return ND_OK;
}

nd_status nd_promote_time_divisors(ND_PROMOTER_PARAMETERS) {
  if (types[1] == ND_b8) return nd_fail(error, ND_TYPE_ERROR, "cannot divide a time by a bool");
  return nd_promote_time_factors(spec, inputs, types, error);
}

nd_status nd_promote_time_peers(ND_PROMOTER_PARAMETERS) {
  bool has_datetime = false;
  for (int i = 0; i < spec->nin; i++) has_datetime |= types[i] == ND_datetime;
  for (int i = 0; i < spec->nin && !has_datetime; i++) {
    if (nd_casts_safely(types[i], ND_i64)) types[i] = ND_timedelta;
  }
  return ND_OK;
}

nd_status nd_promote_time_choice(ND_PROMOTER_PARAMETERS) {
  types[0] = ND_b8;
  return nd_promote_time_peers(&(nd_ufunc_spec){.nin = 2}, NULL, types + 1, error);
}
