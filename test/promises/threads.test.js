// Aborting, and the life of runners. Most cases use a call that would take hours if it were not stopped.
const { getEventListeners } = require('node:events');
const { setTimeout: sleep } = require('node:timers/promises');
const np = require('ndcore');
const { outputOf } = require('../support/process');

const { promises } = np;
const endless = (...shape) => np.broadcastTo(1.5, shape);
const { threads } = np.runtime();

afterEach(() => np.setThreads(threads));

describe.each([1, 3])('with %d threads, a signal stops', (count) => {
  const sink = (...shape) => np.asStrided(np.zeros(1), { shape, strides: shape.map(() => 0) });
  test.each([
    ['a ufunc', (signal) => promises.sin(endless(2 ** 44), { out: sink(2 ** 44), signal })],
    ['a sum', (signal) => promises.sum(endless(2 ** 46), { signal })],
    ['a reduction in order', (signal) => promises.subtract.reduce(endless(2 ** 44), { signal })],
    [
      'a fused function',
      (signal) =>
        promises.call(
          np.fuse((x) => np.sin(x).sum()),
          endless(2 ** 44),
          { signal },
        ),
    ],
    ['a search', (signal) => promises.less.any(endless(2 ** 46), 0, { signal })],
    [
      'a product',
      (signal) => promises.matmul(endless(64, 2 ** 36), endless(2 ** 36, 64), { signal }),
    ],
    [
      'a stack',
      (signal) => promises.vecdot(endless(2 ** 22, 2 ** 22), endless(2 ** 22), { signal }),
    ],
  ])('%s', async (_, start) => {
    np.setThreads(count);
    await promises.sum([1]);
    await expect(start(AbortSignal.timeout(20))).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(await promises.sum(np.ones(1e6))).toBe(1e6);
  });
});

test('a call that has not started is rejected at once, and writes nothing', async () => {
  np.setThreads(1);
  const [busy, queued] = [new AbortController(), new AbortController()];
  const hogs = Array.from({ length: 4 }, () =>
    promises.sum(endless(2 ** 46), { signal: busy.signal }),
  );
  const out = np.zeros(1);
  const call = promises.add([1], 1, { out, signal: queued.signal });
  queued.abort('a reason');
  await expect(call).rejects.toBe('a reason');
  await expect(promises.add([1], 1, { out, signal: queued.signal })).rejects.toBe('a reason');
  busy.abort();
  const outcomes = await Promise.allSettled(hogs);
  expect(outcomes.map(({ reason }) => reason.name)).toEqual(new Array(4).fill('AbortError'));
  expect(out.toArray()).toEqual([0]);
});

test('an abort leaves other calls alone, and synchronous ones go on meanwhile', async () => {
  const controller = new AbortController();
  const doomed = promises.sum(endless(2 ** 46), { signal: controller.signal });
  const others = Array.from({ length: 50 }, (_, i) => promises.sum(np.full(1e5, i)));
  await sleep(100);
  expect(np.ones(4e6).add(1).sum()).toBe(8e6);
  controller.abort();
  await expect(doomed).rejects.toMatchObject({ name: 'AbortError' });
  expect(await Promise.all(others)).toEqual(others.map((_, i) => i * 1e5));
});

test('a signal gets one listener, which is removed, and goes with any form of options', async () => {
  const { signal } = new AbortController();
  const calls = [
    promises.sum([[1, 2]], 1, { signal }),
    promises.sum([[1, 2]], Object.freeze({ axis: 1, signal })),
    promises.linalg.det([[[3]]], { signal }),
    promises.linalg.det([[[3]]], { signal: undefined }),
  ];
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  for (const result of await Promise.all(calls)) expect(result.toArray()).toEqual([3]);
  expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  await expect(promises.sum([1], { signal: true })).rejects.toThrow(/^sum: 'signal' must be an Ab/);
});

