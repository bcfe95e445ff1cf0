const vm = require('node:vm');
const np = require('ndcore');
const { detach, expectError } = require('../support/errors');
const { testOfPeakMemory } = require('../support/peak-memory');
const { outputOf } = require('../support/process');

test('toTypedArray gives a small array a buffer of its own, and its views follow', () => {
  const neighbour = np.full(4, 9);
  const a = np.array([1, 2, 3]).add(1);
  const view = a.get('1:');
  const items = a.toTypedArray();
  expect(items.buffer.byteLength).toBe(24);
  items[1] = 7;
  view.set(1, 8);
  expect([...items]).toEqual([2, 7, 8]);
  expect(view.toArray()).toEqual([7, 8]);
  detach(items.buffer);
  expect(neighbour.sum()).toBe(36);
});

test('toTypedArray copies what it cannot share', () => {
  const unaligned = np.frombuffer(new Uint8Array([0, 1, 0, 2, 0]), { dtype: 'u2', offset: 1 });
  for (const a of [np.array([2, 1], 'u2').get('::-1'), np.array([1, 2], '>u2'), unaligned]) {
    const items = a.toTypedArray();
    expect([...items]).toEqual([1, 2]);
    items[0] = 5;
    expect(a.toArray()).toEqual([1, 2]);
  }
});

test('typed arrays of any realm, Buffers and shared memory are shared by asarray and copied by array', () => {
  const sources = [
    vm.runInNewContext('new Int16Array([1, 2])'),
    Buffer.from([1, 2]),
    new Float32Array(new SharedArrayBuffer(16), 8),
  ];
  for (const source of sources) {
    source.set([1, 2]);
    const [shared, copied] = [np.asarray(source), np.array(source)];
    np.add(shared, shared, shared);
    expect([...source]).toEqual([2, 4]);
    expect(copied.toArray()).toEqual([1, 2]);
  }
});

test('a growable shared buffer works before and after it grows', () => {
  const buffer = new SharedArrayBuffer(16, { maxByteLength: 64 });
  const a = np.frombuffer(buffer);
  a.fill(2);
  buffer.grow(32);
  expect([a.sum(), np.frombuffer(buffer).add(1).toArray()]).toEqual([4, [3, 3, 1, 1]]);
});

describe.each([
  ['detached', detach],
  ['shrunk', (buffer) => buffer.resize(8)],
])('an array whose buffer was %s', (_, spoil) => {
  test.each([
    ['an input', (a) => a.add(1)],
    ['an output', (a) => np.negative(np.ones(4), a)],
    ['a reduction', (a) => a.sum()],
    ['astype', (a) => a.astype('f4')],
    ['set', (a) => a.set(3, 1)],
    ['item', (a) => a.item(3)],
    ['toArray', (a) => a.toArray()],
    ['toTypedArray', (a) => a.toTypedArray()],
    ['tobytes', (a) => a.tobytes()],
  ])('is refused as %s', (_, use) => {
    const buffer = new ArrayBuffer(32, { maxByteLength: 32 });
    const a = np.frombuffer(buffer);
    spoil(buffer);
    expectError(() => use(a), 'TypeError', /detached or has shrunk/);
  });
});

test('a buffer that is detached already is refused', () => {
  const items = new Float64Array(4);
  detach(items.buffer);
  expectError(() => np.asarray(items), 'TypeError', /detached/);
});

test('a buffer detached while the result is being allocated is noticed', () => {
  const items = new Float64Array(1e5);
  const a = np.asarray(items);
  const spy = jest.spyOn(Buffer, 'allocUnsafeSlow').mockImplementation((size) => {
    detach(items.buffer);
    return Buffer.alloc(size);
  });
  expectError(() => a.add(1), 'TypeError', /during the call/);
  spy.mockRestore();
  expect(np.ones(1e5).add(1).sum()).toBe(2e5);
});

test.each([10, 5000, 1e5])('no result of %d values shows stale memory', (n) => {
  const spy = jest
    .spyOn(Buffer, 'allocUnsafeSlow')
    .mockImplementation((size) => Buffer.alloc(size, 0x55));
  const [ones, where] = [np.ones(n), np.arange(n).lt(3)];
  const totals = [np.empty(n), np.emptyLike(ones), np.ndarray([n]), np.add(ones, 1, { where })].map(
    (a) => a.sum(),
  );
  spy.mockRestore();
  expect(totals).toEqual([0, 0, 0, 6]);
});

test('sizes and offsets beyond 2^32 work', () => {
  const n = 2 ** 32 + 64;
  const a = np.zeros(n, 'uint8');
  a.set(np.slice(n - 3, null), [1, 2, 3]);
  expect([a.size, a.item(n - 1), a.get('-4:').add(1).toArray()]).toEqual([n, 3, [1, 2, 3, 4]]);
  expect(a.get(np.slice(null, null, -(2 ** 31))).toArray()).toEqual([3, 0, 0]);
  const repeated = np.ndarray([2 ** 20 + 1, 4096], {
    dtype: 'u1',
    buffer: new Uint8Array(4096).fill(1),
    strides: [0, 1],
  });
  expect(repeated.sum({ dtype: 'u1' }) + repeated.size).toBe(2 ** 32 + 4096);
});

test('32 dimensions work', () => {
  const a = np.arange(8).reshape([2, ...new Array(29).fill(1), 2, 2]);
  expect([
    a.T.add(a.T).ndim,
    a.sum(),
    a.sum(31).ndim,
    a.max([0, -1]).reshape(-1).toArray(),
  ]).toEqual([32, 28, 31, [5, 7]]);
});

testOfPeakMemory('results dropped in one synchronous loop are collected', () => {
  const megabytes = outputOf((np, peakMegabytes) => {
    const a = np.ones(1e5);
    for (let i = 0; i < 5000; i++) np.add(a, a);
    console.log(peakMegabytes());
  });
  expect(Number(megabytes)).toBeLessThan(250);
});
