const { execFileSync } = require('node:child_process');
const path = require('node:path');
const np = require('ndcore');
// From flights.py.
const { mean, withTime, withDistance, hours, histogram } = require('../fixtures/flights.json');

test("the flights example prints NumPy's figures", () => {
  const example = path.join(__dirname, '../../examples/flights.ts');
  const output = execFileSync(process.execPath, [require.resolve('tsx/cli'), example], {
    encoding: 'utf8',
  });
  expect(output).toContain(`200000 flights, mean delay ${mean.toFixed(6)} minutes`);
  expect(output).toContain(`time of day: ${withTime.toFixed(6)}`);
  expect(output).toContain(`distance: ${withDistance.toFixed(6)}`);
  expect(output.match(/\d+(?= #+$)/gm).map(Number)).toEqual(histogram);
  expect(output).toContain(`SIMD level: ${np.runtime().simd}`);
  const rows = output.match(/^ +\d.*%$/gm).map((line) => line.match(/-?[\d.]+/g));
  const digits = [0, 0, 2, 2, 2, 2, 1];
  expect(rows).toEqual(hours.map((row) => row.map((value, i) => value.toFixed(digits[i]))));
});
