// What the recorded cases do not show: limits of range, flags, long input and refusals.
const fc = require('fast-check');
const np = require('ndcore');
const { expectError } = require('../support/errors');

const { lab } = np;
const strictly = (action) => np.errstate({ all: 'raise' }, action);
const exactly = (a) => a.toArray({ bigint: true });
const triangle = (...coordinates) => np.array(coordinates).reshape([3, -1]);
const area = (...coordinates) => lab.triArea(triangle(...coordinates)).item();

describe('triangles', () => {
  test('a repeated vertex gives exactly 0', () => {
    const point = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), {
      minLength: 3,
      maxLength: 3,
    });
    const property = fc.property(point, point, (p, q) => {
      expect(
        strictly(() =>
          lab.triArea([
            [p, p, q],
            [p, q, p],
            [q, p, p],
          ]),
        ).toArray(),
      ).toEqual([0, 0, 0]);
    });
    fc.assert(property, { seed: 1 });
  });

  test('only the result has to be in range', () => {
    expect(strictly(() => area(0, 0, 1, 0, 1, 2 ** -900))).toBe(2 ** -901);
    expect(strictly(() => area(0, 0, 2 ** 600, 0, 2 ** 600, 2 ** -600))).toBe(0.5);
    expect(strictly(() => area(-(2 ** 1023), 0, 2 ** 1023, 0, 0, 1))).toBe(2 ** 1023);
    expectError(
      () => strictly(() => area(0, 0, 1e200, 0, 0, 1e200)),
      'FloatingPointError',
      /overflow/,
    );
  });

  test('NaN gives NaN, and one infinity the limit', () => {
    expect(strictly(() => area(0, 0, 0, 0, NaN, 1))).toBe(NaN);
    expect(strictly(() => area(0, 0, 2, 0, 1, Infinity))).toBe(Infinity);
    expect(strictly(() => area(0, 0, 2, 0, Infinity, 3))).toBe(3);
  });

  test.each([3, -4, 2n ** 63n - 1n, -(2n ** 63n)])('index %s is out of bounds', (i) => {
    expectError(
      () => lab.triAreaIndexed(np.eye(3), [0, 1, i]),
      'IndexError',
      /triAreaIndexed.*out of bounds/,
    );
  });
});

describe('lines', () => {
  test('knots are exact beside values that are not finite', () => {
    const y = strictly(() =>
      lab.linearInterp1d([0, 0.5, 1.5, 2, 2.5, 3, NaN], [0, 1, 2, 3], [1, Infinity, 5, NaN]),
    );
    expect(y.toArray()).toEqual([1, Infinity, Infinity, 5, NaN, NaN, NaN]);
  });

  test('a point outside the knots is invalid', () => {
    expectError(
      () => strictly(() => lab.linearInterp1d(2, [0, 1], [0, 1])),
      'FloatingPointError',
      /invalid/,
    );
  });

  test('differences do not overflow', () => {
    const ends = [-(2 ** 1023), 2 ** 1023];
    expect(strictly(() => lab.linearInterp1d(2 ** 1022, ends, ends)).item()).toBe(2 ** 1022);
    expect(strictly(() => lab.fillnan1d([ends[0], NaN, ends[1]])).item(1)).toBe(0);
  });
});

describe('filters', () => {
  test('a NaN sample holds the state and raises nothing', () => {
    expect(strictly(() => lab.backlash([3, NaN], 2, 0)).toArray()).toEqual([2, 2]);
    expect(strictly(() => lab.hysteresisRelay([NaN, 2, NaN], 0, 1, 5, 6, 7)).toArray()).toEqual([
      7, 6, 6,
    ]);
  });

  test('the signal and the states can be updated in place', () => {
    const [x, zi] = [np.array([8, 0]), np.array([[8, 0]])];
    lab.sosfilterIc([[1, 0, 0, 9, -0.5, 0]], x, zi, { out: [x, zi] });
    expect([x.toArray(), zi.toArray()]).toEqual([[16, 8], [[4, 0]]]);
  });
});

describe('chosen lengths', () => {
  test('digits are exact at the ends of 64 bits', () => {
    const [least, most] = [-(2n ** 63n), 2n ** 64n - 1n];
    expect(exactly(lab.convertToBase(least, [-1, 1, least], 2))).toEqual([
      [0n, 0n],
      [0n, 0n],
      [0n, 1n],
    ]);
    expect(exactly(lab.convertToBase(most, 2 ** 32, 3))).toEqual([
      2n ** 32n - 1n,
      2n ** 32n - 1n,
      0n,
    ]);
    expect(exactly(lab.convertToBase(least, most, 1))).toEqual([least]);
  });

  test('a long row is counted in parts', () => {
    const x = np.remainder(np.arange(300_000), 3);
    expect(lab.bincount(x, 2).toArray()).toEqual([100_000, 100_000]);
    const weights = np.full([300_000], 0.1, 'float32');
    expect(lab.bincount(x, { m: 1, weights }).item(0)).toBe(
      Math.fround(100_000 * Math.fround(0.1)),
    );
  });

  test.each([
    ['ValueError', /'base' cannot be 0/, (out) => lab.convertToBase(5, [2, 0], 3, { out })],
    [
      'OverflowError',
      /does not fit/,
      (out) => lab.convertToBase([1n, 2n ** 63n], 2n ** 64n - 1n, 3, out),
    ],
    ['ValueError', /whole numbers/, (out) => lab.oneHot([1, 0.5], 3, { out })],
    ['ValueError', /'n' must be/, (out) => lab.oneHot([1, 0], -3, { out })],
    ['ValueError', /'n' must be/, (out) => lab.oneHot([1, 0], 2.5, { out })],
    ['ValueError', /'m' must be/, (out) => lab.bincount([1], { m: -1, out })],
    ['ValueError', /integers, not float64/, (out) => lab.oneHot(np.zeros([2]), 3, { out })],
    ['ValueError', /integers, not float64/, (out) => lab.oneHot([1, np.array(1.5)], 3, { out })],
    ['ValueError', /integers, not bool/, (out) => lab.bincount([true], { out })],
    ['ValueError', /one dimension/, (out) => lab.bincount(1, { out })],
    ['ValueError', /'weights' must hold/, (out) => lab.bincount([1], { weights: [true], out })],
    ['ValueError', /'out' must hold uint64/, (out) => lab.bincount([[2], [1]], { out })],
    ['ValueError', /'out' must have shape/, (out) => lab.oneHot(1, 3, { out })],
    ['ValueError', /'out' must have shape/, (out) => lab.oneHot([1, 0], 4, { out })],
    ['ValueError', /not int64/, (out) => lab.nextnLess(1n, 3, { out })],
    ['ValueError', /not float16/, (out) => lab.nextnGreater(np.ones([2], 'f2'), 3, { out })],
    ['ValueError', /too big/, () => lab.bincount([2n ** 63n - 1n])],
    ['AxisError', /axis 2/, (out) => lab.oneHot([1, 0], 3, { out, axis: 2 })],
    ['TypeError', /unknown option/, (out) => lab.oneHot([1, 0], 3, { out, dtype: 'int64' })],
    ['TypeError', /surplus/, (out) => lab.nextnLess(1, 3, { out }, 1)],
  ])('%s %s leaves out as it was', (name, message, call) => {
    const out = np.full([2, 3], 7, 'int64');
    expectError(() => call(out), name, message);
    expect(out.toArray().flat()).toEqual([7, 7, 7, 7, 7, 7]);
  });
});
