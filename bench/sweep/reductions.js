// Every reduction, scan and ordering, whole and along each axis. grid.js describes a call.
const { snakeCase } = require('./grid');

// prettier-ignore
const FUNCTIONS = [
  'sum', 'prod', 'min', 'max', 'ptp', 'mean', 'var', 'std', 'any', 'all', 'countNonzero',
  'argmin', 'argmax', 'median', 'sort', 'argsort',
  'nansum', 'nanprod', 'nanmin', 'nanmax', 'nanmean', 'nanvar', 'nanstd',
  'nanargmin', 'nanargmax', 'nanmedian',
];
const SCANS = ['cumsum', 'cumprod', 'nancumsum', 'nancumprod'];
const WITH_ARGUMENT = { quantile: '0.3', partition: '0', argpartition: '0' };
// add, multiply, minimum, maximum, logicalAnd and logicalOr reduce as the functions above.
// prettier-ignore
const REDUCING_UFUNCS = [
  'subtract', 'fmax', 'fmin', 'bitwiseAnd', 'bitwiseOr', 'bitwiseXor', 'logicalXor',
  'hypot', 'logaddexp', 'gcd',
];
const ACCUMULATING_UFUNCS = ['subtract', 'maximum', 'minimum', 'bitwiseXor', 'logicalOr'];

// Products of plain values would soon be zero, by way of slow subnormals.
const valuesOf = (name) => [name.endsWith('prod') ? 'nearOne' : 'plain'];

// A whole call runs on one axis in the contiguous and strided layouts, and on two in the others.
function alongEachAxis(name, { argument, takesOut, needsAxis } = {}) {
  const inputs = argument ? `x, ${argument}` : 'x';
  const spell = (axis, out) => ({
    javascript: `np.${name}(${inputs}, { axis: ${axis}${out ? ', out' : ''} })`,
    python: `np.${snakeCase(name)}(${inputs}, axis=${axis ?? 'None'}${out ? ', out=out' : ''})`,
  });
  return [null, 0, 1].map((axis) => {
    const given = needsAxis ? (axis ?? 0) : axis;
    return {
      group: 'reductions',
      name: axis === null ? name : `${name}/axis${axis}`,
      values: valuesOf(name),
      matrix: axis !== null,
      layouts: needsAxis && axis === null ? ['contiguous', 'strided'] : undefined,
      ...spell(given, false),
      into: takesOut ? spell(given, true) : undefined,
    };
  });
}

module.exports = [
  ...FUNCTIONS.flatMap((name) => alongEachAxis(name)),
  ...SCANS.flatMap((name) => alongEachAxis(name, { takesOut: true })),
  ...Object.entries(WITH_ARGUMENT).flatMap(([name, argument]) => alongEachAxis(name, { argument })),
  ...REDUCING_UFUNCS.flatMap((name) =>
    alongEachAxis(`${name}.reduce`, { needsAxis: name === 'subtract' }),
  ),
  ...ACCUMULATING_UFUNCS.flatMap((name) =>
    alongEachAxis(`${name}.accumulate`, { takesOut: true, needsAxis: true }),
  ),
];
