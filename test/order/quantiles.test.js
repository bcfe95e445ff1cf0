// What the recorded NumPy cases do not show: refusals, warnings, objects and masks.
const fc = require('fast-check');
const np = require('ndcore');
const { expectError } = require('../support/errors');
const { outputOf } = require('../support/process');

test('medians along any axes are the middle of the sorted values that are not NaN', () => {
  const value = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.constant(NaN));
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 300 }), (values) => {
      const sorted = [7, ...values].filter((x) => x === x).sort((x, y) => x - y);
      const middle = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
      const a = np.array([7, ...values]);
      expect(np.nanmedian(a)).toBe(middle);
      expect(np.nanquantile(np.stack([a, a], 1), 0.5, 0).toArray()).toEqual([middle, middle]);
      expect(np.median(a)).toBe(sorted.length === a.size ? middle : NaN);
      expect(a.toArray()).toEqual([7, ...values]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('reduced axes may form many separate runs', () => {
  const a = np.arange(256).reshape(new Array(8).fill(2));
  // The values of each slice are symmetric about their mean.
  const axis = [0, 2, 4, 6];
  expect(np.median(a, axis).toArray()).toEqual(np.mean(a, axis).toArray());
});

test('the gap between integers or times does not wrap', () => {
  expect(np.quantile(np.array([-100, 100], 'int8'), 0.5)).toBe(0);
  expect(np.quantile([-(2n ** 63n), 2n ** 63n - 1n], 0.25)).toBe(-(2 ** 62));
  expect(np.median(np.array([2n ** 63n - 1n, 2n ** 63n - 3n], 'm8[s]'))).toBe(2n ** 63n - 2n);
});

test('dates come out as dates', () => {
  expect(np.quantile([new Date(0), new Date(1000)], 0.25)).toEqual(new Date(250));
});

test('objects are interpolated by their own arithmetic', () => {
  const a = np.array(
    [
      [9, 1, 5, 2],
      [4, NaN, 8, 6],
    ],
    'object',
  );
  expect(np.median(a, 1).toArray()).toEqual([3.5, NaN]);
  expect(np.nanquantile(a, [0.25, 0.75], 1).toArray()).toEqual([
    [1.75, 5],
    [6, 7],
  ]);
  expect(np.quantile(np.array([10n ** 30n, 1n, 5n], 'object'), 1)).toBe(10n ** 30n);
});

test('complex NaN spreads or is skipped', () => {
  const a = np.array([np.complex(1, 2), np.complex(0, NaN), np.complex(3, 4)]);
  expect(np.nanmedian(a)).toEqual(np.complex(2, 3));
  expect(np.median(a).re).toBe(NaN);
});

test('an empty array keeps the axes of q', () => {
  expect(np.nanquantile(np.zeros([0, 3]), [0.1, 0.9], 0).shape).toEqual([2, 3]);
  expect(np.quantile([1, 2], []).shape).toEqual([0]);
});

test('out may be part of the input', () => {
  const a = np.array([
    [3, 1, 2],
    [9, 7, 8],
  ]);
  const out = a.get('::-1, 0');
  expect(np.median(a, { axis: 1, out })).toBe(out);
  expect(out.toArray()).toEqual([2, 8]);
});

test('only slices without a value warn', () => {
  const output = outputOf((np) => {
    process.emitWarning = (message) => console.log(message);
    np.median([NaN]);
    np.errstate({ invalid: 'ignore' }, () => np.nanpercentile([-Infinity, NaN, Infinity], 50));
    np.nanmedian([[NaN], [1]], 1);
    np.nanquantile([NaN], 0.5);
    np.median([]);
  });
  expect(output.trim().split('\n')).toEqual([
    'All-NaN slice encountered in nanmedian',
    'All-NaN slice encountered in nanquantile',
    'median of an empty slice',
  ]);
});

test('the promises give the same results', async () => {
  expect(await np.promises.median([3, 1, 2])).toBe(2);
  expect((await np.promises.nanpercentile([1, NaN, 3], [50])).toArray()).toEqual([2]);
});

test.each([
  [() => np.quantile([1]), 'TypeError', /^quantile: 'q' must be a number/],
  [() => np.quantile([1], '0.5'), 'TypeError', /^quantile: 'q' must be real/],
  [() => np.quantile([1], 50), 'ValueError', /^quantile: 'q' must be from 0 to 1, not 50/],
  [() => np.percentile([1], [5, NaN]), 'ValueError', /^percentile: 'q' must be from 0 to 100/],
  [() => np.quantile([1], 0.5, { metod: 'lower' }), 'TypeError', /'method'/],
  [() => np.quantile([true], 0.5), 'TypeError', /cannot interpolate .* bool/],
  [() => np.quantile([], 0.5), 'IndexError', /^quantile: an empty slice/],
  [() => np.median([new Date(0)]), 'TypeError', /^median: .*quantile\(a, 0.5\)/],
  [() => np.median([1], 0, 1), 'TypeError', /surplus/],
  [() => np.median([[1]], { axis: 0, out: np.zeros(2) }), 'ValueError', /'out' has shape/],
  [() => np.median(np.ma.array([1])), 'TypeError', /^median: cannot take a masked array/],
])('bad input %# is refused', (action, name, message) => expectError(action, name, message));

test('masked sorting keeps masked elements apart from NaN and from text', () => {
  const a = np.ma.array([5, NaN, 0, 1], { mask: [true, false, false, false] });
  expect(np.ma.sort(a).toArray()).toEqual([0, 1, NaN, null]);
  expect(a.sort({ endwith: false })).toBeUndefined();
  expect(a.toArray()).toEqual([null, 0, 1, NaN]);
  expect(a.data.item(0)).toBe(5);
  const words = np.ma.array(['b', 'a', 'c'], { mask: [false, true, false] });
  expect(np.ma.sort(words).toArray()).toEqual(['b', 'c', null]);
  expectError(() => a.sort({ axis: null }), 'TypeError', /^sort: 'axis'/);
});

test('the masked median of nothing is masked', () => {
  expect(np.ma.array([1, 2], { mask: true }).median()).toBe(np.ma.masked);
  expect(np.ma.median([])).toBe(np.ma.masked);
  const waits = np.ma.array(np.array([1, 4, 90], 'm8[s]'), { mask: [false, false, true] });
  expect(waits.median()).toBe(2);
});
