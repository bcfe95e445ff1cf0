// Makes the call that a case records, and compares everything that NumPy did with what we do.
const { createHash } = require('node:crypto');
const { inspect, isDeepStrictEqual } = require('node:util');
const np = require('ndcore');
const { decode, decodeBytes } = require('./decode');
const { floatsAgree, formatOf, reconcile } = require('./elements');
const { invokeMasked } = require('./masked');
const { invokeRandom } = require('./random');

class Mismatch extends Error {}

function differ(what, ours, theirs) {
  const show = (value) => inspect(value, { breakLength: Infinity });
  throw new Mismatch(`${what}: ${show(ours)}, but NumPy has ${show(theirs)}`);
}

function checkSame(what, ours, theirs) {
  if (!isDeepStrictEqual(ours, theirs)) differ(what, ours, theirs);
}

const member = (path) => path.split('.').reduce((owner, key) => owner[key], np);

function invoke(path, args) {
  if (path.startsWith('masked')) return invokeMasked(path, args, invoke);
  if (path === 'fuse')
    return np.fuse(new Function('np', `return ${args[0]}`)(np))(...args.slice(1));
  if (path === 'gendot') return np.lab.gendot(member(args[0]), member(args[1]))(...args.slice(2));
  if (path === 'inspect') return inspect(args[0]);
  if (path === 'random') return invokeRandom(args);
  const [root, rest] = path.startsWith('.') ? [args[0], args.slice(1)] : [np, args];
  const names = path.split('.').filter(Boolean);
  const name = names.pop();
  const owner = names.reduce((object, key) => object[key], root);
  // A missing function must not pass as an expected TypeError.
  if (!(name in owner)) throw new Mismatch(`${path} does not exist`);
  return typeof owner[name] === 'function' ? owner[name](...rest) : owner[name];
}

/** The 'print' mode is the one that reports every flag of every call. */
function observe(action) {
  const flags = new Set();
  const print = console.error;
  console.error = (message) => flags.add(/divide|over|under|invalid/.exec(message)[0]);
  try {
    return { result: np.errstate({ all: 'print' }, action), flags: [...flags].sort() };
  } catch (error) {
    if (error instanceof Mismatch) throw error;
    return { error };
  } finally {
    console.error = print;
  }
}

/** Floats within `layouts` are compared as numbers, and all other bytes exactly. */
function checkBytes(what, actual, stored, layouts, tolerance) {
  if (stored.sha256)
    return checkSame(
      `${what}, digest`,
      createHash('sha256').update(actual).digest('hex'),
      stored.sha256,
    );
  const expected = decodeBytes(stored);
  if (expected.equals(actual)) return;
  const copy = Buffer.from(actual);
  for (const layout of layouts) {
    const found = reconcile(copy, expected, layout, tolerance);
    if (found) differ(`${what}, element ${found.index}`, found.ours, found.theirs);
  }
  const at = copy.findIndex((byte, i) => byte !== expected[i]);
  if (at >= 0) differ(`${what}, byte ${at}, which is in no output`, copy[at], expected[at]);
}

/** Which input buffer an array views, and where. This alone reads the array's private fields. */
function placeOf(array, buffers) {
  const buffer = buffers.findIndex((bytes) => bytes.buffer === array.storage.memory.buffer);
  return buffer < 0 ? 'new memory' : { buffer, offset: array.storage.start + array.offset };
}

function checkArray(what, actual, expected, { buffers, tolerance }) {
  if (!(actual instanceof np.NDArray)) differ(what, actual, 'an array');
  const { dtype, shape, strides, buffer, offset, data } = expected;
  if (typeof dtype === 'string') checkSame(`${what} dtype`, actual.dtype.str, dtype);
  if (actual.dtype !== np.dtype(dtype)) differ(`${what} dtype`, actual.dtype, dtype);
  checkSame(`${what} shape`, [...actual.shape], shape);
  if (actual.size === 0) return;
  checkSame(`${what} place`, placeOf(actual, buffers), data ? 'new memory' : { buffer, offset });
  if (strides?.some((stride, axis) => shape[axis] > 1 && stride !== actual.strides[axis]))
    differ(`${what} strides`, actual.strides, strides);
  if (!data) return checkSame(`${what} writeable`, actual.flags.writeable, expected.writeable);
  const flat = { dtype, shape: [actual.size], strides: [formatOf(dtype).itemsize], offset: 0 };
  checkBytes(what, actual.tobytes(), data, [flat], tolerance);
}

function checkValue(what, actual, expected, context) {
  if (expected?.array) return checkArray(what, actual, expected.array, context);
  if (Array.isArray(expected)) {
    if (!Array.isArray(actual) || actual.length !== expected.length) differ(what, actual, expected);
    return expected.forEach((item, i) => checkValue(`${what}[${i}]`, actual[i], item, context));
  }
  if (expected?.object) {
    for (const [key, item] of Object.entries(expected.object))
      checkValue(`${what}.${key}`, actual?.[key], item, context);
    return;
  }
  if (expected?.complex && actual instanceof np.Complex)
    return checkValue(what, [actual.re, actual.im], expected.complex, context);
  const value = decode(expected);
  if (typeof value !== 'number' || typeof actual !== 'number')
    return checkSame(what, actual ?? null, value);
  if (!floatsAgree(actual, value, 8, context.tolerance)) differ(what, actual, value);
}

function writtenLayouts(value) {
  if (value === null || typeof value !== 'object') return [];
  return value.written ? [value] : Object.values(value).flatMap(writtenLayouts);
}

function check(record) {
  const { tolerance } = record;
  const buffers = record.buffers.map(decodeBytes);
  const args = decode(record.args, buffers);
  const { result, flags, error } = observe(() => invoke(record.call, args));
  if (error?.name !== record.error) differ('error', error && String(error), record.error);
  if (!error) checkValue('result', result, record.result, { buffers, tolerance });
  const written = error ? [] : writtenLayouts(record.args);
  buffers.forEach((bytes, i) => {
    const layouts = written.filter(({ buffer }) => buffer === i);
    checkBytes(`buffer ${i}`, bytes, record.after?.[i] ?? record.buffers[i], layouts, tolerance);
  });
  if (record.flags) checkSame('flags', flags, record.flags);
}

/** How our call differs from the recorded one, or undefined if it agrees. */
function replay(record) {
  try {
    check(record);
    return undefined;
  } catch (error) {
    return error instanceof Mismatch ? error.message : error.stack;
  }
}

module.exports = { replay };
