#include "kernels/lab/special/special.h"

typedef long double Real;
typedef npy_clongdouble Complex;
#define F(name) name##l
#define LIMIT(name) LDBL_##name

#include "kernels/lab/special/error_function.h"
#include "kernels/lab/special/gamma.h"
#include "kernels/lab/special/integrals.h"
#include "kernels/lab/special/powers.h"
