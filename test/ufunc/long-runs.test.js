// Long runs are cut into spans and blocks, none of which may show in the results.
const fc = require('fast-check');
const np = require('ndcore');

const LENGTH = 1100;
const UNUSUAL = [
  NaN,
  Infinity,
  -Infinity,
  0,
  -1,
  1e-320,
  1e-40,
  60,
  800,
  -800,
  2 ** 31,
  -1e19,
  1e19,
];

const runs = fc.record({
  dtype: fc.constantFrom('float32', 'float64'),
  start: fc.nat(15),
  step: fc.constantFrom(1, 1, 2, 5),
  planted: fc.array(fc.tuple(fc.nat(LENGTH - 1), fc.constantFrom(...UNUSUAL)), { maxLength: 6 }),
});

function makeRun({ dtype, start, step, planted }) {
  const all = np.linspace(0.1, 9, start + LENGTH * step).astype(dtype);
  const x = all.get(np.slice(start, null, step));
  for (const [place, value] of planted) x.set(place, value);
  return x;
}

test.each([
  ...['exp', 'expm1', 'log', 'log2', 'log10', 'log1p', 'sinh'].map((name) => [name, np[name]]),
  ['power', (x) => np.power(x, x)],
  ...['int8', 'int32', 'uint32', 'int64', 'uint64'].map((to) => [to, (x) => x.astype(to)]),
])('%s of a long run equals that of its short pieces', (_, f) => {
  const agrees = (run) => {
    const x = makeRun(run);
    const pieces = np.arraySplit(x, Math.ceil(LENGTH / 3)).map((piece) => f(piece));
    expect(f(x).toArray()).toEqual(np.concatenate(pieces).toArray());
  };
  np.errstate({ all: 'ignore' }, () =>
    fc.assert(fc.property(runs, agrees), { numRuns: 12, seed: 1 }),
  );
});

test.each(['int8', 'uint16', 'int32', 'uint64'])('a run of %s to one power wraps', (dtype) => {
  const bits = 8 * np.dtype(dtype).itemsize;
  const wrap = dtype.startsWith('u') ? BigInt.asUintN : BigInt.asIntN;
  const all = np.arange(-600, 600).astype(dtype);
  for (const x of [all, all.get('::-2')]) {
    for (const exponent of [0, 1, 2, 3, 6, 13, 127]) {
      const expected = x.toArray().map((base) => wrap(bits, BigInt(base) ** BigInt(exponent)));
      expect(np.power(x, exponent).toArray().map(BigInt)).toEqual(expected);
      const copy = x.copy();
      expect(np.power(copy, exponent, copy).toArray().map(BigInt)).toEqual(expected);
    }
  }
});

test.each(['float32', 'float64'])('a %s beyond int32 is invalid anywhere in a run', (dtype) => {
  for (const to of ['int8', 'uint16', 'int32']) {
    const cast = (place, value) => () => {
      const x = np.ones(LENGTH + 1, dtype);
      x.set(place, value);
      np.errstate({ invalid: 'raise' }, () => x.astype(to));
    };
    for (const place of [0, 517, LENGTH]) {
      for (const value of [NaN, 2 ** 31, -3e9])
        expect(cast(place, value)).toThrow(np.FloatingPointError);
      expect(cast(place, -(2 ** 31))).not.toThrow();
    }
  }
});

test.each(['int8', 'uint8', 'int16', 'uint16'])('a run of %s shifts by one count', (dtype) => {
  const x = np.arange(301).mul(331).astype(dtype);
  const values = x.copy().toTypedArray();
  for (const count of [0, 1, 3, 7, 8, 9, 15, 16, 17, 127]) {
    const places = Math.min(count, 16);
    expect(np.leftShift(x, count).toArray()).toEqual([...values.map((v) => v << places)]);
    expect(np.rightShift(x, count).toArray()).toEqual([...values.map((v) => v >> places)]);
  }
});

test.each(['float32', 'float64'])('extremes of strided runs of %s', (dtype) => {
  const all = np.sin(np.arange(2 * LENGTH)).astype(dtype);
  all.set('::7', NaN);
  const [x, y] = [all.get('::2'), all.get('::-2')];
  const skippingNaN = (f) => (a, b) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : f(a, b));
  const others = y.toArray();
  for (const [ufunc, f] of [
    [np.maximum, Math.max],
    [np.minimum, Math.min],
    [np.fmax, skippingNaN(Math.max)],
    [np.fmin, skippingNaN(Math.min)],
  ]) {
    const expected = x.toArray().map((a, i) => f(a, others[i]));
    expect(ufunc(x, y).toArray()).toEqual(expected);
    expect(ufunc(x, y, np.zeros(3 * LENGTH, dtype).get('::3')).toArray()).toEqual(expected);
  }
});

test.each(['int8', 'uint32', 'int64'])('a run of %s divided by one is itself', (dtype) => {
  const x = np.arange(-150, 151).astype(dtype);
  expect(np.floorDivide(x, 1).toArray()).toEqual(x.toArray());
});

describe.each(['logaddexp', 'logaddexp2'])('%s', (name) => {
  test.each(['float32', 'float64'])('gives a lone %s the bits that it has in a run', (dtype) => {
    for (const scale of [0.5, 5, 200]) {
      const items = np.random.defaultRng(1).standardNormal([2000]).mul(scale).astype(dtype);
      const running = np[name].accumulate(items);
      expect(running.get('1:').toArray()).toEqual(
        np[name](running.get(':-1'), items.get('1:')).toArray(),
      );
    }
  });
});
