// Measures the largest error of each function in families/ against mpmath, at each SIMD level.
//
//   live.js [FUNCTION or FAMILY...] [--scale X] [--seed N] [--write] [--record]
//
// --write puts the results in the table of docs/lab-accuracy.md; --record saves the worst point of
// each domain for `npm test`.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { simdLevels } = require('../processes');
const { errorsAt } = require('./errors');

const PAGE = path.join(__dirname, '../../../docs/lab-accuracy.md');
const SAMPLES = path.join(__dirname, '../../fixtures/lab-accuracy');
const DTYPES = ['float32', 'float64', 'longdouble'];
const MAX_RECORDED_TEXT = 2000; // of a point, which leaves out long vectors

const { values: options, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    scale: { type: 'string', default: '1' },
    write: { type: 'boolean' },
    record: { type: 'boolean' },
  },
});

function references() {
  const [seed, scale] = [Number(options.seed), Number(options.scale)];
  if (!(scale > 0)) throw new Error('--scale must be a positive number');
  const args = ['-B', path.join(__dirname, 'references.py'), JSON.stringify({ names, seed, scale })];
  const output = execFileSync('python3', args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: 2 ** 29,
  });
  if (!output) throw new Error(`no function or family is named ${names.join(' or ')}`);
  return JSON.parse(`[${output.trim().split('\n')}]`);
}

const roundedUp = (error) => (Math.ceil(error * 100) / 100).toFixed(2);
const worstOf = (points) => points.reduce((a, b) => (b.error > a.error ? b : a));
const pointCount = ({ batches }) => batches.reduce((sum, { ulp }) => sum + ulp.shape[0], 0);

function byName(rows) {
  const distinct = [...new Set(rows.map((row) => row.name))];
  return distinct.map((name) => [name, rows.filter((row) => row.name === name)]);
}

/** Replaces the lines of the measured functions, and keeps the others. */
async function writeTable(rows) {
  const page = fs.readFileSync(PAGE, 'utf8');
  const [table] = page.match(/(^\|.*\n)+/m);
  const [titles, rule, ...lines] = table.trim().split('\n');
  const lineOf = new Map(lines.map((line) => [line.match(/[\w.]+/)[0], line]));
  for (const [name, own] of byName(rows)) {
    const errors = DTYPES.map((dtype) => own.find((row) => row.dtype === dtype)).map((row) =>
      row ? `${roundedUp(worstOf(row.worst.flat()).error)} (${row.bound})` : '',
    );
    const count = Math.min(...own.map(pointCount)).toLocaleString('en-US');
    lineOf.set(name, `| \`${name}\`${own[0].ofTerms ? ' †' : ''} | ${errors.join(' | ')} | ${count} |`);
  }
  const body = [...lineOf.keys()].sort().map((name) => lineOf.get(name));
  const text = page.replace(table, `${[titles, rule, ...body].join('\n')}\n`);
  fs.writeFileSync(PAGE, await require('prettier').format(text, { filepath: PAGE }));
}

function onePoint({ inputs, nearest, ulp, rest }, index) {
  const pick = ({ dtype, shape: [count, ...core], bytes }) => {
    const all = Buffer.from(bytes, 'base64');
    const size = all.length / count;
    return { dtype, shape: [1, ...core], bytes: all.toString('base64', index * size, (index + 1) * size) };
  };
  return { inputs: inputs.map(pick), nearest: pick(nearest), ulp: pick(ulp), rest: pick(rest) };
}

function recordSamples(rows) {
  fs.mkdirSync(SAMPLES, { recursive: true });
  for (const [name, own] of byName(rows)) {
    const lines = own.map(({ worst, batches, ...row }) => {
      const sample = batches
        .map((batch, i) => onePoint(batch, worstOf(worst.map((level) => level[i])).index))
        .filter((point) => JSON.stringify(point).length <= MAX_RECORDED_TEXT);
      return `${JSON.stringify({ ...row, batches: sample })}\n`;
    });
    fs.writeFileSync(path.join(SAMPLES, `${name}.jsonl`), lines.join(''));
  }
}

const levels = simdLevels();
const drawn = references();
const measured = levels.map((level) => errorsAt(level, drawn));
const rows = drawn.map((row, i) => ({ ...row, worst: measured.map((level) => level[i]) }));
let failed = 0;
for (const { name, dtype, bound, worst } of rows) {
  const points = worst.map((batches, i) => ({ ...worstOf(batches), level: levels[i] }));
  console.log(name, dtype, points.map((at) => `${at.level} ${roundedUp(at.error)}`).join(', '));
  const failures = points.filter(({ error }) => error > bound);
  if (failures.length > 0) console.log(`  FAIL above ${bound} ULP: ${worstOf(failures).call.slice(0, 500)}`);
  failed += failures.length;
}
console.log(`${rows.length * levels.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
if (options.record) recordSamples(rows);
if (options.write) writeTable(rows);
