// Reads a binary's links with the outside, whatever its format:
//
//   format      as llvm-objdump names it, architecture included
//   libraries   those that the loader must find
//   exports     the names that it defines for others
//   unbound     the names that it needs and that are tied to none of those libraries
//   versions    the highest version that it needs of each thing, as in { GLIBC: '2.28' }
//   signature   Mach-O only: the bytes of the code signature, if any
const fs = require('node:fs');
const { run } = require('./commands');

const INSPECTORS = { 'llvm-nm': 'llvm', 'llvm-objdump': 'llvm' };

const output = async (...command) => (await run(command)).stdout;
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const compareVersions = (a, b) => a.localeCompare(b, 'en', { numeric: true });

async function elfExports(file) {
  return captures(await output('llvm-nm', '-D', '--defined-only', file), /^\S+ \S ([^@\s]+)/gm);
}

async function inspectElf(file, headers, linkedWith) {
  const shared = linkedWith.filter((library) => !library.endsWith('.a'));
  const provided = new Set((await Promise.all(shared.map(elfExports))).flat());
  // A symbol with a version was found by the linker. Musl's have none.
  const unversioned = captures(await output('llvm-nm', '-D', '-u', file), / U ([^@\s]+)$/gm);
  const needed = [...headers.matchAll(/^ +0x\S+ 0x\S+ \d+ (\w+)_([\d.]+)$/gm)]
    .map((match) => match.slice(1))
    .sort((a, b) => compareVersions(a[1], b[1]));
  return {
    libraries: captures(headers, /^ +NEEDED +(\S+)/gm),
    exports: await elfExports(file),
    unbound: unversioned.filter((name) => !provided.has(name)),
    versions: Object.fromEntries(needed),
  };
}

// The linker has refused any name that no library has.
function inspectPe(file, headers) {
  const [, exportTable = ''] = headers.split('Export Table:');
  return {
    libraries: captures(headers, /DLL Name: (\S+)/g),
    exports: captures(exportTable, /^ +\d+ +0x\S+ +(\S+)/gm),
    unbound: [],
    versions: {},
  };
}

async function inspectMachO(file, headers) {
  const table = (option) => output('llvm-objdump', '--macho', option, file);
  const bindings = (await table('--bind')) + (await table('--lazy-bind'));
  const signed = headers.match(/LC_CODE_SIGNATURE\s+cmdsize \d+\s+dataoff (\d+)/);
  return {
    libraries: captures(headers, /LC_LOAD_\w*DYLIB\s+cmdsize \d+\s+name (\S+)/g),
    exports: captures(await table('--exports-trie'), /^0x\S+ +_?(\S+)/gm),
    unbound: captures(bindings, /flat-namespace +_?(\S+)/g),
    versions: { macOS: captures(headers, /minos (\S+)/g)[0] },
    signature: signed && fs.readFileSync(file).subarray(Number(signed[1])),
  };
}

async function inspect(file, linkedWith) {
  const headers = await output('llvm-objdump', '--private-headers', file);
  const [format] = captures(headers, /file format (.+)/g);
  const read = { elf: inspectElf, cof: inspectPe, mac: inspectMachO }[format.slice(0, 3)];
  return { format, ...(await read(file, headers, linkedWith)) };
}

const disassemble = (file) => output('llvm-objdump', '-d', '--no-show-raw-insn', file);

module.exports = { INSPECTORS, compareVersions, disassemble, inspect };
