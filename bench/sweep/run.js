// Looks for calls that are much slower than NumPy's. `--help` lists the options.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { startNumPy } = require('../numpy');
const { DTYPES, LAYOUTS, SIZES, batches } = require('./grid');
const { printReport } = require('./report');

const USAGE = `npm run bench:sweep -- [NAME...] [OPTION...]

NAME           ufuncs, casts, reductions, or a call: add, astype, astype.int8, sum, sum/axis0
--dtype LIST   of the inputs, such as int8,float64
--size LIST    any sizes, such as 1,1e4; all of their cells are measured
--layout LIST  ${LAYOUTS.join(',')}
--results HOW  out (the default; calls without one allocate), new, or scope
--threads N    ndcore's threads; 1 by default
--simd LEVEL   baseline, avx2 or avx512: a ceiling for both sides
--clock WHICH  wall (the default), or cpu for one thread on a busy machine
--under RATIO  measure again and list the cells under this; 0.5 by default
--full         measure every cell, where the default samples the largest sizes
--turn N       which sample; by default it changes daily
--json FILE    save every cell`;

function refuse(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function oneOf(option, value, allowed) {
  return allowed.includes(value) ? value : refuse(`--${option} takes ${allowed.join(', ')}`);
}

function numberOf(option, text, isValid) {
  return isValid(Number(text)) ? Number(text) : refuse(`--${option} cannot be '${text}'`);
}

function parseCommand() {
  const texts = 'dtype size layout results threads simd clock under turn json'.split(' ');
  const options = Object.fromEntries(texts.map((name) => [name, { type: 'string' }]));
  const flag = { type: 'boolean' };
  try {
    return parseArgs({ options: { ...options, full: flag, help: flag }, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

function settingsOf(given) {
  const isCount = (n) => Number.isInteger(n) && n > 0;
  const listOf = (option, all) =>
    given[option]?.split(',').map((v) => oneOf(option, v, all)) ?? all;
  const settings = {
    dtypes: listOf('dtype', DTYPES),
    layouts: listOf('layout', LAYOUTS),
    sizes: given.size?.split(',').map((size) => numberOf('size', size, isCount)) ?? SIZES,
    sampled: !given.full && !given.size,
    turn: numberOf('turn', given.turn ?? Math.floor(Date.now() / 864e5), Number.isInteger),
    results: oneOf('results', given.results ?? 'out', ['out', 'new', 'scope']),
    threads: numberOf('threads', given.threads ?? 1, isCount),
    clock: oneOf('clock', given.clock ?? 'wall', ['wall', 'cpu']),
    under: numberOf('under', given.under ?? 0.5, (ratio) => ratio > 0),
  };
  if (settings.clock === 'cpu' && settings.threads > 1) refuse('--clock cpu needs one thread');
  return settings;
}

function callsNamed(names) {
  const all = [...require('./elementwise'), ...require('./reductions')];
  const matches = (call, name) =>
    [call.group, call.name, call.name.split('/')[0], call.name.split('.')[0]].includes(name);
  for (const name of names)
    if (!all.some((call) => matches(call, name))) refuse(`No call is named '${name}'`);
  return all.filter((call) => names.length === 0 || names.some((name) => matches(call, name)));
}

async function sweep(calls, settings) {
  const np = require('ndcore');
  const { measureBatch } = require('./measure');
  np.setThreads(settings.threads);
  np.seterr({ all: 'ignore' });
  // Casts from complex numbers warn.
  process.removeAllListeners('warning');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-sweep-'));
  const numpy = startNumPy(1, path.join(__dirname, 'numpy_side.py'));
  try {
    const version = await numpy.ask('start', folder, settings.clock);
    const machine = { cpu: os.cpus()[0].model, ...np.runtime(), numpy: version };
    const cells = [];
    for (const batch of batches({ calls, ...settings })) {
      if (process.stderr.isTTY) process.stderr.write(`${batch[0].size} ${batch[0].dtype}\x1b[K\r`);
      cells.push(...(await measureBatch(numpy, batch, settings)));
    }
    return { machine, settings, cells };
  } finally {
    numpy.stop();
    fs.rmSync(folder, { recursive: true });
  }
}

async function main() {
  const { values: given, positionals: names } = parseCommand();
  if (given.help) return console.log(USAGE);
  const settings = settingsOf(given);
  // ndcore reads this as it loads, so nothing above requires ndcore.
  if (given.simd)
    process.env.NDCORE_SIMD = oneOf('simd', given.simd, ['baseline', 'avx2', 'avx512']);
  const report = await sweep(callsNamed(names), settings);
  const { results, clock, sampled, turn } = settings;
  const facts = { ...report.machine, results, clock, turn: sampled ? turn : 'none' };
  const heading = Object.entries(facts).map(([key, value]) => `${key}: ${value}`);
  console.log(`${heading.join(', ')}\n`);
  printReport(report.cells, settings.under);
  if (given.json) fs.writeFileSync(given.json, `${JSON.stringify(report)}\n`);
  if (report.cells.some((cell) => cell.error)) process.exitCode = 1;
}

main();
