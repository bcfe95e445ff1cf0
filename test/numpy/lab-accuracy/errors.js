// Measures lab's errors on the rows that references.py prints. As a program, it reads them from
// standard input and prints the worst point of each batch, at the SIMD level in use.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const np = require('ndcore');

const decode = ({ dtype, shape, bytes }) =>
  np.frombuffer(new Uint8Array(Buffer.from(bytes, 'base64')), { dtype }).reshape(shape);

/** A row for each point, in which a complex number is its two parts. */
function realParts(output, count) {
  const parts =
    output.dtype.kind === 'c' ? np.stack([output.real, output.imag], { axis: -1 }) : output;
  return parts.reshape([count, -1]);
}

function worstPoint(name, batch) {
  const inputs = batch.inputs.map(decode);
  const [nearest, ulp, rest] = [batch.nearest, batch.ulp, batch.rest].map(decode);
  const [count, width] = nearest.shape;
  const outputs = [name.split('.').reduce((owner, key) => owner[key], np.lab)(...inputs)].flat();
  const results = np.concatenate(
    outputs.map((output) => realParts(output, count)),
    { axis: 1 },
  );
  const [got, wanted] = [results, nearest].map(({ dtype, shape }) => `${dtype.name} (${shape})`);
  if (got !== wanted) throw new Error(`${name} gave ${got} for ${wanted}`);
  const gaps = np.where(np.equal(results, nearest), 0, np.subtract(results, nearest));
  const errors = np.absolute(np.subtract(np.divide(gaps, ulp).astype('float64'), rest));
  const finite = errors
    .toArray()
    .flat()
    .map((error) => (error < 1e300 ? error : 1e300));
  const error = finite.reduce((a, b) => Math.max(a, b));
  const index = Math.floor(finite.indexOf(error) / width);
  const show = (array) => String(np.take(array, [index], { axis: 0 }).astype('U').toArray());
  const call = `${name}(${inputs.map(show).join('; ')}) is ${show(results)}, not ${show(nearest)}`;
  return { error, index, call };
}

/** For each row, the worst point of each batch. */
function errorsAt(level, rows) {
  const env = level === 'neon' ? process.env : { ...process.env, NDCORE_SIMD: level };
  const settings = { env, input: JSON.stringify(rows), maxBuffer: 2 ** 30 };
  const { simd, worst } = JSON.parse(execFileSync(process.execPath, [__filename], settings));
  if (simd !== level) throw new Error(`asked for ${level}, but ran at ${simd}`);
  return worst;
}

if (require.main === module) {
  np.seterr({ all: 'ignore' });
  const rows = JSON.parse(fs.readFileSync(0, 'utf8'));
  const worst = rows.map(({ name, batches }) => batches.map((batch) => worstPoint(name, batch)));
  console.log(JSON.stringify({ simd: np.runtime().simd, worst }));
}

module.exports = { errorsAt, worstPoint };
