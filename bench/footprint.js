// Start-up time, peak memory and event loop delay, each measured in fresh processes.
const { execFileSync } = require('node:child_process');
const { median } = require('./timing');

const REQUIRE = `const np = require(${JSON.stringify(require.resolve('ndcore'))});`;

function run(script) {
  return execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' });
}

function milliseconds(script) {
  const start = performance.now();
  run(script);
  return performance.now() - start;
}

function startUp() {
  const extra = Array.from(
    { length: 21 },
    () => milliseconds(`${REQUIRE} np.sum([1, 2, 3])`) - milliseconds('0'),
  );
  return median(extra);
}

// On Linux maxRSS starts at the parent's size, which would hide any growth below that.
const PEAK_KIB =
  process.platform === 'linux'
    ? String.raw`/VmHWM:\s*(\d+)/.exec(require('node:fs').readFileSync('/proc/self/status', 'utf8'))[1]`
    : 'process.resourceUsage().maxRSS';
const PEAK = `${PEAK_KIB} * 1024 / 1e6`;

// The operands, the output among them, are resident before the call.
function beyondOperands(operands, call) {
  return Number(
    run(
      `${REQUIRE} const n = 2e7, ${operands}; const before = ${PEAK}; ${call}; console.log(${PEAK} - before)`,
    ),
  );
}

function allocatingLoop() {
  const loop =
    'const a = np.ones(1e5), b = np.ones(1e5); for (let i = 0; i < 20000; i++) np.add(a, b);';
  return Number(run(`${REQUIRE} ${loop} console.log(${PEAK})`));
}

// The process's first async call, so the start of its runner counts too.
function eventLoopDelay() {
  return Number(
    run(`${REQUIRE} const a = np.sin(np.arange(4e6)).reshape([2000, 2000]), b = a.add(1);
      const delays = require('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 });
      delays.enable();
      setTimeout(async () => {
        delays.reset();
        await new Promise((resolve) => setTimeout(resolve, 2));
        await np.promises.matmul(a, b);
        setTimeout(() => console.log(delays.percentile(99) / 1e6), 2);
      }, 10);`),
  );
}

const FOOTPRINTS = [
  { name: 'require and one small sum, over bare node', unit: 'ms', limit: 30, measure: startUp },
  {
    name: 'cast call of 2e7 values, beyond operands',
    unit: 'MB',
    limit: 8,
    measure: () =>
      beyondOperands(
        `a = np.ones(n, '>i4'), b = np.ones(n, 'f4'), out = np.ones(n, 'f4')`,
        'np.add(a, b, out)',
      ),
  },
  {
    name: 'masked call of 2e7 values, beyond operands',
    unit: 'MB',
    limit: 8,
    measure: () =>
      beyondOperands(
        `a = np.ones(n), where = np.ones(n, 'bool'), out = np.ones(n, 'f4')`,
        'np.divide(a, a, { out, where })',
      ),
  },
  {
    name: 'broadcast call of 2e7 values, beyond operands',
    unit: 'MB',
    limit: 8,
    measure: () =>
      beyondOperands(
        'a = np.ones([n / 4, 1]), b = np.ones(4), out = np.ones([n / 4, 4])',
        'np.add(a, b, out)',
      ),
  },
  {
    name: 'cast matmul of 2e7 values, beyond operands',
    unit: 'MB',
    limit: 8,
    measure: () =>
      beyondOperands(
        `a = np.ones([n / 16, 4, 4], 'i4'), b = np.ones([4, 4]), out = np.ones(a.shape, 'f4')`,
        'np.matmul(a, b, { out })',
      ),
  },
  {
    name: 'fused expression of 1e7 values, beyond output',
    unit: 'MB',
    limit: 8,
    measure: () =>
      beyondOperands(
        'x = np.ones(1e7), y = np.ones(1e7), f = np.fuse((x, y) => np.hypot(x, y).mul(x.add(np.exp(y))))',
        'f(x, y)',
      ) - 80,
  },
  {
    name: 'gendot of (20, 1e6) and (10, 1, 1e6), beyond inputs',
    unit: 'MB',
    limit: 50,
    measure: () =>
      beyondOperands(
        'x = np.ones([20, 1e6]), y = np.ones([10, 1, 1e6])',
        'np.lab.gendot(np.minimum, np.maximum)(x, y)',
      ),
  },
  {
    name: '20,000 allocating adds of 1e5, whole process',
    unit: 'MB',
    limit: 250,
    measure: allocatingLoop,
  },
  {
    name: 'event loop delay in async matmul 2000, p99',
    unit: 'ms',
    limit: 10,
    measure: () => median(Array.from({ length: 5 }, eventLoopDelay)),
  },
];

module.exports = { FOOTPRINTS, PEAK, REQUIRE, run };
