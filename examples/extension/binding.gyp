{
  'variables': {'ndcore_include': '<!(node -p "require(\'ndcore\').getInclude()")'},
  'targets': [
    {
      'target_name': 'example',
      'sources': ['example.c', '<!@(node "<(ndcore_include)/copy-npymath.js" build/npymath)'],
      'include_dirs': ['<(ndcore_include)', 'build/npymath'],
      'defines': ['NAPI_VERSION=8'],
      # npymath needs its arithmetic compiled as written.
      'cflags': ['-std=c11', '-ffp-contract=off', '-fvisibility=hidden'],
      'xcode_settings': {'OTHER_CFLAGS': ['-std=c11', '-ffp-contract=off', '-fvisibility=hidden']},
    },
  ],
}
