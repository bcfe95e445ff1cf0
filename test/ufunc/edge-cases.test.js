// Faults that array libraries have had. The values are NumPy's unless a test says otherwise.
const np = require('ndcore');

test('a buffered, masked write to a strided output touches nothing around it', () => {
  const b = np.zeros(9, 'f4');
  np.add(np.arange(3, { dtype: 'f8' }), 10, { out: b.get('::3'), where: [true, false, true] });
  expect(b.toArray()).toEqual([10, 0, 0, 0, 0, 0, 12, 0, 0]);
});

test('reversed overlap', () => {
  const x = np.arange(5).get('::-1');
  np.add(x.get('1:'), x.get(':-1'), x.get('1:'));
  expect(x.toArray()).toEqual([4, 7, 5, 3, 1]);
});

test.each(['f2', 'f4', 'f8'])('min and max find a %s NaN at every position', (dtype) => {
  for (let n = 1; n <= 70; n++) {
    for (let position = 0; position < n; position++) {
      const a = np.arange(n, { dtype });
      a.set(position, NaN);
      expect([a.min(), a.max()]).toEqual([NaN, NaN]);
    }
  }
});

test('float64 becomes float16 with one rounding', () => {
  expect(
    np
      .full(40, 1 + 2 ** -11 + 2 ** -30)
      .astype('f2')
      .toArray(),
  ).toEqual(new Array(40).fill(1.0009765625));
});

test('subnormal halves round to even', () => {
  expect(
    np
      .astype([2 ** -25, 2 ** -25 * (1 + 2 ** -52)], 'f2')
      .view('u2')
      .toArray(),
  ).toEqual([0, 1]);
  expect(
    np
      .array([2 ** -25, 2 ** -25 * (1 + 2 ** -23)], 'f4')
      .astype('f2')
      .view('u2')
      .toArray(),
  ).toEqual([0, 1]);
});

// NumPy gives 100958 down the slow axis. Pairwise summation errs by about log2(n) / 2 roundings.
test.each([
  [[1e6, 2], 0],
  [[1e6, 70], 0],
  [[2, 1e6], 1],
])('a float32 sum of shape %j along axis %d does not drift', (shape, axis) => {
  const exact = 1e6 * Math.fround(0.1);
  for (const total of np.full(shape, 0.1, 'f4').sum(axis).toArray()) {
    expect(Math.abs(total - exact) / exact).toBeLessThan(10 * 2 ** -24);
  }
});

test('a product keeps its order, so it does not overflow on the way', () => {
  expect(np.prod(new Array(100).fill([2 ** 600, 2 ** -600]))).toBe(1);
});

test('numbers are float64 when alone, and weak beside an array', () => {
  expect(np.multiply(1e10, 1e10).item()).toBe(1e20);
  expect(
    [np.add(np.ones(1, 'i1'), 2), np.add(np.ones(1, 'i1'), 2.5), np.add(1n, 2)].map(
      (a) => a.dtype.name,
    ),
  ).toEqual(['int8', 'float64', 'int64']);
});

test('a reduction gives a value only when called with none of axis, keepdims and out', () => {
  const a = np.ones(2);
  expect([a.sum(), a.sum({ dtype: 'f4' }), a.sum({ axis: undefined })]).toEqual([2, 2, 2]);
  for (const options of [0, null, { keepdims: false }, { out: np.zeros([]) }])
    expect(a.sum(options)).toBeInstanceOf(np.NDArray);
});

test('sums have the same bits on any number of threads', () => {
  const { threads } = np.runtime();
  const a = np.sqrt(np.arange(1.2e6, { dtype: 'f4' })).sub(700);
  const sums = () =>
    [a.sum(null), a.reshape(-1, 3).sum(0), a.reshape(1000, -1).sum(0), a.reshape(3, -1).sum(1)].map(
      (sum) => sum.toArray(),
    );
  const results = [1, 2, 5].map((count) => (np.setThreads(count), sums()));
  np.setThreads(threads);
  expect(results.slice(1)).toEqual([results[0], results[0]]);
});
