const np = require('ndcore');
const { expectError } = require('../support/errors');
const { runFresh } = require('../support/process');

const strictly = (body) => np.errstate({ all: 'raise' }, body);

test.each([
  ['divide by zero', () => np.divide([1], 0)],
  ['overflow', () => np.multiply([1e300], 1e300)],
  ['underflow', () => np.multiply([1e-300], 1e-300)],
  ['invalid value', () => np.sqrt([-1])],
  ['overflow', () => np.astype([1e6], 'float16')],
  ['overflow', () => np.sum([1e308, 1e308])],
])('%s raises', (kind, body) =>
  expectError(() => strictly(body), 'FloatingPointError', new RegExp(`^${kind} encountered in`)),
);

test('a flag raised in any thread reaches the caller', () => {
  for (const position of [0, 1e6, 2e6 - 1]) {
    const a = np.ones(2e6);
    a.set(position, 0);
    expectError(() => strictly(() => np.divide(1, a)), 'FloatingPointError', /divide by zero/);
  }
});

test('masked-out elements, padding lanes and comparisons with NaN raise nothing', () => {
  for (let n = 1; n < 70; n++) {
    const a = np.arange(n, { dtype: 'f8' });
    expect(strictly(() => np.divide(a, a, { where: a.gt(0) }).sum())).toBe(n - 1);
    expect(strictly(() => np.zeros(n).div(1e-309).sum())).toBe(0);
    expect(strictly(() => np.full(n, NaN).lt(0).sum())).toBe(0);
  }
});

test('errstate nests, and restores after a throw', () => {
  const before = np.geterr();
  const inner = np.errstate({ all: 'ignore', over: 'raise' }, () =>
    np.errstate({ under: 'warn' }, np.geterr),
  );
  expect(inner).toEqual({ divide: 'ignore', over: 'raise', under: 'warn', invalid: 'ignore' });
  expect(() => strictly(() => np.sqrt([-1]))).toThrow(np.FloatingPointError);
  expect(np.geterr()).toEqual(before);
});

test('an async body keeps its settings across awaits, and others do not see them', async () => {
  const pending = np.errstate({ divide: 'raise' }, async () => {
    await new Promise((resolve) => setTimeout(resolve, 5));
    return np.geterr().divide;
  });
  await null;
  expect([np.geterr().divide, await pending, np.geterr().divide]).toEqual([
    'warn',
    'raise',
    'warn',
  ]);
});

test('a warning comes once per function and kind', () => {
  const { stderr } = runFresh((np) => [1, 2, 3].map((x) => np.divide([x, 0], 0)));
  expect(stderr.match(/RuntimeWarning: .*/g)).toEqual([
    'RuntimeWarning: divide by zero encountered in divide',
    'RuntimeWarning: invalid value encountered in divide',
  ]);
});
