// Compares elements in raw bytes, without relying on the library under test.

const FLOAT_FORMATS = {
  2: { digits: 11, minExponent: -14 },
  4: { digits: 24, minExponent: -126 },
  8: { digits: 53, minExponent: -1022 },
};

/** Splits a dtype such as '<c16' into its real parts. */
function formatOf(dtype) {
  const [order, kind] = typeof dtype === 'string' ? dtype : '|V';
  const itemsize = dtype.itemsize ?? parseInt(dtype.slice(2)) * (kind === 'U' ? 4 : 1);
  const width = kind === 'c' ? itemsize / 2 : itemsize;
  return { itemsize, width, little: order !== '>', isFloat: kind === 'f' || kind === 'c' };
}

function halfToNumber(bits) {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
}

function readFloat(bytes, at, { width, little }) {
  if (width === 8) return little ? bytes.readDoubleLE(at) : bytes.readDoubleBE(at);
  if (width === 4) return little ? bytes.readFloatLE(at) : bytes.readFloatBE(at);
  return halfToNumber(little ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at));
}

/** Any NaN equals any NaN. Otherwise exact, sign of zero included, unless `tolerance` allows more. */
function floatsAgree(actual, expected, width, tolerance = {}) {
  if (Object.is(actual, expected)) return true;
  if (actual === expected) return Boolean(tolerance.anyZero || tolerance.absolute);
  if (!Number.isFinite(actual) || !Number.isFinite(expected)) return false;
  const { digits, minExponent } = FLOAT_FORMATS[width];
  const exponent = Math.max(Math.floor(Math.log2(Math.abs(expected))), minExponent);
  const allowed = (tolerance.ulps ?? 0) * 2 ** (exponent - digits + 1) + (tolerance.absolute ?? 0);
  return Math.abs(actual - expected) <= allowed;
}

/** The byte offset of each element, in C order. */
function offsetsOf({ shape, strides, offset }) {
  return shape.reduce(
    (starts, length, axis) =>
      starts.flatMap((start) => Array.from({ length }, (_, i) => start + i * strides[axis])),
    [offset],
  );
}

/**
 * Compares the elements of `layout` in two buffers, and describes the first that differs.
 * Those that agree are made identical in `actual`, so the buffers can then be compared whole.
 */
function reconcile(actual, expected, layout, tolerance) {
  const format = formatOf(layout.dtype);
  for (const [index, start] of offsetsOf(layout).entries()) {
    for (let at = start; at < start + format.itemsize; at += format.width) {
      const end = at + format.width;
      const [ours, theirs] = [actual, expected].map((bytes) =>
        format.isFloat ? readFloat(bytes, at, format) : `0x${bytes.toString('hex', at, end)}`,
      );
      if (format.isFloat ? !floatsAgree(ours, theirs, format.width, tolerance) : ours !== theirs)
        return { index, ours, theirs };
      expected.copy(actual, at, at, end);
    }
  }
  return undefined;
}

module.exports = { floatsAgree, formatOf, reconcile };
