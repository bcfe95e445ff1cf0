const { execFileSync } = require('node:child_process');
const { inspect } = require('node:util');
const np = require('ndcore');
const { simdLevels } = require('../numpy/processes');
const { expectError } = require('../support/errors');

const wave = (...shape) => np.sin(np.arange(np.prod(shape))).reshape(shape);

function expectSame(actual, expected) {
  expect([actual.dtype.str, actual.shape]).toEqual([expected.dtype.str, expected.shape]);
  expect(Buffer.from(actual.tobytes()).equals(expected.tobytes())).toBe(true);
}

test.each(simdLevels())('random expressions equal their eager results with %s', (simd) => {
  const env = simd === 'neon' ? process.env : { ...process.env, NDCORE_SIMD: simd };
  const script = require.resolve('./random-expressions');
  const report = execFileSync(process.execPath, [script], { env, encoding: 'utf8' });
  expect(JSON.parse(report)).toEqual({ simd, failures: [] });
});

describe('tracing', () => {
  test('happens once for each combination of dtypes', () => {
    const seen = [];
    const f = np.fuse((x, k) => {
      seen.push(`${x} ${k.dtype.name}`);
      return x.mul(k);
    });
    const bytes = np.ones(2, 'int8');
    const results = [f(bytes, 2), f(np.ones([3, 1], 'int8'), 3), f(bytes, 0.5), f(bytes, bytes)];
    expect(results.map(({ dtype }) => dtype.name)).toEqual(['int8', 'int8', 'float64', 'int8']);
    expect(seen).toEqual(['<traced int8> float64', '<traced int8> float64', '<traced int8> int8']);
  });

  test('the result describes itself as a ufunc', () => {
    const split = np.fuse((a, b) => [a.and(b), a.lt(b)], 'split');
    expect([split.name, split.nin, split.nout, split.identity]).toEqual(['split', 2, 2, null]);
    expect(split.types).toEqual(['int64,int64->int64,bool']);
    expect(inspect(split)).toBe("<ufunc 'split'>");
  });

  test('each call applies the rules for scalars to its own values', () => {
    const bytes = np.array([0, 100, 255], 'uint8');
    const wide = np.array([400, -5, 7], 'int16');
    const bodies = [
      (x, k) => x.lt(k),
      (x, k) => np.where(x.gt(50), x, k),
      (x, k) => np.where(k, x, 1),
      (x, k) => x.clip(k, 200),
      (x, k) => x.clip(wide, k),
      (x, k) => x.clip(0.5, k),
      (x, k) => np.add(k, 1).mul(x),
    ];
    for (const body of bodies) {
      const f = np.fuse(body);
      for (const k of [300, 3, -1, 0, 255, 2n, -7n]) {
        let expected;
        try {
          expected = body(bytes, k);
        } catch (error) {
          expectError(() => f(bytes, k), error.name, /out of bounds/);
          continue;
        }
        expectSame(f(bytes, k), expected);
      }
    }
  });

  test('the two zeros are different constants', () => {
    const [plus, minus] = np.fuse((x) => [x.mul(0), x.mul(-0)])([1]);
    expect([plus.item(), minus.item()]).toEqual([0, -0]);
  });

  test('captured arrays are read at each call', () => {
    const weights = np.array([1, 2]);
    const items = new Float64Array([10]);
    const f = np.fuse((x) => weights.mul(x).add(items));
    expect(f([[1], [3]]).toArray()).toEqual([
      [11, 12],
      [13, 16],
    ]);
    weights.set(0, 5);
    items[0] = 0;
    expect(f(1).toArray()).toEqual([5, 2]);
  });

  test('repeated work is done once, and unused work not at all', () => {
    const f = np.fuse((x) => {
      for (let i = 0; i < 600; i++) x.div(0).add(i);
      return Array.from({ length: 400 }, () => np.sqrt(x)).reduce((a, b) => a.add(b));
    });
    expect(np.errstate('raise', () => f([4]).toArray())).toEqual([800]);
  });

  test('a fused function joins the expression that calls it', () => {
    const norm = np.fuse((a, b) => np.sqrt(a.mul(a).add(b.mul(b))));
    expect(np.fuse((x) => norm(x, 4).sum())([3, 0])).toBe(9);
  });

  test('many values may be alive at once', () => {
    const body = (x) => Array.from({ length: 240 }, (_, i) => x.mul(i)).reduce((a, b) => a.add(b));
    const x = wave(1001).astype('complex128');
    expectSame(np.fuse(body)(x), body(x));
  });
});

