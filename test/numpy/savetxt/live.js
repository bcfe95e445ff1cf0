// Compares savetxt and the text form of tofile with NumPy's, byte for byte.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { checkCase, nameOf } = require('../../support/savetxt');

const script = path.join(__dirname, 'cases.py');
const { arrays, cases } = JSON.parse(
  execFileSync('python3', [script, 'all'], { maxBuffer: 2 ** 29 }),
);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'savetxt-'));
let failures = 0;
for (const one of cases) {
  try {
    checkCase(arrays, one, path.join(scratch, 'a.txt'));
  } catch (error) {
    failures++;
    console.error(`${nameOf(arrays, one)}: ${error.message.slice(0, 400)}`);
  }
}
fs.rmSync(scratch, { recursive: true });
console.log(`savetxt and tofile: ${cases.length} cases, ${failures} differ`);
if (failures > 0 || cases.length === 0) process.exitCode = 1;
