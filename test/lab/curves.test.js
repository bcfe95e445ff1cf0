const fc = require('fast-check');
const np = require('ndcore');

const { lab } = np;
const named = (name) => name.split('.').reduce((owner, key) => owner[key], lab);
const INF = Infinity;
const MODELS = ['exponential', 'linear', 'spherical', 'parabolic'].map((name) => `semivar.${name}`);
const STEPS = ['linearstep', 'smoothstep3', 'smoothstep5'];
const RAMPS = ['hyperbolicRamp', 'exponentialRamp'];

// A function, its first arguments, its other arguments, and the results. None raises a flag.
const EDGES = [
  ['nextLess', [-INF], [], [-INF]],
  ['nextGreater', [INF], [], [INF]],
  ['absSquared', [-INF, -0, 3], [], [INF, 0, 9]],
  ['deadzone', [-INF, -1, 2, INF], [-1, 2], [-INF, 0, 0, INF]],
  ['deadzone', [1, 3], [2, 0], [-1, 3]],
  ['step', [-INF, -0, INF], [0, 1, 2, 3], [1, 2, 3]],
  ['step', [1], [NaN, 1, 2, 3], [NaN]],
  ...STEPS.flatMap((name) => [
    [name, [-INF, 1, 2, 3, INF], [1, 3, 7, -1], [7, 7, 3, -1, -1]],
    [name, [0, 1, 2], [1, 1, 5, 6], [5, 5, 6]],
    [name, [0, 0.25, 0.75, 1], [0, 1, 2, INF], [2, INF, INF, INF]],
    [name, [5], [0, INF, 2, 3], [2]],
    [name, [-5], [-INF, 0, 2, 3], [3]],
  ]),
  ['invsmoothstep3', [7, 3, -1], [1, 3, 7, -1], [1, 2, 3]],
  ['invsmoothstep3', [0, 0.5, 1], [3, 1, 0, 1], [3, 2, 1]],
  ['trapezoidPulse', [-INF, 0, 1, 2, 3, 4, INF], [0, 2, 2, 4, -6], [0, 0, -3, -6, -3, 0, 0]],
  ['trapezoidPulse', [0, 1, 2], [0, 0, 2, 2, 5], [0, 5, 0]],
  ['trapezoidPulse', [1], [0, NaN, 2, 3, 5], [NaN]],
  ['logistic', [-INF, -0, 2 ** -140, 1e30, INF], [], [0, 0.5, 0.5, 1, 1]],
  ['logisticDeriv', [-INF, 0, 2 ** -140, INF], [], [0, 0.25, 0.25, 0]],
  ['logLogistic', [-INF, -(2 ** 100), INF], [], [-INF, -(2 ** 100), -0]],
  ['swish', [-INF, -0, 2 ** -100, 2 ** 100, INF], [2], [-0, -0, 2 ** -101, 2 ** 100, INF]],
  ['swish', [-INF, 0, INF], [-2], [-INF, 0, 0]],
  ['swish', [-INF, 3, INF], [0], [-INF, 1.5, INF]],
  ['swish', [-3, 0, 3], [INF], [-0, 0, 3]],
  ['swish', [2 ** 100], [2 ** 100], [2 ** 100]],
  ['swish', [0, 1], [NaN], [NaN, NaN]],
  ...RAMPS.flatMap((name) => [
    [name, [-INF, 0, 2 ** 127, INF], [3], [0, 3, 2 ** 127, INF]],
    [name, [-INF, -2, 0, 2, INF], [0], [0, 0, 0, 2, INF]],
    [name, [-2, 2], [INF], [INF, INF]],
    [name, [1], [NaN], [NaN]],
  ]),
  ...MODELS.flatMap((name) => [
    [name, [0, 2 ** 127, INF], [1, 5, 0.25], [1, 5, 5]],
    [name, [0, 1], [1, 5, 0], [1, 5]],
  ]),
];

const DOMAIN_ERRORS = [
  ...STEPS.map((name) => [name, [0, 2, 1, 5, 6]]),
  ...RAMPS.flatMap((name) => [0, 1, INF].map((x) => [name, [x, -1]])),
  ...[-1, 3, INF].map((y) => ['invsmoothstep3', [y, 0, 1, 0, 2]]),
  ['invsmoothstep3', [2, 0, 1, 2, 2]],
  ['trapezoidPulse', [-9, 1, 0, 2, 3, 1]],
  ['trapezoidPulse', [-9, 0, 2, 1, 3, 1]],
  ['trapezoidPulse', [-9, 0, 1, 3, 2, 1]],
];

