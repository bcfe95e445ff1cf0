// The compiler flags, for binding.gyp and for the prebuilt binaries.
// Usage: node native/flags.js GROUP
const avx2 = ['-mavx2', '-mfma', '-mf16c', '-mbmi', '-mbmi2', '-mpopcnt'];

// prettier-ignore
const FLAGS = {
  common: [
    '-O2', '-ftree-vectorize', '-fvisibility=hidden',
    // Results and floating-point flags must be exactly those of the source as written.
    '-ffp-contract=off', '-ftrapping-math', '-fno-math-errno',
    '-Wall', '-Wextra', '-Wno-unused-parameter', '-Wno-missing-field-initializers',
    // Clang reports each loop that it leaves scalar, and before version 16 that it ignores
    // -ftrapping-math on arm64.
    '-Wno-pass-failed', '-Wno-unsupported-floating-point-opt',
  ],
  // Set by CI. A user's newer compiler must not fail an install over a new warning.
  werror: process.env.NDCORE_WERROR === '1' ? ['-Werror'] : [],
  avx2,
  avx512: [
    ...avx2, '-mavx512f', '-mavx512dq', '-mavx512cd', '-mavx512bw', '-mavx512vl',
    '-mprefer-vector-width=512',
  ],
  // A small call passes through a dozen files, and gains a fifth from inlining across them.
  lto: ['-flto'],
  ltoLink: ['-flto=auto', '-O2'],
  defines: [
    'NAPI_VERSION=8',
    'NAPI_DISABLE_CPP_EXCEPTIONS',
    // A worker may be terminated in the middle of a call.
    'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
  ],
};

if (require.main === module) console.log(FLAGS[process.argv[2]].join(' '));

module.exports = { FLAGS };
