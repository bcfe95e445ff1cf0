#include "kernels/family.h"

const nd_family nd_lab_sequences = {NULL, 0};
