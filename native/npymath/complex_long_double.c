#include "npy_complex.h"

typedef long double Real;
typedef npy_clongdouble Complex;
#define F(name) name##l
#define LIMIT(name) LDBL_##name

#include "complex_functions.h"
