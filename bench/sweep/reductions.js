// Every reduction, scan and ordering, whole and along each axis. grid.js describes a call.
const np = require('ndcore');
const { snakeCase } = require('./grid');

// prettier-ignore
const FUNCTIONS = [
  'sum', 'prod', 'min', 'max', 'ptp', 'mean', 'var', 'std', 'any', 'all', 'countNonzero',
  'argmin', 'argmax', 'median', 'sort', 'argsort',
  'nansum', 'nanprod', 'nanmin', 'nanmax', 'nanmean', 'nanvar', 'nanstd',
  'nanargmin', 'nanargmax', 'nanmedian',
];
const SCANS = ['cumsum', 'cumprod', 'nancumsum', 'nancumprod'];
// Each gives the argument from an expression for the length of a lane.
const WITH_ARGUMENT = {
  quantile: () => '0.3',
  partition: (length) => `${length} >> 1`,
  argpartition: (length) => `${length} >> 1`,
};
// These reduce, or accumulate, as the functions above.
const COVERED = {
  reduce: ['add', 'multiply', 'minimum', 'maximum'],
  accumulate: ['add', 'multiply'],
};
// The result of ldexp cannot be its next exponent.
const BINARY_UFUNCS = [...new Set(Object.values(np))].filter(
  (value) => value?.nin === 2 && value.nout === 1 && !value.signature && value !== np.ldexp,
);

// Products of plain values would soon be zero, by way of slow subnormals, and a search among them
// would end at once.
function valuesOf(name) {
  if (/prod$|^(divide|power|floatPower)\./.test(name)) return ['nearOne'];
  return [{ any: 'zeros', all: 'ones' }[name] ?? 'plain'];
}

// A whole call runs on one axis in the contiguous and strided layouts, and on two in the others.
function alongEachAxis(name, { argument, takesOut, needsAxis } = {}) {
  const inputs = (axis) =>
    argument ? `x, ${argument(axis === null ? 'x.size' : `x.shape[${axis}]`)}` : 'x';
  const spell = (axis, out) => ({
    javascript: `np.${name}(${inputs(axis)}, { axis: ${axis}${out ? ', out' : ''} })`,
    python: `np.${snakeCase(name)}(${inputs(axis)}, axis=${axis ?? 'None'}${out ? ', out=out' : ''})`,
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

function methodCalls({ name, identity }, method) {
  if (COVERED[method].includes(name)) return [];
  const accumulates = method === 'accumulate';
  const needsAxis = accumulates || (identity ?? null) === null;
  return alongEachAxis(`${name}.${method}`, { takesOut: accumulates, needsAxis });
}

const ofVectors = (name, values, javascript, python = javascript) => ({
  group: 'reductions',
  name,
  values,
  layouts: ['contiguous', 'strided'],
  javascript,
  python,
});

module.exports = [
  ...FUNCTIONS.flatMap((name) => alongEachAxis(name)),
  ...SCANS.flatMap((name) => alongEachAxis(name, { takesOut: true })),
  ...Object.entries(WITH_ARGUMENT).flatMap(([name, argument]) => alongEachAxis(name, { argument })),
  ...BINARY_UFUNCS.flatMap((ufunc) => Object.keys(COVERED).flatMap((m) => methodCalls(ufunc, m))),
  ofVectors('sort/wide', ['wide'], 'np.sort(x)'),
  ofVectors('partition/wide', ['wide'], 'np.partition(x, x.size >> 1)'),
  ofVectors('unique', ['plain'], 'np.unique(x)'),
  { ...ofVectors('histogram', ['plain'], 'np.histogram(x)'), realOnly: true },
  ofVectors('bincount', ['plain'], 'np.bincount(x)'),
  ofVectors('searchsorted', ['ascending', 'plain'], 'np.searchsorted(x, y)'),
  ofVectors('searchsorted/ascending', ['ascending', 'ascending'], 'np.searchsorted(x, y)'),
  ofVectors('interp', ['plain', 'ascending'], 'np.interp(x, y, y)'),
  ofVectors(
    'interp/ascending',
    ['ascending', 'ascending'],
    "np.interp(x, y.get('::64'), y.get('::64'))",
    'np.interp(x, y[::64], y[::64])',
  ),
  ofVectors('less.count', ['plain', 'plain'], 'np.less.count(x, y)', 'np.count_nonzero(x < y)'),
];
