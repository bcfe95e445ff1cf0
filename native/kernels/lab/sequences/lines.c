// Straight lines between known values.
#include "kernels/binning/bisect.h"

#define TEMPLATE "kernels/lab/sequences/lines_template.h"
#include "kernels/lab/sequences/each_real.h"
