// Cases whose call is `masked PATH` or `masked-values PATH`. suites/masked.py describes their form.
const { inspect } = require('node:util');
const np = require('ndcore');

const { ma } = np;

const LANE_FUNCTIONS = {
  max: (lane) => lane.max({ axis: 0 }),
  reverse: (lane) => lane.get('::-1'),
  cumsum: (lane) => lane.cumsum(),
};

function revive(value) {
  if (Array.isArray(value)) return value.map(revive);
  if (value?.constant) return ma.masked;
  if (value?.lanes) return LANE_FUNCTIONS[value.lanes];
  return value?.maskedData ? ma.array(value.maskedData, value.options) : value;
}

function describe(value, withText) {
  if (value === ma.masked) return 'masked';
  if (Array.isArray(value)) return value.map((item) => describe(item, withText));
  if (value instanceof np.NDArray) return value.copy();
  if (value instanceof np.slice(0).constructor) return [value.start, value.stop];
  if (!(value instanceof ma.MaskedArray)) return value;
  const values = value.filled(np.zeros([], value.dtype)).copy();
  // NumPy's scalars are in the machine's byte order.
  if (value.ndim === 0 && !value.dtype.names)
    return ma.isMasked(value) ? 'masked' : values.astype(value.dtype.newbyteorder('='));
  const parts = [values, value.mask.copy()];
  return withText ? [...parts, inspect(value), String(value), value.hardMask] : parts;
}

function invokeMasked(call, args, invoke) {
  const [kind, path] = call.split(' ');
  const operands = revive(args);
  const result = invoke(path, operands);
  return describe(path === '.set' ? operands[0] : result, kind === 'masked');
}

module.exports = { invokeMasked };
