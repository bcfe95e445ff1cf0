// Prints the sweep's summary and its slow cells.

function groupBy(cells, keyOf) {
  const groups = new Map();
  for (const cell of cells) {
    const key = keyOf(cell);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(cell);
  }
  return groups;
}

const sizeText = (size) => (size < 1e3 ? String(size) : size.toExponential().replace('+', ''));

function printRow(name, ...columns) {
  console.log(name.padEnd(14) + columns.map((text) => String(text).padStart(11)).join(''));
}

function printSummary(name, cells, under) {
  const ratios = cells.map((cell) => cell.ratio);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const worst = ratios.reduce((a, b) => Math.min(a, b));
  const slow = ratios.filter((ratio) => ratio < under).length;
  printRow(name, cells.length, mean.toFixed(2), worst.toFixed(2), slow);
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
  const cells = records.filter((cell) => !cell.error);
  printRow('', 'cells', 'mean ratio', 'worst', `under ${under}`);
  for (const keyOf of [(c) => c.group, (c) => c.layout, (c) => sizeText(c.size), () => 'all']) {
    for (const [name, group] of groupBy(cells, keyOf)) printSummary(name, group, under);
    console.log();
  }
  printSlow(cells.filter((cell) => cell.ratio < under));
  const failed = records.filter((cell) => cell.error);
  for (const [label, [first]] of groupBy(failed, ({ name, dtype }) => `${name} ${dtype}`))
    console.log(`${label} failed: ${first.error}`);
}

module.exports = { printReport };
