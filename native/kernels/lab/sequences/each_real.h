// Includes the file named by TEMPLATE for float32, float64 and long double. It sees:
//
//   real             the type of the items
//   wide             the same, but at least double
//   NAME(f)          f with the type's tag
//   MATH(f)          libm's f for `wide`; LIMIT(MAX) is float.h's DBL_MAX or LDBL_MAX
//   GET, PUT         read and write the item at an address
//   EXPORT_LOOP(f)   defines nd_lab_f_tag as NAME(f), with long double's flags passed on
#include <float.h>
#include <math.h>

#include "kernels/lab/sequences/loops.h"
#include "transfer/long_double_loops.h"

#define real ND_PASTE(nd_, TAG)
#define NAME(f) ND_PASTE(f##_, TAG)
#define GET(item) NAME(nd_get)(item, 0)
#define PUT(item, x) NAME(nd_put)(item, 0, x)
#define EXPORT_LOOP(f)                                                  \
  nd_status NAME(nd_lab_##f)(ND_LOOP_PARAMETERS) {                      \
    if (NAME(ND) == ND_fld) nd_begin_long_double();                     \
    const nd_status status = NAME(f)(args, dimensions, steps, context); \
    if (NAME(ND) == ND_fld) nd_end_long_double();                       \
    return status;                                                      \
  }

#define wide double
#define MATH(f) f
#define LIMIT(name) DBL_##name

#define TAG f32
#include TEMPLATE
#undef TAG

#define TAG f64
#include TEMPLATE
#undef TAG

#undef wide
#undef MATH
#undef LIMIT
#define wide long double
#define MATH(f) f##l
#define LIMIT(name) LDBL_##name

#define TAG fld
#include TEMPLATE
#undef TAG
