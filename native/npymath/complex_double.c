#include "complex_tuning.h"

#include "npy_complex.h"

typedef double Real;
typedef npy_cdouble Complex;
#define F(name) name
#define LIMIT(name) DBL_##name

#include "complex_functions.h"
