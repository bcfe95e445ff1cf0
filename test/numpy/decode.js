// Turns the JSON of a case into JavaScript values. README.md describes the format.
const np = require('ndcore');

/** Bytes in an ArrayBuffer of their own, so that offsets decide alignment. */
function decodeBytes(stored) {
  const repeats = typeof stored !== 'string';
  const pattern = Buffer.from(repeats ? stored.repeat : stored, 'base64');
  const bytes = Buffer.from(new ArrayBuffer(repeats ? stored.length : pattern.length));
  return bytes.length > 0 ? bytes.fill(pattern) : bytes;
}

function decodeArray({ buffer, dtype, shape, strides, offset, readonly }, buffers) {
  const array = np.ndarray(shape, { buffer: buffers[buffer], dtype, strides, offset });
  if (readonly) array.flags.writeable = false;
  return array;
}

const DECODERS = {
  array: decodeArray,
  bigint: (digits) => BigInt(digits),
  bytes: (text) => new Uint8Array(decodeBytes(text)),
  complex: (parts) => np.complex(...decode(parts)),
  date: (milliseconds) => new Date(milliseconds),
  dtype: (name) => np.dtype(name),
  number: (text) => Number(text),
  object: (members, buffers) =>
    Object.fromEntries(
      Object.entries(members).map(([key, value]) => [key, decode(value, buffers)]),
    ),
  slice: (bounds) => np.slice(...bounds),
};

function decode(value, buffers) {
  if (Array.isArray(value)) return value.map((item) => decode(item, buffers));
  if (value === null || typeof value !== 'object') return value;
  const [[tag, content]] = Object.entries(value);
  return DECODERS[tag](content, buffers);
}

module.exports = { decode, decodeBytes };
