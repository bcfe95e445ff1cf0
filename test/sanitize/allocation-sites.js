// Finds the places in the native sources that ask for working memory.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { ADDON_FILE } = require('../support/addon');
const { ROOT } = require('../support/process');

// nd_allocate, and the helpers that pass its failure on to callers of their own.
const REQUEST =
  /(?<!nd_status )\b(nd_allocate|nd_scratch_open|nd_rows_allocate|nd_private_copy|nd_summarize_segments)\(|&nd_private_memory|\.allocate\(/g;

/** Each as its file, and the first and last line of its statement. */
function allocationSites() {
  const names = fs.readdirSync(path.join(ROOT, 'native'), { recursive: true });
  return names
    .filter((name) => /\.(c|cc|h)$/.test(name))
    .flatMap((name) => {
      const text = fs.readFileSync(path.join(ROOT, 'native', name), 'utf8');
      const lineAt = (index) => text.slice(0, index).split('\n').length;
      return [...text.matchAll(REQUEST)].map(({ index }) => ({
        file: name,
        first: lineAt(
          Math.max(...[...';{}'].map((end) => text.lastIndexOf(`${end}\n`, index))) + 2,
        ),
        last: lineAt(text.indexOf(';', index)),
      }));
    });
}

/** The sites that lie at none of these offsets into the addon, inlined calls included. */
function sitesMissedBy(sites, offsets) {
  const input = offsets.map((offset) => offset.toString(16)).join('\n');
  const places = execFileSync('addr2line', ['-i', '-e', ADDON_FILE], { input, encoding: 'utf8' });
  const reached = [...places.matchAll(/^.*\/native\/(.+):(\d+)/gm)];
  const isReached = ({ file, first, last }) =>
    reached.some(([, name, line]) => name === file && line >= first && line <= last);
  return sites.filter((site) => !isReached(site)).map(({ file, first }) => `${file}:${first}`);
}

module.exports = { allocationSites, sitesMissedBy };
