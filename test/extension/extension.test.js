// Builds examples/extension, and probe.c beside it, as a package that depends on ndcore.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const np = require('ndcore');
const { expectError } = require('../support/errors');
const { ROOT, outputOf } = require('../support/process');

let folder, example, probe;
const built = (name) => path.join(folder, `build/Release/${name}.node`);
const variant = (...args) => np.loadExtension((table) => probe(table, ...args)).add;

beforeAll(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-extension-'));
  for (const file of ['binding.gyp', 'example.c', 'index.js'])
    fs.copyFileSync(path.join(ROOT, 'examples/extension', file), path.join(folder, file));
  fs.copyFileSync(path.join(__dirname, 'probe.c'), path.join(folder, 'probe.c'));
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(ROOT, path.join(folder, 'node_modules/ndcore'), 'junction');
  const target = { target_name: 'probe', sources: ['probe.c'], include_dirs: [np.getInclude()] };
  fs.writeFileSync(path.join(folder, 'probe.gypi'), JSON.stringify({ targets: [target] }));
  // The headers that built ndcore itself, so that nothing is downloaded.
  const config = fs.readFileSync(path.join(ROOT, 'build/config.gypi'), 'utf8');
  const nodedir = JSON.parse(/"nodedir": (".*")/.exec(config)[1]);
  const gyp = require.resolve('node-gyp/bin/node-gyp.js');
  const options = { cwd: folder, stdio: 'pipe', env: { ...process.env, CFLAGS: '-O0' } };
  for (const args of [['configure', '--', '-Iprobe.gypi'], ['build']])
    execFileSync(process.execPath, [gyp, `--nodedir=${nodedir}`, ...args], options);
  example = np.loadExtension(require(built('example')).define);
  probe = require(built('probe'));
}, 180_000);

afterAll(() => fs.rmSync(folder, { recursive: true }));

test('the ufunc picks its loop, broadcasts, and has methods and flags', () => {
  const { ulps } = example;
  expect(ulps.types).toEqual(['float16,float16->float64', 'float64,float64->float64']);
  expect(ulps([1, 1 + 3 * Number.EPSILON], 1).toArray()).toEqual([0, 3]);
  expect(ulps(np.array([2], 'float16'), 1).toArray()).toEqual([1024]);
  expect(ulps.outer([1, 2], [1]).toArray()).toEqual([[0], [2 ** 52]]);
  const overflow = () => np.errstate({ over: 'raise' }, () => ulps([1e300], [1e-300]));
  expectError(overflow, 'FloatingPointError', /overflow/);
});

test('the gufunc has its hook, and fails with its own messages', () => {
  const { midpoints } = example;
  expect(midpoints([[0], [2], [6]], { axes: [0, 0] }).toArray()).toEqual([[1], [4]]);
  expectError(() => midpoints([]), 'ValueError', /^midpoints: needs at least one edge/);
  expectError(() => midpoints([0, 1], np.zeros(2)), 'ValueError', /known size of 'p'/);
  const edges = np.zeros([200_000, 3]);
  edges.set(-1, 2, -1);
  expectError(() => midpoints(edges), 'ValueError', /^midpoints: edge 2 falls/);
});

test('its functions run off the event loop', async () => {
  const { ulps, midpoints } = example;
  expect((await np.promises.call(ulps, [1 + Number.EPSILON], 1)).toArray()).toEqual([1]);
  await expect(np.promises.call(midpoints, [])).rejects.toThrow(/^midpoints: needs at least one/);
});

test('workers load it at once, and again after the last has ended', () => {
  async function inWorkers() {
    const { Worker } = require('node:worker_threads');
    const code = `const { midpoints } = require(process.env.EXTENSION);
      require('node:worker_threads').parentPort.postMessage(midpoints([0, 4]).item(0));`;
    const run = () =>
      new Promise((resolve) => {
        const worker = new Worker(code, { eval: true });
        worker.on('message', (value) => worker.on('exit', () => resolve(value)));
      });
    console.log([...(await Promise.all([run(), run()])), await run()].join());
  }
  expect(outputOf(inWorkers, { env: { EXTENSION: folder } })).toBe('2,2,2');
});

test('a definition is registered once, and shadows nothing', () => {
  expect(variant()).toBe(variant());
  expect(variant()).not.toBe(variant('nin', 3));
  expectError(() => variant()([-2], [1]), 'ValueError', /^add: met -2/);
  expect(np.add([-2], [1]).toArray()).toEqual([-1]);
});

test('the registry is bounded, and repeats take no room', () => {
  function fill(np) {
    const define = require(process.env.PROBE);
    let n = 0;
    try {
      for (; ; n++) np.loadExtension((table) => define(table, 'nanoseconds', n >> 1));
    } catch (error) {
      console.log(n, error.message);
    }
  }
  expect(outputOf(fill, { env: { PROBE: built('probe') } })).toMatch(/^2048 .*at most 1024/);
});

