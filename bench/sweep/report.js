// Prints the sweep's summary and its slow cells.
const { groupBy } = require('../../test/support/group-by');

const sizeText = (size) => (size < 1e3 ? String(size) : size.toExponential().replace('+', ''));

function printRow(name, ...columns) {
  console.log(name.padEnd(14) + columns.map((text) => String(text).padStart(11)).join(''));
}

function summaryOf([name, cells], under) {
  const ratios = cells.map((cell) => cell.ratio);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const worst = ratios.reduce((a, b) => Math.min(a, b));
  return { name, count: cells.length, mean, worst, slow: ratios.filter((r) => r < under).length };
}

/** Lists of lines: by group, by layout, by size and for all. */
function summarize(records, under) {
  const cells = records.filter((cell) => !cell.error);
  return [(c) => c.group, (c) => c.layout, (c) => sizeText(c.size), () => 'all'].map((keyOf) =>
    [...groupBy(cells, keyOf)].map((part) => summaryOf(part, under)),
  );
}

// A line for each call, dtype and layout, worst first.
function printSlow(cells) {
  const sorted = cells.toSorted((a, b) => a.ratio - b.ratio);
  const lines = groupBy(sorted, ({ name, dtype, layout }) =>
    [name.padEnd(28), dtype.padEnd(11), layout.padEnd(11)].join(' '),
  );
  for (const [label, group] of lines) {
    const bySize = group.toSorted((a, b) => a.size - b.size);
    console.log(label, bySize.map((c) => `${sizeText(c.size)}: ${c.ratio.toFixed(2)}`).join('  '));
  }
}

function printReport(records, under) {
  printRow('', 'cells', 'mean ratio', 'worst', `under ${under}`);
  for (const lines of summarize(records, under)) {
    for (const { name, count, mean, worst, slow } of lines)
      printRow(name, count, mean.toFixed(2), worst.toFixed(2), slow);
    console.log();
  }
  printSlow(records.filter((cell) => !cell.error && cell.ratio < under));
  const failed = records.filter((cell) => cell.error);
  for (const [label, [first]] of groupBy(failed, ({ name, dtype }) => `${name} ${dtype}`))
    console.log(`${label} failed: ${first.error}`);
}

module.exports = { printReport, summarize };
