// Replays a case of test/numpy/loadtxt/cases.py.
const assert = require('node:assert/strict');
const np = require('ndcore');

const CONVERTERS = { length: (text) => [...text].length, one: () => 1 };

function convertersOf(names) {
  if (typeof names !== 'object') return CONVERTERS[names];
  return Object.fromEntries(Object.entries(names).map(([key, name]) => [key, CONVERTERS[name]]));
}

function record(a) {
  if (a.dtype.kind === 'O') return { shape: a.shape, objects: a.ravel().toArray() };
  return { shape: a.shape, dtype: a.dtype.str, bytes: Buffer.from(a.tobytes()).toString('base64') };
}

function checkCase({ text, options, expected }) {
  const converters = convertersOf(options.converters);
  const read = () => np.loadtxt(Buffer.from(text), { ...options, converters });
  if (expected === null) return assert.throws(read, /^ValueError: loadtxt: (line \d|'converters')/);
  const result = read();
  const found = Array.isArray(result) ? result.map(record) : record(result);
  assert.equal(JSON.stringify(found), JSON.stringify(expected));
}

module.exports = { checkCase };