describe('calls', () => {
  const body = (x, y) => [x.add(y), x.sub(y).mul(x), y];
  const f = np.fuse(body);

  test.each([7, 5003, 200003])('outputs may be the inputs, with %i values', (n) => {
    const [x, y] = [wave(n), np.cos(wave(n))];
    const expected = body(x.copy(), y.copy());
    const results = f(x, y, [y, null, x]);
    expect([results[0] === y, results[2] === x]).toEqual([true, true]);
    results.forEach((result, i) => expectSame(result, expected[i]));
  });

  test('outputs may overlap the inputs, be strided, or have another dtype', () => {
    const x = wave(5001);
    const [head, tail] = [x.get(':-1'), x.get('1:')];
    const expected = body(head.copy(), tail.copy());
    const out = [tail, np.zeros([5000, 2]).get(':, 1'), np.zeros(5000, '>f4')];
    f(head, tail, { out }).forEach((result, i) =>
      expectSame(result, expected[i].astype(out[i].dtype)),
    );
    const integers = [np.zeros(5000, 'int32'), null, null];
    expectError(() => f(head, tail, integers), 'TypeError', /^body: .*'same_kind'/);
    expect(f(1.5, 1, { out: integers, casting: 'unsafe' })[0].item(9)).toBe(2);
  });

  test('a result is laid out like the inputs, or as asked', () => {
    const x = wave(3, 4).T;
    expect(f(x, 1)[0].flags.fContiguous).toBe(true);
    expect(f(x, 1, { order: 'C' })[0].flags.cContiguous).toBe(true);
  });

  test.each([2, 0.5, -1])('power rounds as it does eagerly when the exponent repeats %d', (e) => {
    const x = wave(300, 300).add(2);
    const exponents = [e, np.array(e), np.full([300, 1], e), np.broadcastTo(np.array(e), x.shape)];
    const forms = [(k) => k, (k) => np.multiply(k, 1), (k) => np.astype(k, 'float32')];
    for (const form of forms) {
      const raise = (a, k) => a.pow(form(k));
      for (const k of exponents) expectSame(np.fuse(raise)(x, k), raise(x, k));
    }
  });

  test('inputs too large for the cache give the same bits', () => {
    const [x, y] = [wave(600001), wave(600001).astype('float32').add(2).astype('float64')];
    f(x, y).forEach((result, i) => expectSame(result, body(x, y)[i]));
  });

  test('bad arguments are refused by name', () => {
    expectError(() => f([1, 2], [1, 2, 3]), 'ValueError', /^body: .*broadcast/);
    expectError(() => f([1]), 'TypeError', /^body: .*undefined/);
    expectError(() => f(1, 2, {}, 4), 'TypeError', /^body: takes at most 3/);
    expectError(() => f(1, 2, { were: true }), 'TypeError', /did you mean 'where'/);
    expectError(() => f(1, 2, [np.zeros(1)]), 'ValueError', /one entry per output, 3/);
    const locked = np.broadcastTo(0, [1]);
    expectError(() => f(1, 2, [locked, null, null]), 'ValueError', /read-only/);
    expectError(() => np.fuse(3), 'TypeError', /^fuse: 'fn' must be a function/);
    expectError(() => np.fuse((...xs) => xs[0]), 'ValueError', /give 'nin'/);
  });

  test('limits are stated', () => {
    const long = np.fuse((x) => new Array(501).fill(1).reduce((a, b) => a.add(b), x));
    expectError(() => long([1]), 'ValueError', /501 operations, but at most 500/);
    const total = (nin, close) => {
      const sum = np.fuse((...xs) => close(xs.reduce((a, b) => a.add(b))), { nin });
      return sum(...Array.from({ length: nin }, () => np.ones(3000)), {
        where: np.ones(3000, '?'),
      });
    };
    expect(total(30, (a) => a).item(2999)).toBe(30);
    expect(total(30, np.sum)).toBe(90000);
    expectError(() => total(31, np.sum), 'ValueError', /32 input and output arrays/);
  });
});

