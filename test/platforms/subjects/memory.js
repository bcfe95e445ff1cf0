const assert = require('node:assert/strict');
const np = require('ndcore');

module.exports = {
  'whatever can still reach the bytes keeps them, and reused ones show nothing'() {
    const make = (value) => np.full(1e5, value).copy();
    const kept = [make(1).get('::2'), make(2).toTypedArray(), np.scope(() => make(3))];
    for (let i = 0; i < 100; i++) make(-1);
    assert.deepEqual(
      kept.map((a) => [np.min(a), np.max(a)]),
      [
        [1, 1],
        [2, 2],
        [3, 3],
      ],
    );
    assert.equal(np.any(np.empty(1e5)), false);
  },

  'recycled, detached and shrunken memory is refused'() {
    const disposed = np.ones(3);
    disposed[Symbol.dispose]();
    assert.throws(() => disposed.sum(), /disposed/);
    const buffers = [new ArrayBuffer(800), new ArrayBuffer(800, { maxByteLength: 800 })];
    const arrays = buffers.map((buffer) => np.frombuffer(buffer));
    structuredClone(buffers[0], { transfer: [buffers[0]] });
    buffers[1].resize(8);
    for (const a of arrays) assert.throws(() => a.add(1), /detached or has shrunk/);
  },

  'an impossible size is a MemoryError'() {
    assert.throws(() => np.zeros(2 ** 48), np.MemoryError);
    assert.throws(() => np.zeros(2 ** 48, { shared: true }), np.MemoryError);
    assert.throws(() => np.broadcastTo(1, [2 ** 48]).add(1), np.MemoryError);
  },

  // C's long has 32 bits on Windows.
  'counts and indices pass 32 bits'() {
    const view = np.broadcastTo(np.arange(3), [2 ** 40, 3]);
    assert.equal(view.get([2 ** 40 - 1], [2]).item(), 2);
    assert.throws(() => view.get([2 ** 41]), /2199023255552 .* 1099511627776/);
    assert.throws(() => view.add(np.broadcastTo(0, [2 ** 33, 3])), /8589934592/);
    assert.deepEqual(
      ['long', 'l', 'intp'].map((name) => np.dtype(name).itemsize),
      [8, 8, 8],
    );
  },

  'objects are kept, and a JavaScript kernel runs'() {
    assert.deepEqual(np.array([2n ** 70n, 1n], 'object').sum(), 2n ** 70n + 1n);
    assert.deepEqual(
      np
        .vectorize((x) => x + 1)([1, 2])
        .toArray(),
      [2, 3],
    );
  },
};
