// Replays a case of test/numpy/savetxt/cases.py.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const np = require('ndcore');

function arrayOf({ npy, objects }) {
  if (npy) return np.load(Buffer.from(npy, 'base64'));
  return np.array(
    objects.map((value) => (value?.int ? BigInt(value.int) : value)),
    'object',
  );
}

/** `bytes` is null where NumPy refuses. */
function checkCase(arrays, { array, options, bytes }, file) {
  const a = arrayOf(arrays[array]);
  const write = () => ('sep' in options ? a.tofile(file, options) : np.savetxt(file, a, options));
  if (bytes === null) return assert.throws(write, /(Type|Value|Overflow)Error: (savetxt|tofile): /);
  write();
  assert.equal(fs.readFileSync(file, 'latin1'), bytes);
}

function nameOf(arrays, { array, options }) {
  return `array ${array} of ${arrayOf(arrays[array]).dtype} with ${JSON.stringify(options)}`;
}

module.exports = { checkCase, nameOf };
