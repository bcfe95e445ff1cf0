const fc = require('fast-check');
const np = require('ndcore');

const SEED = { seed: 1 };
const noise = (n) => np.sin(np.arange(n).mul(1.7));

describe('searchsorted', () => {
  test('counts the items before each value, for any number of values', () => {
    const wholes = fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 70, size: 'max' });
    const dtypes = fc.constantFrom('i1', 'i8', 'f4', 'f8', 'c16', 'O');
    const property = fc.property(wholes, wholes, dtypes, (items, values, dtype) => {
      items.sort((x, y) => x - y);
      const [a, v] = [np.array(items, dtype), np.array(values, dtype)];
      const count = (test) => values.map((value) => items.filter((x) => test(x, value)).length);
      expect(np.searchsorted(a, v).toArray()).toEqual(count((x, value) => x < value));
      expect(np.searchsorted(a, v, 'right').toArray()).toEqual(count((x, value) => x <= value));
    });
    fc.assert(property, SEED);
  });

  test('reads plain values as the items are', () => {
    const huge = np.array([2n ** 60n, 2n ** 60n + 1n, 2n ** 60n + 2n], 'u8');
    expect(np.searchsorted(huge, 2n ** 60n + 2n).item()).toBe(2);
    expect(np.searchsorted(np.array(['a', 'c'], 'S1'), ['b', 'd']).toArray()).toEqual([1, 2]);
    const rows = np.fromRecords([1, 2, 3].map((n) => ({ k: 1, n })));
    expect(np.searchsorted(rows, { k: 1, n: 2.5 }).item()).toBe(2);
  });

  test('stays within an unsorted array', () => {
    const places = np.searchsorted(noise(100), noise(1000));
    expect(places.min()).toBeGreaterThanOrEqual(0);
    expect(places.max()).toBeLessThanOrEqual(100);
  });
});

describe('histogram', () => {
  test('puts each edge in the bin to its right, and the float before it in the bin to its left', () => {
    const finite = fc.double({ min: -1e6, max: 1e6, noNaN: true });
    const widths = fc.double({ min: 1e-6, max: 1e9, noNaN: true });
    const property = fc.property(finite, widths, fc.integer({ min: 1, max: 300 }), (x, w, bins) => {
      const options = { bins, range: [x, x + w] };
      const edges = np.histogramBinEdges([], options);
      const ones = new Array(bins).fill(1);
      expect(np.histogram(edges, options)[0].toArray()).toEqual(ones.with(-1, 2));
      const before = np.errstate({ under: 'ignore' }, () => np.nextafter(edges, -Infinity));
      expect(np.histogram(before, options)[0].toArray()).toEqual(ones);
    });
    fc.assert(property, SEED);
  });

  test("keeps each bin's weights apart, and integers exact", () => {
    const sums = (weights) => np.histogram([0, 1, 2], { bins: [0, 1, 2, 3], weights })[0].toArray();
    expect(sums([1e300, NaN, 1])).toEqual([1e300, NaN, 1]);
    expect(sums([2n ** 60n + 1n, 1n, 2n])).toEqual([2n ** 60n + 1n, 1, 2]);
  });

  test('gives equal values one bin by any rule', () => {
    for (const rule of ['auto', 'doane', 'fd', 'rice', 'scott', 'sqrt', 'stone', 'sturges'])
      expect(np.histogram(np.full(7, 0.1), rule)[0].toArray()).toEqual([7]);
  });

  test('takes text and objects with edges', () => {
    expect(np.histogram(['ant', 'bee', 'n'], ['a', 'm', 'n'])[0].toArray()).toEqual([2, 1]);
    expect(np.histogram(np.array([1, 2n, 9], 'O'), [0, 2, 9])[0].toArray()).toEqual([1, 2]);
  });
});

test('weighted sums have the same bits at any thread count, and are accurate', () => {
  const weights = noise(600_001);
  const x = np.arange(weights.size).mod(7);
  const { threads } = np.runtime();
  const sums = [1, 2, 5].map((count) => {
    np.setThreads(count);
    return [np.bincount(x, weights).toArray(), np.histogram(x, { bins: 7, weights })[0].toArray()];
  });
  np.setThreads(threads);
  for (const own of sums.flat()) expect(own).toEqual(sums[0][0]);
  expect(sums[0][0][3]).toBeCloseTo(weights.get('3::7').sum(), 9);
});

test('results outlive the temporaries, and arguments are untouched', async () => {
  const [x, edges] = [np.array([0, 1, 2]), np.array([0, 1, 2])];
  const [counts, same] = np.histogram(x, edges);
  expect([counts.toArray(), same.toArray(), x.toArray()]).toEqual([
    [1, 2],
    [0, 1, 2],
    [0, 1, 2],
  ]);
  const [later] = await np.promises.histogram(x, { bins: 'sqrt' });
  expect(later.toArray()).toEqual([1, 2]);
});

test.each([
  ['searchsorted', [[1], 1, 'middle'], np.ValueError, /'side'/],
  ['searchsorted', [[1, 2], 1, { sorter: [0, 2] }], np.ValueError, /'sorter'/],
  ['searchsorted', [np.array([1], 'O'), 1, { sorter: [-1] }], np.ValueError, /'sorter'/],
  ['searchsorted', [np.ma.array([1]), 1], TypeError, /mask/i],
  ['digitize', [1, [0, 2, 1]], np.ValueError, /order/],
  ['bincount', [[0, -3]], np.ValueError, /-3/],
  ['bincount', [[0.5]], TypeError, /whole/],
  ['bincount', [[2n ** 62n]], np.ValueError, /large|big/],
  ['bincount', [[0], { weight: [1] }], TypeError, /weights/],
  ['histogram', [[1, NaN]], np.ValueError, /give a 'range'/],
  ['histogram', [[1], { range: 3 }], TypeError, /pair/],
  ['histogram', [[1], 2 ** 53], np.ValueError, /large|big/],
  ['histogram', [[new Date(0)]], TypeError, /edges/],
  ['histogram', [[np.complex(1, 1)]], TypeError, /complex/],
  ['histogram', [[1], { weights: ['a'] }], TypeError, /'weights'/],
  ['histogram2d', [[1], [1, 2]], np.ValueError, /same shape/],
  ['interp', [1, [0], [0], { left: [1, 2] }], TypeError, /'left'/],
  ['trapezoid', [3], np.AxisError, /axis/],
  ['trapezoid', [[1, 2], { dx: 'a' }], TypeError, /'dx'/],
  ['polyval', [['a'], 1], TypeError, /dtype/],
  ['polyfit', [[0, NaN], [0, 1], 1], np.LinAlgError, /not finite/],
  ['polyfit', [[0, 1], [0, 1], 1, { cov: true }], np.ValueError, /more than 2/],
  ['polyfit', [[0, 1], [0, 1], 1, { cov: true, full: true }], TypeError, /not both/],
])('%s refuses bad input (%#)', (name, args, Failure, cause) => {
  const call = () => np[name](...args);
  expect(call).toThrow(Failure);
  expect(call).toThrow(cause);
  expect(call).toThrow(new RegExp(`^${name}`));
});
