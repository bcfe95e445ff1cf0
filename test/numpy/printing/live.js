// Compares printing with the installed NumPy: node live.js [COUNT] [SEED]
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { replay } = require('./replay');

const [count = '5000', seed = '0'] = process.argv.slice(2);
const generator = path.join(__dirname, 'generate.py');
const cases = JSON.parse(execFileSync('python3', [generator, count, seed], { maxBuffer: 2 ** 29 }));

let differences = 0;
for (const [index, entry] of cases.entries()) {
  const { actual, expected } = replay(entry);
  const key = Object.keys(expected).find((name) => actual[name] !== expected[name]);
  if (key === undefined || ++differences > 10) continue;
  console.error(`case ${index}, ${key} of ${entry.dtype} ${JSON.stringify(entry.options)}`);
  console.error(`NumPy:\n${expected[key]}\nndcore:\n${actual[key]}\n`);
}
console.log(`printing: ${cases.length} cases, ${differences} differ from NumPy`);
process.exitCode = differences === 0 && cases.length > 0 ? 0 : 1;
