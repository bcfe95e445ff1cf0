// Delimited text.
const zlib = require('node:zlib');
const { literal } = require('../api/tree');
const { count, date, decimal, digits, number, scalarDtype } = require('../grammars');
const { mutateBytes, mutateText } = require('../mutate');

const ENCODINGS = [
  'utf-8',
  'latin1',
  'utf-16',
  'utf-16le',
  'cp1252',
  'shift_jis',
  'ascii',
  'utf-32',
];
const NUMBERS = [(random) => count(random, 1000), decimal, decimal];
const CELLS = [
  ...[...NUMBERS, number, date],
  ({ pick }) => pick(['true', 'FALSE', 'yes', 'No']),
  ({ pick }) => pick(['ab', 'é', '"a,b"', '"a""b"', '"a\nb"', ' x ', '=1', '\u{1f600}', 'Total']),
  ({ below, pick }) => [1 + below(31), 1 + below(12), pick([99, 2020])].join(pick([...'//.-'])),
  ({ below, pick }) =>
    `${1 + below(12)}/${1 + below(28)}/2021 ${below(13)}:30${pick(['', ' PM', ':05'])}`,
  (random) => `"${digits(random, 3)}${random.pick([',000.5', '.000,5', ' 000', "'000", ',5'])}"`,
  (random) => random.pick(['$#', '#%', '(#)', '# €', '-£#']).replace('#', digits(random, 4)),
];

function tableOf(random, { delimiter, cells, hasHeader }) {
  const { some, pick, oneIn, maybe } = random;
  const columns = some(1, 4, () => pick(cells));
  const cell = (make) =>
    oneIn(25) ? pick(['', 'NA', 'null', '-', pick(CELLS)(random)]) : make(random);
  const rows = some(
    0,
    pick([3, 3, 12]),
    () => columns.map(cell).join(delimiter) + maybe(' # note', 30),
  );
  if (hasHeader)
    rows.unshift(
      columns.map((_, i) => (oneIn(9) ? pick(['', 'a', '1']) : 'abcd'[i])).join(delimiter),
    );
  if (oneIn(6)) rows.unshift(pick(['# title', 'Report', '', 'sep=;', '\ufeff']));
  if (oneIn(9)) rows.push(pick(['', 'Source: none', '\x1a']));
  const newline = pick(['\n', '\n', '\r\n', '\r']);
  return { text: rows.join(newline) + maybe(newline), columns: columns.length };
}

/** The source of the file's bytes. A few are long enough to be cut into pieces. */
function inputOf(random, text) {
  const { pick, oneIn } = random;
  if (oneIn(150))
    return `Buffer.from(${literal(`${mutateText(random, text)}\n`)}.repeat(${Math.ceil(3e5 / (text.length + 9))}).slice(0, 4e5))`;
  const encoded = oneIn(8)
    ? Buffer.from(`\ufeff${text}`, pick(['utf16le', 'utf8']))
    : Buffer.from(text);
  const isPacked = oneIn(30);
  const contents = literal(
    mutateBytes(random, (isPacked ? zlib.gzipSync(encoded) : encoded).toString('latin1')),
  );
  return isPacked || oneIn(20)
    ? `file("a.txt${isPacked ? '.gz' : ''}", ${contents})`
    : `bytes(${contents})`;
}

function someOptions(random, makers) {
  const chosen = random.some(0, 2, () => random.pick(Object.entries(makers)));
  return Object.fromEntries(chosen.map(([key, make]) => [key, make()]));
}

function commonOptions(random, columns) {
  const { pick, some, below } = random;
  const field = (i) => ['abcd'[i], scalarDtype(random)];
  return {
    dtype: () => (random.oneIn(2) ? scalarDtype(random) : some(columns, columns, field)),
    delimiter: () => pick([null, ',', ' ', '::', 'é', '"']),
    quotechar: () => pick([null, '"', "'", 'é']),
    comments: () => pick([null, '#', ['//', '#'], '1']),
    encoding: () => pick(ENCODINGS),
    skiprows: () => Number(count(random, 3)),
    maxRows: () => Number(count(random, 3)),
    usecols: () => some(1, 3, () => below(columns + 2) - 1),
  };
}

function csv() {
  return {
    generate(random) {
      const { pick, oneIn, some } = random;
      const delimiter = pick([',', ',', ';', '\t', '|', ' ', ', ']);
      const { text, columns } = tableOf(random, { delimiter, cells: CELLS, hasHeader: !oneIn(4) });
      const options = someOptions(random, {
        ...commonOptions(random, columns),
        header: () => oneIn(2),
        names: () => some(columns, columns + 1, (i) => `n${i}`),
        decimal: () => pick([...'.,']),
        thousands: () => pick([null, ...",. '"]),
        dayFirst: () => oneIn(2),
        missingValues: () => pick(['NA', ['0', ' '], []]),
        usemask: () => true,
      });
      return `np.readCsv(${inputOf(random, text)}, ${literal(options)})`;
    },
  };
}

function loadtxt() {
  return {
    generate(random) {
      const { pick, oneIn, below, maybe } = random;
      const delimiter = pick([null, null, ',', '\t', '::']);
      const isText = oneIn(4);
      const layout = {
        delimiter: delimiter ?? pick([' ', ' \t']),
        cells: isText ? CELLS : NUMBERS,
      };
      const { text, columns } = tableOf(random, layout);
      const options = {
        delimiter,
        ...(isText && { dtype: pick(['U', 'S', 'U4', 'O']), quotechar: '"' }),
        ...someOptions(random, {
          ...commonOptions(random, columns),
          unpack: () => true,
          ndmin: () => below(3),
        }),
      };
      const converters = maybe(
        `, converters: ${pick(['Number', '{ 0: (s) => s }', '{ "-1": () => null }'])}`,
        9,
      );
      return `np.loadtxt(${inputOf(random, text)}, { ...${literal(options)}${converters} })`;
    },
  };
}

module.exports = { csv, loadtxt };
