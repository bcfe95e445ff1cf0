// Printed by scripts/coefficients/special.py, for 53 bits. A table has the
// coefficients of a numerator and a denominator side by side, from the constant term up.

// erfcx(t) on [0, 8]. Error 2^-56.1.
static const Real ERFCX[][2] = {
    {0x1p+0, 0x1p+0},
    {0x1.0a4a84a1081aap+1, 0x1.9ab93f231cf5ep+1},
    {0x1.13e0bf5bb5ecep+1, 0x1.31aa3a0607c42p+2},
    {0x1.6b6b53de02595p+0, 0x1.168b0b2e9d976p+2},
    {0x1.4b818cfd1e34bp-1, 0x1.591e80dc7ed1p+1},
    {0x1.aff5762d8f4d9p-3, 0x1.30baa7253641bp+0},
    {0x1.917cc92fd76ap-5, 0x1.85e6cb1ca8aa7p-2},
    {0x1.0132043c6b758p-7, 0x1.66adb3ce3e66p-4},
    {0x1.9e75053dfcad5p-11, 0x1.c8fc8f5ac81bdp-7},
    {0x1.436b4e36a2992p-15, 0x1.6f4d94acbd44ap-10},
    {0x1.d5619a2705134p-51, 0x1.1e9f6ddffc0dap-14},
};

// x erfcx(x) at t = 1 / x^2 on [0, 0.015625]. Error 2^-61.6.
static const Real ERFCX_TAIL[][2] = {
    {0x1.20dd750429b6dp-1, 0x1p+0},
    {0x1.292285efd4e1p+3, 0x1.0f5433733ecd2p+4},
    {0x1.5776ab6843068p+5, 0x1.4f4d81d4ab28bp+6},
    {0x1.c51fb96cc54fap+5, 0x1.06ec85c01c712p+7},
    {0x1.49b9ba11f3a6dp+3, 0x1.72decf53019f6p+5},
};

// (E1(t) + ln t + gamma) / t on [0, 0.5]. Error 2^-58.1.
static const Real EXPINT_SMALL[][2] = {
    {0x1p+0, 0x1p+0},
    {0x1.4477f9d0eeabdp-3, 0x1.a23bfce87755ap-2},
    {0x1.78173c5c11ca5p-6, 0x1.1cb3931bedee5p-4},
    {0x1.ac8a7fe4940eep-11, 0x1.83fc193125d61p-8},
    {0x1.5133402b61fd9p-17, 0x1.c5db6d2025235p-13},
};

// e^t E1(t) on [0.5, 4]. Error 2^-57.5.
static const Real EXPINT[][2] = {
    {0x1.4a9e50f9ab766p+2, 0x1p+0},
    {0x1.0f25e455e8aa8p+8, 0x1.64fd923c11bf9p+6},
    {0x1.914ed3b3c042ap+11, 0x1.95e5e9280f542p+10},
    {0x1.ad0619a27ee0bp+13, 0x1.48ee5c4b98278p+13},
    {0x1.8debe3e42e0bdp+14, 0x1.d6d60056b0268p+14},
    {0x1.5a82202d69a9bp+14, 0x1.4933c10b8ce92p+15},
    {0x1.1f635f022ce15p+13, 0x1.d4b5a8d914e11p+14},
    {0x1.ab8abeef756acp+10, 0x1.5155f151b9bb5p+13},
    {0x1.bfac055e87baep+6, 0x1.c785443c3a5d6p+10},
    {0x1.284d8758ddebcp-19, 0x1.bfac26ba3565dp+6},
};

// x e^x E1(x) at t = 1 / x on [0, 0.25]. Error 2^-56.2.
static const Real EXPINT_TAIL[][2] = {
    {0x1p+0, 0x1p+0},
    {0x1.4fc6bf390582dp+5, 0x1.57c6bf390582dp+5},
    {0x1.4b998cf54ce9fp+9, 0x1.6015f8e8dd423p+9},
    {0x1.3a1b493fb38c3p+12, 0x1.611eed5feb19cp+12},
    {0x1.2d21423f5d76ep+14, 0x1.730ef24676cc4p+14},
    {0x1.1af035650a844p+15, 0x1.96135a0a5f39cp+15},
    {0x1.cd6a51acf2d43p+14, 0x1.b131cfde00e06p+15},
    {0x1.e072e8c52f936p+12, 0x1.8175e06905fdp+14},
    {0x1.51d16a7a4bf17p+7, 0x1.84b301236bba9p+11},
};

// ln E1(t) / (t - root) on [0.125, 0.5]. Error 2^-58.2.
static const Real LOG_EXPINT[][2] = {
    {-0x1.c17d4c6eee98fp+2, 0x1p+0},
    {-0x1.5a9f8d21cbe57p+10, 0x1.f56c2fd83b8b3p+7},
    {-0x1.c4aa942ca6f4p+15, 0x1.91b484a1aa372p+13},
    {-0x1.8d9832a88bab1p+19, 0x1.b029210ff6a9bp+17},
    {-0x1.142738f55c7d7p+22, 0x1.7397ed69d8788p+20},
    {-0x1.3dafc56daaf95p+23, 0x1.0d99c9600af82p+22},
    {-0x1.24d0cb910d3afp+23, 0x1.413d4ca4e1ddcp+22},
    {-0x1.7cbd139b392eap+21, 0x1.14a8d6d2a2ccbp+21},
    {-0x1.f506037983ff4p+17, 0x1.e05f015b079f8p+17},
};

