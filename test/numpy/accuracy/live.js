// Measures the largest error of each function in families/ against mpmath, at each SIMD level.
//
//   live.js [FUNCTION or FAMILY...] [--scale X] [--seed N] [--write] [--record]
//
// --write puts the results in the table of docs/accuracy.md; --record saves a sample for `npm test`.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { simdLevels } = require('../processes');

const PAGE = path.join(__dirname, '../../../docs/accuracy.md');
const SAMPLES = path.join(__dirname, '../../fixtures/accuracy');

const { values: options, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    scale: { type: 'string', default: '1' },
    write: { type: 'boolean' },
    record: { type: 'boolean' },
  },
});
const levels = simdLevels();

function measure() {
  const [seed, scale] = [Number(options.seed), Number(options.scale)];
  if (!(scale > 0)) throw new Error('--scale must be a positive number');
  const settings = JSON.stringify({ names, levels, seed, scale, node: process.execPath });
  const output = execFileSync('python3', ['-B', path.join(__dirname, 'measure.py'), settings], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (!output) throw new Error(`no function or family is named ${names.join(' or ')}`);
  return JSON.parse(`[${output.trim().split('\n')}]`);
}

const roundedUp = (error) => (Math.ceil(error * 100) / 100).toFixed(2);

/** Replaces the rows of the measured functions, and keeps the others. */
async function writeTable(rows) {
  const page = fs.readFileSync(PAGE, 'utf8');
  const [table] = page.match(/(^\|.*\n)+/m);
  const lines = table.trim().split('\n').slice(2);
  const byKey = new Map(lines.map((line) => [line.match(/\w+/g).slice(0, 2).join(' '), line]));
  for (const { name, dtype, bound, count, worst } of rows) {
    const errors = levels.map((level) => roundedUp(worst[level][0]));
    const cells = [`\`${name}\``, dtype, bound, count.toLocaleString('en-US'), ...errors];
    byKey.set(`${name} ${dtype}`, `| ${cells.join(' | ')} |`);
  }
  const titles = ['Function', 'Dtype', 'Bound', 'Points', ...levels];
  const head = [titles, titles.map(() => '---')].map((cells) => `| ${cells.join(' | ')} |`);
  const body = [...byKey.keys()].sort().map((key) => byKey.get(key));
  const text = page.replace(table, `${[...head, ...body].join('\n')}\n`);
  fs.writeFileSync(PAGE, await require('prettier').format(text, { filepath: PAGE }));
}

function recordSamples(rows) {
  fs.mkdirSync(SAMPLES, { recursive: true });
  for (const name of new Set(rows.map((row) => row.name))) {
    const lines = rows
      .filter((row) => row.name === name)
      .map(({ dtype, bound, sample }) => `${JSON.stringify({ name, dtype, bound, sample })}\n`);
    fs.writeFileSync(path.join(SAMPLES, `${name}.jsonl`), lines.join(''));
  }
}

const rows = measure();
let failed = 0;
for (const { name, dtype, bound, worst } of rows) {
  console.log(name, dtype, levels.map((at) => `${at} ${roundedUp(worst[at][0])}`).join(', '));
  for (const level of levels.filter((at) => worst[at][0] > bound)) {
    console.log(`  FAIL at ${level}: ${name}(${worst[level][1].join(', ')}) exceeds ${bound} ULP`);
    failed++;
  }
}
console.log(`${rows.length * levels.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
if (options.record) recordSamples(rows);
if (options.write) writeTable(rows);
