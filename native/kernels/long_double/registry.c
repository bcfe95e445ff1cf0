#include "kernels/builtins.h"

const nd_supplements nd_supplements_long_double = {ND_TYPE_BIT(fld) | ND_TYPE_BIT(cld), NULL, 0};
