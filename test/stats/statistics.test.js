// What the recorded NumPy cases do not show: long input, warnings, memory, objects and refusals.
const fc = require('fast-check');
const Fraction = require('fraction.js');
const np = require('ndcore');
const { expectError } = require('../support/errors');
const { testOfPeakMemory } = require('../support/peak-memory');
const { outputOf, runFresh } = require('../support/process');

describe('positions', () => {
  test('NaT wins', () => {
    const a = np.array([3, null, 1], 'm8[s]');
    expect([np.argmax(a), np.argmin(a), a.argmax(), a.argmin()]).toEqual([1, 1, 1, 1]);
  });

  test.each(['baseline', 'avx2', 'avx512'])('every place of every length, at %s', (level) => {
    const output = outputOf(
      (np) => {
        const wrong = [];
        for (const dtype of ['?', 'i1', 'u2', 'i4', 'u8', 'f2', 'f4', 'f8', 'm8[s]']) {
          for (let n = 1; n <= 135; n++) {
            // Line k has its first extreme at k, and ties after it.
            const steps = np.triu(np.ones([n, n], 'i1'));
            const check = (name, a) => {
              for (const found of [np[name](a, 1), np[name](a.T.copy('C'), 0)])
                if (!np.arrayEqual(found, np.arange(n))) wrong.push([name, dtype, n]);
            };
            check('argmax', steps.astype(dtype));
            check('argmin', np.subtract(1, steps).astype(dtype));
            if (!'fm'.includes(dtype[0])) continue;
            const gaps = np.ones([n, n], dtype);
            gaps.set(steps.eq(1), np.array([null], dtype));
            check('argmax', gaps);
            check('argmin', gaps);
            if (dtype[0] === 'f') check('nanargmin', np.where(steps, 1, NaN).astype(dtype));
          }
        }
        console.log(JSON.stringify(wrong));
      },
      { env: { NDCORE_SIMD: level } },
    );
    expect(output).toBe('[]');
  });

  test('the first of two planted values wins, however the work is shared', () => {
    const shapes = [
      [300_001, 1],
      [70_001, 3],
      [4001, 70],
      [700, 1031],
    ];
    const place = fc.double({ min: 0, max: 1, maxExcluded: true, noNaN: true });
    const drawn = fc.integer({ min: 0, max: 999 }).map((k) => k / 1000);
    const property = fc.property(
      fc.constantFrom(...shapes),
      fc.constantFrom('f4', 'f8', '>f8', 'c16'),
      fc.constantFrom(7, NaN),
      fc.boolean(),
      fc.tuple(fc.oneof(place, drawn), drawn, drawn),
      ([rows, columns], dtype, value, isTransposed, [p, q, r]) => {
        const a = np.zeros([rows, columns], { dtype, order: isTransposed ? 'F' : 'C' });
        const [first, second] = [p, q].map((x) => Math.floor(x * rows)).sort((x, y) => x - y);
        const column = Math.floor(r * columns);
        for (const row of [first, second]) a.set(row, column, value);
        const expected = Array.from({ length: columns }, (_, k) => (k === column ? first : 0));
        expect(a.argmax(0).toArray()).toEqual(expected);
        expect(a.argmax()).toBe(first * columns + column);
        const skipped = first > 0 ? 0 : second === 1 ? 2 : 1;
        expect(np.nanargmax(a, 0).item(column)).toBe(value === 7 ? first : skipped);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('a long slice of NaNs is refused, unless its last element is a number', () => {
    const a = np.full(200_000, NaN);
    const out = np.array(5n);
    expectError(() => np.nanargmin(a, { out }), 'ValueError', /^nanargmin: all-NaN slice/);
    expect(out.item()).toBe(5);
    a.set(-1, 3);
    expect(np.nanargmin(a)).toBe(199_999);
  });

  test('64-bit integers and the bytes of booleans', () => {
    const a = np.array([2n ** 64n - 2n, 2n ** 64n - 1n, 2n ** 64n - 3n], 'uint64');
    expect([a.argmax(), a.argmin(), np.ptp(a)]).toEqual([1, 2, 2]);
    const bytes = np.resize(np.array([0, 1, 200, 3], 'uint8'), 300);
    expect(bytes.view('bool').argmax()).toBe(1);
  });
});

describe('variances', () => {
  test('a large offset does not cancel, along any axis', () => {
    const a = np.resize(np.array([1, 2, 3, 4]), 200_000).add(2 ** 30);
    expect([a.var(), np.nanvar(a)]).toEqual([1.25, 1.25]);
    expect(a.reshape([-1, 2]).std(0).toArray()).toEqual([1, 1]);
  });

  test('any number of threads gives the same bits', () => {
    const a = np.sin(np.arange(600_000)).reshape([-1, 6]);
    const { threads } = np.runtime();
    const [one, three] = [1, 3].map((count) => {
      np.setThreads(count);
      return [
        a.std(),
        np.nanvar(a, 0).toArray(),
        np.nanmean(a),
        np.average(a, { weights: a.abs() }),
      ];
    });
    np.setThreads(threads);
    expect(three).toEqual(one);
  });

  test('out is filled and returned, even if it overlaps the data', () => {
    const a = np.array([
      [1, 10],
      [3, 20],
    ]);
    const out = a.get(0);
    expect(np.std(a, { axis: 0, out })).toBe(out);
    expect(a.toArray()).toEqual([
      [1, 5],
      [3, 20],
    ]);
    const b = np.array([1, NaN, 2]);
    expect(np.nancumsum(b, { out: b }).toArray()).toEqual([1, 1, 3]);
  });

  test('what where leaves out raises no error', () => {
    const where = [true, false, true];
    expect(np.errstate({ all: 'raise' }, () => np.var([1, 1e308, 3], { where }))).toBe(1);
  });

  test('long doubles keep their precision', () => {
    const step = np.finfo('longdouble').eps;
    const a = np.array([0, NaN, 4], 'longdouble').mul(step).add(1);
    expect(np.nanstd(a)).toBe(2 * step);
    expect(np.nanstd(a.astype('clongdouble'))).toBe(2 * step);
    expect(np.std(a.get('::2'))).toBe(2 * step);
  });
});

test('slices with too little in them warn, and others do not', () => {
  const { stderr } = runFresh((np) => {
    const some = [
      [NaN, 1],
      [2, 3],
    ];
    for (const name of ['nanmax', 'nanmean', 'nanstd', 'std', 'nansum']) np[name](some, 0);
    np.nansum([NaN]);
    np.nanmin([NaN]);
    np.nanmean([NaN]);
    np.nanvar(some, { axis: 0, ddof: 1 });
    np.seterr('ignore');
    np.var([]);
    np.cov([1]);
  });
  expect(stderr.match(/(?<=RuntimeWarning: ).*/g)).toEqual([
    'all-NaN slice encountered in nanmin',
    'mean of an empty slice',
    'degrees of freedom <= 0 for a slice in nanvar',
    'degrees of freedom <= 0 for a slice in var',
    'degrees of freedom <= 0 for a slice in cov',
  ]);
});

testOfPeakMemory('the data is not copied', () => {
  const grown = outputOf((np, peakMegabytes) => {
    const a = np.ones([2000, 3000]);
    const before = peakMegabytes();
    for (const name of 'std nansum nanprod nanmin nanargmax nanmean nanvar argmin'.split(' '))
      for (const view of [a, a.T]) for (const axis of [null, 0]) np[name](view, axis);
    np.average(a, { weights: a });
    console.log(peakMegabytes() - before);
  });
  expect(Number(grown)).toBeLessThan(24); // half of the data
});

test('objects', () => {
  const a = np.array([new Fraction(1, 2), new Fraction(1, 6), new Fraction(1, 3)], 'object');
  expect([a.argmin(), a.argmax(), np.nanargmin(a)]).toEqual([1, 0, 1]);
  const results = [a.var(), np.nanvar(a), np.ptp(a), np.average(a, { weights: [1, 3, 0] })];
  expect(results.map((x) => x.toFraction())).toEqual(['1/54', '1/54', '1/3', '1/4']);
  expect(a.cumsum().item(2).toFraction()).toBe('1');
  const gaps = np.array([NaN, 1, 5], 'object');
  const skipping = [np.nansum, np.nanmean, np.nanstd, np.nanmax, np.nanargmax];
  expect(skipping.map((f) => f(gaps))).toEqual([6, 3, 2, 5, 2]);
  expect(np.nancumprod(gaps).toArray()).toEqual([1, 1, 5]);
});

test('masked arrays reach their own versions, or are refused', () => {
  const a = np.ma.maskedGreater([1, 99, 5], 9);
  expect([np.var(a), np.std(a), np.argmax(a), np.argmin(a)]).toEqual([4, 2, 2, 0]);
  expect(np.var(a, { ddof: 1 })).toBe(8);
  expect(np.cumsum(a).toArray()).toEqual([1, null, 6]);
  for (const name of ['nansum', 'nanargmax', 'ptp', 'cumprod', 'average', 'cov'])
    expectError(() => np[name](a), 'TypeError', `^${name}: cannot take a masked array`);
});

test('async forms', async () => {
  const out = np.zeros(2);
  expect(await np.promises.var([1, 3])).toBe(1);
  expect(await np.promises.average([1, 3], { weights: [3, 1], returned: true })).toEqual([1.5, 4]);
  expect(await np.promises.nancumsum([NaN, 2], { out })).toBe(out);
  expect(out.toArray()).toEqual([0, 2]);
  await expect(np.promises.nanargmax([NaN])).rejects.toThrow(/all-NaN/);
});

test.each([
  [() => np.argmax([]), 'ValueError', /^argmax: there is nothing to search in shape/],
  [() => np.argmax([1], [0]), 'TypeError', /^argmax: 'axis' must be a whole number/],
  [() => np.argmin(np.zeros(2, [['x', 'f8']])), 'TypeError', /^argmin: not defined for dtype/],
  [() => np.std(np.zeros(2, 'm8[s]')), 'TypeError', /^std: not defined for dtype timedelta64/],
  [() => np.std([1], { dof: 1 }), 'TypeError', /^std: unknown option 'dof'.*ddof/],
  [() => np.std([1], 0, 1), 'TypeError', /^std: takes at most 2 arguments/],
  [() => np.var([1], { ddof: 1, correction: 1 }), 'ValueError', /not both/],
  [() => np.var([1, 2], { mean: [[1], [2]] }), 'ValueError', /^var \('mean'\): cannot broadcast/],
  [() => np.nanmean([1], { dtype: 'int32' }), 'TypeError', /able to hold NaN/],
  [() => np.average([1, 2], { weights: [1, -1] }), 'ValueError', /weights sum to zero/],
  [() => np.cov([1, 2], [1, 2, 3]), 'ValueError', /2 observations, but 'y' has 3/],
  [() => np.cov([1, 2], { fweights: [1, 0.5] }), 'TypeError', /whole numbers/],
  [() => np.cov([1, 2], { aweights: [1, -1] }), 'ValueError', /cannot be negative/],
  [() => np.cov([1, 2], { aweights: [1] }), 'ValueError', /there are 2 observations/],
  [() => np.corrcoef(np.ones([2, 2, 2])), 'ValueError', /2 dimensions at most/],
  [() => np.fuse((x) => np.std(x))([1]), 'TypeError', /std/],
])('refusal %#', (action, name, message) => expectError(action, name, message));
