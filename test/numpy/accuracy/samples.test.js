const { execFileSync } = require('node:child_process');
const { simdLevels } = require('../processes');

test.each(simdLevels())('errors against values from mpmath are within bounds at %s', (level) => {
  const env = level === 'neon' ? process.env : { ...process.env, NDCORE_SIMD: level };
  const output = execFileSync(process.execPath, [require.resolve('./replay')], { env });
  const { simd, rows } = JSON.parse(output);
  expect(simd).toBe(level);
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.filter(({ error, bound }) => !(Number(error) <= bound))).toEqual([]);
});