describe('closing reductions', () => {
  test('give a value, or with an axis, keepdims or out an array', () => {
    const x = np.arange(6).reshape([2, 3]);
    expect(np.fuse((a) => a.mul(a).sum())(x)).toBe(55);
    expect(np.fuse((a) => a.add(1).prod({ initial: 2 }))(x)).toBe(1440);
    expect(np.fuse((a) => np.less.count(a.mul(2), 5))(x)).toBe(3);
    expect(np.fuse((a) => np.less.all(a, 6))(x)).toBe(true);
    expect(
      np
        .fuse((a) => a.mul(2).mean(-1))(x)
        .toArray(),
    ).toEqual([2, 8]);
    expect(
      np
        .fuse((a) => a.neg().min({ axis: [0, 1], keepdims: true }))(x)
        .toArray(),
    ).toEqual([[-5]]);
    const out = np.zeros(3, 'float32');
    expect(np.fuse((a) => a.gt(0).sum(0))(x, out)).toBe(out);
    expect(out.toArray()).toEqual([1, 2, 2]);
  });

  test('treat empty input as the eager ones do', () => {
    expect(np.fuse((a) => a.add(1).sum())([])).toBe(0);
    expectError(() => np.fuse((a) => a.add(1).max())([]), 'ValueError', /no identity/);
    expectError(() => np.fuse((a) => a.sum(1))([]), 'AxisError', /axis 1/);
  });

  test.each([
    [[300001], null],
    [[70001, 3], 0],
    [[501, 403], 0],
    [[501, 403], 1],
  ])('of shape %j along %j have the same bits on any number of threads', (shape, axis) => {
    const x = wave(...shape).astype('float32');
    const f = np.fuse((a) => np.exp(a).mul(a).sum({ axis }));
    const { threads } = np.runtime();
    const [first, ...others] = [1, 2, 5].map((count) => (np.setThreads(count), f(x)));
    np.setThreads(threads);
    for (const other of others) expectSame(other, first);
    const exact = np.exp(x).mul(x).sum({ axis, dtype: 'float64' });
    expect(np.allclose(first, exact, { rtol: 1e-5 })).toBe(true);
  });
});

describe('floating-point errors', () => {
  const raising = (action) => np.errstate('raise', action);
  const lastIsZero = np.arange(200000, -1, -1).astype('float64');

  test.each([
    ['an element-wise call', (x) => np.divide(1, x).gt(0)],
    ['a sum', (x) => np.divide(1, x).sum()],
    ['a maximum', (x) => np.divide(1, x).max()],
    ['a count', (x) => np.divide(1, x).gt(0).sum()],
  ])('follow errstate in %s', (_, body) => {
    const f = np.fuse(body, 'f');
    for (const x of [lastIsZero, 0])
      expectError(() => raising(() => f(x)), 'FloatingPointError', /^divide by zero .* in f$/);
    expect(() => raising(() => f(lastIsZero.add(1)))).not.toThrow();
  });

  test('do not come from comparing NaN, or from unselected elements', () => {
    expect(raising(() => np.fuse((x) => np.maximum(x, 1).lt(2).any())([NaN]))).toBe(false);
    const inverse = np.fuse((x) => np.divide(1, x));
    expect(raising(() => inverse([0, 2], { where: [false, true] }).toArray())).toEqual([0, 0.5]);
  });
});

describe('what cannot be traced says why', () => {
  test.each([
    [(x) => x.mul(x.item()), /item cannot be traced: .*no values/],
    [(x) => x.div(x.size), /size cannot be traced: .*shape/],
    [(x) => x * 2, /JavaScript operator cannot be traced/],
    [(x) => [...x], /reading values cannot be traced/],
    [(x) => x.T, /T cannot be traced: only element-wise/],
    [(x) => np.reshape(x, [1]), /reshape cannot be traced: only element-wise/],
    [(x) => np.matmul(x, x), /matmul cannot be traced/],
    [(x) => np.add.accumulate(x), /add.accumulate cannot be traced/],
    [(x) => np.where(x), /shape depends on the values/],
    [(x) => x.sub(x.mean()), /use of mean cannot be traced: .*all that the function returns/],
    [(x) => (x.any() ? x : x.neg()), /use of any cannot be traced/],
    [(x) => [x.min(), x.max()], /use of min cannot be traced/],
    [(x) => x.add(1, np.zeros(1)), /option 'out' of add cannot be traced/],
    [(x) => x.sum({ where: x.gt(0) }), /option 'where' of sum cannot be traced: use np.where/],
    [(x) => np.errstate('ignore', () => x.div(0)), /errstate cannot be traced/],
    [(x) => void x, /must return an array.* not undefined/],
    [async (x) => x, /must return an array.* not an object/],
  ])('%s', (body, message) => {
    expectError(() => np.fuse(body, 'f')([1]), 'TypeError', new RegExp(`^f: .*${message.source}`));
  });

  test('a stand-in that has escaped', () => {
    let escaped;
    np.fuse((x) => (escaped = x))([1]);
    expectError(() => escaped.add(1), 'TypeError', /outside the function/);
    expectError(() => np.fuse((y) => y.add(escaped))([1]), 'TypeError', /outside the function/);
  });

  test('dtypes that an operation refuses, as it does eagerly', () => {
    expectError(
      () => np.fuse((x) => x.and(1))([1.5]),
      'TypeError',
      /^bitwiseAnd: there is no loop/,
    );
  });
});
