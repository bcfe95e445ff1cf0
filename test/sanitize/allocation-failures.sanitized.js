// Refuses each request of each call in turn. What a call gives undisturbed is checked elsewhere.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const np = require('ndcore');
const { outputOf } = require('../support/process');
const { allocationSites, sitesMissedBy } = require('./allocation-sites');
const { SYNC_ONLY, SYNC_OR_ASYNC } = require('./calls');
const { ALL_LATER, liveBlocks, refusedCallers, whileRefusing } = require('./faults');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-'));
const file = path.join(folder, 'table.txt');
const { threads: usualThreads } = np.runtime();

afterAll(() => {
  np.setThreads(usualThreads);
  fs.rmSync(folder, { recursive: true });
});

function digest(value) {
  if (Array.isArray(value)) return value.map(digest);
  if (!(value instanceof np.NDArray)) return value;
  return `${value.dtype} ${value.shape} ${createHash('md5').update(value.tobytes()).digest('hex')}`;
}

/** Returns how many requests were refused before the call made no more. */
async function refuseEachInTurn(resource, call, expected, retries) {
  for (let nth = 1; ; nth++) {
    let outcome = await whileRefusing(resource, nth, nth, call);
    if (retries && !outcome.error) {
      expect(digest(outcome.value)).toEqual(expected);
      outcome = await whileRefusing(resource, nth, ALL_LATER, call);
    }
    const { value, error, refusals } = outcome;
    const seen = { resource, nth, error: error && String(error), leaked: liveBlocks() };
    if (refusals === 0) {
      expect(seen).toEqual({ resource, nth, leaked: 0 });
      expect(digest(value)).toEqual(expected);
      return nth - 1;
    }
    const message = expect.stringMatching(/^MemoryError: [\w.]+: .*unable to allocate \d+ bytes/);
    expect(seen).toEqual({ resource, nth, error: message, leaked: 0 });
    expect(digest(await call())).toEqual(expected);
  }
}

// These repeat a piece that failed, to find the earliest fault, and so survive a single refusal.
const RETRYING = /^(loadtxt|savetxt|writeCsv)/;
const ALL_CALLS = { ...SYNC_OR_ASYNC, ...SYNC_ONLY };

describe.each([
  ['on one thread', 1, np, ALL_CALLS],
  ['on three threads', 3, np, ALL_CALLS],
  ['async', 3, np.promises, SYNC_OR_ASYNC],
])(
  'a refused allocation is a MemoryError that leaves nothing behind, %s',
  (_, threads, on, calls) => {
    beforeAll(() => np.setThreads(threads));

    test.each(Object.entries(calls))('%s', async (name, make) => {
      const call = () => make(on, file);
      const expected = digest(make(np, file));
      const refused =
        (await refuseEachInTurn('working memory', call, expected, RETRYING.test(name))) +
        (await refuseEachInTurn('result', call, expected, false));
      expect(refused).toBeGreaterThan(0);
    });
  },
);

test('those calls were refused at every place that allocates', () => {
  const sites = allocationSites();
  expect(sitesMissedBy(sites, [])).toContainEqual(expect.stringMatching(/^iter\/cursor\.c:/));
  expect(sitesMissedBy(sites, refusedCallers())).toEqual([]);
});

describe.each([
  ['synchronous', np],
  ['async', np.promises],
])('%s calls do without the threads that cannot be started', (_, on) => {
  test.each([1, 2, 3])('from number %d', async (first) => {
    const a = np.arange(1e6);
    const total = () => on.sum(a);
    np.setThreads(1); // ends the helpers
    np.setThreads(4);
    const { value, refusals } = await whileRefusing('thread', first, ALL_LATER, total);
    expect([value, refusals > 0]).toEqual([499_999_500_000, true]);
    // The next call tries again, and once it has succeeded, none needs to.
    expect((await whileRefusing('thread', 1, ALL_LATER, total)).refusals).toBeGreaterThan(0);
    expect(await total()).toBe(499_999_500_000);
    expect((await whileRefusing('thread', 1, ALL_LATER, total)).refusals).toBe(0);
  });
});

// The binding has no exceptions, so a failure of `new` would end the process.
test('the binding does not copy a name of any length', () => {
  const findLongName = () =>
    console.log(require('./test/support/addon').addon.findUfunc('add'.padEnd(5e7, 'd')));
  const env = { ASAN_OPTIONS: `${process.env.ASAN_OPTIONS}:max_allocation_size_mb=40` };
  expect(outputOf(findLongName, { env })).toBe('-1');
});
