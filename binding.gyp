{
  'variables': {
    # Set by CI. A user's newer compiler must not fail an install over a new warning.
    'werror%': '<!(node -p "Number(process.env.NDCORE_WERROR === String(1))")',
    'common_flags': [
      '-O2', '-ftree-vectorize', '-fvisibility=hidden',
      # Results and floating-point flags must be exactly those of the source as written.
      '-ffp-contract=off', '-ftrapping-math', '-fno-math-errno',
      '-Wall', '-Wextra', '-Wno-unused-parameter', '-Wno-missing-field-initializers',
      # Under -ftrapping-math, clang reports each float loop that it leaves scalar, and clang 14
      # that it ignores the option on arm64.
      '-Wno-pass-failed', '-Wno-unsupported-floating-point-opt',
    ],
    'avx2_flags': ['-mavx2', '-mfma', '-mf16c', '-mbmi', '-mbmi2', '-mpopcnt'],
    'avx512_flags': [
      '-mavx512f', '-mavx512dq', '-mavx512cd', '-mavx512bw', '-mavx512vl',
      '-mprefer-vector-width=512',
    ],
  },
  'target_defaults': {
    'include_dirs': ['native'],
    'cflags': ['<@(common_flags)'],
    'cflags_c': ['-std=c11'],
    # Node's default, which doubles the build time by unrolling loops that are scalar on purpose.
    'cflags!': ['-O3'],
    'xcode_settings': {
      'OTHER_CFLAGS': ['<@(common_flags)'],
      'GCC_C_LANGUAGE_STANDARD': 'c11',
      'MACOSX_DEPLOYMENT_TARGET': '11.0',
    },
    'conditions': [['werror==1', {'cflags': ['-Werror']}]],
  },
  'targets': [
    {
      'target_name': 'ndcore',
      'sources': ['<!@(node native/sources.js core)', '<!@(node native/sources.js binding)'],
      'include_dirs': ['<!(node -p "require(\'node-addon-api\').include_dir")'],
      'defines': [
        'NAPI_VERSION=8',
        'NAPI_DISABLE_CPP_EXCEPTIONS',
        # A worker may be terminated in the middle of a call.
        'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
      ],
      'dependencies': ['simd_baseline'],
      'conditions': [
        ['target_arch=="x64"', {'dependencies': ['simd_avx2', 'simd_avx512']}],
        # A small call passes through a dozen files, and gains a fifth from inlining across them.
        ['OS=="linux"', {'cflags': ['-flto'], 'ldflags': ['-flto=auto', '-O2']}],
      ],
    },
    {
      'target_name': 'simd_baseline',
      'type': 'static_library',
      'sources': ['<!@(node native/sources.js simd)'],
      'defines': ['ND_TARGET=baseline'],
    },
  ],
  'conditions': [
    ['target_arch=="x64"', {
      'targets': [
        {
          'target_name': 'simd_avx2',
          'type': 'static_library',
          'sources': ['<!@(node native/sources.js simd)'],
          'defines': ['ND_TARGET=avx2'],
          'cflags': ['<@(avx2_flags)'],
          'xcode_settings': {'OTHER_CFLAGS': ['<@(avx2_flags)']},
        },
        {
          'target_name': 'simd_avx512',
          'type': 'static_library',
          'sources': ['<!@(node native/sources.js simd)'],
          'defines': ['ND_TARGET=avx512'],
          'cflags': ['<@(avx2_flags)', '<@(avx512_flags)'],
          'xcode_settings': {'OTHER_CFLAGS': ['<@(avx2_flags)', '<@(avx512_flags)']},
        },
      ],
    }],
  ],
}
