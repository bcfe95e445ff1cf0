// The values are NumPy's; the first four tests are faults that array libraries have had.
const np = require('ndcore');
const { endlessList, expectError } = require('../support/errors');

test('at keeps its place across buffers', () => {
  const [a, values] = [np.zeros(1), np.zeros(8193, 'f4')];
  [
    [0, 10],
    [1, 5],
    [8192, 100],
  ].forEach(([index, value]) => values.set(index, value));
  np.add.at(a, np.zeros(8193, 'i2'), values);
  expect(a.item()).toBe(115);
});

test('at leaves its indices unchanged', () => {
  const [a, indices] = [np.arange(4), np.array([-1, 1, -1], 'i8')];
  np.add.at(a, indices, 1);
  expect([a.toArray(), indices.toArray()]).toEqual([
    [0, 2, 2, 5],
    [-1, 1, -1],
  ]);
});

test.each(['i4', 'f8'])('accumulate over %s sees each earlier result', (dtype) => {
  const rising = np.array([12, 20, 24, 24, 20, 12, ...new Array(100).fill(0)], dtype);
  expect(np.maximum.accumulate(rising).toArray()).toEqual([12, 20, ...new Array(104).fill(24)]);
});

test('reduceat with empty and backward segments', () => {
  expect(np.add.reduceat([1, 2, 4, 8], [1, 1, 3, 0]).toArray()).toEqual([2, 6, 8, 15]);
});

test('padding lanes raise no flag', () => {
  expect(np.errstate({ all: 'raise' }, () => np.ones(3).pow(-1).toArray())).toEqual([1, 1, 1]);
});

test('at reads indices and values as they were, when they are the target itself', () => {
  const a = np.array([1, 2, 0], 'i8');
  np.add.at(a, a, a);
  expect(a.toArray()).toEqual([1, 3, 2]);
});

test('a bad index is found before anything is written', () => {
  const a = np.zeros(3);
  expectError(
    () => np.add.at(a, [0, 1, 3], 1),
    'IndexError',
    /add.at: index 3 .* axis 0 with size 3/,
  );
  expectError(() => np.add.at(a, [0, 1.5], 1), 'IndexError', /1.5/);
  expect(a.toArray()).toEqual([0, 0, 0]);
});

test('at takes a list with a term per axis', () => {
  const a = np.zeros([2, 2]);
  np.add.at(
    a,
    [
      [0, 0],
      [1, 1],
    ],
    1,
  );
  np.add.at(a, [':', [0, 0]], [[1], [10]]);
  expect(a.toArray()).toEqual([
    [2, 2],
    [20, 0],
  ]);
});

// Visiting all 2^50 elements would take days, so these pass only by stopping early.
test.each(['f8', '>i2'])('searches over %s stop at the first decisive element', (dtype) => {
  const buffer = np.array([5, 5, -1, 5], dtype).tobytes();
  const { itemsize } = np.dtype(dtype);
  const a = np.ndarray([2 ** 46, 4], { dtype, buffer, strides: [0, itemsize] });
  expect([np.less.any(a, 0.5), np.greater.all(a, 0.5), np.less.first(a, 0.5), a.any()]).toEqual([
    true,
    false,
    2,
    true,
  ]);
  expect(np.notEqual.first(a, 0.5, { axis: 0 }).toArray()).toEqual([0, 0, 0, 0]);
});

test('a ufunc describes itself, and its methods work unbound', () => {
  const { name, nin, nout, identity, reduce } = np.add;
  expect([name, nin, nout, identity, reduce([1, 2]).item()]).toEqual(['add', 2, 1, 0, 3]);
  expect([np.maximum.identity, np.logicalAnd.identity, np.bitwiseAnd.identity]).toEqual([
    null,
    true,
    -1,
  ]);
  expect(np.divmod.types).toContain('int8,int8->int8,int8');
  expect(np.add.any).toBeUndefined();
  expectError(() => np.sqrt.reduce([1]), 'ValueError', /two inputs/);
});

test('whole numbers alone are integers for a ufunc that has no float loop', () => {
  expect([np.gcd(12, 18).item(), np.leftShift(1, 40).item(), np.power(2, -1).item()]).toEqual([
    6,
    2 ** 40,
    0.5,
  ]);
});

test('at stops at the first hole of its indices', () => {
  expectError(() => np.add.at(np.ones(2), endlessList(), 1), 'TypeError', /is undefined/);
});
