// The pages that `npm run docs` writes.
const { spawnSync } = require('node:child_process');
const np = require('ndcore');
const { findGaps } = require('../../scripts/docs/gaps');
const { listPages, readPage } = require('../support/manual');
const { ROOT } = require('../support/process');

test('they are up to date, and the TSDoc has no gaps', () => {
  const args = ['scripts/docs/index.js', '--check'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test('a missing description or example is a gap', () => {
  const entry = (name, description, example) => ({
    name,
    description,
    example,
    file: 'a.ts',
    kind: 'function',
  });
  const members = [
    entry('A.f', 'See `np.f`.', ''),
    entry('A.g', 'See `np.g`.', ''),
    entry('A.h', 'Faster than `np.f`.', ''),
  ];
  const entries = [
    entry('np.f', '', 'np.f()'),
    entry('np.g', 'Text.', ''),
    { ...entry('np.A', 'Text.', 'new np.A()'), kind: 'class', members },
  ];
  expect(findGaps(entries)).toEqual([
    'lib/a.ts: np.f has no description',
    'lib/a.ts: np.g has no example',
    'lib/a.ts: A.g has no example',
    'lib/a.ts: A.h has no example',
  ]);
});

// The generator reads the source, so these two compare its pages with the built library.
test('the reference has every export, and every member of the arrays and the generator', () => {
  const text = listPages()
    .filter((page) => page.startsWith('docs/api/'))
    .map(readPage)
    .join('\n');
  const headings = text.matchAll(
    /^##+ (?:class )?([\w.]+)$|^\| `(\w+)` \||`(np\.[\w.]+)`(?=[.,])/gm,
  );
  const shown = new Set([...headings].map((match) => match.slice(1).find(Boolean)));
  const namespaces = ['lab', 'linalg', 'ma', 'random'];
  const exported = Object.keys(np).flatMap((name) =>
    namespaces.includes(name)
      ? Object.keys(np[name]).map((key) => `np.${name}.${key}`)
      : `np.${name}`,
  );
  const classes = {
    NDArray: np.NDArray,
    MaskedArray: np.ma.MaskedArray,
    Generator: np.random.Generator,
  };
  const members = Object.entries(classes).flatMap(([name, { prototype }]) =>
    Object.getOwnPropertyNames(prototype)
      .filter((key) => key !== 'constructor' && !shown.has(key))
      .map((key) => `${name}.${key}`),
  );
  expect([...exported, ...members].filter((name) => !shown.has(name))).toEqual([]);
});

test.each([
  ['numpy', np],
  ['numpy.ndarray', np.zeros(1)],
  ['numpy.linalg', np.linalg],
  ['numpy.random.Generator', np.random.defaultRng(0)],
  ['numpy.ma', np.ma],
  ['numpy.fft', np.fft ?? {}],
])('the list of functions is right about %s', (namespace, ours) => {
  const section = readPage('docs/numpy-functions.md')
    .split(`## ${namespace}\n`)[1]
    .split('\n## ')[0];
  const listed = (label) => section.split(`**${label}:**`)[1]?.split('\n\n')[0].match(/\w+/g) ?? [];
  const exists = (name) => name.replace(/_+(.?)/g, (_, next) => next.toUpperCase()) in ours;
  expect(listed('Present').filter((name) => !exists(name))).toEqual([]);
  expect(listed('Missing').filter(exists)).toEqual([]);
  expect(listed('Missing').length + listed('Present').length).toBeGreaterThan(0);
});
