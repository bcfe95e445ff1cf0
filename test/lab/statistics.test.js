const fc = require('fast-check');
const np = require('ndcore');

const { lab } = np;
const [MAX, MIN, INF] = [Number.MAX_VALUE, Number.MIN_VALUE, Infinity];
const noise = (n, rate = 1.7) => np.sin(np.arange(n).mul(rate)).add(1.5);
const quietly = (name, ...inputs) =>
  np.errstate({ all: 'ignore' }, () => lab[name](...inputs).toArray());
const strictly = (name, ...inputs) =>
  np.errstate({ all: 'raise' }, () => lab[name](...inputs).toArray());
const relativeError = (actual, expected) => Math.abs(actual / expected - 1);

/** Each function's inputs, given two vectors. */
const INPUTS = {
  gmean: (x) => [x],
  hmean: (x) => [x],
  meanvar: (x) => [x, 0],
  mad: (x) => [x, false],
  rmad: (x) => [x, false],
  gini: (x) => [x, true],
  rms: (x) => [x],
  vnorm: (x) => [x, 3],
  percentileofscore: (x) => [x, 1, 0],
  vdot: (x, y) => [x, y],
  pearsonCorr: (x, y) => [x, y],
  wjaccard: (x, y) => [x, y],
};
const NAMES = Object.keys(INPUTS);

