#define KEY_BITS 64
#include "kernels/sort/quicksort_template.h"
