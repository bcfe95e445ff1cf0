#define KEY_BITS 32
#include "kernels/sort/quicksort_template.h"
