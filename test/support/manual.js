// Reads the pages of the manual.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('./process');

function readPage(file) {
  return fs.readFileSync(path.join(ROOT, file), 'utf8').replaceAll('\r\n', '\n');
}

/** The README and everything under docs/, as paths with forward slashes. */
function listPages() {
  const names = fs.readdirSync(path.join(ROOT, 'docs'), { recursive: true });
  const pages = names.filter((name) => name.endsWith('.md'));
  return ['README.md', ...pages.map((name) => `docs/${name.replaceAll(path.sep, '/')}`)];
}

/** The cells of each row in the tables that have this header. */
function tableRows(file, header) {
  const cellsOf = (line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll('\\|', '|'));
  const tables = readPage(file).match(/(^\|.*\n)+/gm);
  return tables
    .map((table) => table.trim().split('\n').map(cellsOf))
    .filter(([first]) => String(first) === String(header))
    .flatMap((rows) => rows.slice(2));
}

/** The cheat sheet. A row that is a statement names the `variable` that then has its `value`. */
function readCheatSheet() {
  const page = 'docs/from-numpy.md';
  const rows = tableRows(page, ['NumPy', 'ndcore', 'Gives']).map(([python, javascript, gives]) => {
    const [, variable, value] = /^(?:`(\w+)` is )?`(.*)`$/.exec(gives);
    const [source, code] = [python, javascript].map((cell) => cell.slice(1, -1));
    return { python: source, javascript: code, variable, value: JSON.parse(value) };
  });
  return { setup: /```js\n([^]*?)```/.exec(readPage(page))[1], rows };
}

module.exports = { listPages, readCheatSheet, readPage, tableRows };
