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

/**
 * An x87 long double as a whole count of its smallest subnormal, or as a number if it is zero,
 * infinite or NaN.
 */
function readExtended(item) {
  const [significand, head] = [item.readBigUInt64LE(0), item.readUInt16LE(8)];
  const [sign, field] = [head >> 15 ? -1 : 1, head & 0x7fff];
  if (field === 0x7fff) return significand === 1n << 63n ? sign * Infinity : NaN;
  if (significand === 0n) return sign * 0;
  return (BigInt(sign) * significand) << BigInt(Math.max(field - 1, 0));
}

/** NumPy may leave anything in the padding. Ours must be zeros, or a copy of the same bytes. */
function extendedsAgree(ours, theirs, tolerance = {}) {
  const padding = ours.subarray(10);
  if (padding.some(Boolean) && !padding.equals(theirs.subarray(10))) return false;
  const [actual, expected] = [readExtended(ours), readExtended(theirs)];
  if (typeof actual === 'number' || typeof expected === 'number')
    return Object.is(actual, expected) || (actual === expected && Boolean(tolerance.anyZero));
  const size = (x) => (x < 0n ? -x : x);
  const ulp = 1n << BigInt(Math.max(size(expected).toString(2).length - 64, 0));
  return size(actual - expected) <= BigInt(tolerance.ulps ?? 0) * ulp;
}

/** How the parts of a format are read, compared and shown. */
function handlingOf(format, tolerance) {
  const hex = (bytes, at) => `0x${bytes.toString('hex', at, at + format.width)}`;
  if (!format.isFloat) return { read: hex, agree: Object.is, show: hex };
  if (format.width === 16) {
    const read = (bytes, at) => {
      const item = Buffer.from(bytes.subarray(at, at + 16));
      return format.little ? item : item.reverse();
    };
    return { read, agree: (a, b) => extendedsAgree(a, b, tolerance), show: hex };
  }
  const read = (bytes, at) => readFloat(bytes, at, format);
  return { read, agree: (a, b) => floatsAgree(a, b, format.width, tolerance), show: read };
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
  const { read, agree, show } = handlingOf(format, tolerance);
  for (const [index, start] of offsetsOf(layout).entries()) {
    for (let at = start; at < start + format.itemsize; at += format.width) {
      if (!agree(read(actual, at), read(expected, at)))
        return { index, ours: show(actual, at), theirs: show(expected, at) };
      expected.copy(actual, at, at, at + format.width);
    }
  }
  return undefined;
}

module.exports = { floatsAgree, formatOf, reconcile };
