// Operands of several megabytes that need a cast are converted piece by piece.
const np = require('ndcore');

const rng = np.random.defaultRng(1);
const integers = (shape) => rng.random(shape).mul(100).astype('int16');
const same = (a, b) => expect([a.shape, np.all(a.eq(b))]).toEqual([b.shape, true]);

test.each([
  ['one loop axis', [70_001, 3, 3], [70_001, 3, 2]],
  ['an operand without loop axes', [70_001, 3, 3], [3, 2]],
  ['a short first axis', [3, 40_001, 3, 3], [3, 40_001, 3, 2]],
  ['axes broadcast against each other', [3, 1, 3, 3], [50_001, 3, 2]],
  ['cores larger than a piece', [3, 1, 300_000], [3, 300_000, 1]],
  ['an empty core', [70_001, 3, 0], [70_001, 0, 2]],
])('%s', (_, first, second) => {
  const [a, b] = [integers(first).get('::-1'), integers(second)];
  const expected = np.matmul(a.astype('float64'), b.astype('float64'));
  same(np.matmul(a, b, { dtype: 'float64' }), expected);
  const out = np.full(expected.shape, -1, '>f8').get('::-1');
  same(np.matmul(a, b, { dtype: 'float64', out }), expected);
});

test('a repeated input, and core axes that come first', () => {
  const [a, b] = [np.broadcastTo(integers([5, 1]), [5, 200_001]), integers([5, 200_001])];
  same(np.vecdot(a, b, { axis: 0, dtype: 'float64' }), a.astype('float64').mul(b).sum(0));
});

test('an output may overwrite what later pieces would read', () => {
  const a = integers([70_001, 3, 3]).astype('float32');
  const expected = np.matmul(a, a);
  same(np.matmul(a, a, { dtype: 'float64', out: a.get('::-1') }), expected);
});

test('a failure in a late piece fails the call', () => {
  const a = np.broadcastTo(np.eye(3).astype('int16'), [70_001, 3, 3]).copy();
  a.get(-1).fill(0);
  expect(() => np.linalg.inv(a)).toThrow(np.linalg.LinAlgError);
});
