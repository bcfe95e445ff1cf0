// Compares loadtxt with NumPy's on random texts and options.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { checkCase } = require('../../support/loadtxt');

const script = path.join(__dirname, 'cases.py');
const output = execFileSync('python3', [script, '5000'], { maxBuffer: 2 ** 28, encoding: 'utf8' });
const lines = output.trim().split('\n');
let failures = 0;
for (const line of lines) {
  try {
    checkCase(JSON.parse(line));
  } catch (error) {
    if (++failures <= 10) console.error(`${line}\n${error.message}`);
  }
}
console.log(`loadtxt: ${lines.length} cases, ${failures} differ`);
if (failures > 0) process.exitCode = 1;