describe('edges', () => {
  test.each([
    ['gmean', [[0, 5]], 0],
    ['gmean', [[INF, MIN]], INF],
    ['gmean', [[MAX, MAX, MAX]], MAX],
    ['gmean', [[2 ** -1074, 2 ** -1072]], 2 ** -1073],
    ['gmean', [[2 ** 1000, 2 ** 1000, 2 ** -500]], 2 ** 500],
    ['hmean', [[0, -0, 3]], 0],
    ['hmean', [[INF, 2]], 4],
    ['hmean', [[-INF, -INF]], -INF],
    ['hmean', [[-1, 2]], -4],
    ['hmean', [[MIN, MIN]], MIN],
    ['meanvar', [[MAX, MAX, MAX], 0], [MAX, 0]],
    ['meanvar', [[2 ** 53 - 1, 2 ** 53 - 2], 1], [2 ** 53 - 2, 0.5]],
    ['meanvar', [[2 ** 511, -(2 ** 511), 2 ** 511, -(2 ** 511)], 0], [0, 2 ** 1022]],
    ['meanvar', [[1, INF], 0], [INF, INF]],
    ['meanvar', [[-INF, -INF], 0], [-INF, 0]],
    ['meanvar', [[-MAX, -MAX, INF], 0], [INF, INF]],
    ['mad', [[7], false], 0],
    ['mad', [[-MAX, MAX], false], MAX],
    ['mad', [[1, INF, INF], false], INF],
    ['rmad', [[-1, -3], false], -0.5],
    ['gini', [[0, 0, MAX, MAX], false], 0.5],
    ['gini', [[0, 0, MIN, MIN], false], 0.5],
    ['gini', [[1, 2, 3, INF], false], 0.75],
    ['rms', [[2 ** 1000, 7 * 2 ** 1000]], 5 * 2 ** 1000],
    ['rms', [[MIN, 7 * MIN]], 5 * MIN],
    ['rms', [[1, -INF]], INF],
    ['vnorm', [[3 * MIN, 4 * MIN], 2], 5 * MIN],
    ['vnorm', [[3, -4], 1e300], 4],
    ['vnorm', [[0, 0], 0.5], 0],
    ['vnorm', [[], 3], 0],
    ['vnorm', [[], INF], 0],
    ['vnorm', [[MIN, MIN], 2 ** -11], 2 ** 974],
    ['vdot', [[], []], 0],
    [
      'vdot',
      [
        [MIN, MIN, MIN, MIN],
        [0.75, 0.75, 0.75, 0.75],
      ],
      3 * MIN,
    ],
    [
      'vdot',
      [
        [2 ** 600, 2 ** 600, 2 ** 500],
        [2 ** 600, -(2 ** 600), 2 ** 500],
      ],
      2 ** 1000,
    ],
    [
      'pearsonCorr',
      [
        [MAX, -MAX],
        [MIN, 0],
      ],
      1,
    ],
    [
      'pearsonCorr',
      [
        [MIN, 2 * MIN, 3 * MIN],
        [2 ** 1000, 3 * 2 ** 1000, 2 ** 1001],
      ],
      0.5,
    ],
    [
      'wjaccard',
      [
        [MAX, MAX],
        [MAX, 0],
      ],
      0.5,
    ],
    [
      'wjaccard',
      [
        [INF, 1],
        [1, 1],
      ],
      0,
    ],
    ['percentileofscore', [[], 1, 0], NaN],
    ['percentileofscore', [[1, 2], NaN, 0], NaN],
    ['percentileofscore', [[1, INF], INF, 2], 50],
  ])('%s of %p is %p, with no flag', (name, inputs, expected) => {
    expect(strictly(name, ...inputs)).toEqual(expected);
  });

  test.each([
    ['gmean', [[-1, -4]], NaN, /invalid/],
    ['gmean', [[0, -4]], NaN, /invalid/],
    ['gmean', [[0, INF]], NaN, /invalid/],
    ['hmean', [[1, -1]], INF, /divide/],
    ['meanvar', [[5], 1], [5, NaN], /invalid/],
    ['meanvar', [[1, 3], 7], [2, INF], /divide/],
    ['meanvar', [[MAX, -MAX], 0], [0, INF], /overflow/],
    ['mad', [[7], true], NaN, /invalid/],
    ['rmad', [[0.1, -0.3, 0.7, 0.3, -0.7, -0.1], false], INF, /divide/],
    ['gini', [[0, 0], false], NaN, /invalid/],
    ['vnorm', [[1, 2], 0], NaN, /invalid/],
    ['vnorm', [[], -1], NaN, /invalid/],
    ['vdot', [[MAX], [2]], INF, /overflow/],
    ['pearsonCorr', [[1], [2]], NaN, /invalid/],
    [
      'pearsonCorr',
      [
        [0.1, 0.1, 0.1],
        [1, 2, 4],
      ],
      NaN,
      /invalid/,
    ],
    [
      'pearsonCorr',
      [
        [1, INF],
        [1, 2],
      ],
      NaN,
      /invalid/,
    ],
    ['wjaccard', [[0], [0]], NaN, /invalid/],
    ['wjaccard', [[-1], [-0]], -INF, /divide/],
  ])('%s of %p is %p, and raises %p', (name, inputs, expected, flag) => {
    expect(quietly(name, ...inputs)).toEqual(expected);
    expect(() => strictly(name, ...inputs)).toThrow(flag);
  });

  test.each(NAMES)('%s passes on a NaN at any place, with no flag', (name) => {
    const dtypes = ['float32', 'float64', ...(name === 'percentileofscore' ? [] : ['longdouble'])];
    for (const dtype of dtypes) {
      for (const at of [0, 7, 33, 511, 512, 600]) {
        const values = noise(601).toArray();
        values.splice(at, 1, NaN);
        values[100] = 0;
        const inputs = INPUTS[name](np.array(values, { dtype }), noise(601).astype(dtype));
        expect([strictly(name, ...inputs)].flat().filter((x) => !Number.isNaN(x))).toEqual([]);
      }
    }
  });

  test.each(NAMES.filter((name) => !['vnorm', 'vdot', 'percentileofscore'].includes(name)))(
    '%s refuses an empty vector',
    (name) => {
      const call = () => lab[name](...INPUTS[name](np.zeros([2, 0]), np.zeros([0])));
      expect(call).toThrow(np.ValueError);
      expect(call).toThrow(new RegExp(`${name}.*at least one value`));
    },
  );

  test('bad input is refused', () => {
    expect(() => lab.percentileofscore([1], 1, 4)).toThrow(/percentileofscore.*'kind'.*not 4/);
    expect(() => lab.percentileofscore([], 1, [0, -1])).toThrow(np.ValueError);
    expect(() => lab.meanvar([1, 2], 0.5)).toThrow(/meanvar/);
    expect(() => lab.vdot([1, 2], [1, 2, 3])).toThrow(np.ValueError);
    expect(() => lab.vdot(np.ones([2], { dtype: 'complex128' }), [1, 2])).toThrow(/no loop/);
  });
});

