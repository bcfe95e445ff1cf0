// What the recorded NumPy cases do not show: objects, mixed integers and refusals.
const fc = require('fast-check');
const np = require('ndcore');
const { expectError } = require('../support/errors');

test.each(['int16', '>i4', 'int64', 'float32', 'object'])(
  '%s arrays behave as a Set does',
  (dtype) => {
    const list = (limit) =>
      fc.array(fc.integer({ min: -limit, max: limit }), { maxLength: 80, size: 'max' });
    const lists = fc.constantFrom(30, 30000).chain((limit) => fc.tuple(list(limit), list(limit)));
    const ordered = (values) => [...new Set(values)].sort((p, q) => p - q);
    fc.assert(
      fc.property(lists, ([x, others]) => {
        const y = [...others, ...x.slice(0, 3)];
        const [a, b] = [np.array(x, dtype), np.array(y, dtype)];
        const isShared = (value) => y.includes(value);
        expect(np.isin(a, b).toArray()).toEqual(x.map(isShared));
        expect(np.union1d(a, b).toArray()).toEqual(ordered([...x, ...y]));
        expect(np.intersect1d(a, b).toArray()).toEqual(ordered(x.filter(isShared)));
        expect(np.setdiff1d(a, b).toArray()).toEqual(
          ordered(x.filter((value) => !isShared(value))),
        );
        const [values, inverse] = np.unique(a, { returnInverse: true });
        expect(values.get(inverse).toArray()).toEqual(x);
      }),
      { seed: 1, numRuns: 25 },
    );
  },
);

test.each([1, 40])('int64 and uint64 are compared exactly among %i candidates', (count) => {
  const big = 2n ** 62n;
  for (const step of [2n, 2n ** 50n]) {
    const candidates = Array.from({ length: count }, (_, i) => big + BigInt(i) * step);
    const found = np.isin([big, big + 1n, -1n], np.array([...candidates, 2n ** 64n - 1n], 'u8'));
    expect(found.toArray()).toEqual([true, false, false]);
  }
});

test('primitives need no common order', () => {
  const candidates = np.array(['x', null, 2n, NaN, ...new Array(20).fill(0)], 'object');
  const found = np.isin(np.array([2, 'x', 'y', null, NaN], 'object'), candidates);
  expect(found.toArray()).toEqual([true, true, false, true, false]);
});

test('an empty list goes with any dtype', () => {
  expect(np.isin(['a'], []).toArray()).toEqual([false]);
  expect(np.setdiff1d(['b', 'a'], []).toArray()).toEqual(['a', 'b']);
});

test('a result is never a view of the input', () => {
  const a = np.array([1]);
  for (const result of [np.unique(a), np.setdiff1d(a, [], true), np.intersect1d(a, a, true)])
    expect(np.sharesMemory(a, result)).toBe(false);
});

test('the promises give lists too', async () => {
  const parts = await np.promises.unique([2, 1, 2], { returnCounts: true });
  expect(parts.map((part) => part.toArray())).toEqual([
    [1, 2],
    [1, 2],
  ]);
});

test.each([
  [() => np.unique([1], { returnCount: true }), 'TypeError', /'returnCounts'/],
  [() => np.unique([1], { returnCounts: 1 }), 'TypeError', /true or false/],
  [() => np.unique(np.array([[1]], 'object'), { axis: 0 }), 'TypeError', /^unique: 'axis'/],
  [() => np.unique(np.array([1, 'a'], 'object')), 'TypeError', /^unique: /],
  [() => np.unique(np.ma.array([1])), 'TypeError', /masked array/],
  [() => np.isin(['1'], [1]), 'TypeError', /^isin: .* cannot be compared/],
  [() => np.isin([1], new Set([1])), 'TypeError', /^isin: /],
  [() => np.union1d([1], [2], {}), 'TypeError', /surplus/],
])('bad input %# is refused', (action, name, message) => expectError(action, name, message));
