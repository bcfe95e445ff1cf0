const fs = require('node:fs');
const path = require('node:path');
const { anchorOf } = require('../../scripts/docs/markdown');
const { listPages, readPage } = require('../support/manual');
const { ROOT } = require('../support/process');

const withoutBlocks = (text) => text.replace(/^ *```[^]*?^ *```/gm, '');

/** The targets of links and images, without those on other sites. */
function linksIn(text) {
  const prose = withoutBlocks(text).replace(/`[^`\n]*`/g, 'code');
  const targets = prose.matchAll(/\]\(([^)\s]+)\)|^\[.+\]: (\S+)|(?:src|href)="([^"]+)"/gm);
  return [...targets]
    .map((match) => match.slice(1).find(Boolean))
    .filter((target) => !/^\w+:/.test(target));
}

const anchors = new Map();

/** A repeated heading gets a number, as on GitHub. */
function anchorsOf(file) {
  if (anchors.has(file)) return anchors.get(file);
  const found = new Set();
  for (const [, heading] of withoutBlocks(readPage(file)).matchAll(/^#+ (.*)/gm)) {
    const first = anchorOf(heading.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1'));
    let anchor = first;
    for (let n = 1; found.has(anchor); n++) anchor = `${first}-${n}`;
    found.add(anchor);
  }
  return anchors.set(file, found).get(file);
}

function resolve(page, link) {
  const [file, anchor] = link.split('#');
  return { file: file ? path.posix.join(path.posix.dirname(page), file) : page, anchor };
}

function brokenLinks(page, text) {
  return linksIn(text).filter((link) => {
    const { file, anchor } = resolve(page, link);
    return !fs.existsSync(path.join(ROOT, file)) || (anchor && !anchorsOf(file).has(anchor));
  });
}

test.each(listPages())('every link and anchor in %s resolves', (page) => {
  expect(brokenLinks(page, readPage(page))).toEqual([]);
});

test('a missing file or anchor is found', () => {
  const text = '[a](none.md) [b](arrays.md#none) [`c`](#none) [d](arrays.md#errors) `[e](none.md)`';
  expect(brokenLinks('docs/dtypes.md', text)).toEqual(['none.md', 'arrays.md#none', '#none']);
});

test("every page can be reached from the manual's contents", () => {
  const reached = new Set(['README.md', 'docs/README.md']);
  for (const page of reached) {
    const files = linksIn(readPage(page)).map((link) => resolve(page, link).file);
    for (const file of files) if (/^docs\/.*\.md$/.test(file)) reached.add(file);
  }
  expect(listPages().filter((page) => !reached.has(page))).toEqual([]);
});

test('the page for NumPy users links to every list of differences', () => {
  const anchor = 'differences-from-numpy';
  const linked = linksIn(readPage('docs/from-numpy.md')).filter((link) => link.endsWith(anchor));
  const pages = listPages().filter((page) => anchorsOf(page).has(anchor));
  expect(linked.sort()).toEqual(pages.map((page) => `${path.basename(page)}#${anchor}`).sort());
});
