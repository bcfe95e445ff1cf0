#include "kernels/stats/long_terms.h"

#include "kernels/complex_order.h"
#include "transfer/long_double_loops.h"

static nd_fld squared(nd_fld x) { return x * x; }
static nd_fld squared_distance(nd_cld x, nd_cld y) {
  return squared(x.real - y.real) + squared(x.imag - y.imag);
}

ND_LONG_BINARY_LOOP(replace_nan_fld, fld, fld, fld, x != x ? y : x)
ND_LONG_BINARY_LOOP(replace_nan_cld, cld, cld, cld, ND_COMPLEX_ISNAN(x) ? y : x)
ND_LONG_BINARY_LOOP(deviation_fld, fld, fld, fld, squared(x - y))
ND_LONG_BINARY_LOOP(deviation_cld, cld, cld, fld, squared_distance(x, y))
ND_LONG_BINARY_LOOP(nan_deviation_fld, fld, fld, fld, x != x ? 0 : squared(x - y))
ND_LONG_BINARY_LOOP(nan_deviation_cld, cld, cld, fld,
                    ND_COMPLEX_ISNAN(x) ? 0 : squared_distance(x, y))

#define EXPORT(name) \
  nd_status nd_##name(ND_LOOP_PARAMETERS) { return name(args, dimensions, steps, context); }
ND_FOR_LONG_TERMS(EXPORT)
