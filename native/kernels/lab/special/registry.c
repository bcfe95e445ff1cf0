// The loops and registry rows of lab's special functions.
#include "kernels/lab/elementwise.h"
#include "kernels/lab/special/special.h"

static double normal_sf(double x) { return nd_normal_cdf(-x); }
static long double normal_sfl(long double x) { return nd_normal_cdfl(-x); }
static double normal_log_sf(double x) { return nd_normal_log_cdf(-x); }
static long double normal_log_sfl(long double x) { return nd_normal_log_cdfl(-x); }

ND_LAB_REAL_LOOPS(nd_pow1pm1, 2)
ND_LAB_REAL_LOOPS(nd_yeo_johnson, 2)
ND_LAB_REAL_LOOPS(nd_inv_yeo_johnson, 2)
ND_LAB_REAL_LOOPS(nd_debye1, 1)
ND_LAB_REAL_LOOPS(nd_expint1, 1)
ND_LAB_REAL_LOOPS(nd_log_expint1, 1)
ND_LAB_REAL_LOOPS(nd_log_gamma1p, 1)
ND_LAB_REAL_LOOPS(nd_erfcx, 1)
ND_LAB_REAL_LOOPS(nd_normal_cdf, 1)
ND_LAB_REAL_LOOPS(normal_sf, 1)
ND_LAB_REAL_LOOPS(nd_normal_log_cdf, 1)
ND_LAB_REAL_LOOPS(normal_log_sf, 1)

ND_SCALAR_UNARY_LOOP(log_factorial_i32, i32, f64, nd_log_factorial(x))
ND_SCALAR_UNARY_LOOP(log_factorial_i64, i64, f64, nd_log_factorial(x))
static const nd_ufunc_loop log_factorial_loops[] = {{{ND_i32, ND_f64}, log_factorial_i32},
                                                    {{ND_i64, ND_f64}, log_factorial_i64}};

ND_SCALAR_UNARY_LOOP(log1p_c128, c128, c128, nd_complex_log1p(x))
static const nd_ufunc_loop log1p_loops[] = {ND_ROW_UNARY(c128, log1p)};

#define LOG_BETA_LOOP(name, tag, log_beta, read)                                               \
  static nd_status name(ND_LOOP_PARAMETERS) {                                                  \
    for (nd_intp i = 0; i < dimensions[0]; i++)                                                \
      nd_put_##tag(args[1] + i * steps[1], 0,                                                  \
                   (nd_##tag)log_beta(read, args[0] + i * steps[0], steps[2], dimensions[1])); \
    return ND_OK;                                                                              \
  }

static double get_widened(const char *items, nd_intp i) { return nd_get_f32(items, i); }

LOG_BETA_LOOP(log_beta_f32, f32, nd_log_beta, get_widened)
LOG_BETA_LOOP(log_beta_f64, f64, nd_log_beta, nd_get_f64)
LOG_BETA_LOOP(bare_log_beta_fld, fld, nd_log_betal, nd_get_fld)
ND_REPORTING_LOOP(log_beta_fld, bare_log_beta_fld)
ND_LAB_REAL_TABLE(log_beta, 1)

static double log_beta_cost(const nd_intp *sizes) { return 400 * ((double)sizes[0] + 1); }

static const nd_ufunc_spec ufuncs[] = {
    {ND_UFUNC("lab.logfactorial", 1, 1, log_factorial_loops), .settings = 1, .cost = 100},
    {ND_UFUNC("lab.pow1pm1", 2, 1, nd_pow1pm1_loops), .cost = 500},
    {ND_UFUNC("lab.yeoJohnson", 2, 1, nd_yeo_johnson_loops), .cost = 500},
    {ND_UFUNC("lab.invYeoJohnson", 2, 1, nd_inv_yeo_johnson_loops), .cost = 500},
    {ND_UFUNC("lab.debye1", 1, 1, nd_debye1_loops), .cost = 200},
    {ND_UFUNC("lab.expint1", 1, 1, nd_expint1_loops), .cost = 300},
    {ND_UFUNC("lab.logexpint1", 1, 1, nd_log_expint1_loops), .cost = 300},
    {ND_UFUNC("lab.log1pDoubledouble", 1, 1, log1p_loops), .cost = 1000},
    {ND_UFUNC("lab.log1pTheorem4", 1, 1, log1p_loops), .cost = 1000},
    {ND_UFUNC("lab.loggamma1p", 1, 1, nd_log_gamma1p_loops), .cost = 200},
    {ND_UFUNC("lab.erfcx", 1, 1, nd_erfcx_loops), .cost = 200},
    {ND_UFUNC("lab.normal.cdf", 1, 1, nd_normal_cdf_loops), .cost = 300},
    {ND_UFUNC("lab.normal.sf", 1, 1, normal_sf_loops), .cost = 300},
    {ND_UFUNC("lab.normal.logcdf", 1, 1, nd_normal_log_cdf_loops), .cost = 500},
    {ND_UFUNC("lab.normal.logsf", 1, 1, normal_log_sf_loops), .cost = 500},
    {ND_GUFUNC("lab.multivariateLogbeta", 1, 1, "(n)->()", log_beta_loops),
     .core_cost = log_beta_cost},
};

const nd_family nd_lab_special = {ufuncs, ND_COUNT_OF(ufuncs)};
