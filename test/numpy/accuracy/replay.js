// As a program, prints in JSON the largest error of each recorded sample at the SIMD level in use.
// A point is its inputs, then mpmath's value as the nearest float, the ULP, and the rest in ULPs.
const fs = require('node:fs');
const path = require('node:path');
const np = require('ndcore');

const SAMPLES = path.join(__dirname, '../../fixtures/accuracy');

function largestError({ name, dtype, sample }) {
  const column = (i) => sample.map((point) => point[i]);
  const inputs = Array.from({ length: np[name].nin }, (_, i) => np.array(column(i), dtype));
  const results = np[name](...inputs).toArray();
  const errors = sample.map((point, i) => {
    const [nearest, ulp, rest] = point.slice(-3);
    return Math.abs((results[i] - nearest) / ulp - rest);
  });
  return Math.max(...errors);
}

if (require.main === module) {
  np.seterr({ all: 'ignore' });
  const rows = fs
    .readdirSync(SAMPLES)
    .flatMap((file) => fs.readFileSync(path.join(SAMPLES, file), 'utf8').trim().split('\n'))
    .map((line) => JSON.parse(line))
    .map((row) => ({ ...row, sample: undefined, error: String(largestError(row)) }));
  console.log(JSON.stringify({ simd: np.runtime().simd, rows }));
}

module.exports = { largestError };
