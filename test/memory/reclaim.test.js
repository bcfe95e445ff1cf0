// Each case runs in a fresh process, whose collections and pool depend on nothing else.
const { testOfPeakMemory } = require('../support/peak-memory');
const { outputOf } = require('../support/process');

function countNewBuffers(np) {
  const allocate = Buffer.allocUnsafeSlow;
  let count = 0;
  Buffer.allocUnsafeSlow = (bytes) => (count++, allocate(bytes));
  const a = np.ones(1e5);
  for (let i = 0; i < 1000; i++) np.add(a, a);
  const leaked = [globalThis.gc, require('node:vm').runInNewContext('globalThis.gc')];
  console.log(JSON.stringify({ count, leaked: leaked.some(Boolean) }));
}

test('a synchronous loop reuses the buffers of dropped results, and no global appears', () => {
  const { count, leaked } = JSON.parse(outputOf(countNewBuffers));
  expect(count).toBeLessThan(100);
  expect(leaked).toBe(false);
});

test('NDCORE_RECLAIM=0 leaves them to the collector', () => {
  const output = outputOf(countNewBuffers, { env: { NDCORE_RECLAIM: '0' } });
  expect(JSON.parse(output).count).toBe(1001);
});

test('whatever can still reach the bytes keeps them', () => {
  const output = outputOf(async (np) => {
    const make = (value) => np.full(1e5, value).add(0);
    const view = make(1).get('::2');
    const items = make(2).toTypedArray();
    const { buffer } = make(3).toTypedArray();
    const masked = np.ma.array(make(4));
    const kept = np.scope(() => make(5));
    const pending = np.promises.add(make(6), 0);
    const disposed = make(7);
    disposed.dispose();
    const successor = make(8);
    const results = Array.from({ length: 500 }, (_, i) => (i % 50 ? void make(-1) : make(i)));
    const arrays = [
      view,
      items,
      new Float64Array(buffer),
      masked.data,
      kept,
      await pending,
      successor,
    ];
    const isWhole = results.every((a, i) => !a || a.eq(i).all());
    console.log(isWhole, ...arrays.map((a) => np.unique(a).item()));
  });
  expect(output).toBe('true 1 2 3 4 5 6 8');
});

test("a call's result never takes the buffer of an operand that only the call still uses", () => {
  const output = outputOf(
    (np) => {
      const n = 20_000;
      const ramp = np.arange(n).astype('float64');
      // Optimised code may let go of an operand once its buffer is passed. A copy has that effect.
      function letGo({ storage }) {
        const { backing } = storage;
        storage.backing = Object.setPrototypeOf({ ...backing }, Object.getPrototypeOf(backing));
      }
      let wrong = 0;
      for (let i = 0; i < 3000; i++) {
        const reversed = np.flip(ramp.add(1));
        letGo(reversed);
        wrong += np.add(ramp, reversed).item(-1) !== n;
        if (i % 7 === 0) ramp.add(0);
      }
      console.log(wrong);
    },
    { env: { NDCORE_THREADS: '1' } },
  );
  expect(output).toBe('0');
});

test('reused memory shows nothing of its last array', () => {
  const output = outputOf((np) => {
    const a = np.full(1e5, 7);
    let dirty = 0;
    for (let i = 0; i < 300; i++) {
      a.add(i);
      dirty += np.any(np.empty(90_000)) || np.any(np.add(a, a, { where: false }));
      if (i % 30 === 0) dirty += a.get(':90000').neg().toTypedArray().buffer.byteLength !== 720_000;
    }
    console.log(dirty);
  });
  expect(output).toBe('0');
});

testOfPeakMemory('memory stays bounded when sizes vary and results are taken over', () => {
  const output = outputOf((np, peakMegabytes) => {
    const a = np.ones(1e6);
    const before = peakMegabytes();
    for (let i = 0; i < 3000; i++) {
      const result = a.get(np.slice(0, 1e4 + ((i * 7919) % 990) * 1000)).add(1);
      if (i > 1500) result.toTypedArray();
    }
    console.log(peakMegabytes() - before);
  });
  expect(Number(output)).toBeLessThan(400);
});
