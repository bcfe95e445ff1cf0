// The generated parts of the README and docs/performance.md. Each takes the main run, the others and the sweeps.
const figures = require('../figures');
const { summarize } = require('../sweep/report');

const { counted, duration, meanRatio, outcome, rate, ratio, scalingCells, share } = figures;
const LEVELS = { avx512: 'AVX-512', avx2: 'AVX2', baseline: 'SSE2', neon: 'NEON' };

function groupsOf(cases) {
  const names = new Set(cases.map((one) => one.group));
  return new Map([...names].map((name) => [name, cases.filter((one) => one.group === name)]));
}

function table(header, rows) {
  const rule = header.map((_, column) => (column === 0 ? '--' : '--:'));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function threadsText(count) {
  return count === 1 ? 'one thread' : `${count} threads`;
}

function conditionsOf({ machine }, main) {
  const parts = [];
  if (machine.simd !== main.machine.simd) parts.push(LEVELS[machine.simd]);
  if (machine.heap > 0) parts.push(`${machine.heap.toLocaleString('en')} live objects`);
  return parts.join(', ');
}

function slowest(run, key) {
  const [one] = counted(run.cases, key).sort((a, b) => a[key].ratio - b[key].ratio);
  return { name: one.name, ratio: ratio(one[key].ratio) };
}

function headline({ machine, cases }) {
  const [many, one] = ['threaded', 'single'].map((key) => slowest({ cases }, key));
  const version = machine.numpy.split('.', 2).join('.');
  return `Over ${counted(cases, 'threaded').length} benchmark cases on ${threadsText(machine.threads)}, the geometric mean is ${ratio(meanRatio(cases, 'threaded'))} times NumPy ${version}'s speed, and ${ratio(meanRatio(cases, 'single'))} times
with one thread on both sides. The slowest case (${many.name}) runs at ${many.ratio} times NumPy's
speed; on one thread the slowest (${one.name}) runs at ${one.ratio}.`;
}

function machineText({ machine }) {
  const { cpu, system, simd, threads, node, numpy, numpyTs, limits = [] } = machine;
  const peer = numpyTs ? `, and numpy-ts ${numpyTs.version} on Node ${numpyTs.node.slice(1)}` : '';
  return [
    `Measured on ${cpu} (${LEVELS[simd]}, ${threadsText(threads)}) under ${system}, with Node ${node.slice(1)} and NumPy ${numpy}${peer}.`,
    ...limits.map(
      (limit) =>
        `On ${threadsText(limit.threads)}, an add moves ${rate(limit.bandwidth, 'B')} through main memory, and float64 FMA peaks at ${rate(limit.flops, 'FLOP')}.`,
    ),
  ].join('\n');
}

function columnsOf(main, others) {
  const besides = others.flatMap((run) => [
    { run, key: 'threaded', title: conditionsOf(run, main) },
    { run, key: 'single', title: `${conditionsOf(run, main)}, one thread` },
  ]);
  return [
    { run: main, key: 'threaded', title: 'Default' },
    { run: main, key: 'single', title: 'One thread' },
    ...besides,
    { run: main, key: 'numpyTs', title: 'numpy-ts' },
  ].filter(({ run, key }) => run.cases.some((one) => one[key]));
}

function summary(main, others) {
  const rows = columnsOf(main, others).map(({ run, key, title }) => {
    const worst = slowest(run, key);
    const count = counted(run.cases, key).length;
    return [title, count, ratio(meanRatio(run.cases, key)), worst.name, worst.ratio];
  });
  return table(['Run', 'Cases', 'Geometric mean', 'Slowest case', 'Its ratio'], rows);
}

function caseTable(main, others) {
  const columns = columnsOf(main, others);
  const bold = (text) => text && `**${text}**`;
  const rows = [...groupsOf(main.cases)].flatMap(([group, cases]) => [
    [bold(group), '', ''].concat(
      columns.map(({ run, key }) => {
        const own = run.cases.filter((one) => one.group === group);
        return bold(ratio(meanRatio(own, key)));
      }),
    ),
    ...cases.map(({ name, outsideMeans, threaded }) => [
      outsideMeans ? `${name} †` : name,
      duration(threaded.numpy),
      duration(threaded.ndcore),
      ...columns.map(({ run, key }) => outcome(run.cases.find((one) => one.name === name)?.[key])),
    ]),
  ]);
  return table(['Case', 'NumPy', 'ndcore', ...columns.map(({ title }) => title)], rows);
}

function limitTable({ cases }) {
  const cells = ({ use }) => [rate(use.achieved, use.unit), rate(use.limit, use.unit), share(use)];
  const rows = cases
    .filter((one) => one.threaded.use)
    .map((one) => [one.name, ...cells(one.threaded), ...cells(one.single)]);
  return table(['Case', 'ndcore', 'Limit', 'Share', 'One thread', 'Limit', 'Share'], rows);
}

function footprintTable({ footprints }) {
  const rows = footprints.map(({ name, value, limit, unit }) => [
    name,
    `${value.toFixed(1)} ${unit}`,
    `${limit} ${unit}`,
  ]);
  return table(['What', 'Measured', 'Target'], rows);
}

function scalingTable({ scalings }) {
  const header = ['Call', '1e6', '1e7', 'Growth', 'Limit', 'Peak, 1e6', 'Peak, 1e7', 'Holds'];
  const rows = scalings.map((one) => [one.name, ...scalingCells(one)]);
  return table(header, rows);
}

function sweepTable(main, others, sweeps) {
  const summaries = sweeps.map(({ cells, settings }) => summarize(cells, settings.under).flat());
  const header = sweeps.flatMap(({ machine, settings }) => [
    `${LEVELS[machine.simd]} cells`,
    'Mean',
    'Worst',
    `Under ${settings.under}`,
  ]);
  const rows = summaries[0].map(({ name }) => [
    name,
    ...summaries.flatMap((lines) => {
      const { count, mean, worst, slow } = lines.find((line) => line.name === name);
      return [count.toLocaleString('en'), ratio(mean), ratio(worst), slow];
    }),
  ]);
  return table(['Part', ...header], rows);
}

const SECTIONS = {
  'README.md': { headline },
  'docs/performance.md': {
    machine: machineText,
    summary,
    cases: caseTable,
    limits: limitTable,
    footprints: footprintTable,
    scaling: scalingTable,
    sweep: sweepTable,
  },
};

module.exports = { SECTIONS, conditionsOf, groupsOf };
