const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const np = require('ndcore');

const IS_WINDOWS = process.platform === 'win32';

function saved(folder, values) {
  const file = path.join(folder, 'carte 数.npy');
  np.save(file, values);
  return file;
}

module.exports = {
  "'w+' and 'r+' write to the file, and 'c' and 'r' do not"({ folder }) {
    const file = saved(folder, [9]);
    np.scope(() => np.openMemmap(file, { mode: 'w+', shape: 3 }).set(0, 1));
    np.scope(() => {
      const [shared, copied, locked] = ['r+', 'c', 'r'].map((mode) => np.load(file, mode));
      shared.toTypedArray()[1] = 2;
      shared.flush();
      copied.set(2, 3);
      assert.throws(() => locked.set(2, 4), /read-only/);
      assert.deepEqual([copied.item(2), np.load(file).toArray()], [3, [1, 2, 0]]);
    });
  },

  'dispose ends typed arrays'({ folder }) {
    const a = np.load(saved(folder, [1, 2]), 'r+');
    const items = a.toTypedArray();
    a.dispose();
    assert.equal(items.length, 0);
  },

  async 'an async call works on the file, which closes after it'({ folder }) {
    const file = saved(folder, np.ones(1e5));
    const a = np.load(file, 'r+');
    await np.promises.add(a, 1, a);
    const total = np.promises.sum(a);
    a.dispose();
    assert.deepEqual([await total, np.load(file).sum()], [2e5, 2e5]);
    np.save(file, [1]);
  },

  'a save leaves a map as it was, or on Windows is refused until the map closes'({ folder }) {
    const file = saved(folder, [1, 2]);
    const a = np.load(file, 'r');
    if (IS_WINDOWS) assert.throws(() => np.save(file, [3]), { code: 'EPERM' });
    else np.save(file, [3]);
    assert.deepEqual([a.toArray(), fs.readdirSync(folder).length], [[1, 2], 1]);
    a.dispose();
    np.save(file, [4]);
    assert.equal(np.load(file).item(), 4);
  },

  'truncation makes calls throw, or on Windows is refused'({ folder }) {
    const file = saved(folder, np.ones(2 ** 20));
    const a = np.load(file, 'r');
    if (IS_WINDOWS) {
      assert.throws(() => fs.truncateSync(file, 4096));
      assert.equal(a.sum(), 2 ** 20);
    } else {
      fs.truncateSync(file, 4096);
      assert.throws(() => a.sum(), { name: 'ValueError', message: /was truncated/ });
    }
    a.dispose();
  },
};
