// Records a sample of each suite for `npm test`, which has no NumPy: record.js [NAME...]
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { FIXTURES, generate, mapOnCpus, selectNames, SUITES } = require('./processes');

const BYTES_PER_SUITE = 100_000;

/** Cases picked by their hash, which is fair and changes little when a suite grows. */
function sample(lines) {
  const hashes = new Map(
    lines.map((line) => [line, createHash('sha1').update(line).digest('hex')]),
  );
  const shuffled = [...hashes.keys()].sort((a, b) => (hashes.get(a) < hashes.get(b) ? -1 : 1));
  let room = BYTES_PER_SUITE;
  const chosen = new Set();
  for (const line of shuffled) {
    if (line.length >= Math.min(room, BYTES_PER_SUITE / 5)) continue;
    chosen.add(line);
    room -= line.length + 1;
  }
  return [...hashes.keys()].filter((line) => chosen.has(line));
}

fs.mkdirSync(FIXTURES, { recursive: true });
mapOnCpus(selectNames(SUITES, process.argv.slice(2)), async (suite) => {
  const file = await generate(suite, '1', '0.5', FIXTURES);
  const lines = sample(fs.readFileSync(file, 'utf8').split('\n').filter(Boolean));
  fs.writeFileSync(file, `${lines.join('\n')}\n`);
  console.log(`${suite}: ${lines.length} cases`);
});
