// Uses a result as a caller would, since a broken one may fail only then.
const { inspect } = require('node:util');
const np = require('ndcore');
const { Violation } = require('./verdict');

const MOST_ELEMENTS = 2000;
const MOST_STEPS = 40;

// Small arrays share a buffer, in which neither the core nor a sanitizer would see one overreach.
function checkBounds({ shape, strides, size, itemsize, offset, storage }) {
  if (!shape.every((length) => Number.isSafeInteger(length) && length >= 0) || shape.length > 32)
    throw new Violation('an array has an impossible shape');
  if (size === 0) return;
  const reaches = strides.map((stride, axis) => stride * (shape[axis] - 1));
  const end = (clamp) => reaches.reduce((sum, reach) => sum + clamp(0, reach), offset);
  if (!(end(Math.min) >= 0 && end(Math.max) + itemsize <= storage.byteLength))
    throw new Violation('an array reaches outside its storage');
}

function examineArray(a) {
  checkBounds(a);
  if (a.shape.reduce((size, length) => size * (length || 1), a.itemsize) > 8 * MOST_ELEMENTS)
    return;
  a.copy();
  a.toArray();
  String(a);
}

async function examine(value, depth = 0) {
  if (typeof value === 'function' && depth === 0) {
    const operands = Array.from({ length: Math.min(value.nin ?? 1, 40) }, () => np.ones([2, 2]));
    return examine(value(...operands), 1);
  }
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || depth > 2) return;
  if (value instanceof np.NDArray) return examineArray(value);
  if (value instanceof np.ma.MaskedArray) {
    checkBounds(value.data);
    if (value.size > 0 && value.size <= MOST_ELEMENTS) String(value);
  } else if (Symbol.iterator in value || Symbol.asyncIterator in value) {
    let steps = 0;
    for await (const item of value) {
      await examine(item, depth + 1);
      if (++steps === MOST_STEPS) break;
    }
  } else if (value instanceof np.DType) {
    inspect([value, value.descr]);
  }
}

module.exports = { examine };
