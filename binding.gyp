{
  'variables': {
    'common_flags': ['<!@(node native/flags.js common)', '<!@(node native/flags.js werror)'],
    'avx2_flags': ['<!@(node native/flags.js avx2)'],
    'avx512_flags': ['<!@(node native/flags.js avx512)'],
  },
  'target_defaults': {
    'include_dirs': ['native'],
    # These follow Node's own flags, whose -Wextra would make Clang forget our exceptions to it.
    'cflags_c': ['-std=c11', '<@(common_flags)'],
    'cflags_cc': ['<@(common_flags)'],
    # Node's default, which doubles the build time by unrolling loops that are scalar on purpose.
    'cflags!': ['-O3'],
    'xcode_settings': {
      'OTHER_CFLAGS': ['<@(common_flags)'],
      'GCC_C_LANGUAGE_STANDARD': 'c11',
      'MACOSX_DEPLOYMENT_TARGET': '11.0',
    },
  },
  'targets': [
    {
      'target_name': 'ndcore',
      'sources': ['<!@(node native/sources.js core)', '<!@(node native/sources.js binding)'],
      'include_dirs': ['<!(node -p "require(\'node-addon-api\').include_dir")'],
      'defines': ['<!@(node native/flags.js defines)'],
      'dependencies': ['simd_baseline'],
      'conditions': [
        ['target_arch=="x64"', {'dependencies': ['simd_avx2', 'simd_avx512']}],
        ['OS=="linux"', {
          'cflags': ['<!@(node native/flags.js lto)'],
          'ldflags': ['<!@(node native/flags.js ltoLink)'],
        }],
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
          'cflags': ['<@(avx512_flags)'],
          'xcode_settings': {'OTHER_CFLAGS': ['<@(avx512_flags)']},
        },
      ],
    }],
  ],
}
