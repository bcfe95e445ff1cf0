// What can be checked of a binary without running it.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { BuildError } = require('./commands');
const { compareVersions, disassemble, inspect } = require('./inspect');
const { ENTRY_POINTS, HOST_FUNCTIONS } = require('./node-api');
const { OLDEST } = require('./toolchains');

const MAX_BYTES = 12e6;

const ELF = { x64: 'elf64-x86-64', arm64: 'elf64-littleaarch64' };
const LIBSTDCXX = { GLIBCXX: '3.4.25', CXXABI: '1.3.11' }; // GCC 8's, which Node 20 needs

// What every machine that runs Node 20 has.
const SYSTEMS = {
  glibc: {
    formats: ELF,
    libraries: /^(lib(c|m|dl|pthread|stdc\+\+)|ld-linux-[\w-]+)\.so\.\d$/,
    versions: { GLIBC: OLDEST.glibc, ...LIBSTDCXX },
  },
  musl: { formats: ELF, libraries: /^(libc\.so|libstdc\+\+\.so\.6)$/, versions: LIBSTDCXX },
  windows: {
    formats: { x64: 'coff-x86-64' },
    libraries: /^(kernel32|msvcrt)\.dll$/i,
    versions: {},
  },
  macos: {
    formats: { x64: 'mach-o 64-bit x86-64', arm64: 'mach-o arm64' },
    libraries: /^\/usr\/lib\/libSystem\.B\.dylib$/,
    versions: { macOS: OLDEST.macos },
    // Zig's linker takes no list of exports. It adds two markers, and libc++'s weak operators new
    // and delete, which yield to the host's.
    unavoidableExports: /^(__dso_handle|_mh_dylib_header|_Z(nw|na|dl|da)\w+)$/,
  },
};

/** Whether the signature's code directory has the SHA-256 of each page that comes before it. */
function isSignedBy(signature, bytes) {
  const directory = signature.subarray(signature.readUInt32BE(16));
  const [hashes, pages, length] = [16, 28, 32].map((at) => directory.readUInt32BE(at));
  const pageSize = 2 ** directory[39];
  if (length !== bytes.length - signature.length || pages * pageSize < length) return false;
  return Array.from({ length: pages }).every((_, i) => {
    const page = bytes.subarray(i * pageSize, Math.min((i + 1) * pageSize, length));
    const recorded = directory.subarray(hashes + 32 * i, hashes + 32 * (i + 1));
    return createHash('sha256').update(page).digest().equals(recorded);
  });
}

function* faultsOf(found, bytes, { system, arch }) {
  const allowed = SYSTEMS[system];
  const outside = (names, known) => names.filter((name) => !known.includes(name));
  if (found.format !== allowed.formats[arch]) yield `is ${found.format}, not for ${system} ${arch}`;
  if (bytes.length >= MAX_BYTES) yield `has ${bytes.length} bytes; the limit is ${MAX_BYTES}`;
  for (const name of found.libraries) if (!allowed.libraries.test(name)) yield `needs ${name}`;
  for (const [name, version] of Object.entries(found.versions)) {
    const limit = allowed.versions[name];
    if (!limit || compareVersions(version, limit) > 0) yield `needs ${name} ${version}`;
  }
  for (const name of outside(found.unbound, HOST_FUNCTIONS)) yield `leaves ${name} undefined`;
  for (const name of outside(found.exports, ENTRY_POINTS)) {
    if (!allowed.unavoidableExports?.test(name)) yield `exports ${name}`;
  }
  for (const name of outside(ENTRY_POINTS, found.exports)) yield `does not export ${name}`;
  if (system === 'macos' && arch === 'arm64') {
    if (!found.signature || !isSignedBy(found.signature, bytes)) yield 'has no valid signature';
  }
}

/** Fails with a list of the binary's faults, or resolves to a list of what it needs to load. */
async function verify(file, target, linkedWith = []) {
  const found = await inspect(file, linkedWith);
  const faults = [...faultsOf(found, fs.readFileSync(file), target)];
  const suspect = target.toolchain?.miscompiles;
  const [instruction] = (suspect && suspect.exec(await disassemble(file))) ?? [];
  if (instruction) faults.push(`has an instruction that its compiler gets wrong: ${instruction}`);
  if (faults.length > 0) throw new BuildError(faults.map((fault) => `${file} ${fault}`).join('\n'));
  return [...Object.entries(found.versions).map((each) => each.join(' ')), ...found.libraries];
}

module.exports = { verify };
