const fc = require('fast-check');
const np = require('ndcore');

const { lab } = np;
const INF = Infinity;
const REALS = ['float32', 'float64', 'longdouble'];

const named = (name) => name.split('.').reduce((owner, key) => owner[key], lab);
const quietly = (body) => np.errstate({ all: 'ignore' }, body);
const complex = (re, im) => np.array([re, im], { dtype: 'float64' }).view('complex128');
const parts = (z) => z.view('float64').toArray();

/** The result, and the first word of the floating-point error if there is one. */
function outcome(name, inputs, dtype = 'float64') {
  const call = () => named(name)(...inputs.map((x) => np.array(x, { dtype })));
  const value = quietly(() => call().astype('float64').item());
  try {
    np.errstate({ all: 'raise' }, call);
    return [value];
  } catch (error) {
    return [value, error.message.split(' ')[0]];
  }
}

// The inputs, the result, and any flag.
const EDGES = {
  pow1pm1: [
    [[-1.5, 2], NaN, 'invalid'],
    [[-INF, 0], NaN, 'invalid'],
    [[-1, 3], -1],
    [[-1, 0], 0],
    [[-1, -3], INF, 'divide'],
    [[NaN, 0], NaN],
    [[0, NaN], NaN],
    [[0, INF], 0],
    [[INF, 0], 0],
    [[INF, 0.5], INF],
    [[INF, -0.5], -1],
    [[0.5, INF], INF],
    [[0.5, -INF], -1],
    [[-0.5, INF], -1],
    [[-0.5, -INF], INF],
    [[1, 1e6], INF, 'overflow'],
    [[1, -1e6], -1],
  ],
  yeoJohnson: [
    [[0, INF], 0],
    [[-0, 3], -0],
    [[NaN, 1], NaN],
    [[1, NaN], NaN],
    [[INF, 0], INF],
    [[INF, -4], 0.25],
    [[-INF, 2], -INF],
    [[-INF, 6], -0.25],
    [[1, INF], INF],
    [[1, -INF], 0],
    [[-1, -INF], -INF],
    [[-1, -1e6], -INF, 'overflow'],
  ],
  invYeoJohnson: [
    [[0, -INF], 0],
    [[NaN, 1], NaN],
    [[1, NaN], NaN],
    [[2, -0.5], INF, 'divide'],
    [[-2, 2.5], -INF, 'divide'],
    [[3, -0.5], NaN, 'invalid'],
    [[-3, 2.5], NaN, 'invalid'],
    [[INF, -1], NaN, 'invalid'],
    [[INF, 0], INF],
    [[-INF, 1], -INF],
    [[1, INF], 0],
    [[1e30, 0], INF, 'overflow'],
    [[-1e30, 2], -INF, 'overflow'],
  ],
  debye1: [
    [[0], 1],
    [[INF], 0],
    [[-INF], INF],
  ],
  expint1: [
    [[-1], NaN, 'invalid'],
    [[0], INF, 'divide'],
    [[-0], INF, 'divide'],
    [[1e6], 0, 'underflow'],
    [[INF], 0],
  ],
  logexpint1: [
    [[-INF], NaN, 'invalid'],
    [[0], INF, 'divide'],
    [[2 ** 100], -(2 ** 100)],
    [[INF], -INF],
  ],
  loggamma1p: [
    [[-1], NaN, 'invalid'],
    [[-2.5], NaN, 'invalid'],
    [[0], 0],
    [[1], 0],
    [[INF], INF],
  ],
  erfcx: [
    [[0], 1],
    [[INF], 0],
    [[-INF], INF],
    [[-120], INF, 'overflow'],
    [[-1e30], INF, 'overflow'],
  ],
  'normal.cdf': [
    [[-INF], 0],
    [[-1e30], 0, 'underflow'],
    [[0], 0.5],
    [[50], 1],
    [[INF], 1],
  ],
  'normal.sf': [
    [[-INF], 1],
    [[INF], 0],
  ],
  'normal.logcdf': [
    [[-INF], -INF],
    [[-(2 ** 60)], -(2 ** 119)],
    [[INF], -0],
  ],
  'normal.logsf': [
    [[-INF], -0],
    [[INF], -INF],
  ],
  multivariateLogbeta: [
    [[[]], NaN, 'invalid'],
    [[[12.5]], 0],
    [[[NaN]], NaN],
    [[[1, 1]], 0],
    [[[20, NaN]], NaN],
    [[[0, 2]], INF, 'divide'],
    [[[-3, 0.5]], INF, 'divide'],
    [[[-0.5, 0.5]], -INF, 'divide'],
    [[[2, INF]], -INF],
    [[[INF, INF]], -INF],
  ],
};

describe.each(REALS)('edges in %s', (dtype) => {
  test.each(Object.keys(EDGES))('%s', (name) => {
    const rows = EDGES[name].map(([inputs]) => [inputs, ...outcome(name, inputs, dtype)]);
    expect(rows).toEqual(EDGES[name]);
    if (rows[0][0].length === 1) expect(outcome(name, [[NaN]], dtype)).toEqual([NaN]);
  });
});

