// Checks against the cases that the scripts in test/numpy/npy/ print.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const np = require('ndcore');

const hex = (bytes) => Buffer.from(bytes).toString('hex');

function checkLoaded(a, { dtype, shape, fortran, data }) {
  assert.equal(a.dtype, np.dtype(dtype));
  if (typeof dtype === 'string') assert.equal(a.dtype.str, dtype);
  assert.deepEqual([...a.shape], [...shape]);
  assert.equal(a.flags.fContiguous, fortran);
  assert.ok(hex(a.tobytes()) === data, "the data differ from NumPy's");
}

function checkArchive(archive, members) {
  const expected = new Map(members);
  assert.deepEqual([...archive.keys()], [...expected.keys()]);
  for (const [name, facts] of expected) {
    checkLoaded(archive.get(name), facts);
    const { dtype, shape } = archive.info(name);
    assert.deepEqual([dtype, [...shape]], [np.dtype(facts.dtype), [...facts.shape]]);
  }
}

/** The array, in its own layout, that NumPy saved for a case. */
function arrayOf({ buffer, offset, strides, loaded: { shape, dtype } }) {
  return np.ndarray(shape, { dtype, buffer: Buffer.from(buffer, 'hex'), offset, strides });
}

/** Reads each of NumPy's files and writes the first, in memory and at the path `file`. */
function checkCase(one, file) {
  const { files, loaded } = one;
  for (const bytes of files.map((text) => Buffer.from(text, 'hex'))) {
    checkLoaded(np.load(bytes), loaded);
    fs.writeFileSync(file, bytes);
    checkLoaded(np.load(file), loaded);
    fs.rmSync(file);
  }
  const a = arrayOf(one);
  assert.ok(hex(np.toNpy(a)) === files[0], "toNpy's bytes differ from NumPy's");
  np.save(file, a);
  assert.ok(hex(fs.readFileSync(file)) === files[0], "save's bytes differ from NumPy's");
  fs.rmSync(file);
}

module.exports = { arrayOf, checkArchive, checkCase, checkLoaded };
