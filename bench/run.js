// npm run bench. options.js has the command line, and docs/performance.md the method.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { readOptions, refuse } = require('./options');

const options = readOptions();
if (options.simd) process.env.NDCORE_SIMD = options.simd;

const np = require('ndcore');
const { duration, meanRatio, outcome, rate, ratio, scalingCells, share } = require('./figures');
const { FOOTPRINTS } = require('./footprint');
const { openLimits } = require('./limits');
const { measure } = require('./measure');
const { startNumPy } = require('./numpy');
const { startNumpyTs } = require('./numpy-ts');
const { SCALINGS, measureScalings } = require('./scaling');
const { mean, median } = require('./timing');

const skips = (name) => options.skipped.includes(name);

function wanted(group, cases) {
  const { filters } = options;
  const matches = ({ name }) => filters.some((filter) => filter === group || name.includes(filter));
  return skips(group) ? [] : filters.length === 0 ? cases : cases.filter(matches);
}

function loadGroups() {
  const folder = path.join(__dirname, 'cases');
  return fs
    .readdirSync(folder)
    .map((file) => ({ name: path.parse(file).name, ...require(path.join(folder, file)) }))
    .sort((a, b) => a.position - b.position);
}

function selectWork() {
  const all = loadGroups();
  const parts = ['one-thread', 'numpy-ts', 'limits', 'footprint', 'scaling'];
  const unknown = options.skipped.find(
    (name) => !parts.includes(name) && !all.some((group) => group.name === name),
  );
  if (unknown !== undefined) refuse(`There is no '${unknown}' to skip`);
  const work = {
    groups: all
      .map((group) => ({ ...group, cases: wanted(group.name, group.cases) }))
      .filter((group) => group.cases.length > 0),
    footprints: wanted('footprint', FOOTPRINTS),
    // These share their names with ordinary cases, so only the group's name selects them.
    scalings: wanted('scaling', [{ name: '' }]).length > 0 ? SCALINGS : [],
  };
  if (Object.values(work).every((list) => list.length === 0)) refuse('No case matches');
  return work;
}

function printRow(name, ...cells) {
  console.log((name.padEnd(54) + cells.map((cell) => cell.padStart(11)).join('')).trimEnd());
}

function printMeans(name, results) {
  const [threaded, single, numpyTs] = ['threaded', 'single', 'numpyTs'].map((key) =>
    ratio(meanRatio(results, key)),
  );
  if (threaded) printRow(name, '', '', threaded, '', '', single, '', numpyTs);
}

function cellsOf(mode) {
  return mode ? [duration(mode.ndcore), ratio(mode.ratio), share(mode.use)] : ['', '', ''];
}

async function runGroup(bench, group) {
  console.log();
  const columns = ['ratio', 'of limit'];
  printRow(group.name, 'NumPy', 'ndcore', ...columns, '1 thread', ...columns, 'numpy-ts');
  const results = [];
  for (const testCase of group.cases) {
    const { name, outsideMeans, flops } = testCase;
    const { traffic, ...sides } = await measure(bench, testCase);
    for (const { key, threads } of bench.modes)
      sides[key].use = bench.limits?.ofCase({ traffic, flops }, threads, sides[key].ndcore);
    results.push({ group: group.name, name, outsideMeans, ...sides });
    const { threaded, single, numpyTs } = sides;
    const cells = [...cellsOf(threaded), ...cellsOf(single), outcome(numpyTs)];
    printRow(`  ${name}`, duration(threaded.numpy), ...cells);
  }
  printMeans(`  geometric mean (target ${group.target})`, results);
  return results;
}

function runFootprints(footprints) {
  if (footprints.length > 0) printRow('\nfootprint', 'measured', 'limit');
  return footprints.map(({ name, unit, limit, measure }) => {
    const value = measure();
    printRow(`  ${name}`, `${value.toFixed(1)} ${unit}`, `${limit} ${unit}`);
    return { name, unit, limit, value };
  });
}

function runScalings(scalings) {
  if (scalings.length === 0) return [];
  printRow('\nscaling', '1e6', '1e7', 'growth', 'limit', 'peak, 1e6', 'peak, 1e7', 'holds');
  return Array.from(measureScalings(scalings), (result) => {
    printRow(`  ${result.name}`, ...scalingCells(result));
    return result;
  });
}

async function describeMachine({ modes, numpyTs, limits }) {
  const machine = {
    cpu: os.cpus()[0].model,
    system: os.type(),
    ...np.runtime(),
    heap: options.heap,
    node: process.version,
    numpy: await modes[0].numpy.ask('version'),
    numpySimd: await modes[0].numpy.ask('simd'),
  };
  const facts = Object.entries(machine).map(([key, value]) => `${key}: ${value}`);
  console.log(facts.join(', '));
  machine.numpyTs = await numpyTs?.versions();
  if (numpyTs) console.log(`numpy-ts ${machine.numpyTs.version} on ${machine.numpyTs.node}`);
  machine.limits =
    limits && modes.map(({ threads }) => ({ threads, ...limits.ofMachine(threads) }));
  for (const { threads, bandwidth, flops } of machine.limits ?? [])
    console.log(
      `threads: ${threads}, memory: ${rate(bandwidth, 'B')}, FMA: ${rate(flops, 'FLOP')}`,
    );
  return machine;
}

// Small linked records, which every full collection has to trace.
function fillHeap(count) {
  globalThis.liveObjects = [];
  for (let id = 0; id < count; id++)
    globalThis.liveObjects.push({ id, parent: globalThis.liveObjects[id >> 1] });
}

function openBench() {
  const { simd, threads } = np.runtime();
  if (options.simd && options.simd !== simd) refuse(`This processor has no ${options.simd}`);
  const modes = [{ key: 'threaded', threads }];
  if (!skips('one-thread')) modes.push({ key: 'single', threads: 1 });
  return {
    numpyTs: skips('numpy-ts') ? undefined : startNumpyTs(options.numpyTs, options.numpyTsNode),
    modes: modes.map((mode) => ({ ...mode, numpy: startNumPy(mode.threads) })),
    limits: skips('limits') ? undefined : openLimits(simd),
    // A large heap makes collections rare and long, and a median would leave them out.
    average: options.heap > 0 ? mean : median,
  };
}

async function main() {
  const work = selectWork();
  const bench = openBench();
  try {
    const machine = await describeMachine(bench);
    fillHeap(options.heap);
    const cases = [];
    for (const group of work.groups) cases.push(...(await runGroup(bench, group)));
    printMeans('\nall cases', cases);
    const footprints = runFootprints(work.footprints);
    const report = { machine, cases, footprints, scalings: runScalings(work.scalings) };
    if (options.json) fs.writeFileSync(options.json, `${JSON.stringify(report, null, 2)}\n`);
  } finally {
    for (const { numpy } of bench.modes) numpy.stop();
    bench.numpyTs?.stop();
    bench.limits?.close();
  }
}

main();
