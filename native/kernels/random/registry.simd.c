// Each gufunc maps a generator's state and two parameters to the next state and the values drawn.
#include "kernels/family.h"
#include "kernels/random/samplers.h"

static nd_status check_state(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  if (sizes[0] == ND_STATE_WORDS) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR, "a generator's state has %d words", ND_STATE_WORDS);
}

#define ROW(parameter, result, sampler)                           \
  {{ND_u64, ND_##parameter, ND_##parameter, ND_u64, ND_##result}, \
   nd_sampling_loop,                                              \
   &(const nd_sampling){sampler, true}},
#define ROW_TYPED(tag, name) ROW(tag, tag, name##_##tag)
#define ROW_SHARED(tag, sampler) ROW(tag, tag, sampler)

static const nd_ufunc_loop uniform[] = {ND_FOR_C_FLOATS(ROW_TYPED, nd_uniform)};
static const nd_ufunc_loop normal[] = {ND_FOR_C_FLOATS(ROW_TYPED, nd_normal)};
static const nd_ufunc_loop integers[] = {ROW_SHARED(b8, nd_integers)
                                             ND_FOR_INTEGERS(ROW_SHARED, nd_integers)};
static const nd_ufunc_loop distinct[] = {ROW(i64, i64, nd_distinct)};
static const nd_ufunc_loop weighted[] = {ROW(f64, i64, nd_weighted)};
static const nd_ufunc_loop weighted_distinct[] = {ROW(f64, i64, nd_weighted_distinct)};
static const nd_ufunc_loop permutation[] = {
    {{ND_u64, ND_u64, ND_i64}, nd_sampling_loop, &(const nd_sampling){nd_permutation, false}}};

#define SAMPLER(table, inputs, signature)                                                      \
  {                                                                                            \
    ND_GUFUNC("random_" #table, inputs, 2, signature, table), .flags = ND_UFUNC_QUIET,         \
                                                              .process_core_dims = check_state \
  }
#define WITH_PARAMETERS(table) SAMPLER(table, 3, "(s),(m|1),(m|1)->(s),(n)")

static const nd_ufunc_spec ufuncs[] = {
    WITH_PARAMETERS(uniform),
    WITH_PARAMETERS(normal),
    WITH_PARAMETERS(integers),
    WITH_PARAMETERS(distinct),
    WITH_PARAMETERS(weighted),
    WITH_PARAMETERS(weighted_distinct),
    SAMPLER(permutation, 1, "(s)->(s),(n)"),
};

ND_FAMILY(random, ufuncs);
