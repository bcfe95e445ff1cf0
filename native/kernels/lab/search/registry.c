#include "kernels/family.h"

const nd_family nd_lab_search = {NULL, 0};
