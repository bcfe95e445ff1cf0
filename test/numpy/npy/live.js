// Compares .npy reading and writing with NumPy's. NDCORE_NPY_SAMPLES may name a folder of other files.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const np = require('ndcore');
const { checkCase, checkLoaded } = require('../../support/npy');

function compare(title, args, check) {
  const script = path.join(__dirname, 'cases.py');
  const cases = JSON.parse(execFileSync('python3', [script, ...args], { maxBuffer: 2 ** 29 }));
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

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'npy-'));
try {
  compare('npy', ['all'], (one) => checkCase(one, path.join(scratch, 'a.npy')));
} finally {
  fs.rmSync(scratch, { recursive: true });
}

const samples = process.env.NDCORE_NPY_SAMPLES;
if (samples) {
  compare('npy from other writers', ['folder', samples], ({ path: file, loaded }) => {
    if (loaded) checkLoaded(np.load(file), loaded);
    else assert.throws(() => np.load(file), /Error: load: .*pickled/);
  });
}
