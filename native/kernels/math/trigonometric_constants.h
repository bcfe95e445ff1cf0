// Printed by scripts/coefficients/trigonometric.py. Errors are relative to the function's value.
//
// The cosine is 1 - x^2 / 2 + x^4 p(x^2), and the others are x + x^3 p(x^2). Multiples of pi are
// sums of parts. Those of QUARTER_PI and the short parts leave room for an exact product.
#ifndef ND_KERNELS_MATH_TRIGONOMETRIC_CONSTANTS_H
#define ND_KERNELS_MATH_TRIGONOMETRIC_CONSTANTS_H

// Error 2^-27.8.
static const float SINE_f32[] = {-0x1.555544p-3f, 0x1.1106c2p-7f, -0x1.9919ep-13f};
// Error 2^-32.7.
static const float COSINE_f32[] = {0x1.55554ap-5f, -0x1.6c0c0ep-10f, 0x1.99db8ep-16f};
// Error 2^-29.1.
static const float TANGENT_f32[] = {0x1.555562p-2f, 0x1.110d06p-3f, 0x1.baf64ep-5f,
                                    0x1.5b8d6cp-6f, 0x1.693966p-7f, -0x1.49b06ep-13f,
                                    0x1.27035ep-8f};
// Error 2^-27.6.
static const float ARCSINE_f32[] = {0x1.5555c8p-3f, 0x1.330204p-4f, 0x1.747bbap-5f, 0x1.8c3e28p-6f,
                                    0x1.595c92p-5f};
// Error 2^-27.5.
static const float ARCTANGENT_f32[] = {-0x1.555512p-2f, 0x1.997b06p-3f, -0x1.2249b2p-3f,
                                       0x1.9ffb92p-4f, -0x1.a3da6ap-5f};
static const float TWO_OVER_PI_f32[] = {0x1.45f306p-1f};
static const float HALF_PI_f32[] = {0x1.921fb6p+0f, -0x1.777a5cp-25f, -0x1.ee59dap-50f};
static const float QUARTER_PI_f32[] = {0x1.921fb8p-1f, -0x1.5dde98p-24f};
// Error 2^-57.9.
static const double SINE_f64[] = {-0x1.5555555555548p-3,  0x1.111111110f73p-7,
                                  -0x1.a01a019be920ep-13, 0x1.71de35552a5f7p-19,
                                  -0x1.ae5e4b82da327p-26, 0x1.5d8b5535cbff3p-33};
// Error 2^-63.9.
static const double COSINE_f64[] = {0x1.555555555554bp-5,  -0x1.6c16c16c15009p-10,
                                    0x1.a01a019c8d25dp-16, -0x1.27e4f7efabcb2p-22,
                                    0x1.1ee9da45e51bep-29, -0x1.8fa59dd67be62p-37};
// Error 2^-56.2.
static const double TANGENT_f64[] = {
    0x1.55555555554efp-2,   0x1.11111111185e6p-3, 0x1.ba1ba1b44768ep-5,   0x1.664f49af1b3bfp-6,
    0x1.226e119f625f7p-7,   0x1.d6d94dfa1e0d4p-9, 0x1.7d5a1e7e69cf3p-10,  0x1.3804fa7cadcf7p-11,
    0x1.d1f5d23f37bc2p-13,  0x1.1f265ed9bc93p-13, -0x1.c42282b723477p-16, 0x1.795e54e11ccfp-14,
    -0x1.7acfba160fe5dp-15, 0x1.5f2a83f4b2305p-16};
// Error 2^-55.9.
static const double ARCSINE_f64[] = {
    0x1.555555555539p-3,  0x1.333333336e831p-4, 0x1.6db6db427834dp-5,  0x1.f1c72c39d18cdp-6,
    0x1.6e89f4291ba5fp-6, 0x1.1c6be3252298ep-6, 0x1.c6fda1c6b2564p-7,  0x1.8ec3dbd2061e1p-7,
    0x1.abc7648de3bfcp-8, 0x1.3ffa65482da8dp-6, -0x1.09dc966746c7cp-6, 0x1.0570ce4b05c04p-5};
// Error 2^-57.8.
static const double ARCTANGENT_f64[] = {
    -0x1.5555555555516p-2, 0x1.999999999113ap-3, -0x1.249249215da3cp-3, 0x1.c71c7090cfa5cp-4,
    -0x1.745cf4c88b394p-4, 0x1.3b113d953fdfbp-4, -0x1.10f31d4da15dbp-4, 0x1.dfe95ec27ea6fp-5,
    -0x1.a397f45d666c1p-5, 0x1.56f4826f16169p-5, -0x1.c17bb8aa47ec9p-6, 0x1.4b7e488e43d7ep-7};
static const double TWO_OVER_PI_f64[] = {0x1.45f306dc9c883p-1};
static const double HALF_PI_f64[] = {0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54,
                                     -0x1.f1976b7ed8fbcp-110};
static const double QUARTER_PI_f64[] = {0x1.921fb54442d18p-1, 0x1.1a62633145c07p-55};
static const double HALF_PI_IN_SHORT_PARTS[] = {0x1.921fb544p+0, 0x1.0b4611a6p-34, 0x1.3198a2ep-69,
                                                0x1.b839a252049c1p-104};

#endif