const strictly = (action) => np.errstate({ all: 'raise' }, action);

describe.each(['float32', 'float64', 'longdouble'])('in %s', (dtype) => {
  test.each(EDGES)('%s(%p, ...%p)', (name, xs, rest, expected) => {
    const x = np.array([...xs, NaN], dtype);
    const result = strictly(() => named(name)(x, ...rest));
    expect(result.dtype).toBe(x.dtype);
    expect(result.astype('float64').toArray()).toEqual([...expected, NaN]);
  });

  test.each(DOMAIN_ERRORS)('%s(...%p) is NaN, and invalid', (name, [x, ...rest]) => {
    const call = () => lab[name](np.array([x], dtype), ...rest);
    expect(np.isnan(np.errstate({ invalid: 'ignore' }, call)).toArray()).toEqual([true]);
    expect(() => strictly(call)).toThrow(/invalid/);
  });

  test('neighbours are those of the dtype', () => {
    const x = np.array([0, -0, 1, -1, INF, -INF], dtype);
    const [down, up] = np.errstate({ all: 'ignore' }, () =>
      [-INF, INF].map((to) => np.nextafter(x, to)),
    );
    expect(strictly(() => lab.nextLess(x)).tobytes()).toEqual(down.tobytes());
    expect(strictly(() => lab.nextGreater(x)).tobytes()).toEqual(up.tobytes());
  });

  test.each(['logistic', 'logisticDeriv', 'logLogistic', 'swish'])(
    '%s of an element does not depend on the others',
    (name) => {
      const value = fc.oneof(
        fc.double(),
        fc.integer({ min: -8000, max: 8000 }).map((k) => k / 10),
      );
      const call = (x) => lab[name](x, ...(name === 'swish' ? [1.1] : []));
      const property = fc.property(fc.array(value, { minLength: 1, maxLength: 40 }), (values) =>
        np.errstate({ all: 'ignore' }, () => {
          const alone = np.concatenate(values.map((x) => call(np.array([x]).astype(dtype))));
          const reversed = np.flip(np.array(values.toReversed()).astype(dtype));
          expect(call(reversed).toArray()).toEqual(alone.toArray());
        }),
      );
      fc.assert(property, { seed: 1, numRuns: 30 });
    },
  );
});

test('the levels of a step are exact, and can span the whole range', () => {
  const { MAX_VALUE: max } = Number;
  for (const name of STEPS) {
    expect(strictly(() => lab[name]([-max, 0, max], -max, max, max, -max)).toArray()).toEqual([
      max,
      0,
      -max,
    ]);
  }
  expect(lab.invsmoothstep3([0.3, 0.9], 0.7, 0.1, 0.3, 0.9).toArray()).toEqual([0.7, 0.1]);
  for (const name of MODELS.slice(1))
    expect(named(name)([0.3], 0.7, 0.1, 0.3).toArray()).toEqual([0.1]);
});

test('a result that underflows says so', () => {
  expect(() => strictly(() => lab.logistic(-800))).toThrow(/underflow/);
  expect(() => strictly(() => lab.swish(-1e300, 1))).toThrow(/underflow/);
  expect(() => strictly(() => lab.exponentialRamp(-1e300, 1))).toThrow(/underflow/);
});

test('a reduction folds from the left', () => {
  const values = Array.from({ length: 37 }, (_, i) => 1 + i / 8);
  const folded = values.reduce((x, beta) => lab.swish(x, beta).item());
  expect(lab.swish.reduce(values).item()).toBe(folded);
  expect(lab.swish.accumulate(values).toArray().at(-1)).toBe(folded);
});

test('bad input is refused by name', () => {
  expect(() => lab.logistic(np.ones(2, 'complex128'))).toThrow(/lab\.logistic/);
  expect(() => lab.semivar.linear(1, 2, 3)).toThrow(/lab\.semivar\.linear/);
  expect(() => lab.deadzone([1, 2], [1, 2, 3], 4)).toThrow(/broadcast/);
  expect(Object.isFrozen(lab.semivar)).toBe(true);
});
