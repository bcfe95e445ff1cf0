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
