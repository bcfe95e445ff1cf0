#include "kernels/family.h"

const nd_family nd_lab_statistics = {NULL, 0};
