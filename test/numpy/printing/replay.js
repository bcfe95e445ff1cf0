const { inspect } = require('node:util');
const np = require('ndcore');

/** Our texts for a generated case, and NumPy's. */
function replay({ bytes, dtype, shape, options, frame, str, repr, framed }) {
  const a = np.ndarray(shape, { dtype, buffer: Buffer.from(bytes, 'base64') });
  const actual = np.printoptions(options, () => ({
    str: String(a),
    repr: inspect(a),
    framed: frame && np.array2string(a, frame),
  }));
  return { actual, expected: { str, repr, framed } };
}

module.exports = { replay };