describe('exact results', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

  test('a constant vector has its value as the mean, and no spread', () => {
    const property = fc.property(finite, fc.integer({ min: 1, max: 3000 }), (value, n) => {
      const x = np.full([n], value, { dtype: 'float64' });
      expect(strictly('meanvar', x, 0)).toEqual([value + 0, 0]);
      expect(strictly('gmean', np.absolute(x))).toBe(Math.abs(value));
      expect(strictly('mad', x, false)).toBe(0);
      expect(quietly('pearsonCorr', x, noise(n))).toBeNaN();
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('two points, and a vector with itself, correlate perfectly', () => {
    const distinct = (minLength, maxLength) =>
      fc.uniqueArray(finite, { minLength, maxLength, comparator: 'SameValueZero' });
    const property = fc.property(distinct(2, 2), distinct(2, 2), distinct(2, 40), (x, y, z) => {
      expect(strictly('pearsonCorr', x, y)).toBe(x[0] < x[1] === y[0] < y[1] ? 1 : -1);
      expect(strictly('pearsonCorr', z, z)).toBe(1);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test.each([
    ['int64', -(2n ** 63n)],
    ['int64', 2n ** 60n],
    ['uint64', 2n ** 64n - 8n],
  ])('%s values from %p keep their differences', (dtype, base) => {
    const from = (steps) =>
      np.array(
        steps.map((step) => base + BigInt(step)),
        { dtype },
      );
    expect(strictly('meanvar', from([1, 2, 4, 5]), 0)).toEqual([Number(base + 3n), 2.5]);
    expect(strictly('pearsonCorr', from([1, 2, 3]), from([1, 3, 2]))).toBe(0.5);
    expect(strictly('percentileofscore', from([1, 2, 3, 4]), base + 2n, 1)).toBe(50);
  });

  test('the mean of 64-bit integers that cancel is exact', () => {
    const x = np.array([2n ** 62n + 1n, -(2n ** 62n)], { dtype: 'int64' });
    expect(strictly('meanvar', x, 0)).toEqual([0.5, 2 ** 124]);
  });

  test('a score may lie outside the range of the dtype', () => {
    const x = np.array([0, 255], { dtype: 'uint8' });
    expect([-1, 0.5, 256].map((score) => strictly('percentileofscore', x, score, 3))).toEqual([
      0, 50, 100,
    ]);
  });
});

describe('long vectors', () => {
  const n = 300_001;

  test.each([
    ['float32', 2 ** -23],
    ['float64', 2 ** -49],
  ])('sums of %s do not drift', (dtype, bound) => {
    const [x, ones] = [0.1, 1].map((value) => np.full([n], value, { dtype }));
    const tenth = x.get(0);
    const ramp = np.arange(n).astype(dtype);
    const errors = [
      relativeError(strictly('hmean', x), tenth),
      relativeError(strictly('rms', x), tenth),
      relativeError(strictly('vdot', x, ones), n * tenth),
      relativeError(strictly('vnorm', x, 1), n * tenth),
      relativeError(strictly('wjaccard', x, ones), tenth),
      relativeError(strictly('meanvar', ramp, 0)[1], (n * n - 1) / 12),
      relativeError(strictly('mad', ramp, true), (n + 1) / 3),
    ];
    expect(Math.max(...errors)).toBeLessThanOrEqual(bound);
  });

  test('a large mean does not hide a small spread', () => {
    const x = np
      .arange(n)
      .add(2 ** 52)
      .astype('float64');
    const [mean, variance] = strictly('meanvar', x, 0);
    expect(mean).toBe(2 ** 52 + (n - 1) / 2);
    expect(relativeError(variance, (n * n - 1) / 12)).toBeLessThan(2 ** -49);
  });

  test.each(NAMES)('%s does not depend on strides or threads', (name) => {
    const [x, y] = [noise(n), noise(n, 0.3)];
    const strided = (a) => np.flip(np.flip(a).copy());
    const expected = strictly(name, ...INPUTS[name](x, y));
    expect(strictly(name, ...INPUTS[name](strided(x), strided(y)))).toEqual(expected);
    const { threads } = np.runtime();
    try {
      for (const count of [1, 3]) {
        np.setThreads(count);
        expect(strictly(name, ...INPUTS[name](x, y))).toEqual(expected);
      }
    } finally {
      np.setThreads(threads);
    }
  });
});

test("'dtype' picks the loop of the data, whatever the settings", () => {
  const result = np.lab.meanvar([1, 3], 0, { dtype: 'float32' });
  expect([result.dtype.name, result.toArray()]).toEqual(['float32', [2, 1]]);
  expect(np.lab.mad([1, 3], true, { dtype: 'float32' }).dtype.name).toBe('float32');
});
