// Compares object arrays with the installed NumPy: node live.js [COUNT] [SEED]
// To record the fixture: python3 generate.py 200 > ../../fixtures/objects.json
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { replay } = require('./replay');

const [count = '5000', seed = '0'] = process.argv.slice(2);
const generator = path.join(__dirname, 'generate.py');
const cases = JSON.parse(execFileSync('python3', [generator, count, seed], { maxBuffer: 2 ** 29 }));

let failed = 0;
for (const [index, entry] of cases.entries()) {
  const [actual, expected] = Object.values(replay(entry)).map((side) => JSON.stringify(side));
  if (actual === expected || ++failed > 10) continue;
  console.error(`case ${index}: ${entry.call} ${JSON.stringify([entry.args, entry.options])}`);
  console.error(`NumPy:  ${expected}\nndcore: ${actual}\n`);
}
console.log(`objects: ${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && cases.length > 0 ? 0 : 1;
