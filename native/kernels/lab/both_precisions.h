// Includes the header that ND_TEMPLATE names twice: for double, and then for long double. In it,
//
//   REAL                  is the type
//   F(name)               is name or namel, for the template's own functions and for libm's
//   LITERAL(0.1)          is a constant of the type
//   LIMIT(EPSILON)        is DBL_EPSILON or LDBL_EPSILON, and so on
//   BY_PRECISION(a, b)    is a for double and b for long double
#include <float.h>
#include <math.h>

#define REAL BY_PRECISION(double, long double)
#define F(name) BY_PRECISION(name, name##l)
#define LITERAL(digits) BY_PRECISION(digits, digits##L)
#define LIMIT(name) BY_PRECISION(DBL_##name, LDBL_##name)

#define BY_PRECISION(plain, extended) plain
#include ND_TEMPLATE
#undef BY_PRECISION

#define BY_PRECISION(plain, extended) extended
#include ND_TEMPLATE
#undef BY_PRECISION

#undef REAL
#undef F
#undef LITERAL
#undef LIMIT
#undef ND_TEMPLATE
