#include "kernels/family.h"

const nd_family nd_lab_curves = {NULL, 0};
