const fc = require('fast-check');
const np = require('ndcore');

const waves = (shape, dtype) => {
  const angles = np.arange(shape[0] * shape[1]).reshape(shape);
  const values = dtype.startsWith('c') ? np.exp(angles.mul(np.complex(0, 1))) : np.sin(angles);
  return values.astype(dtype);
};

describe('vecdot', () => {
  test('broadcasts neither out nor the core dimension', () => {
    expect(() => np.vecdot(np.ones([3, 3]), np.ones(3), { out: np.empty([]) })).toThrow(
      np.ValueError,
    );
    expect(() => np.vecdot(np.ones(3), np.ones(1))).toThrow(np.ValueError);
  });

  test('conjugates its first operand, as vecmat and vdot do and the others do not', () => {
    const v = np.array([np.complex(0, 1)]);
    const m = v.reshape([1, 1]);
    const conjugated = [np.vecdot(v, v), np.vecmat(v, m), np.vdot(v, v)];
    const plain = [np.matvec(m, v), v.matmul(v), v.dot(v), np.inner(v, v)];
    expect(conjugated.map((x) => x.item().re)).toEqual([1, 1, 1]);
    expect(plain.map((x) => x.item().re)).toEqual([-1, -1, -1, -1]);
  });

  test('accumulates float16 in float32', () => {
    const ones = np.ones(4096, 'float16');
    expect(np.vecdot(ones, ones).item()).toBe(4096);
  });
});

describe('matmul', () => {
  test('reads and writes negative strides', () => {
    const a = np.arange(16).astype('float64').reshape([4, 4]).get('::-2, ::-2');
    const whole = np.zeros([4, 4]);
    const out = whole.get('::-2, ::-2');
    expect(np.matmul(a, a, out)).toBe(out);
    expect(out.toArray()).toEqual([
      [316, 260],
      [140, 116],
    ]);
    expect(whole.sum()).toBe(316 + 260 + 140 + 116);
  });

  test('equals the sum of elementwise products', () => {
    const side = fc.integer({ min: 0, max: 70 });
    const dtypes = fc.constantFrom('int8', 'int64', 'float32', 'float64', 'complex64');
    fc.assert(
      fc.property(side, side, side, dtypes, fc.boolean(), (m, k, n, dtype, flipped) => {
        const counting = (rows, columns) =>
          np
            .arange(rows * columns)
            .mod(11)
            .astype(dtype)
            .reshape([rows, columns]);
        const [a, b] = [flipped ? counting(k, m).T : counting(m, k), counting(k, n)];
        const expected = a.reshape([m, k, 1]).mul(b).sum({ axis: 1, dtype });
        return np.arrayEqual(a.matmul(b), expected);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test.each(['float32', 'float64', 'complex128'])('gives %s bits whatever the threads', (dtype) => {
    const { threads } = np.runtime();
    const products = () =>
      [
        [131, 300, 277],
        [1, 700, 1003],
        [1003, 700, 1],
        [1, 300001, 1],
      ].map(([m, k, n]) =>
        Buffer.from(
          waves([m, k], dtype)
            .matmul(waves([k, n], dtype))
            .tobytes(),
        ),
      );
    try {
      np.setThreads(1);
      const alone = products();
      np.setThreads(3);
      expect(products().map((bytes, i) => bytes.equals(alone[i]))).not.toContain(false);
    } finally {
      np.setThreads(threads);
    }
  });

  test('reports overflow', () => {
    const huge = np.full([20, 20], 1e200);
    expect(() => np.errstate({ over: 'raise' }, () => huge.matmul(huge))).toThrow(
      np.FloatingPointError,
    );
  });
});

test('a bare number is weak in dot and inner', () => {
  expect(np.dot(np.ones(2, 'float32'), 2).dtype.name).toBe('float32');
  expect(np.inner(2, np.ones(2, 'int8')).dtype.name).toBe('int8');
});

test.each([
  ['dot', () => np.dot([1, 2], [1, 2, 3]), np.ValueError],
  ['dot', () => np.dot(np.eye(2), np.eye(2), np.empty([2, 2]).T), np.ValueError],
  ['dot', () => np.eye(2).dot(1, null, 1), TypeError],
  ['inner', () => np.inner([1], [1], {}), TypeError],
  ['vdot', () => np.vdot([1], [1, 2]), np.ValueError],
  ['outer', () => np.outer([1], [1], { axis: 0 }), TypeError],
  ['tensordot', () => np.tensordot([1], [1], 1e9), np.AxisError],
  [
    'tensordot',
    () =>
      np.tensordot(np.eye(2), np.eye(2), [
        [0, 0],
        [0, 1],
      ]),
    np.ValueError,
  ],
  ['cross', () => np.cross([1, 2, 3, 4], [1, 2, 3]), np.ValueError],
  ['cross', () => np.cross([[1], [2]], [1, 2, 3], { axisb: 1 }), np.AxisError],
  ['trace', () => np.trace([1, 2]), np.ValueError],
  ['matmul', () => np.eye(2).matmul(2), np.ValueError],
])('%s refuses bad input by name', (name, call, type) => {
  expect(call).toThrow(type);
  expect(call).toThrow(new RegExp(`^${name}: `));
});

// Whole numbers, so that every order of summation gives the same result as the textbook loop.
describe.each(['float32', 'float64', 'complex128', 'int32'])('%s kernels', (dtype) => {
  const rng = np.random.defaultRng(2);
  const whole = (shape) => np.floor(rng.random(shape).mul(9));
  const filled = (shape) =>
    (dtype === 'complex128'
      ? whole(shape).add(whole(shape).mul(np.complex(0, 1)))
      : whole(shape)
    ).astype(dtype);
  const same = (a, b) => expect([a.shape, np.all(a.eq(b))]).toEqual([b.shape, true]);

  test('tiles cover every remainder of rows and columns', () => {
    for (const m of [2, 4, 5, 7, 8, 9, 13, 14, 49, 56, 128, 129]) {
      for (const [k, n] of [
        [9, 16],
        [20, 67],
        [128, 33],
        [257, 35],
      ]) {
        const [a, b] = [filled([m, k]), filled([k, n])];
        const expected = a.reshape([m, k, 1]).mul(b).sum(1);
        same(a.matmul(b), expected);
        same(a.T.copy().T.matmul(b), expected);
      }
    }
  });

  test('dots cover every remainder of rows and terms, and long runs of short rows', () => {
    const shapes = Array.from({ length: 75 }, (_, k) => [9 + (k % 4), k + 8]);
    for (const shape of [...shapes, [130_001, 9]]) {
      const [a, b] = [filled(shape), filled(shape)];
      same(np.vecdot(a, b), np.conj(a).mul(b).sum(1));
      same(a.matmul(b.get(0)), a.mul(b.get(0)).sum(1));
    }
  });
});