test('reductions, at and where run on its loop', () => {
  for (const add of [variant(), variant('identity', 1)]) {
    expect(add.reduce(np.ones(1e6)).item()).toBe(1e6);
    expect(add.accumulate([1, 2, 3]).toArray()).toEqual([1, 3, 6]);
    expect(add.reduceat([1, 2, 3], [0, 2]).toArray()).toEqual([3, 3]);
    const counts = np.zeros(2);
    add.at(counts, [1, 1], 2);
    expect(counts.toArray()).toEqual([0, 4]);
    expectError(() => add.reduce(np.full(1e6, -2, 'float64')), 'ValueError', /met -/);
  }
  expect(variant('identity', 1).reduce([]).item()).toBe(0);
  const wide = variant('nin', 15);
  const inputs = Array(15).fill(np.ones(3000, 'int8'));
  const where = np.arange(3000).mod(3).eq(0);
  expect(np.sum(wide(...inputs, { where }))).toBe(15_000);
  expect(() => wide.reduce([1, 2])).toThrow(/two inputs/);
  expect(() => wide.at(np.zeros(2), [0], 1)).toThrow(/^add.at/);
});

test('type and status codes keep their meaning', () => {
  const names = `bool int8 int16 int32 int64 uint8 uint16 uint32 uint64
    float16 float32 float64 complex64 complex128`.split(/\s+/);
  names.push(np.dtype('longdouble').name, np.dtype('clongdouble').name);
  names.forEach((name, i) =>
    expect(variant('type', i + 1).types).toEqual([`float64,float64->${name}`]),
  );
  ['Type', 'Value', 'Index', 'Overflow', 'Memory', 'LinAlg'].forEach((kind, i) =>
    expectError(() => variant()([-1 - i], 0), `${kind}Error`, /^add: met/),
  );
  expectError(() => variant()([-7], 0), 'ValueError', /unknown status 7/);
});

test.each([0, 1])('a long double loop with %d core axes has its flags and no padding', (axes) => {
  const ratio = variant('long double', axes);
  const divisors = np.arange(1, 7, { dtype: 'longdouble' }).reshape([2, 3]);
  expect(ratio(1, divisors).tobytes()).toEqual(np.divide(1, divisors).tobytes());
  const byZero = () => np.errstate({ divide: 'raise' }, () => ratio(1, divisors.sub(6)));
  expectError(byZero, 'FloatingPointError', /divide/);
});

test('plain numbers serve for an integer input only if it is a setting', () => {
  const x = np.ones(2);
  for (const count of [3, [3, 4]]) {
    expect(variant('settings', 2)(x, count).shape).toEqual([2]);
    expectError(() => variant('settings', 0)(x, count), 'TypeError', /no loop/);
  }
  expectError(() => variant('settings', 2)(x, 0.5), 'TypeError', /whole numbers/);
  expectError(() => variant('settings', 2)(x, 2 ** 31), 'OverflowError', /int32/);
});

test('unwritten gufunc outputs are zeros, and sizes from a hook are checked', () => {
  for (let i = 0; i < 50; i++) {
    np.ones(5000);
    expect(np.any(variant('hook', 5000)([1], 1))).toBe(false);
  }
  expectError(() => variant('hook', -5)([1], 1), 'ValueError', /set 'p' to -5/);
});

test.each([
  ['version', 3, /API version 3/],
  ['size', 8, /sizeof\(ndcore_ufunc\)/],
  ['loop size', 0, /sizeof\(ndcore_loop\)/],
  ['name', 32, /'name'/],
  ['nin', 0, /'nin'/],
  ['nin', 16, /'nin'/],
  ['type', 0, /type code 0/],
  ['type', 999, /type code 999/],
  ['function', 0, /'function'/],
  ['flags', 64, /'flags'/],
  ['identity', 0, /needs an 'identity'/],
  ['identity', 9, /'identity' 9/],
  ['nanoseconds', -1, /'nanoseconds'/],
  ['settings', 4, /'settings'/],
  ['signature', 0, /2 inputs/],
])('a bad %s (%d) is refused', (name, number, message) => {
  expectError(() => variant(name, number), 'ValueError', message);
});

test('no other value passes for the table or for a handle', () => {
  let table, handles;
  np.loadExtension((given) => (handles = probe((table = given))));
  for (const value of [undefined, null, 1, {}, Object.create(table), handles[0]])
    expectError(() => probe(value), 'TypeError', /np.loadExtension/);
  for (const value of [undefined, 1, [4096], [{}], [table]])
    expectError(() => np.loadExtension(() => value), 'TypeError', /ndcore_define/);
  expectError(() => np.loadExtension(() => [...handles, ...handles]), 'ValueError', /twice/);
});
