const fs = require('node:fs');
const path = require('node:path');
const np = require('ndcore');
const { simdLevels } = require('../processes');
const { errorsAt } = require('./errors');

const SAMPLES = path.join(__dirname, '../../fixtures/lab-accuracy');

const rows = fs
  .readdirSync(SAMPLES)
  .flatMap((file) => fs.readFileSync(path.join(SAMPLES, file), 'utf8').trim().split('\n'))
  .map((line) => JSON.parse(line))
  // Long doubles are in the format of the machine that recorded them.
  .filter(({ dtype, bits }) => np.finfo(dtype).nmant + 1 === bits);

test.each(simdLevels())("lab's errors against mpmath are within bounds at %s", (level) => {
  const failures = errorsAt(level, rows).flatMap((points, i) =>
    points.filter(({ error }) => error > rows[i].bound),
  );
  expect(rows.length).toBeGreaterThan(0);
  expect(failures).toEqual([]);
});
