#include "kernels/builtins.h"

const nd_supplements nd_supplements_text = {
    ND_TYPE_BIT(bytes) | ND_TYPE_BIT(str) | ND_TYPE_BIT(void) | ND_TYPE_BIT(record), NULL, 0};
