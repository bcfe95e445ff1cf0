// Checks against the cases that test/numpy/npy/cases.py prints.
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

/** Reads each of NumPy's files and writes the first, in memory and at the path `file`. */
function checkCase({ buffer, offset, strides, files, loaded }, file) {
  for (const bytes of files.map((text) => Buffer.from(text, 'hex'))) {
    checkLoaded(np.load(bytes), loaded);
    fs.writeFileSync(file, bytes);
    checkLoaded(np.load(file), loaded);
    fs.rmSync(file);
  }
  const { shape, dtype } = loaded;
  const a = np.ndarray(shape, { dtype, buffer: Buffer.from(buffer, 'hex'), offset, strides });
  assert.ok(hex(np.toNpy(a)) === files[0], "toNpy's bytes differ from NumPy's");
  np.save(file, a);
  assert.ok(hex(fs.readFileSync(file)) === files[0], "save's bytes differ from NumPy's");
  fs.rmSync(file);
}

module.exports = { checkCase, checkLoaded };