test('only a pending call keeps the process alive, and runners are few', () => {
  const output = outputOf(
    async (np) => {
      let started = 0;
      process.on('worker', () => started++);
      const totals = await Promise.all(Array.from({ length: 30 }, () => np.promises.sum([1, 2])));
      await new Promise((resolve) => setTimeout(resolve, 200));
      console.log(totals[29], await np.promises.sum([4]), started);
      // An idle runner that held the process would let this fire.
      setTimeout(() => console.log('held'), 8000).unref();
    },
    { env: { NDCORE_THREADS: '8' } },
  );
  expect(output).toBe('3 4 4');
});

test('idle runners end, and one that dies fails its own call alone', () => {
  const output = outputOf(
    async (np) => {
      const { once } = require('node:events');
      const { setTimeout: realTimeout } = globalThis;
      const workers = [];
      process.on('worker', (worker) => workers.push(worker));
      globalThis.setTimeout = (callback) => realTimeout(callback, 1);
      await np.promises.sum([1]);
      workers[0].ref();
      await once(workers[0], 'exit');

      const calls = [np.promises.sum([1]), np.promises.sum([2])];
      await once(process, 'worker');
      workers[1].terminate();
      const [first, second] = await Promise.allSettled(calls);
      console.log(first.reason.message, second.value);
    },
    { env: { NDCORE_THREADS: '1' } },
  );
  expect(output).toBe('sum: the thread that runs async calls could not start, or died 2');
});

test('process.exit does not wait for a call', () => {
  const output = outputOf(async (np) => {
    await np.promises.sum([1]);
    np.promises.sum(np.broadcastTo(1, [2 ** 46]));
    setTimeout(() => {
      console.log('leaving');
      process.exit(0);
    }, 50);
  });
  expect(output).toBe('leaving');
});

test('workers make async calls, and may be terminated in the middle of one', () => {
  const output = outputOf(
    async (np) => {
      const { once } = require('node:events');
      const { Worker } = require('node:worker_threads');
      async function inWorker() {
        const np = require('ndcore');
        // Large enough to be unmapped when freed, so that a late access would be fatal.
        const a = np.ones(5e6);
        const total = await np.promises.sum(a);
        for (let i = 0; i < 9; i++) np.promises.arctan2(a, a, a);
        np.promises.sum(np.broadcastTo(a, [2 ** 24, a.size]));
        require('node:worker_threads').parentPort.postMessage(total);
      }
      async function terminateAfter(milliseconds) {
        const worker = new Worker(`(${inWorker})()`, { eval: true });
        const [total] = await once(worker, 'message');
        await new Promise((resolve) => setTimeout(resolve, milliseconds));
        await worker.terminate();
        return total;
      }
      const totals = await Promise.all([0, 10, 60].map(terminateAfter));
      totals.push(await terminateAfter(400));
      // No place under the thread limit has been lost.
      np.setThreads(1);
      console.log(...totals, await np.promises.sum([1, 2]));
    },
    { env: { NDCORE_THREADS: '4' } },
  );
  expect(output).toBe('5000000 5000000 5000000 5000000 3');
});

test('the raw binding refuses bad tickets and flags', () => {
  const output = outputOf(() => {
    const addon = require('./test/support/addon').addon;
    const ticket = addon.lend(new ArrayBuffer(8));
    const attempts = [
      () => addon.lend(new SharedArrayBuffer(8)),
      () => addon.borrow(ticket),
      () => addon.borrow(ticket + 1),
      () => addon.borrow('1'),
      () => addon.reclaim(NaN),
      () => addon.reclaim(ticket) && addon.reclaim(ticket),
      () => addon.beginBackground(new Int32Array(1)),
      () => addon.beginBackground(new Int32Array(new SharedArrayBuffer(0))),
    ];
    addon.endBackground();
    for (const attempt of attempts) require('node:assert').throws(attempt, TypeError);
    console.log(attempts.length);
  });
  expect(output).toBe('8');
});
