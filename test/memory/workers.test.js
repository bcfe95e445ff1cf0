const np = require('ndcore');
const { detach, expectError } = require('../support/errors');
const { outputOf } = require('../support/process');

const isShared = (a) => require('node:util').types.isSharedArrayBuffer(np.toMessage(a).buffer);

test.each(
  [
    ['zeros', [[2, 3]], { order: 'F' }],
    ['zeros', [0]],
    ['empty', [5000]],
    ['ones', [3]],
    ['full', [3, 7]],
    ['zerosLike', [[1, 2]]],
    ['emptyLike', [[1, 2]]],
    ['onesLike', [[1, 2]]],
    ['fullLike', [[1, 2], 7]],
    ['array', [[1, 2]], { ndmin: 2 }],
    ['asarray', [new Int8Array([1, 2])]],
    ['arange', [5]],
    ['arange', [5], { dtype: '>i2' }],
    ['linspace', [0, 1]],
    ['eye', [3]],
    ['identity', [3]],
    ['ndarray', [[2, 2]]],
  ].map(([fn, args, options = {}]) => [fn, args, options]),
)('%s(%j, %j) can be shared', (fn, args, options) => {
  const [plain, shared] = [false, true].map((shared) => np[fn](...args, { ...options, shared }));
  expect([isShared(plain), isShared(shared)]).toEqual([false, true]);
  const facts = (a) => [a.dtype, a.strides, a.toArray()];
  expect(facts(shared)).toEqual(facts(plain));
  expectError(() => np[fn](...args, { shared: 1 }), 'TypeError', /'shared' must be true or false/);
});

test('asarray shares what is shared already, and impossible requests are refused', () => {
  const a = np.ones(2, { shared: true });
  expect(np.asarray(a, { shared: true })).toBe(a);
  expectError(() => np.asarray(np.ones(2), { shared: true, copy: false }), 'ValueError', /copy/);
  expectError(
    () => np.ndarray(1, { shared: true, buffer: new ArrayBuffer(8) }),
    'TypeError',
    /not both/,
  );
  expectError(() => np.zeros(2 ** 48, { shared: true }), 'MemoryError', /unable to allocate/);
});

describe.each([false, true])('a message, shared: %s', (shared) => {
  test.each([
    ['a reversed slice', (a) => a.get('::-1, 1::2')],
    ['a transpose', (a) => a.T],
    ['a 0-d array', (a) => a.get(1, 1, '...')],
    ['an empty array', (a) => a.get('3:, 4:')],
    ['a broadcast', (a) => np.broadcastTo(a.get(1), [2, 4])],
  ])('carries %s', (_, take) => {
    const sent = take(np.arange(12, { dtype: '>i4', shared }).reshape(3, 4));
    const received = np.fromMessage({ ...structuredClone(np.toMessage(sent)) });
    expect([received.dtype, received.toArray()]).toEqual([sent.dtype, sent.toArray()]);
    expect(received.flags.writeable).toBe(!shared || sent.flags.writeable);
    expect(np.sharesMemory(sent, received)).toBe(shared && sent.size > 0);
  });
});

test("a message's own buffer holds only the elements, and may be transferred", () => {
  const a = np.arange(10);
  const { buffer } = np.toMessage(a.get('2:4'));
  expect([...new BigInt64Array(buffer)]).toEqual([2n, 3n]);
  detach(buffer);
  expect(a.sum()).toBe(45);
});

test.each([
  [{ shape: [4] }, 'ValueError', /outside the buffer/],
  [{ offset: -8 }, 'ValueError', /outside the buffer/],
  [{ strides: [8, 8] }, 'ValueError', /do not match/],
  [{ buffer: [1] }, 'TypeError', /'buffer' must be/],
  [{ dtype: 'nonsense' }, 'TypeError', /nonsense/],
])('a message altered by %j is refused', (change, name, message) => {
  expectError(() => np.fromMessage({ ...np.toMessage(np.ones(3)), ...change }), name, message);
});

test('what is no message is refused', () => {
  for (const value of [null, np.ones(1), { shape: [1] }])
    expectError(() => np.fromMessage(value), 'TypeError', /expected a message from toMessage/);
});

test('workers fill their rows of a shared array, and send others back', () => {
  const script = async (np) => {
    const { once } = require('node:events');
    const { Worker } = require('node:worker_threads');
    const code = `
      const { parentPort, workerData: [k, message] } = require('node:worker_threads');
      const np = require('ndcore');
      np.fromMessage(message).fill(k);
      const reply = np.toMessage(np.arange(k));
      parentPort.postMessage(reply, [reply.buffer]);`;
    const table = np.zeros([6, 1e5], { shared: true });
    const replies = [...table].map((row, k) =>
      once(new Worker(code, { eval: true, workerData: [k, np.toMessage(row)] }), 'message'),
    );
    const totals = (await Promise.all(replies)).map(([reply]) => np.fromMessage(reply).sum());
    console.log(JSON.stringify([table.mean(1), totals]));
  };
  expect(JSON.parse(outputOf(script))).toEqual([
    [0, 1, 2, 3, 4, 5],
    [0, 0, 1, 3, 6, 10],
  ]);
});

test('workers that are terminated in the middle of calls leave the others working', () => {
  const script = async (np) => {
    const { once } = require('node:events');
    const { Worker } = require('node:worker_threads');
    const calls = [
      'a.add(a)',
      'a.matmul(a)',
      'np.scope(() => np.exp(a).sum(0))',
      'np.linalg.svd(a.get(":99, :99"))',
      'np.vectorize((x) => x + 1)(a)',
      'np.ones(3).add(1)',
    ];
    async function interrupt(call, delay) {
      const code = `const np = require('ndcore'), a = np.ones([500, 500]);
        require('node:worker_threads').parentPort.postMessage(0);
        for (;;) ${call};`;
      const worker = new Worker(code, { eval: true });
      await once(worker, 'message');
      await new Promise((resolve) => setTimeout(resolve, delay));
      await worker.terminate();
      return np.ones(1e6).add(1).sum();
    }
    const totals = [];
    for (const delay of [0, 3, 20])
      totals.push(...(await Promise.all(calls.map((call) => interrupt(call, delay)))));
    console.log(totals.length, ...new Set(totals));
  };
  expect(outputOf(script, { env: { NDCORE_THREADS: '4' } })).toBe('18 2000000');
});
