// Printed by scripts/coefficients/special.py, for 64 bits. A table has the
// coefficients of a numerator and a denominator side by side, from the constant term up.

// erfcx(t) on [0, 8]. Error 2^-69.2.
static const Real ERFCX[][2] = {
    {0x1p+0L, 0x1p+0L},
    {0x1.2d7c9d8ff5783ecp+1L, 0x1.bdeb58120a53a74cp+1L},
    {0x1.628cc72b79e32292p+1L, 0x1.6cdba51f4e55759p+2L},
    {0x1.0d09ca5541d2a6a4p+1L, 0x1.7366dc1eb833a912p+2L},
    {0x1.21a8270997f613c8p+0L, 0x1.065c3c3170645d46p+2L},
    {0x1.cdeb9a64ea11732p-2L, 0x1.0f81bc8fa0dffe96p+1L},
    {0x1.158d7f7ff4c34a26p-3L, 0x1.a70173a5bd46a57cp-1L},
    {0x1.f651f0ef67f4d908p-6L, 0x1.f52a6d459f20ee9p-3L},
    {0x1.4fc2732fa3fa413ep-8L, 0x1.c18aa60bad1c3cfep-5L},
    {0x1.3c99ee1721ce0a4p-11L, 0x1.2ae09db25d388abep-7L},
    {0x1.7ccac2894b6538dep-15L, 0x1.18f76aca7369f704p-10L},
    {0x1.bde040fbefa122dap-20L, 0x1.5177d8ba1e9b462ep-14L},
    {0x1.71d2f9e546f3b2fep-61L, 0x1.8b25b60db802cfa6p-19L},
};

// x erfcx(x) at t = 1 / x^2 on [0, 0.015625]. Error 2^-73.4.
static const Real ERFCX_TAIL[][2] = {
    {0x1.20dd750429b6d11ap-1L, 0x1p+0L},
    {0x1.c55e141a1fd1140ep+3L, 0x1.99c956c977a827d8p+4L},
    {0x1.c8eefa607972078ep+6L, 0x1.ad0ef575aafcc438p+7L},
    {0x1.573f86e6d8aa48e8p+8L, 0x1.5d29439edcc41bcap+9L},
    {0x1.4817bdfd9e0e226cp+8L, 0x1.95a05e2f4c3709c6p+9L},
    {0x1.6b1128284de2f4ccp+5L, 0x1.c40b1499db5c8ce6p+7L},
};

// (E1(t) + ln t + gamma) / t on [0, 0.5]. Error 2^-73.5.
static const Real EXPINT_SMALL[][2] = {
    {0x1p+0L, 0x1p+0L},
    {0x1.53ef8772aff26cb4p-3L, 0x1.a9f7c3b957f9365ap-2L},
    {0x1.bdc516ff6c8be536p-6L, 0x1.35dad095a4e34b0ep-4L},
    {0x1.6582a6b964b5ed36p-10L, 0x1.f0e9341c9780145p-8L},
    {0x1.0c0d6a1a2024b39ap-14L, 0x1.bbdd327cebb13c38p-12L},
    {-0x1.9c93df3b6e549848p-24L, 0x1.65fa5d57ba31d94p-17L},
};

// e^t E1(t) on [0.5, 4]. Error 2^-69.8.
static const Real EXPINT[][2] = {
    {0x1.60eb25ebd4774574p+2L, 0x1p+0L},
    {0x1.b4ad0c6fd2146b26p+8L, 0x1.00ddd8e12e5b64fcp+7L},
    {0x1.fbca4a4b10505578p+12L, 0x1.b2d8a45d628121f8p+11L},
    {0x1.c0e34ecd22bca7b6p+15L, 0x1.10edbc1a4787c13p+15L},
    {0x1.6ee09105930c1cf4p+17L, 0x1.3d42b7c24d821424p+17L},
    {0x1.31c788a4855fdfa6p+18L, 0x1.7e3d9e80a1ff4576p+18L},
    {0x1.10d232b86c5f46bp+18L, 0x1.fb2cbe0de254f0dcp+18L},
    {0x1.08280256271525a6p+17L, 0x1.7d21aee929ebd01p+18L},
    {0x1.0f3ef32ec3a6ba16p+15L, 0x1.44ae1aebd6b42b7ap+17L},
    {0x1.0f7c0d2b7d2ee00ap+12L, 0x1.2f95f3a5affaf19cp+15L},
    {0x1.988a093a618e0c4p+7L, 0x1.1c405a9c9678023p+12L},
    {0x1.238dd2bb16cff9e4p-22L, 0x1.988a0bc8b1200c6p+7L},
};

