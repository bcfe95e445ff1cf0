// The numbers printed by scripts/coefficients/exp_log.py.
//
//   EXP_STEP, LOG_STEP   ln(2) / 16 and ln(2), with high parts short enough to multiply exactly
//   EXP_POWERS           2^(j / 16), and in EXP_POWER_ERRORS the relative error of its rounding
//   EXP_SERIES           (exp(r) - 1 - r) / r^2 for |r| <= ln(2) / 32
//   LOG_CENTRES_         ln(c) for the c in [0.75, 1.5) whose four leading fraction bits are j
//   LOG_SERIES           (atanh(s) - s) / s^3 as a polynomial in s^2, for |s| <= 1 / 63
#ifndef ND_KERNELS_MATH_EXP_LOG_CONSTANTS_H
#define ND_KERNELS_MATH_EXP_LOG_CONSTANTS_H

#include "kernels/math/double_double.h"

#if ND_PRECISION == 64
static const constant_pair LN2 = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
static const constant_pair LOG2_E = {0x1.71547652b82fep+0, 0x1.777d0ffda0d24p-56};
static const constant_pair LOG10_E = {0x1.bcb7b1526e50ep-2, 0x1.95355baaafad3p-57};
static const constant_pair EXP_STEP = {0x1.62e42fefap-5, 0x1.cf79abc9e3b3ap-44};
static const real EXP_POWERS[] = {0x1p+0,
                                  0x1.0b5586cf9890fp+0,
                                  0x1.172b83c7d517bp+0,
                                  0x1.2387a6e756238p+0,
                                  0x1.306fe0a31b715p+0,
                                  0x1.3dea64c123422p+0,
                                  0x1.4bfdad5362a27p+0,
                                  0x1.5ab07dd485429p+0,
                                  0x1.6a09e667f3bcdp+0,
                                  0x1.7a11473eb0187p+0,
                                  0x1.8ace5422aa0dbp+0,
                                  0x1.9c49182a3f09p+0,
                                  0x1.ae89f995ad3adp+0,
                                  0x1.c199bdd85529cp+0,
                                  0x1.d5818dcfba487p+0,
                                  0x1.ea4afa2a490dap+0};
static const real EXP_POWER_ERRORS[] = {0x0p+0,
                                        0x1.79aa65d837b6dp-54,
                                        -0x1.01b15eaa59348p-55,
                                        0x1.68efde3a8a894p-54,
                                        0x1.34d754db0abb6p-55,
                                        0x1.59f48a72a4c6dp-55,
                                        0x1.690cebb7aafbp-56,
                                        0x1.063e1e21c5409p-54,
                                        -0x1.3b3efbf5e2228p-54,
                                        -0x1.b32dcb94da51dp-56,
                                        0x1.db72fc1f0eab4p-55,
                                        0x1.1affc2b91ce27p-56,
                                        0x1.c1a7792cb3387p-55,
                                        0x1.36eae30af0cb3p-56,
                                        0x1.4a385a63d07a7p-56,
                                        -0x1.ff7128fd391fp-55};
static const real EXP_SERIES[] = {0x1.0000000000001p-1,  0x1.5555555555556p-3,
                                  0x1.55555554e4e34p-5,  0x1.11111110df174p-7,
                                  0x1.6c17f353d3ca1p-10, 0x1.a01b118a75c35p-13};
static const constant_pair LOG_STEP = {0x1.62e42fefa38p-1, 0x1.ef35793c7673p-45};
static const real LOG_CENTRES_HIGH[] = {0x0p+0,
                                        0x1.f0a30c0118p-5,
                                        0x1.e27076e2bp-4,
                                        0x1.5ff3070a7ap-3,
                                        0x1.c8ff7c79aap-3,
                                        0x1.1675cababap-2,
                                        0x1.4618bc21c6p-2,
                                        0x1.739d7f6bbdp-2,
                                        -0x1.269621134ep-2,
                                        -0x1.f991c6cb3cp-3,
                                        -0x1.a93ed3c8aep-3,
                                        -0x1.5bf406b544p-3,
                                        -0x1.1178e8227ep-3,
                                        -0x1.9335e5d594p-4,
                                        -0x1.08598b59e4p-4,
                                        -0x1.0415d89e78p-5};
