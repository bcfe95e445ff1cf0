// Checks worked examples of `lab`, from the JSON file that the argument or NDCORE_LAB_EXAMPLES names.
// An example has `fn`, `args`, `opts`, `want` and `rtol`; an array is { dtype, shape, data }.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const np = require('ndcore');

const member = (path) => path.split('.').reduce((owner, key) => owner[key], np);
const partsOf = ({ data }) => data.map((x) => (typeof x === 'string' ? Number(x) : x));
const partDType = (dtype) => ({ complex64: 'float32', complex128: 'float64' })[dtype] ?? dtype;

function decode(value) {
  if (value?.ref) return member(value.ref);
  if (!value?.dtype) return value;
  return np.array(partsOf(value), partDType(value.dtype)).view(value.dtype).reshape(value.shape);
}

function compare(result, want, rtol) {
  if (Array.isArray(want)) return want.forEach((one, i) => compare(result[i], one, rtol));
  assert.deepEqual([result.dtype.name, [...result.shape]], [want.dtype, want.shape]);
  const actual = np.ravel(result).view(partDType(want.dtype)).toArray();
  partsOf(want).forEach((x, i) => {
    const error = Math.abs(actual[i] - x);
    const agrees = Object.is(actual[i], x) || (error <= rtol * Math.abs(x) && error < Infinity);
    assert.ok(agrees, `value ${i} is ${actual[i]}, not ${x}`);
  });
}

const file = process.argv[2] ?? process.env.NDCORE_LAB_EXAMPLES;
const examples = file ? JSON.parse(fs.readFileSync(file, 'utf8')) : [];
let failed = 0;
np.seterr({ all: 'ignore' });
for (const { fn, args, opts, want, rtol } of examples) {
  const options = Object.entries(opts ?? {}).map(([key, value]) => [key, decode(value)]);
  try {
    compare(member(fn)(...args.map(decode), Object.fromEntries(options)), want, rtol);
  } catch (error) {
    failed++;
    console.log(`FAIL ${fn}: ${error.message}`);
  }
}
console.log(`${examples.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
