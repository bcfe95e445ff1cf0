// npm run bench [-- group or part of a case's name...] [--json FILE]
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const np = require('ndcore');
const { FOOTPRINTS } = require('./footprint');
const { measure } = require('./measure');
const { startNumPy } = require('./numpy');

const { values: options, positionals: filters } = parseArgs({
  options: { json: { type: 'string' } },
  allowPositionals: true,
});

function isWanted(group, name) {
  return (
    filters.length === 0 || filters.some((filter) => filter === group || name.includes(filter))
  );
}

function loadGroups() {
  const folder = path.join(__dirname, 'cases');
  return fs
    .readdirSync(folder)
    .map((file) => ({ name: path.parse(file).name, ...require(path.join(folder, file)) }))
    .sort((a, b) => a.position - b.position)
    .map((group) => ({
      ...group,
      cases: group.cases.filter(({ name }) => isWanted(group.name, name)),
    }))
    .filter((group) => group.cases.length > 0);
}

function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function duration(seconds) {
  const [unit, scale] = seconds < 1e-6 ? ['ns', 1e9] : seconds < 1e-3 ? ['µs', 1e6] : ['ms', 1e3];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

function printRow(name, ...cells) {
  console.log(name.padEnd(48) + cells.map((cell) => cell.padStart(11)).join(''));
}

function printMeans(name, results) {
  const mean = (key) =>
    geometricMean(
      results.filter((result) => !result.outsideMeans).map((result) => result[key].ratio),
    ).toFixed(2);
  if (results.some((result) => !result.outsideMeans))
    printRow(name, '', '', mean('threaded'), '', mean('single'));
}

async function measureWith({ numpy, threads }, testCase) {
  np.setThreads(threads);
  const times = await measure(numpy, testCase);
  return { ...times, ratio: times.numpy / times.ndcore };
}

async function runGroup(group, [many, one]) {
  console.log();
  printRow(group.name, 'NumPy', 'ndcore', 'ratio', '1 thread', 'ratio');
  const results = [];
  for (const testCase of group.cases) {
    const threaded = await measureWith(many, testCase);
    const single = await measureWith(one, testCase);
    results.push({
      group: group.name,
      name: testCase.name,
      outsideMeans: testCase.outsideMeans,
      threaded,
      single,
    });
    printRow(
      `  ${testCase.name}`,
      duration(threaded.numpy),
      duration(threaded.ndcore),
      threaded.ratio.toFixed(2),
      duration(single.ndcore),
      single.ratio.toFixed(2),
    );
  }
  printMeans(`  geometric mean (target ${group.target})`, results);
  return results;
}

function runFootprints() {
  const wanted = FOOTPRINTS.filter(({ name }) => isWanted('footprint', name));
  if (wanted.length > 0) printRow('\nfootprint', 'measured', 'limit');
  return wanted.map(({ name, unit, limit, measure }) => {
    const value = measure();
    printRow(`  ${name}`, `${value.toFixed(1)} ${unit}`, `${limit} ${unit}`);
    return { name, unit, limit, value };
  });
}

async function main() {
  const { simd, threads } = np.runtime();
  const sides = [threads, 1].map((count) => ({ numpy: startNumPy(count), threads: count }));
  try {
    const machine = {
      cpu: os.cpus()[0].model,
      simd,
      threads,
      node: process.version,
      numpy: await sides[0].numpy.ask('version'),
    };
    console.log(
      Object.entries(machine)
        .map(([key, value]) => `${key}: ${value}`)
        .join(', '),
    );
    const cases = [];
    for (const group of loadGroups()) cases.push(...(await runGroup(group, sides)));
    if (cases.length > 0) printMeans('\nall cases', cases);
    const report = { machine, cases, footprints: runFootprints() };
    if (options.json) fs.writeFileSync(options.json, `${JSON.stringify(report, null, 2)}\n`);
  } finally {
    for (const { numpy } of sides) numpy.stop();
  }
}

main();