// (D(x) - 1 + x / 4) / t at t = x^2 on [0, 16]. Error 2^-58.4.
static const Real DEBYE[][2] = {
    {0x1.c71c71c71c71cp-6, 0x1p+0},
    {0x1.8d2e62fe23fbep-10, 0x1.085fda3e5066ap-4},
    {0x1.d983a2f5e2227p-16, 0x1.86f8143dbed16p-10},
    {0x1.bde2800d41114p-23, 0x1.ede2a12b84f4dp-17},
    {0x1.17d4dfd79bb0fp-31, 0x1.e98249d1b38afp-25},
    {0x1.a50e8df914938p-43, 0x1.024803571e027p-34},
};

// -ln(1 - t) / t on [0, 0.02]. Error 2^-64.7.
static const Real LOGARITHM[][2] = {
    {0x1p+0, 0x1p+0},
    {-0x1.37f683bacef69p+0, -0x1.b7f683bacef69p+0},
    {0x1.586fd4f04ef8fp-2, 0x1.b983c3884bad4p-1},
    {-0x1.dda0d3bf7cb77p-8, -0x1.d9710777ab6b5p-4},
};

// Li2(t) / t on [0, 0.02]. Error 2^-65.9.
static const Real DILOGARITHM[][2] = {
    {0x1p+0, 0x1p+0},
    {-0x1.2e3c6a7a103aep+0, -0x1.6e3c6a7a103adp+0},
    {0x1.4be1e58ffdaebp-2, 0x1.242b99cc235a5p-1},
    {-0x1.3fea4a5b55c66p-7, -0x1.ca7cd4861b508p-5},
};

// ln Gamma(t) / ((t - 1) (t - 2)) on [0.5, 9]. Error 2^-54.8.
static const Real LOG_GAMMA[][2] = {
    {0x1.6a3dcdc9c753cp+1, 0x1p+0},
    {0x1.1eefe76786f06p+7, 0x1.449b11d7d48fdp+6},
    {0x1.962dc9c97cba2p+10, 0x1.46792acf4e32ep+10},
    {0x1.9c775c74138c3p+12, 0x1.c4e346c01e3f7p+12},
    {0x1.68d371980479p+13, 0x1.0b5b63780953fp+14},
    {0x1.26af619fefa7bp+13, 0x1.295705533a0c4p+14},
    {0x1.cf25ab039c055p+11, 0x1.479f88bcf51c1p+13},
    {0x1.5a3529319859p+9, 0x1.6986eccaf613ap+11},
    {0x1.d06e5e860d1b2p+5, 0x1.854044d0d1527p+8},
    {0x1.e8600b9a22724p+0, 0x1.7c3631916c1e4p+4},
    {0x1.227af10426e27p-6, 0x1.20183b71a11ep-1},
    {0x1.29a6b8ddff471p-17, 0x1.cd2ec057a79fp-9},
};

// x (Stirling's error) at t = 1 / x^2 on [0, 0.015625]. Error 2^-59.0.
static const Real STIRLING[][2] = {
    {0x1.5555555555555p-4, 0x1p+0},
    {0x1.c12dc43221a94p-2, 0x1.53047547bb60fp+2},
    {0x1.a618c516d57d8p-2, 0x1.47437ce83e5ebp+2},
    {0x1.568ae8c3fffb1p-5, 0x1.42012732d0c66p-1},
};

// Parts whose sum is the x at which E1(x) = 1.
static const double EXPINT_ROOT[] = {0x1.0f173807b8834p-2, -0x1.f3e93e06e0a98p-56,
                                     0x1.4467e354376ebp-111};
static const Real ZETA_2 = 0x1.a51a6625307d3p+0;
static const Real LOG_SQRT_2PI = 0x1.d67f1c864beb5p-1;

