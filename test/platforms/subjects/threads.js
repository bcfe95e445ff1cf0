const assert = require('node:assert/strict');
const { once } = require('node:events');
const { setTimeout: sleep } = require('node:timers/promises');
const { Worker } = require('node:worker_threads');
const np = require('ndcore');

/** Calls `body(np, workerData, parentPort)`, which cannot see its closure, on a new thread. */
function startWorker(body, workerData) {
  const script = `
    const { parentPort, workerData } = require('node:worker_threads');
    (${body})(require(${JSON.stringify(require.resolve('ndcore'))}), workerData, parentPort);`;
  return new Worker(script, { eval: true, workerData });
}

module.exports = {
  'any number of threads gives the same bits'() {
    const a = np.random.defaultRng(1).random([600, 500]);
    const calls = [
      () => np.exp(a),
      () => a.sum(0),
      () => a.astype('float32').sum({ keepdims: true }),
      () => a.T.copy(),
      () => np.sort(a),
      () => a.get(':150').matmul(a.get(':40').T),
    ];
    for (const call of calls) {
      const [alone, shared] = [1, 4].map((count) => (np.setThreads(count), call().tobytes()));
      assert.ok(Buffer.compare(alone, shared) === 0, String(call));
    }
  },

  // Blocked algorithms, which the small recorded cases do not reach, have the deepest stacks.
  'factorisations of a stack multiply back'() {
    const a = np.random.defaultRng(2).random([3, 70, 70]);
    const symmetric = a.add(a.mT);
    const scaled = (vectors, values) => vectors.mul(values.get(':', np.newaxis));
    const [q, r] = np.linalg.qr(a);
    const [u, s, vh] = np.linalg.svd(a);
    const [w, v] = np.linalg.eigh(symmetric);
    for (const [product, expected] of [
      [q.matmul(r), a],
      [scaled(u, s).matmul(vh), a],
      [scaled(v, w).matmul(v.mT), symmetric],
      [a.matmul(np.linalg.solve(a, symmetric)), symmetric],
    ])
      assert.ok(np.max(product.sub(expected).abs()) < 1e-10);
  },

  async 'workers fill a shared array, and send others back'() {
    const table = np.zeros([2, 2e5], { shared: true });
    function fill(np, [k, message], port) {
      np.fromMessage(message).fill(k);
      const reply = np.toMessage(np.arange(k));
      port.postMessage(reply, [reply.buffer]);
    }
    const replies = await Promise.all(
      [...table].map((row, i) => once(startWorker(fill, [i + 2, np.toMessage(row)]), 'message')),
    );
    assert.deepEqual(table.mean(1).toArray(), [2, 3]);
    assert.deepEqual(
      replies.map(([reply]) => np.fromMessage(reply).toArray()),
      [
        [0, 1],
        [0, 1, 2],
      ],
    );
  },

  async 'a worker is terminated amid calls, and leaves the pool working'() {
    const worker = startWorker(async (np, _, port) => {
      const a = np.ones(1e6);
      await np.promises.sum(a);
      np.promises.sum(np.broadcastTo(a, [2 ** 24, a.size]));
      port.postMessage(0);
      // Deno cannot terminate a worker that never returns to its event loop.
      if (process.versions.deno) setInterval(() => a.add(a));
      else for (;;) a.add(a);
    });
    await once(worker, 'message');
    await sleep(50);
    await worker.terminate();
    assert.equal(np.ones(1e6).add(1).sum(), 2e6);
    // The worker's async call has given up its place under the thread limit.
    np.setThreads(1);
    assert.equal(await np.promises.sum([1, 2], { signal: AbortSignal.timeout(60_000) }), 3);
  },
};
