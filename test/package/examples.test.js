// Runs every example in the TSDoc and the manual. A line `expression; // literal` is an assertion.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const np = require('ndcore');
const { listPages, readCheatSheet } = require('../support/manual');
const { ROOT } = require('../support/process');

const LITERAL =
  /^(?:'(?:[^'\\]|\\.)*'|[-+\d.,:[\]{}\s]|\de|\dn|\w+(?=:)|true|false|null|NaN|Infinity)+$/;

function filesIn(folder, extension) {
  const names = fs.readdirSync(path.join(ROOT, folder), { recursive: true });
  return names.filter((name) => name.endsWith(extension)).map((name) => path.join(folder, name));
}

function examplesIn(file, pattern, clean) {
  const text = fs.readFileSync(path.join(ROOT, file), 'utf8');
  return [...text.matchAll(pattern)].map((match) => [
    `${file}:${text.slice(0, match.index).split('\n').length}`,
    clean(match[1]),
  ]);
}

const fromSource = filesIn('lib', '.ts').flatMap((file) =>
  examplesIn(file, /@example\n([^]*?)\*\//g, (code) => code.replace(/^ *\* ?/gm, '')),
);
// The API reference only repeats the examples of the TSDoc.
const pages = listPages().filter((page) => !page.startsWith('docs/api/'));
const fromManual = pages.flatMap((file) =>
  examplesIn(file, /```js\n([^]*?)```/g, (code) =>
    code.replace(/^import \* as np from 'ndcore';.*/m, ''),
  ),
);

function withAssertions(code) {
  return code.replace(/^(?! *(?:const|let) )(.+[;}]) \/\/ (.+)$/gm, (line, statement, value) =>
    LITERAL.test(value) ? `expect(eval(${JSON.stringify(statement)})).toEqual(${value});` : line,
  );
}

const AsyncFunction = (async () => {}).constructor;
const { threads } = np.runtime();
const home = process.cwd();

beforeAll(() => {
  process.chdir(fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-examples-')));
  jest.spyOn(console, 'log').mockImplementation(() => {});
});

afterAll(() => {
  const scratch = process.cwd();
  process.chdir(home);
  fs.rmSync(scratch, { recursive: true });
  np.setThreads(threads);
});

function run(code) {
  return new AsyncFunction('np', 'expect', 'require', withAssertions(code))(np, expect, require);
}

test.each([...fromSource, ...fromManual])('%s', (_, code) => run(code));

const cheatSheet = readCheatSheet();

test.each(cheatSheet.rows)('cheat sheet: $javascript', ({ javascript, variable, value }) => {
  const body = `${cheatSheet.setup}const result = ${javascript};\nreturn ${variable ?? 'result'};`;
  expect(JSON.parse(JSON.stringify(new Function('np', body)(np)))).toEqual(value);
});

test('a wrong example fails', async () => {
  await expect(run('np.sum([1, 2]); // 4')).rejects.toThrow();
});

test('every export appears in an example, or is an alias of one that does', () => {
  const code = fromSource.map(([, example]) => example).join('\n');
  const shown = new Set([...code.matchAll(/np\.(\w+)/g)].map(([, name]) => np[name]));
  const classes = ['NDArray', 'DType', 'Complex'];
  expect(Object.keys(np).filter((name) => !shown.has(np[name]) && !classes.includes(name))).toEqual(
    [],
  );
});
