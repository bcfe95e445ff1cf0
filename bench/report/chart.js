// Every case's ratio to NumPy on a logarithmic axis, as SVG.
const { ratio } = require('../figures');

const WIDTH = 860;
const PLOT = { left: 250, right: 800, top: 84 };
const ROW = 16;
// Ratios beyond the ticks are drawn at the edge.
const TICKS = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100];

// The chart brings its own background, since an image cannot know the colour of its page.
const STYLE = `
  text { font: 12px sans-serif; fill: #1f2328 }
  .strong { font-weight: bold }
  .page { fill: #fff } .band { fill: #f3f5f7 } .tick { stroke: #d1d9e0 } .even { stroke: #1f2328 }
  .threaded { fill: #0b66c3 } .stem { stroke: #0b66c3; stroke-opacity: 0.35; stroke-width: 3 }
  .single { fill: none; stroke: #c75300; stroke-width: 1.6 } .numpyTs { fill: #7d8590 }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 }
    .page { fill: #0d1117 } .band { fill: #171d26 } .tick { stroke: #343c46 } .even { stroke: #e6edf3 }
    .threaded { fill: #58a6ff } .stem { stroke: #58a6ff } .single { stroke: #ffa657 }
  }`;

const SERIES = [
  { key: 'numpyTs', label: 'numpy-ts', path: 'm-4 0l4 4l4-4l-4-4z' },
  { key: 'threaded', label: 'ndcore', path: 'm-4 0a4 4 0 0 0 8 0a4 4 0 0 0-8 0' },
  { key: 'single', label: 'ndcore, one thread on both sides', path: 'm-4-4h8v8h-8z' },
];

function xOf(value) {
  const part = Math.log(value / TICKS[0]) / Math.log(TICKS.at(-1) / TICKS[0]);
  return Math.round(PLOT.left + Math.min(1, Math.max(0, part)) * (PLOT.right - PLOT.left));
}

function text(x, y, content, attributes = '') {
  const escaped = String(content).replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${x}" y="${y + 4}"${attributes && ` ${attributes}`}>${escaped}</text>`;
}

function mark({ key, path }, x, y) {
  return `<path class="${key}" d="M${x} ${y}${path}"/>`;
}

function drawCase(one, y) {
  const shown = SERIES.filter(({ key }) => one[key]?.ratio);
  return [
    text(28, y, one.name),
    `<path class="stem" d="M${xOf(1)} ${y}H${xOf(one.threaded.ratio)}"/>`,
    ...shown.map((series) => mark(series, xOf(one[series.key].ratio), y)),
    text(WIDTH - 14, y, ratio(one.threaded.ratio), 'text-anchor="end"'),
  ].join('');
}

function drawAxis(bottom) {
  return TICKS.flatMap((tick) => [
    `<path class="${tick === 1 ? 'even' : 'tick'}" d="M${xOf(tick)} ${PLOT.top}V${bottom}"/>`,
    ...[PLOT.top - 12, bottom + 12].map((y) => text(xOf(tick), y, tick, 'text-anchor="middle"')),
  ]);
}

function drawLegend(cases) {
  return SERIES.filter(({ key }) => cases.some((one) => one[key]?.ratio)).map((series, index) => {
    const x = 20 + 110 * index;
    return mark(series, x, 44) + text(x + 10, 44, series.label);
  });
}

/** `groups` maps each group's name to its cases. */
function drawChart(groups) {
  const title = "Speed as a multiple of NumPy's: right of the line at 1 is faster";
  const bands = [];
  const rows = [];
  let y = PLOT.top;
  for (const [index, [name, cases]] of [...groups].entries()) {
    const height = (cases.length + 1) * ROW + 8;
    if (index % 2 === 0)
      bands.push(`<rect class="band" y="${y}" width="${WIDTH}" height="${height}"/>`);
    rows.push(text(14, y + 12, name, 'class="strong"'));
    rows.push(...cases.map((one, row) => drawCase(one, y + 12 + (row + 1) * ROW)));
    y += height;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 30}" viewBox="0 0 ${WIDTH} ${y + 30}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}</style>`,
    '<rect class="page" width="100%" height="100%" rx="6"/>',
    text(14, 20, title, 'class="strong"'),
    ...drawLegend([...groups.values()].flat()),
    ...bands,
    ...drawAxis(y),
    ...rows,
    '</svg>\n',
  ].join('\n');
}

module.exports = { drawChart };
