// Lists the native sources, for binding.gyp and for the native tests.
// Usage: node native/sources.js core|simd|binding
const { readdirSync } = require('node:fs');
const path = require('node:path');

const GROUPS = {
  core: (file) => file.endsWith('.c') && !file.endsWith('.simd.c'),
  simd: (file) => file.endsWith('.simd.c'), // compiled once per instruction set
  binding: (file) => file.endsWith('.cc'),
};

function sources(group) {
  return readdirSync(__dirname, { recursive: true })
    .filter(GROUPS[group])
    .map((file) => ['native', ...file.split(path.sep)].join('/'))
    .sort();
}

if (require.main === module) console.log(sources(process.argv[2]).join('\n'));

module.exports = { sources };
