// Printed by scripts/coefficients/cbrt.py. The polynomials give (1 - e)^(-2/3).
#ifndef ND_KERNELS_MATH_CBRT_CONSTANTS_H
#define ND_KERNELS_MATH_CBRT_CONSTANTS_H

#include <stdint.h>

static const uint32_t CBRT_SEED_f32 = 0x54a22222;
// Error 2^-17.2.
static const float CBRT_f32[] = {0x1.ffff24p-1f, 0x1.55554ap-1f, 0x1.1ef0cp-1f, 0x1.fbfbb8p-2f};
static const uint32_t CBRT_SEED_f64 = 0x553eeeee;
// Error 2^-30.3.
static const double CBRT_f64[] = {0x1.000000003df68p+0, 0x1.5555570ed817ep-1, 0x1.1c71c31d5be43p-1,
                                  0x1.f9a3c444703efp-2, 0x1.cf90277b69acbp-2, 0x1.b7f9868a2d087p-2,
                                  0x1.9aa0860f147bep-2};

#endif
