// The loops of this family that are compiled once per instruction set.
#ifndef ND_KERNELS_BINNING_VECTOR_KERNELS_H
#define ND_KERNELS_BINNING_VECTOR_KERNELS_H

#include "dtype/loop.h"
#include "simd/cpu.h"

// e >= 2 ascending float64 edges make e + 1 slots: one for NaN and what lies below them, one for
// each bin, and one for what lies above. The values are integers, float32 or float64.
nd_status ND_TARGETED(nd_find_slots)(ND_LOOP_PARAMETERS);  // (n),(e)->(n)
nd_status ND_TARGETED(nd_count_slots)(ND_LOOP_PARAMETERS); // (n),(e)->(s)

// (k),(m)->(m): coefficients from the highest power down, and points. float32 or float64.
nd_status ND_TARGETED(nd_polyval)(ND_LOOP_PARAMETERS);

#endif
