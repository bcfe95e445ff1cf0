// Type resolution for ufuncs on times.
#ifndef ND_KERNELS_TIME_RESOLUTION_H
#define ND_KERNELS_TIME_RESOLUTION_H

#include "ufunc/ufunc.h"

// Describers, by the number of inputs: every time of the loop gets the inputs' common unit.
nd_status nd_describe_one_time(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error);
nd_status nd_describe_two_times(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error);
nd_status nd_describe_three_times(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error);
nd_status nd_describe_time_divmod(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error);
nd_status nd_describe_time_choice(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error);

#define ND_PROMOTER_PARAMETERS \
  const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types, nd_error *error

// Any integer is a timedelta, in the other operand's unit.
nd_status nd_promote_time_terms(ND_PROMOTER_PARAMETERS);
// Integers are int64, and floats float64.
nd_status nd_promote_time_factors(ND_PROMOTER_PARAMETERS);
nd_status nd_promote_time_divisors(ND_PROMOTER_PARAMETERS);
// Integers that cast safely are timedeltas.
nd_status nd_promote_time_peers(ND_PROMOTER_PARAMETERS);
nd_status nd_promote_time_choice(ND_PROMOTER_PARAMETERS);

#endif
