const fc = require('fast-check');
const np = require('ndcore');

const exactly = (a) => a.toArray({ bigint: true }).map(BigInt);

describe.each([8, 16, 32, 64])('%i-bit division', (bits) => {
  test.each(['int', 'uint'])('agrees with BigInt for %s, by one divisor or many', (kind) => {
    const wrap = (x) => (kind === 'int' ? BigInt.asIntN(bits, x) : BigInt.asUintN(bits, x));
    const value = fc
      .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n), fc.bigInt(0n, 63n))
      .map(([x, shift]) => wrap(x >> shift));
    const divisor = value.filter((d) => d !== 0n && d !== -1n);
    const dividends = fc.array(value, { minLength: 70, maxLength: 70 });
    const property = fc.property(dividends, divisor, fc.boolean(), (xs, d, repeated) => {
      const a = np.array(xs, kind + bits);
      const b = np.array(repeated ? d : xs.map(() => d), kind + bits);
      const rests = xs.map((x) => ((x % d) + d) % d);
      const quotients = xs.map((x, i) => (x - rests[i]) / d);
      expect(exactly(np.fmod(a, b))).toEqual(xs.map((x) => x % d));
      expect(exactly(np.remainder(a, b))).toEqual(rests);
      expect(np.divmod(a, b).map(exactly)).toEqual([quotients, rests]);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

test.each([
  ['bitwiseInvert', 'invert'],
  ['bitwiseNot', 'invert'],
  ['bitwiseLeftShift', 'leftShift'],
  ['bitwiseRightShift', 'rightShift'],
  ['conj', 'conjugate'],
  ['mod', 'remainder'],
])('%s is %s', (alias, name) => {
  expect(np[alias].name).toBe(name);
  expect(np[alias]).toBe(np[name]);
});

test('isnat says which dtypes it is for', () => {
  expect(() => np.isnat([1])).toThrow(/^isnat: defined only for datetime64 and timedelta64/);
});
