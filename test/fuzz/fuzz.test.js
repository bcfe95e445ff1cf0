// The fuzzer's quick pass. `npm run fuzz` goes on from here with other seeds.
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { inside } = require('./sandbox');
const { fuzz } = require('./supervise');
const { TARGETS } = require('./targets');

const SEED = 1;
const TIMEOUT = 300_000;

/** The number of cases, and the least share of them that must get past validation. */
const QUICK_PASS = {
  signature: [200, 0.15],
  dtype: [200, 0.25],
  index: [200, 0.3],
  date: [200, 0.3],
  number: [200, 0.4],
  format: [200, 0.2],
  npy: [200, 0.15],
  zip: [200, 0.15],
  csv: [150, 0.5],
  loadtxt: [150, 0.35],
  json: [200, 0.35],
  api: [2800, 0.3],
  promises: [600, 0.3],
  requests: [1850, 0.25],
  addon: [300, 0.5],
};

test.each(Object.keys(TARGETS))(
  '%s: only typed errors come out, and the process lives',
  async (name) => {
    const [cases, leastShare] = QUICK_PASS[name];
    const result = await fuzz(TARGETS[name], { seed: SEED, cases, patience: 60 });
    expect(result).toMatchObject({ cases, findings: [] });
    expect(result.accepted).toBeGreaterThan(leastShare * cases);
    expect(result.neverAccepted.length).toBeLessThanOrEqual(0.4 * result.tried);
  },
  TIMEOUT,
);

test(
  'each kind of fault is reported with its case, and the run goes on',
  async () => {
    const target = { name: 'faulty', file: require.resolve('./targets/faulty') };
    const result = await fuzz(target, { seed: SEED, cases: 10, patience: 5 });
    expect(result.findings.map(({ index, source, kind }) => [index, source, kind])).toEqual([
      [2, 'crash()', 'crash'],
      [3, 'engineError()', 'untyped error'],
      [4, 'hang()', 'hang'],
      [5, 'overflow()', 'untyped error'],
      [6, 'rangeError()', 'untyped error'],
      [7, 'overreach()', 'wrong result'],
      [8, 'exit()', 'crash'],
    ]);
    expect(result).toMatchObject({ cases: 10, lastSource: 'last()' });
  },
  TIMEOUT,
);

test(
  'a case is the same alone as in a run, and differs with the seed',
  async () => {
    const sourceOf = async (run) => (await fuzz(TARGETS.npy, run)).lastSource;
    const alone = await sourceOf({ seed: 5, first: 20, cases: 1 });
    expect(await sourceOf({ seed: 5, cases: 21 })).toBe(alone);
    expect(await sourceOf({ seed: 6, first: 20, cases: 1 })).not.toBe(alone);
  },
  TIMEOUT,
);

test('no path outside the working directory gets through', () => {
  const above = path.resolve('..', 'a.npy');
  for (const file of ['..', '../a.npy', 'a/../../b', above, pathToFileURL(above), '/dev/stdout'])
    expect(inside(file)).toBe('elsewhere');
  for (const value of ['a.npy', '...', '1:3', 7]) expect(inside(value)).toBe(value);
});
