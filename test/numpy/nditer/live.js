// Compares nditer with the installed NumPy: node live.js [COUNT] [SEED]
// test/fixtures/nditer.json is the output of `python3 generate.py 100 1`.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { differenceIn } = require('./replay');

const [count = '3000', seed = '0'] = process.argv.slice(2);
const generator = path.join(__dirname, 'generate.py');
const cases = JSON.parse(execFileSync('python3', [generator, count, seed], { maxBuffer: 2 ** 29 }));

let failed = 0;
for (const entry of cases) {
  const difference = differenceIn(entry);
  if (difference === undefined || ++failed > 10) continue;
  console.error(`${JSON.stringify({ ...entry, expected: undefined })}\n  ${difference}`);
}
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && cases.length > 0 ? 0 : 1;
