#include "kernels/family.h"

const nd_family nd_lab_special = {NULL, 0};
