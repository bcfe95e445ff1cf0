// Copies npymath into an extension's build folder, and prints the C files for its binding.gyp.
// Compiled in place, their objects would land outside that folder.
// Usage: node copy-npymath.js build/npymath
const fs = require('node:fs');
const path = require('node:path');

const [source, target] = [path.join(__dirname, '../npymath'), process.argv[2]];
fs.cpSync(source, target, { recursive: true });
for (const name of fs.readdirSync(source)) {
  if (name.endsWith('.c')) console.log(`${target}/${name}`);
}
