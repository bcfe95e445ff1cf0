// Compares fused and eager evaluation of random expressions: node random-expressions.js [COUNT] [SEED]
const { isDeepStrictEqual } = require('node:util');
const np = require('ndcore');

const [count = 1000, firstSeed = 1] = process.argv.slice(2).map(Number);
let seed = firstSeed;
const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
const pick = (list) => list[below(list.length)];
const several = (n, make) => Array.from({ length: n }, make);

const DTYPES = '? i1 u1 i2 u2 >i4 i4 u4 i8 u8 f2 f4 f4 f8 f8 f8 >f8 c8 c16'.split(' ');
const SCALARS = [0, 1, 2, -1, 3, 300, -129, 0.5, -2.25, 1e10, 7n, NaN, true, np.complex(1, -2)];
const VALUES = [0, 1, 2, 3, 5, 17, 100, 0.5, 0.1, 2.75, -1, -3, -0.25, 1e-3, 6e4, Infinity, NaN];
const SHAPES = [[], [0], [5, 3], [300, 3], [3, 300], [70, 65], [4, 5, 33], [2, 2100]];
const LARGE_SHAPES = [[70001], [20001, 4], [301, 257]];

// These would turn the sign of a NaN, which is unspecified, into a value.
const UFUNCS = Object.keys(np).filter(
  (name) =>
    np[name]?.nin && !np[name].signature && !['signbit', 'copysign', 'isnat'].includes(name),
);
const COMMON = ['add', 'subtract', 'multiply', 'less', 'where', 'clip', 'astype'];

function randomArray(shape) {
  const dtype = np.dtype(pick(DTYPES));
  const values = several(61, () => pick(VALUES));
  const source = dtype.kind === 'c' ? np.multiply(values, np.complex(1, 0.5)) : values;
  const dense = (dims) => np.resize(np.astype(source, dtype), dims);
  if (shape.length === 0) return dense(shape);
  return pick([
    () => dense(shape),
    () => dense(shape),
    () => dense(shape.toReversed()).T,
    () => np.flip(dense(shape)),
    () => dense([...shape, 2]).get('...', 1),
  ])();
}

function randomOperand(shape) {
  const kind = below(8);
  if (kind === 0) return pick(SCALARS);
  return randomArray(kind > 1 ? shape : shape.map((n) => (below(2) ? n : 1)).slice(below(2)));
}

/** A step takes the values so far, and returns new ones. */
function randomStep(valueCount, shape) {
  const operand = () => {
    const constant = below(5) === 0 ? (below(4) ? pick(SCALARS) : randomOperand(shape)) : undefined;
    const index = below(2) ? valueCount - 1 : below(valueCount);
    return (values) => constant ?? values[index];
  };
  const name = pick(below(2) ? COMMON : UFUNCS);
  const operands = several(np[name].nin ?? (name === 'astype' ? 1 : 3), operand);
  const extra =
    name === 'astype'
      ? [pick(DTYPES)]
      : name !== 'where' && below(12) === 0
        ? [{ dtype: pick(['f4', 'f8', 'i8']), casting: 'unsafe' }]
        : [];
  const step = (values) => [np[name](...operands.map((read) => read(values)), ...extra)].flat();
  return Object.assign(step, { label: name });
}

/** Keeps the steps that eager evaluation accepts. Returns a function from inputs to all values. */
function randomExpression(inputs, shape) {
  const steps = [];
  const values = [...inputs];
  for (let left = 1 + below(9); left > 0; left--) {
    const step = randomStep(values.length, shape);
    try {
      values.push(...step(values));
      steps.push(step);
    } catch {
      continue;
    }
  }
  const evaluate = (...args) => steps.reduce((all, step) => [...all, ...step(all)], args);
  return { evaluate, values, label: steps.map((step) => step.label).join(' ') };
}

/** The bytes, with all NaNs made alike. */
function contentOf(a) {
  const parts = a.dtype.kind === 'c' ? [a.real, a.imag] : [a];
  const bytes = parts.map((part) =>
    (part.dtype.kind === 'f' ? np.where(np.isnan(part), NaN, part) : part).tobytes(),
  );
  return [a.dtype.str, a.shape, Buffer.concat(bytes)];
}

function checkElementwise(evaluate, inputs, values, shape) {
  const chosen = [values.length - 1, ...several(below(3), () => below(values.length))];
  const fused = np.fuse((...args) => chosen.map((i) => evaluate(...args)[i]), {
    nin: inputs.length,
  });
  const where = below(4) === 0 ? randomArray(shape).astype('bool') : undefined;
  return fused(...inputs, { where }).every((actual, k) => {
    const value = np.asarray(values[chosen[k]]);
    const expected = np.zeros(shape, value.dtype);
    np.copyto(expected, value, { where });
    return isDeepStrictEqual(contentOf(actual), contentOf(expected));
  });
}

// Sums of small whole numbers are exact, however they are grouped.
function checkReduction(evaluate, inputs, values, shape) {
  const name = pick(['sum', 'sum', 'mean', 'min', 'max', 'any', 'all']);
  const dtype = pick(['?', 'i1', 'u2', 'f4', 'f8']);
  const tame = (value) => np.where(np.greater(value, 1), 3, np.equal(value, 0)).astype(dtype);
  const options = { axis: shape.length > 0 && below(3) ? below(shape.length) : null };
  if (below(4) === 0) options.keepdims = true;
  const where = below(4) === 0 ? randomArray(shape).astype('bool') : undefined;
  if (/min|max/.test(name) && (where || shape.includes(0))) options.initial = dtype === '?' || 1;
  // Constants alone would be reduced while tracing, so the first input always takes part.
  const traced = (args) => np.where(args[0], ...several(2, () => evaluate(...args).at(-1)));
  const fused = np.fuse((...args) => np[name](tame(traced(args)), options), { nin: inputs.length });
  const expected = np[name](np.broadcastTo(tame(values.at(-1)), shape), { ...options, where });
  return isDeepStrictEqual(contentOf(fused(...inputs, { where })), contentOf(expected));
}

np.seterr('ignore');
process.removeAllListeners('warning');
const failures = [];
for (let round = 0; round < count; round++) {
  // Lengths run through every remainder of a vector, and past the ends of blocks.
  const shape =
    round % 40 === 0
      ? pick(LARGE_SHAPES)
      : below(2)
        ? pick(SHAPES)
        : [pick([1, 480, 4090]) + (round % 67)];
  const inputs = [randomArray(shape), ...several(below(4), () => randomOperand(shape))];
  const { evaluate, values, label } = randomExpression(inputs, shape);
  np.setThreads(1 + below(3));
  const check = below(3) ? checkElementwise : checkReduction;
  try {
    if (!check(evaluate, inputs, values, shape)) throw new Error('the results differ');
  } catch (error) {
    failures.push(`round ${round}, ${check.name} of ${label} over [${shape}]: ${error.message}`);
  }
}
console.log(JSON.stringify({ simd: np.runtime().simd, failures }, null, 1));
