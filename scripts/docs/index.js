// npm run docs: writes the generated pages of the manual. With --check it writes nothing, and fails
// if a page is stale. Either way it fails if the TSDoc has gaps.
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { findGaps } = require('./gaps');
const { numpyFunctionsPage } = require('./numpy-functions');
const { readApi, ROOT } = require('./read-api');
const { referencePages } = require('./reference');

const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
process.chdir(ROOT);

function contentOf(file) {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : undefined;
}

const entries = readApi();
const pages = {
  ...referencePages(entries),
  'docs/numpy-functions.md': numpyFunctionsPage(entries),
};
const existing = fs.existsSync('docs/api') ? fs.readdirSync('docs/api') : [];
const files = new Set([...Object.keys(pages), ...existing.map((name) => `docs/api/${name}`)]);
const stale = [...files].filter((file) => contentOf(file) !== pages[file]);

const faults = findGaps(entries);
for (const file of stale) {
  if (check) {
    faults.push(`${file} is stale: run \`npm run docs\``);
  } else if (file in pages) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, pages[file]);
  } else {
    fs.rmSync(file);
  }
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
