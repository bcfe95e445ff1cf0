// Programs written against a release must keep working, so the public interface is on record. If a
// difference only adds to it, accept that with `npm run api`.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const np = require('ndcore');
const { ROOT } = require('../support/process');
const { describeDeclarations } = require('./declarations');

function expectOnRecord(name, text) {
  const file = path.join(__dirname, 'snapshot', `${name}.txt`);
  if (process.env.npm_lifecycle_event === 'api') fs.writeFileSync(file, `${text}\n`);
  expect(`${text}\n`).toBe(fs.readFileSync(file, 'utf8'));
}

const { exported, referredTo } = describeDeclarations(path.join(ROOT, 'dist/index.d.ts'));

test('the exports', () => expectOnRecord('exports', exported));

test('the types that they refer to', () => expectOnRecord('types', referredTo));

test('the values that exist are those that are declared', () => {
  const declared = [...exported.matchAll(/^# (np\..*)\n(?!type |interface )/gm)].map(([, n]) => n);
  const onlyTypes = ['np.Broadcast', 'np.NDIter', 'np.Slice'];
  const namespaces = new Set(declared.map((name) => /^np\.(\w+)\./.exec(name)?.[1]));
  const present = Object.keys(np).flatMap((name) =>
    namespaces.has(name) ? Object.keys(np[name]).map((key) => `${name}.${key}`) : name,
  );
  expect([...present.map((name) => `np.${name}`), ...onlyTypes].sort()).toEqual(declared.sort());
});

test('the error codes', () => {
  const names = Object.keys(np).filter((name) => name.endsWith('Error'));
  expectOnRecord('errors', names.map((name) => `${name} ${new np[name]().code}`).join('\n'));
});

test("the command's flags", () => {
  const lines = ['info', 'show', 'stats', 'convert'].map((command) => {
    const help = execFileSync(process.execPath, [path.join(ROOT, 'bin/ndcore.js'), command, '-h']);
    const flags = new Set(String(help).match(/(?<=\s)--?[a-z][-a-z]*/g));
    return `${command} ${[...flags].sort().join(' ')}`;
  });
  expectOnRecord('command', lines.join('\n'));
});

test('the header for extensions', () => {
  const header = fs.readFileSync(path.join(np.getInclude(), 'ndcore.h'), 'utf8');
  expectOnRecord(
    'header',
    header
      .replace(/ *\/\/.*/g, '')
      .replace(/\n+/g, '\n')
      .trim(),
  );
});
