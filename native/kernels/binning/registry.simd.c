#include "kernels/family.h"

const nd_family ND_TARGETED(nd_family_binning) = {NULL, 0};
