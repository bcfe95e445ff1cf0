const { linuxClang, linuxGcc, macClang, mingw } = require('./toolchains');

const CACHE = '.cache/prebuilds';

const SHIPPED = {
  'linux-x64': {
    file: 'prebuilds/linux-x64/ndcore.glibc.node',
    system: 'glibc',
    arch: 'x64',
    toolchain: linuxGcc('x86_64', 'glibc'),
  },
  'linux-x64-musl': {
    file: 'prebuilds/linux-x64/ndcore.musl.node',
    system: 'musl',
    arch: 'x64',
    toolchain: linuxGcc('x86_64', 'musl'),
    // They are most of the work, and call only <math.h> and <string.h>, whose ABI is the same.
    kernelsFrom: 'linux-x64',
  },
  'linux-arm64': {
    file: 'prebuilds/linux-arm64/ndcore.glibc.node',
    system: 'glibc',
    arch: 'arm64',
    toolchain: linuxGcc('aarch64', 'glibc'),
  },
  'win32-x64': {
    file: 'prebuilds/win32-x64/ndcore.node',
    system: 'windows',
    arch: 'x64',
    toolchain: mingw(),
  },
  'darwin-arm64': {
    file: 'prebuilds/darwin-arm64/ndcore.node',
    system: 'macos',
    arch: 'arm64',
    toolchain: macClang('aarch64'),
  },
  'darwin-x64': {
    file: 'prebuilds/darwin-x64/ndcore.node',
    system: 'macos',
    arch: 'x64',
    toolchain: macClang('x86_64'),
  },
};

// The compiler and flags of the macOS binaries, in a form that Linux can run.
const STAND_INS = {
  'clang-x64': {
    file: `${CACHE}/clang-x64/prebuilds/linux-x64/ndcore.glibc.node`,
    system: 'glibc',
    arch: 'x64',
    toolchain: linuxClang('x86_64'),
  },
  'clang-arm64': {
    file: `${CACHE}/clang-arm64/prebuilds/linux-arm64/ndcore.glibc.node`,
    system: 'glibc',
    arch: 'arm64',
    toolchain: linuxClang('aarch64'),
  },
};

module.exports = { CACHE, SHIPPED, TARGETS: { ...SHIPPED, ...STAND_INS } };
