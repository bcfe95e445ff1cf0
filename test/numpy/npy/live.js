// Compares .npy and .npz reading and writing with NumPy's. NDCORE_NPY_SAMPLES may name a folder of
// other files.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const np = require('ndcore');
const { arrayOf, checkArchive, checkCase, checkLoaded } = require('../../support/npy');

function python(script, ...args) {
  const command = [path.join(__dirname, script), ...args];
  return JSON.parse(execFileSync('python3', command, { maxBuffer: 2 ** 29 }));
}

function compare(title, cases, check) {
  let failures = 0;
  for (const one of cases) {
    try {
      check(one);
    } catch (error) {
      failures++;
      const name = one.path ?? `${one.loaded.dtype} [${one.loaded.shape}] by [${one.strides}]`;
      console.error(`${name}: ${error.message}`);
    }
  }
  console.log(`${title}: ${cases.length} cases, ${failures} differ`);
  if (failures > 0 || cases.length === 0) process.exitCode = 1;
}

/** Both sides put the arrays of the .npy cases in archives, and each reads the other's. */
function compareArchives(cases, folder) {
  const named = new Map(cases.map((one, i) => [`case ${i} é`, one]));
  for (const [name, { files }] of named)
    fs.writeFileSync(path.join(folder, `${name}.npy`), files[0], 'hex');
  const arrays = new Map([...named].map(([name, one]) => [name, arrayOf(one)]));
  np.savez(path.join(folder, 'stored'), arrays);
  np.savezCompressed(path.join(folder, 'deflated'), arrays);
  compare('our npz in NumPy', python('archives.py', 'check', folder), ({ same }) => assert(same));

  python('archives.py', 'write', folder);
  for (const kind of ['stored', 'deflated']) {
    const archive = np.load(path.join(folder, `${kind}.npz`));
    const members = [...named].map(([name, one]) => ({ ...one, name }));
    compare(`NumPy's ${kind} npz`, members, ({ name, loaded }) => {
      const a = archive.get(name);
      if (!a.dtype.names) return checkLoaded(a, loaded);
      // NumPy's copy of a record has other bytes in its padding.
      const packed = (records) => Buffer.from(records.astype(np.resultType(records)).tobytes());
      assert.deepEqual([a.dtype, a.shape], [np.dtype(loaded.dtype), loaded.shape]);
      assert(packed(a).equals(packed(arrays.get(name))), "the fields differ from NumPy's");
    });
  }
}

function compareSamples(folder) {
  const files = python('cases.py', 'folder', folder);
  compare('npy from other writers', files, ({ path: file, loaded }) => {
    if (loaded) checkLoaded(np.load(file), loaded);
    else assert.throws(() => np.load(file), /Error: load: .*pickled/);
  });
  compare('npz from other writers', python('archives.py', 'read', folder), (one) =>
    checkArchive(np.load(one.path), one.members),
  );
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'npy-'));
try {
  const cases = python('cases.py', 'all');
  compare('npy', cases, (one) => checkCase(one, path.join(scratch, 'a.npy')));
  compareArchives(cases, scratch);
} finally {
  fs.rmSync(scratch, { recursive: true });
}
if (process.env.NDCORE_NPY_SAMPLES) compareSamples(process.env.NDCORE_NPY_SAMPLES);
