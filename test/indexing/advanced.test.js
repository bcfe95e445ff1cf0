const np = require('ndcore');
const { endlessList, expectError } = require('../support/errors');

test('the axes of separated index arrays come first', () => {
  expect(np.zeros([2, 3, 4, 5]).get(':', [0, 1], ':', [0, 1]).shape).toEqual([2, 2, 4]);
});

test('an index array may overlap the array that is written', () => {
  const a = np.arange(10);
  a.get('2:').set(a.get(':-2'), 3);
  expect(a.toArray()).toEqual([0, 1, 3, 3, 3, 3, 3, 3, 3, 3]);
});

test('values may overlap it too, and the last of a repeated index stays', () => {
  const a = np.arange(4);
  a.set([1, 2, 3, 3], a);
  expect(a.toArray()).toEqual([0, 0, 1, 3]);
});

test('takeAlongAxis broadcasts the other axes', () => {
  expect(np.takeAlongAxis(np.ones([3, 4, 1]), np.ones([1, 2, 5], 'int64'), 1).shape).toEqual([
    3, 2, 5,
  ]);
});

test.each([
  ['set', (a, indices) => a.set(indices, 1)],
  ['put', (a, indices) => np.put(a, indices, 1)],
  ['putAlongAxis', (a, indices) => np.putAlongAxis(a, indices, 1, 0)],
])('%s finds a bad last index before it writes anything', (name, write) => {
  const a = np.zeros(1e5);
  expectError(
    () => write(a, np.arange(1, 1e5 + 1)),
    'IndexError',
    new RegExp(`^${name}: index 100000 is out of bounds for axis 0`),
  );
  expect(a.any()).toBe(false);
});

test.each([
  [(a) => a.get([0.5]), /whole numbers.*0.5/],
  [(a) => a.get(np.array([0])), /not float64.*int64/],
  [(a) => a.get(':', [3]), /index 3 .* axis 1 with size 3/],
  [(a) => a.get([true]), /mask of shape \[1\]/],
  [(a) => a.get([0, 1], [0, 1, 2]), /\[2\] \[3\]/],
  [(a) => a.get([0], [0], [0]), /too many indices/],
  [(a) => a.get(np.array([-(2n ** 63n)])), /out of bounds/],
])('a bad index is an IndexError (%#)', (action, message) =>
  expectError(() => action(np.zeros([2, 3])), 'IndexError', message),
);

test('plain lists, typed arrays and empty lists index', () => {
  const a = np.array([5, 6, 7]);
  expect(
    [[2, -3], new Uint8Array([1]), [], [true, false, true]].map((index) => a.get(index).toArray()),
  ).toEqual([[7, 5], [6], [], [5, 7]]);
});

test('a float array inside a list of indices is refused, not truncated', () => {
  const indices = [0, np.array(1.5)];
  expect(() => np.arange(3).get(indices)).toThrow(/float64/);
  expect(() => np.bincount(indices)).toThrow(/float64/);
});

test.each([300, 100000])('take from %i contiguous items checks every index', (length) => {
  const a = np.arange(length).mul(3);
  const indices = Array.from({ length: 2000 }, (_, i) => (i * 7919) % length);
  expect(np.take(a, indices).toArray()).toEqual(indices.map((index) => 3 * index));
  for (const place of [0, 700, 1999]) {
    const withIndex = (index) => np.take(a, indices.with(place, index)).toArray();
    expect(withIndex(-1)).toEqual(indices.with(place, length - 1).map((index) => 3 * index));
    expect(() => withIndex(length)).toThrow(np.IndexError);
  }
});

test('choose stops at the first hole of its choices', () => {
  expectError(() => np.choose([0], endlessList()), 'TypeError', /is undefined/);
});

test('a list of indices that a getter deepens is refused', () => {
  let deep = [1];
  for (let level = 0; level < 20_000; level++) deep = [deep];
  let reads = 0;
  const indices = Object.defineProperty([0, 1], 1, { get: () => (++reads > 1 ? deep : 1) });
  expectError(() => np.take([5, 6], indices), 'ValueError', /^take: /);
});
