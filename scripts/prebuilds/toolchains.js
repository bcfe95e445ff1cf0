// Each toolchain names the `programs` that it needs, and perhaps a pattern for the instructions that
// it `miscompiles`. `prepare(folder)` resolves to:
//
//   c, cxx         the start of a command that compiles
//   hasLto         whether to optimise at link time
//   extraSources   files to compile with the binding
//   link           the start of the command that links and strips
//   libraries      what follows the objects in it
const path = require('node:path');
const { run } = require('./commands');
const { muslMath } = require('./musl-math');
const { ENTRY_POINTS, HOST_FUNCTIONS } = require('./node-api');
const { writeIfChanged } = require('./steps');
const { libcHeaders, libcStubs, zig } = require('./zig');

const SUPPORT = 'scripts/prebuilds/support';
const OLDEST = { glibc: '2.28', macos: '11.0' };

// As in a build by node-gyp, so that profilers can walk the stack.
const UNIX_FLAGS = ['-fPIC', '-pthread', '-fno-omit-frame-pointer'];

/** The folders of GCC's own headers and those of libstdc++, without the C library's. */
async function compilerHeaders(compiler, language) {
  const { stderr } = await run([compiler, '-x', language, '-E', '-v', '/dev/null']);
  const folders = stderr.match(/(?<=^ )\/\S+$/gm).map((folder) => path.resolve(folder));
  return folders.filter((folder) => /\/(c\+\+|gcc|gcc-cross)\//.test(folder));
}

const libgcc = async (gcc) => (await run([gcc, '-print-libgcc-file-name'])).stdout.trim();

function versionScript(folder) {
  writeIfChanged(`${folder}/exports.map`, `{ global: ${ENTRY_POINTS.join('; ')}; local: *; };\n`);
  return `-Wl,--version-script=${folder}/exports.map`;
}

/** Debian's GCC, with Zig's copy of an old glibc or of musl in place of Debian's C library. */
function linuxGcc(cpu, libc) {
  const [gcc, gxx] = ['gcc', 'g++'].map((name) => `${cpu}-linux-gnu-${name}`);
  const debianPackage = cpu === 'x86_64' ? 'g++' : `g++-${cpu}-linux-gnu`;
  const triple = `${cpu}-linux-${libc === 'glibc' ? `gnu.${OLDEST.glibc}` : libc}`;
  const compile = async (compiler, language) => {
    const headers = [...(await compilerHeaders(compiler, language)), ...libcHeaders(cpu, libc)];
    return [
      ...[compiler, ...UNIX_FLAGS, '-nostdinc', ...headers.flatMap((each) => ['-isystem', each])],
      ...(libc === 'glibc' ? [`-D__GLIBC_MINOR__=${OLDEST.glibc.split('.')[1]}`] : []),
    ];
  };
  return {
    programs: { [gcc]: debianPackage, [gxx]: debianPackage },
    prepare: async (folder) => ({
      c: await compile(gcc, 'c'),
      cxx: [...(await compile(gxx, 'c++')), '-include', `${SUPPORT}/other_libc.h`],
      hasLto: true,
      extraSources: [`${SUPPORT}/newer_symbols.cc`],
      link: [gxx, '-shared', '-s', '-nodefaultlibs', '-Wl,--as-needed', versionScript(folder)],
      libraries: [
        (await run([gxx, '-print-file-name=libstdc++.so'])).stdout.trim(),
        await libgcc(gxx),
        ...(await libcStubs(triple, folder)),
      ],
    }),
  };
}

function mingw() {
  const [gcc, gxx] = ['gcc', 'g++'].map((name) => `x86_64-w64-mingw32-${name}-posix`);
  const flags = [
    // GCC aligns the stack to 16 bytes only, yet spills wider vectors with aligned moves.
    '-Wa,-muse-unaligned-vector-move',
    // The system's printf knows neither %td nor %zu.
    '-D__USE_MINGW_ANSI_STDIO=1',
  ];
  return {
    programs: { [gcc]: 'g++-mingw-w64-x86-64-posix', [gxx]: 'g++-mingw-w64-x86-64-posix' },
    async prepare(folder) {
      const list = HOST_FUNCTIONS.map((name) => `HOST_FUNCTION(${name})\n`).join('');
      writeIfChanged(`${folder}/host_functions.h`, list);
      return {
        c: [gcc, ...flags, `-I${folder}`],
        cxx: [gxx, ...flags],
        hasLto: true,
        extraSources: [`${SUPPORT}/host_imports.c`],
        link: [gxx, '-shared', '-s', '-static', '-Wl,--no-insert-timestamp'],
        libraries: await muslMath(gcc, folder),
      };
    },
  };
}

// Clang 19 can give a masked vpternlog the truth table of another order of operands:
// https://github.com/llvm/llvm-project/issues/157929. A table of all ones has no order.
const MERGING_TERNARY_LOGIC = /vpternlog[dq]\s+\$(?!255,|0xff,).*\{%k\d\}(?! \{z\})/;

function clang(triple, linkFlags) {
  // Unlike Clang itself, Zig adds debug information and leaves out the 512-bit registers.
  const flags = ['-target', triple, '-g0', ...UNIX_FLAGS];
  return {
    programs: {},
    miscompiles: triple.startsWith('x86_64') ? MERGING_TERNARY_LOGIC : undefined,
    prepare: async (folder) => ({
      c: [zig(), 'cc', ...flags],
      cxx: [zig(), 'c++', ...flags],
      avx512: ['-mevex512'],
      hasLto: false,
      extraSources: [],
      link: [zig(), 'c++', '-target', triple, '-shared', '-O2', '-s', ...linkFlags(folder)],
      libraries: [],
    }),
  };
}

// The linker strips and then signs. A later `strip` would break the signature that arm64 demands.
const macClang = (cpu) =>
  clang(`${cpu}-macos.${OLDEST.macos}`, () => ['-Wl,-undefined,dynamic_lookup', '-Wl,-dead_strip']);

// Zig's runtime library has its own expl, sinl and so on, which compute in double and raise no
// flags. Here it would win over the C library, so GCC's takes its place. On macOS, libSystem wins.
function linuxClang(cpu) {
  const zigs = clang(`${cpu}-linux-gnu.${OLDEST.glibc}`, (folder) => [
    '-rtlib=none',
    // Zig leaves out the code that would run a library's destructors when it is unloaded.
    '-Wl,-z,nodelete',
    versionScript(folder),
  ]);
  return {
    ...zigs,
    programs: linuxGcc(cpu, 'glibc').programs,
    prepare: async (folder) => ({
      ...(await zigs.prepare(folder)),
      libraries: [await libgcc(`${cpu}-linux-gnu-gcc`)],
    }),
  };
}

module.exports = { OLDEST, linuxClang, linuxGcc, macClang, mingw };