test('no intermediate value raises a flag for a result of ordinary size', () => {
  const sizes = [5e-324, 1e-300, 1e-160, 1e-40, 1e-16, 0.5, 2, 30, 700, 1e17, 1e160, 1.7e308];
  const values = [...sizes, ...sizes.map((x) => -x)];
  const pairs = values.flatMap((x) => values.map((y) => [x, y]));
  const calls = Object.entries(EDGES).flatMap(([name, [[inputs]]]) => {
    if (name === 'multivariateLogbeta')
      return pairs.filter(([x, y]) => x > 0 && y > 0).map((pair) => [name, [pair]]);
    return (inputs.length === 2 ? pairs : values.map((x) => [x])).map((point) => [name, point]);
  });
  const spurious = calls.filter(([name, inputs]) => {
    const [value, flag] = outcome(name, inputs);
    return flag && Number.isFinite(value) && Math.abs(value) >= 2 ** -1022;
  });
  expect(spurious).toEqual([]);
});

test('results stay finite where a step of the textbook formula overflows', () => {
  const ratios = [
    lab.yeoJohnson(1, 1030).item() / ((2 ** 1020 / 1030) * 2 ** 10),
    lab.invYeoJohnson(2 ** 1023, 2).item() / 2 ** 512,
    lab.multivariateLogbeta([1e308, 1e308]).item() / (-1e308 * Math.log(4)),
    lab.multivariateLogbeta([1e300, 1]).item() / -Math.log(1e300),
  ];
  for (const ratio of ratios) expect(ratio).toBeCloseTo(1, 14);
});

test('the rounded bound of yeoJohnson is no domain error for the inverse', () => {
  expect(outcome('invYeoJohnson', [lab.yeoJohnson(INF, -0.1).item(), -0.1])).toEqual([
    INF,
    'divide',
  ]);
});

test('invYeoJohnson undoes yeoJohnson', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(between(-5, 5), between(-1, 3), (x, lambda) => {
    const back = quietly(() => lab.invYeoJohnson(lab.yeoJohnson(x, lambda), lambda).item());
    expect(Math.abs(back - x)).toBeLessThanOrEqual(1e-14 * Math.abs(x) + 1e-322);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

describe.each(['log1pDoubledouble', 'log1pTheorem4'])('%s', (name) => {
  test.each([
    [-1, 0, -INF, 0],
    [-2, 0, 0, Math.PI],
    [-2, -0, 0, -Math.PI],
    [INF, 1, INF, 0],
    [-INF, 1, INF, Math.PI],
    [1, -INF, INF, -Math.PI / 2],
    [INF, NaN, NaN, NaN],
    [NaN, INF, NaN, NaN],
    [NaN, 0, NaN, NaN],
    // 2x + y² is zero, which leaves x² / 2.
    [-(2 ** -201), 2 ** -100, 2 ** -403, 2 ** -100],
  ])('at %p, %p', (x, y, ...expected) => {
    expect(parts(quietly(() => lab[name](complex(x, y))))).toEqual(expected);
  });

  test('gives complex128, and refuses what that cannot hold', () => {
    expect(lab[name](np.ones(1, { dtype: 'complex64' })).dtype.name).toBe('complex128');
    expect(() => lab[name](np.ones(1, { dtype: 'clongdouble' }))).toThrow(name);
  });
});

describe('logfactorial', () => {
  test('takes whole numbers, bigints and lists', () => {
    expect(lab.logfactorial(2).item()).toBe(Math.LN2);
    expect(lab.logfactorial([[0], [1]]).toArray()).toEqual([[0], [0]]);
    const k = 2 ** 63;
    expect(lab.logfactorial(2n ** 63n - 1n).item() / (k * (Math.log(k) - 1))).toBeCloseTo(1, 14);
    expect(lab.logfactorial(2 ** 40).item()).toBe(lab.loggamma1p(2 ** 40).item());
  });

  test('is NaN below zero', () => {
    expect(outcome('logfactorial', [-1], 'int32')).toEqual([NaN, 'invalid']);
    expect(outcome('logfactorial', [-(2n ** 63n)], 'int64')).toEqual([NaN, 'invalid']);
  });

  test('refuses fractions and float arrays', () => {
    expect(() => lab.logfactorial(2.5)).toThrow('logfactorial');
    expect(() => lab.logfactorial(np.ones(2))).toThrow('logfactorial');
  });
});

test('bad calls name the function', () => {
  expect(() => lab.erfcx(complex(1, 1))).toThrow('lab.erfcx');
  expect(() => lab.normal.cdf(1, { mean: 0 })).toThrow('lab.normal.cdf');
  expect(() => lab.pow1pm1(1)).toThrow('lab.pow1pm1');
  expect(() => lab.multivariateLogbeta(1)).toThrow('lab.multivariateLogbeta');
  expect(Object.isFrozen(lab.normal)).toBe(true);
});