static const double LOG_FACTORIALS[] = {
    0x0p+0,
    0x0p+0,
    0x1.62e42fefa39efp-1,
    0x1.cab0bfa2a2002p+0,
    0x1.96ca77c922cf9p+1,
    0x1.326643c4479c9p+2,
    0x1.a51273acf01cap+2,
    0x1.10ce1f32dcc3p+3,
    0x1.5358e82fcb70dp+3,
    0x1.99a8921a7f7cfp+3,
    0x1.e357590954d15p+3,
    0x1.180973f3a8d74p+4,
    0x1.3fcba16d50143p+4,
    0x1.68d5a9c3b32cep+4,
    0x1.930f3df162a42p+4,
    0x1.be636a63fd346p+4,
    0x1.eabff061f1a84p+4,
    0x1.0c0a63f2f353ap+5,
    0x1.2329df2d5ee52p+5,
    0x1.3ab8153363985p+5,
    0x1.52af57aed77bep+5,
    0x1.6b0a8643472a9p+5,
    0x1.83c4faba84f06p+5,
    0x1.9cda78b856a45p+5,
    0x1.b6472034e8d14p+5,
    0x1.d007622cd65e7p+5,
    0x1.ea17f717c6794p+5,
    0x1.023aeb67e4fefp+6,
    0x1.0f8f18d33024p+6,
    0x1.1d07353917231p+6,
    0x1.2aa208b59d0e5p+6,
    0x1.385e6fd9e5a4p+6,
    0x1.463b59b942084p+6,
    0x1.5437c633ace4ap+6,
    0x1.6252c474896bap+6,
    0x1.708b719e11658p+6,
    0x1.7ee0f79b26758p+6,
    0x1.8d528c1243d96p+6,
    0x1.9bdf6f75257a3p+6,
    0x1.aa86ec2969812p+6,
    0x1.b94855c702ba2p+6,
    0x1.c8230869ca105p+6,
    0x1.d7166813e12eep+6,
    0x1.e621e01eeba4fp+6,
    0x1.f544e2ba69cf1p+6,
    0x1.023f743addd9fp+7,
    0x1.09e7b7ea41ea9p+7,
    0x1.119afe762626bp+7,
    0x1.19590c853a559p+7,
    0x1.2121a930c6ec3p+7,
    0x1.28f49ddeb1f31p+7,
    0x1.30d1b61e86335p+7,
    0x1.38b8bf8931ddbp+7,
    0x1.40a989a33a6cdp+7,
    0x1.48a3e5c12af19p+7,
    0x1.50a7a6ee08711p+7,
    0x1.58b4a1d39da73p+7,
    0x1.60caaca474746p+7,
    0x1.68e99f0757979p+7,
    0x1.711152043b2c4p+7,
    0x1.79419ff26dc59p+7,
    0x1.817a6467f6fb9p+7,
    0x1.89bb7c2a0aea1p+7,
    0x1.9204c51e7c761p+7,
    0x1.9a561e3e1a4bdp+7,
    0x1.a2af6787e4609p+7,
    0x1.ab1081f509726p+7,
    0x1.b3794f6d9d7afp+7,
    0x1.bbe9b2bdfb621p+7,
    0x1.c4618f8cc56f7p+7,
    0x1.cce0ca51791p+7,
    0x1.d567484b8b7b6p+7,
    0x1.ddf4ef7a05a7p+7,
    0x1.e689a69396befp+7,
    0x1.ef2554ff15148p+7,
    0x1.f7c7e2cc66183p+7,
    0x1.00389c56e3462p+8,
    0x1.04909ff8b652bp+8,
    0x1.08ebf13dbf263p+8,
    0x1.0d4a85602b129p+8,
    0x1.11ac51df8932ap+8,
    0x1.16114c7e34736p+8,
    0x1.1a796b3ede1acp+8,
    0x1.1ee4a46236d3ep+8,
    0x1.2352ee64b46d5p+8,
    0x1.27c43ffc72962p+8,
    0x1.2c3890172d057p+8,
    0x1.30afd5d851956p+8,
    0x1.352a089728f1bp+8,
    0x1.39a71fdd14947p+8,
    0x1.3e271363e0df7p+8,
    0x1.42a9db142a36ap+8,
    0x1.472f6f03d410cp+8,
    0x1.4bb7c77491066p+8,
    0x1.5042dcd27af64p+8,
    0x1.54d0a7b2ba658p+8,
    0x1.596120d23c4ecp+8,
    0x1.5df4411475a1cp+8,
    0x1.628a018233bedp+8,
    0x1.67225b4879462p+8,
    0x1.6bbd47b7669b6p+8,
    0x1.705ac0412d89fp+8,
    0x1.74fabe790f7bep+8,
    0x1.799d3c1265c0ep+8,
    0x1.7e4232dfb367dp+8,
    0x1.82e99cd1c0368p+8,
    0x1.879373f6bc4fep+8,
    0x1.8c3fb2796c21cp+8,
    0x1.90ee52a05c35fp+8,
    0x1.959f4ecd1c8b3p+8,
    0x1.9a52a17b831ccp+8,
    0x1.9f084540f545ep+8,
    0x1.a3c034cbb7b2cp+8,
    0x1.a87a6ae24493ap+8,
    0x1.ad36e262a7ccp+8,
    0x1.b1f59641e0db5p+8,
    0x1.b6b6818b4a3ebp+8,
    0x1.bb799f600610ap+8,
    0x1.c03eeaf66facdp+8,
    0x1.c5065f9992226p+8,
    0x1.c9cff8a8a340dp+8,
    0x1.ce9bb196830eap+8,
    0x1.d36985e93f7b8p+8,
    0x1.d83971399c213p+8,
    0x1.dd0b6f329dea4p+8,
    0x1.e1df7b911a74cp+8,
    0x1.e6b592234b0c9p+8,
    0x1.eb8daec863182p+8,
};
