const Fraction = require('fraction.js');
const np = require('ndcore');

/** Objects come in a reversed, transposed layout, so that no stride is the usual one. */
function decode(value) {
  if (Array.isArray(value)) return value.map(decode);
  if (value?.dtype === undefined) return value;
  const { dtype, shape, items } = value;
  if (dtype !== 'object') return np.array(items, dtype).reshape(shape);
  const values = items.map((item) => (item.includes('/') ? new Fraction(item) : BigInt(item)));
  const a = np.flip(np.zeros(shape, { dtype, order: 'F' }));
  a.set('...', np.array(values, dtype).reshape(shape));
  return a;
}

function exactText(value) {
  const isExact = typeof value !== 'number' || Number.isSafeInteger(value);
  return isExact ? new Fraction(value).toFraction() : `the float ${value}`;
}

function encode(result) {
  if (typeof result === 'string') return result;
  const items = result.ravel().toArray();
  const { name: dtype } = result.dtype;
  return { dtype, shape: result.shape, items: dtype === 'object' ? items.map(exactText) : items };
}

/** Our outcome of a generated case, and NumPy's. A whole fraction counts as that integer. */
function replay({ call, args, options, result, error }) {
  const items = result?.items?.map((item) => item.replace?.(/\/1$/, '') ?? item);
  const expected = error ?? (items ? { ...result, items } : result);
  const inputs = decode(args);
  const settings = Object.entries(options).map(([key, value]) => [key, decode(value)]);
  if (settings.length > 0) inputs.push(Object.fromEntries(settings));
  const callee = call.split('.').reduce((owner, name) => owner[name], np);
  try {
    return { actual: encode(callee(...inputs) ?? inputs[0]), expected };
  } catch (thrown) {
    return { actual: thrown.name, expected };
  }
}

module.exports = { replay };