// x e^x E1(x) at t = 1 / x on [0, 0.25]. Error 2^-68.1.
static const Real EXPINT_TAIL[][2] = {
    {0x1p+0L, 0x1p+0L},
    {0x1.e9a415c9fc68e74ap+5L, 0x1.f1a415c9fc68e74ap+5L},
    {0x1.756a014fa0ed86eap+10L, 0x1.847721fdf0d0ce24p+10L},
    {0x1.26bf5a2b8a9b81f8p+14L, 0x1.3d2d28359fac25c4p+14L},
    {0x1.05ad02f1611c0f16p+17L, 0x1.27ef68f8490d02c4p+17L},
    {0x1.0a1f18ad3a5d6c06p+19L, 0x1.4429e845c0b6e6d2p+19L},
    {0x1.2eae2469279eab8p+20L, 0x1.9d0e391b775243eep+20L},
    {0x1.67486cf6b53b512ep+20L, 0x1.25808c39a733a838p+21L},
    {0x1.81f75550be7a2012p+19L, 0x1.aad35348655ab45ep+20L},
    {0x1.10340969a7a69c2cp+17L, 0x1.0c7d491a0922d3bap+19L},
    {0x1.fdf49952f88257a2p+10L, 0x1.89efe965facefb2ep+15L},
};

// ln E1(t) / (t - root) on [0.125, 0.5]. Error 2^-65.3.
static const Real LOG_EXPINT[][2] = {
    {-0x1.c93b78e08adb2a56p+2L, 0x1p+0L},
    {-0x1.c2d25a577112ec9ep+10L, 0x1.3bb31ddf5f83b58p+8L},
    {-0x1.8458a4c063444188p+16L, 0x1.47db9f6b0593c9dp+14L},
    {-0x1.d53d6296772310fep+20L, 0x1.db0bd380763677fp+18L},
    {-0x1.da32cd0d0db4a972p+23L, 0x1.217ee4ec75362e3ap+22L},
    {-0x1.ad0bc3972cae5f4cp+25L, 0x1.3fd92f7660af918ep+24L},
    {-0x1.5d12c9747c184c52p+26L, 0x1.4361921a13fd173ap+25L},
    {-0x1.e3cfc9c143e0edc6p+25L, 0x1.1c504d03dc872f68p+25L},
    {-0x1.f18438b14baf8292p+23L, 0x1.795d6c7caa9b8428p+23L},
    {-0x1.0e886173a3a97f6p+20L, 0x1.055c01627a70c172p+20L},
};

// (D(x) - 1 + x / 4) / t at t = x^2 on [0, 16]. Error 2^-69.5.
static const Real DEBYE[][2] = {
    {0x1.c71c71c71c71c71cp-6L, 0x1p+0L},
    {0x1.e77bb7d5ede538a4p-10L, 0x1.3b2b59f7b1f9e59ep-4L},
    {0x1.817cdf07b29b5f5ep-15L, 0x1.2766605fc513b73ep-9L},
    {0x1.13a0b2dade59426ep-21L, 0x1.0610397f4b28cf9cp-15L},
    {0x1.5b769809000453dap-29L, 0x1.baee99e5b8d22338p-23L},
    {0x1.334445b38c930f0ap-38L, 0x1.36f673d1e265f518p-31L},
    {0x1.4b1b21097e0e91cp-50L, 0x1.dbe449f0fef3136cp-42L},
};