static const real LOG_CENTRES_LOW[] = {0x0p+0,
                                       -0x1.d599e83368e91p-45,
                                       -0x1.a342c2af0003cp-45,
                                       -0x1.8586f183bebf2p-44,
                                       -0x1.7794f689f8434p-45,
                                       0x1.8380e731f55c4p-44,
                                       -0x1.3d82f484c84ccp-46,
                                       0x1.a7389314feb5p-52,
                                       0x1.1b61f10522625p-44,
                                       0x1.90d04cd7cc834p-44,
                                       0x1.8724350562169p-45,
                                       0x1.27023eb68981cp-46,
                                       -0x1.1ef78ce2d07f2p-45,
                                       -0x1.3115c3abd47dap-45,
                                       0x1.7e5dd7009902cp-46,
                                       0x1.dddc7f461c516p-44};
static const real LOG_SERIES[] = {0x1.5555555555555p-2, 0x1.999999999ccc8p-3, 0x1.2492482c9dfbep-3,
                                  0x1.c74c7e4bcd404p-4};
#else
static const constant_pair LN2 = {0x1.62e43p-1, -0x1.05c61p-29};
static const constant_pair LOG2_E = {0x1.715476p+0, 0x1.4ae0cp-26};
static const constant_pair LOG10_E = {0x1.bcb7b2p-2, -0x1.5b235ep-27};
static const constant_pair EXP_STEP = {0x1.62ep-5, 0x1.0bfbe8p-19};
static const real EXP_POWERS[] = {0x1p+0,        0x1.0b5586p+0, 0x1.172b84p+0, 0x1.2387a6p+0,
                                  0x1.306fep+0,  0x1.3dea64p+0, 0x1.4bfdaep+0, 0x1.5ab07ep+0,
                                  0x1.6a09e6p+0, 0x1.7a1148p+0, 0x1.8ace54p+0, 0x1.9c4918p+0,
                                  0x1.ae89fap+0, 0x1.c199bep+0, 0x1.d5818ep+0, 0x1.ea4afap+0};
static const real EXP_POWER_ERRORS[] = {
    0x0p+0,          0x1.8d96d4p-25,  -0x1.9c0c22p-27, 0x1.964904p-25,
    0x1.125002p-25,  0x1.370be4p-25,  -0x1.0a355p-25,  -0x1.00d8acp-27,
    0x1.26055cp-26,  -0x1.05cb44p-25, 0x1.67a1cap-28,  0x1.a3b5e4p-28,
    -0x1.f9c304p-27, -0x1.6961b4p-28, -0x1.a5217cp-28, 0x1.61428ep-28};
static const real EXP_SERIES[] = {0x1p-1, 0x1.5556e6p-3, 0x1.555662p-5};
static const constant_pair LOG_STEP = {0x1.62e4p-1, 0x1.7f7d1cp-20};
static const real LOG_CENTRES_HIGH[] = {0x0p+0,       0x1.f0ap-5,  0x1.e27p-4,  0x1.5ffp-3,
                                        0x1.c9p-3,    0x1.1674p-2, 0x1.4618p-2, 0x1.739cp-2,
                                        -0x1.2698p-2, -0x1.f99p-3, -0x1.a94p-3, -0x1.5bf8p-3,
                                        -0x1.1178p-3, -0x1.933p-4, -0x1.086p-4, -0x1.042p-5};
static const real LOG_CENTRES_LOW[] = {
    0x0p+0,          0x1.86008cp-20,  0x1.db8abcp-22, 0x1.83853cp-18,
    -0x1.070cacp-20, 0x1.cababap-18,  0x1.78438cp-19, 0x1.7f6bbep-18,
    0x1.deecb2p-18,  -0x1.c6cb3cp-19, 0x1.2c3752p-19, 0x1.fca55ep-18,
    -0x1.d044fcp-20, -0x1.797566p-18, 0x1.9d2988p-18, 0x1.44ec32p-18};
static const real LOG_SERIES[] = {0x1.555556p-2, 0x1.99ac7ap-3};
#endif

#endif
