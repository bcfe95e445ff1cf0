const assert = require('node:assert/strict');
const path = require('node:path');
const np = require('ndcore');

const { promises } = np;
const endless = (...shape) => np.broadcastTo(1.5, shape);

module.exports = {
  async 'results equal those of the synchronous calls'() {
    const a = np.random.defaultRng(3).random([120, 120]);
    const shared = np.array(a, { shared: true });
    const score = np.fuse((x) => x.mul(2).add(np.exp(x)));
    for (const [pending, expected] of [
      [promises.matmul(a, a.T), a.matmul(a.T)],
      [promises.sort(shared), np.sort(a)],
      [promises.call(score, a), score(a)],
      [promises.add(Int8Array.of(1, 2), 1), np.array([2, 3], 'int8')],
    ])
      assert.ok(np.arrayEqual(await pending, expected));
    await assert.rejects(promises.add([1, 2], [1, 2, 3]), np.ValueError);
  },

  async 'memory is lent many times, and may be disposed meanwhile'() {
    const [a, out] = [np.ones(1e5), np.zeros(1e5)];
    for (let i = 0; i < 20; i++) assert.equal(await promises.add(out, a, out), out);
    const sums = Array.from({ length: 20 }, () => promises.sum(out));
    out.dispose();
    np.full(1e5, -1);
    assert.deepEqual(await Promise.all(sums), new Array(20).fill(2e6));
  },

  async 'a signal stops a call that would take hours'() {
    for (const start of [
      (signal) => promises.sum(endless(2 ** 46), { signal }),
      (signal) => promises.matmul(endless(64, 2 ** 36), endless(2 ** 36, 64), { signal }),
    ]) {
      await assert.rejects(start(AbortSignal.timeout(100)), { name: 'TimeoutError' });
      assert.equal(await promises.sum(np.ones(1e6)), 1e6);
    }
  },

  async 'files are saved and loaded, and errors keep their code'({ folder }) {
    const file = path.join(folder, 'é.npz');
    await assert.rejects(promises.load(file), { code: 'ENOENT' });
    await promises.savezCompressed(file, { ramp: np.arange(1e4) });
    assert.equal((await promises.load(file)).get('ramp').sum(), 49_995_000);
  },
};