// -ln(1 - t) / t on [0, 0.02]. Error 2^-84.0.
static const Real LOGARITHM[][2] = {
    {0x1p+0L, 0x1p+0L},
    {-0x1.ba527f1090764428p+0L, -0x1.1d293f88483b2214p+1L},
    {0x1.ca994574129a36d2p-1L, 0x1.ad208cecfc32e824p+0L},
    {-0x1.1573007b1d0145e2p-3L, -0x1.ec8c9b56c648a2bcp-2L},
    {0x1.aab2d872493bb4a8p-10L, 0x1.4a5a61b245782548p-5L},
};

// Li2(t) / t on [0, 0.02]. Error 2^-65.9.
static const Real DILOGARITHM[][2] = {
    {0x1p+0L, 0x1p+0L},
    {-0x1.2e3c6a7a103ad80ep+0L, -0x1.6e3c6a7a103ad6c6p+0L},
    {0x1.4be1e58ffdaeaa42p-2L, 0x1.242b99cc235a506ep-1L},
    {-0x1.3fea4a5b55c660e6p-7L, -0x1.ca7cd4861b508502p-5L},
};

// ln Gamma(t) / ((t - 1) (t - 2)) on [0.5, 9]. Error 2^-69.8.
static const Real LOG_GAMMA[][2] = {
    {0x1.8652f1a144537f1ep+1L, 0x1p+0L},
    {0x1.00ede86d555a5554p+8L, 0x1.0187a0e7efe7ee34p+7L},
    {0x1.3da56e4a3508adc6p+12L, 0x1.b07cd7d17948eddep+11L},
    {0x1.2bd972dc336b067cp+15L, 0x1.09faac2481bc41a2p+15L},
    {0x1.0785f8f36315e5f8p+17L, 0x1.2aeaddd8a0cf46cap+17L},
    {0x1.dce947b42e9a5a84p+17L, 0x1.57b8ce07f5cfaa2p+18L},
    {0x1.d4af362a388597b2p+17L, 0x1.af28a98d6293a59cp+18L},
    {0x1.007df483c2bd0474p+17L, 0x1.31b9e22835ed9c1cp+18L},
    {0x1.39d8c06d1dab9d82p+15L, 0x1.f133c6321442f4cp+16L},
    {0x1.a65182405e28b8aep+12L, 0x1.cdbeb82b5d101682p+14L},
    {0x1.2beab97883d3bb9ap+9L, 0x1.de7b56081ca70534p+11L},
    {0x1.9fba91db88cdea1p+4L, 0x1.0799e630a0566006p+8L},
    {0x1.e4169f2e7794f2d8p-2L, 0x1.1ac7f112e3e5f90ap+3L},
    {0x1.51502755f80bf6ccp-9L, 0x1.f383117cb40ddbb2p-4L},
    {0x1.95e6274a74620a48p-21L, 0x1.ea6f2db5d9f66b14p-12L},
};

// x (Stirling's error) at t = 1 / x^2 on [0, 0.015625]. Error 2^-71.2.
static const Real STIRLING[][2] = {
    {0x1.5555555555555556p-4L, 0x1p+0L},
    {0x1.eb61893b91740832p-1L, 0x1.719a37fdbe281736p+3L},
    {0x1.54ff390807245d6cp+1L, 0x1.02c065c1203c88a2p+5L},
    {0x1.c6df733367c6444ap+0L, 0x1.64c24ee607ac8bb4p+4L},
    {0x1.294b53397d54ae98p-3L, 0x1.1ff1db09b3e2695p+1L},
};

// Parts whose sum is the x at which E1(x) = 1.
static const double EXPINT_ROOT[] = {0x1.0f173807b8834p-2, -0x1.f3e93e06e0a98p-56,
                                     0x1.4467e354376ebp-111};
static const Real ZETA_2 = 0x1.a51a6625307d323p+0L;
static const Real LOG_SQRT_2PI = 0x1.d67f1c864beb4a6ap-1L;
