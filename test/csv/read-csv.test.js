const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const fc = require('fast-check');
const np = require('ndcore');
const { endlessList, expectError } = require('../support/errors');
const { scratchFile } = require('../support/scratch-file');

const file = scratchFile('read.csv');
let warnings;
beforeEach(() => {
  warnings = [];
  jest.spyOn(process, 'emitWarning').mockImplementation((message) => warnings.push(message));
});
afterEach(() => jest.restoreAllMocks());

const read = (text, options) => np.readCsv(Buffer.from(text), options);
const valuesOf = (a) => (a.dtype.kind === 'M' ? np.datetimeAsString(a) : a).toArray();
/** Each field as [name, dtype, ...values]. */
const columnsOf = (a) =>
  a.dtype.names.map((name) => [name, a.field(name).dtype.str.slice(1), ...valuesOf(a.field(name))]);
/** The dtype and values of a column with these cells. */
function column(cells, options) {
  const text = `n;x\n${cells.map((cell) => `0;${cell}\n`).join('')}`;
  return columnsOf(read(text, { header: true, maxRows: cells.length, ...options }))[1].slice(1);
}
const refuses = (text, options, message, name = 'ValueError') =>
  expectError(() => read(text, options), name, message);

describe('layout', () => {
  const TEXT = 'city,day,rain\n"Köln, DE",2024-01-31,1.5\nOslo,2024-02-01,-2\n';
  const TABLE = [
    ['city', 'U8', 'Köln, DE', 'Oslo'],
    ['day', 'M8[D]', '2024-01-31', '2024-02-01'],
    ['rain', 'f8', 1.5, -2],
  ];
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  test.each([
    ['as it is', TEXT],
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['UTF-16', utf16(`\ufeff${TEXT}`)],
    ['UTF-16 without a mark', utf16(TEXT)],
    ['big-endian UTF-16 without a mark', utf16(TEXT).swap16()],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['no last line end', TEXT.trim()],
    ['blank rows', `\n${TEXT.replace('\nO', '\n\n  \n,,\nO')},,\n\n`],
    ['trailing separators', TEXT.replaceAll('\n', ',\n')],
    ['trailing separators below the header', TEXT.replace(/(\d)\n/g, '$1,\n')],
    ['a trailing separator in the header', TEXT.replace('\n', ',\n')],
    ['spaces', 'city , day, rain\n "Köln, DE" , 2024-01-31, 1.5 \nOslo ,2024-02-01,\xa0-2\n'],
    ['semicolons', 'city;day;rain\nKöln, DE;31.01.2024;1,5\nOslo;01.02.2024;-2\n'],
    ['tabs', 'city\tday\train\nKöln, DE\t1/31/2024\t1.5\nOslo\t2/1/2024\t-2\n'],
    ['bars', 'city|day|rain\nKöln, DE|31 Jan 2024|1.5\nOslo|Feb 1, 2024|−2\n'],
    ['apostrophes', "city,day,rain\n'Köln, DE',2024-01-31,1.5\n'Oslo',2024-02-01,-2\n"],
    ['all in quotes', TEXT.replace(/(^|,)(\w[\w.-]*|-2)(?=,|$)/gm, '$1"$2"')],
    ["Excel's first line", `sep=,\n${TEXT}`],
    ['a title', `Rain\n${TEXT}`],
    ['a title with commas', `Rain, by city, by day, in mm\n\n${TEXT}`],
    ['a padded title', `Rain,,\n,,\n${TEXT}`],
    ['details of the export', `Source,NOAA,\nYear,2024,\n\n${TEXT}`],
    ['names of groups', `Where,,\n${TEXT}`],
    ['comments', `# a, b, c\n# d\n${TEXT.replace('\nO', '\n# e\nO')}# f\n`],
    ['a header in a comment', `# ${TEXT}`],
    ['a code fence', `\`\`\`csv\n${TEXT}\`\`\`\n`],
  ])('%s', (_, text) => {
    expect([columnsOf(read(text)), warnings]).toEqual([TABLE, []]);
  });

  test.each([
    [TEXT.replace('\n', '\n,,mm\n'), /line 2 was taken for the columns' units/],
    [`${TEXT}\nSource: NOAA\n`, /line 5, 'Source: NOAA', was taken for a note/],
    [`${TEXT},Total,-0.5\n`, /line 4, 'Total', was taken for totals/],
    [Buffer.from(TEXT, 'latin1'), /read as windows-1252, which gives 'Köln' on line 2/],
  ])('warns of a guess that may be wrong: %#', (text, message) => {
    expect([columnsOf(read(text)), warnings]).toEqual([TABLE, [expect.stringMatching(message)]]);
  });

  // The bytes are from Python's codecs.
  test.each([
    ['Москва', 'cceef1eae2e0'],
    ['Wrocław', '57726f63b36177'],
    ['東京です', '938c8b9e82c582b7'],
    ['中国北京', 'd6d0b9fab1b1bea9'],
    [
      '서울 부산 대구 인천 광주 제천 수원',
      'bcadbfef20bacebbea20b4ebb1b820c0cec3b520b1a4c1d620c1a6c3b520bcf6bff8',
    ],
    ['São João', '53e36f204a6fe36f'],
  ])('finds the code page of %s', (word, hex) => {
    const bytes = Buffer.concat([Buffer.from('n,x\n1,'), Buffer.from(hex, 'hex')]);
    expect(read(bytes).field('x').toArray()).toEqual([word]);
  });

  test.each([
    ['1,2\n3,4\n', ['f0', 'f1'], 2],
    ['Ann,3\nBob,4\n', ['f0', 'f1'], 2],
    ['Ann,\nBob,4\n', ['f0', 'f1'], 2],
    ['Ann,,\nBob,4,5\nCy,6,7\n', ['f0', 'f1', 'f2'], 3],

    ['a,b\nc,d\n', ['a', 'b'], 1],
    ['a,b\n\n1,2\n', ['a', 'b'], 1],
    ['a,b\n', ['a', 'b'], 0],
    ['x\n1\n2\n', ['x'], 2],
    ['1\n2\n', ['f0'], 2],
    ['x\n1,5\n2\n', ['x'], 2],
    ['city\nNew York\nSan Jose\nLima, PE\n', ['city'], 3],
    ['  1.5  2\n -3    4\n', ['f0', 'f1'], 2],
    ['# t v\n1 2\n3 4\n', ['t', 'v'], 2],
    ['land,2019,2020\nPeru,1,2\n', ['land', '2019', '2020'], 1],
    [',0,1\n0,5,6\n', ['f0', '0', '1'], 1],
    ['x,x,,x_1,__proto__\n1,2,3,4,5\n', ['x', 'x_2', 'f2', 'x_1', '__proto__'], 1],
    ['#,n\n1,2\n', ['#', 'n'], 1],
    ['rgb,n\n#f00,1\n#0f0,2\n', ['rgb', 'n'], 2],
  ])('finds the names and rows of %j', (text, names, rows) => {
    const a = read(text);
    expect([a.dtype.names, a.size, warnings]).toEqual([names, rows, []]);
  });

  test('a short row ends in missing values, with a warning', () => {
    expect(read('a,b,c\n1,2,3\n4,5\n6,7,8\n').field('c').toArray()).toEqual([3, NaN, 8]);
    expect(warnings).toEqual([expect.stringMatching(/line 3 has fewer than 3 cells/)]);
  });

  test.each([
    ['', /the file is empty/],
    ['a,b\n1,2\n3,4,5\n6,7\n', /line 3, column 3: '5' lies beyond the table's 2 columns/],
    ['a,b\n1,"x\n2,y\n', /line 2, column 2: .* opens a quote.*quotechar/],
    ['a,b\n1,"x\n2,"y"\n', /line 2, column 2: .* opens a quote/],
    ['x\n1,5\n2,5\n', /line 1: 'x' could be a title.*skiprows: 1/],
    ['land,2020\nPeru,15\n', /line 1: '2020' could be a value or the name.*'header'/],
    [Buffer.from('780abcadbfef', 'hex'), /line 2 .* Korean or Chinese/],
    ['PK\x03\x04', /zip archive/],
    [Buffer.concat([Buffer.from('x\né\n'), Buffer.of(0xe9)]), /line 3 has a byte that is not/],
    [`${'1,'.repeat(70_000)}1`, /at most 65536 fields/],
  ])('refuses %#', (text, message) => refuses(text, undefined, message));

  test('takes paths, URLs and buffers', () => {
    const weather = path.join('node_modules', 'vega-datasets', 'data', 'seattle-weather.csv');
    const bytes = new Uint8Array(fs.readFileSync(weather));
    for (const source of [weather, pathToFileURL(weather), bytes, bytes.buffer]) {
      const a = np.readCsv(source);
      expect([a.size, a.item(1).precipitation, a.item(1).weather]).toEqual([1461, 10.9, 'rain']);
    }
  });
});

describe('types', () => {
  test.each([
    ['1|-2|+3', 'i8', 1, -2, 3],
    ['-9223372036854775808|9223372036854775807', 'i8', -(2n ** 63n), 2n ** 63n - 1n],
    ['18446744073709551615|0', 'u8', 2n ** 64n - 1n, 0],
    ['18446744073709551616|0', 'U20', '18446744073709551616', '0'],
    ['9223372036854775808|-1', 'U19', '9223372036854775808', '-1'],
    ['1||NA|9007199254740992', 'f8', 1, NaN, NaN, 2 ** 53],
    ['007|12', 'U3', '007', '12'],
    ['+4930123456', 'U11', '+4930123456'],
    ['12E345', 'U6', '12E345'],
    ['1e3|.5|-inf|NaN|5e-324', 'f8', 1000, 0.5, -Infinity, NaN, 5e-324],
    ['1.234|2.5', 'f8', 1.234, 2.5],
    ['1.234|2,5', 'f8', 1234, 2.5],
    ['1,234|0,125', 'f8', 1.234, 0.125],
    ['1,234|1,234,567', 'i8', 1234, 1234567],
    ["1 234,5|1\u202f000|1'000|-1.234.567,5e1", 'f8', 1234.5, 1000, 1000, -12345675],
    ['true|FALSE', 'b1', true, false],
    ['true||False', 'f8', 1, NaN, 0],
    ['NA|DE|', 'U2', 'NA', 'DE', ''],
    ['NA', 'U2', 'NA'],
    ['|', 'f8', NaN, NaN],
    ['"1"|"2"', 'U1', '1', '2'],
    ['" a ""b"""|😀|"Al" Y|5" disk', 'U7', ' a "b"', '😀', '"Al" Y', '5" disk'],
    ['1.2.10|10:15', 'U6', '1.2.10', '10:15'],
    ['2024-02|2024-03', 'M8[M]', '2024-02', '2024-03'],
    ['2024/2/29||NaN|4-Sept-2021', 'M8[D]', '2024-02-29', 'NaT', 'NaT', '2021-09-04'],
    ['03/04/2020|13/04/2020', 'M8[D]', '2020-04-03', '2020-04-13'],
    ['03/04/2020|04/13/2020', 'M8[D]', '2020-03-04', '2020-04-13'],
    ['1/31/2024 12:05 AM|2024-02-01', 'M8[m]', '2024-01-31T00:05', '2024-02-01T00:00'],
    ['2024-01-01T00:30:00.25+01:00', 'M8[ms]', '2023-12-31T23:30:00.250'],
    ['Wed, 31 Jan 2024 13:00:01 GMT', 'M8[s]', '2024-01-31T13:00:01'],
    ['2024-01-31 01:02:03.123456789', 'M8[ns]', '2024-01-31T01:02:03.123456789'],
  ])('%s', (cells, ...expected) => {
    expect([column(cells.split('|')), warnings]).toEqual([expected, []]);
  });

  test.each([
    ['1|2|about 3', /line 4, column 2: 'about 3' is neither a number/],
    ['9007199254740993|', /'9007199254740993' fits no float.*usemask/],
    ['1.5|2,5', /'2,5' has another decimal mark/],
    ['555 123 456', /only if 'thousands'/],
    ['192.168.100.200', /only if 'thousands'/],
    ['$5|$12.50', /has a unit/],
    ['2023-02-28|2023-02-29', /'2023-02-29' is neither a date/],
    ['13/01/2020|01/13/2020', /swaps the day and the month/],
    ['1/31/24', /short year/],
    ['2024-01-01 10:00Z|2024-01-01 10:00', /with and without a zone/],
    ['9999-12-31 23:59:59.9999999', /range of nanoseconds/],
  ])('%s stays text, with a warning', (cells, message) => {
    expect(column(cells.split('|')).slice(1)).toEqual(cells.split('|'));
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });

  test('what no row settles is refused', () => {
    refuses('n,d\n1,01/01/2020\n2,03/04/2020', {}, /line 3, column 2: '03\/04\/2020'.*'dayFirst'/);
    refuses('n;x\n1;12\n2;1.234', {}, /line 3, column 2: '1.234'.*decimal: '\.'/);
    refuses('n,x\n1,"1,234"', {}, /line 2, column 2: '1,234'.*decimal/);
  });

  test('other columns settle it, and so does a comma as the delimiter', () => {
    expect(read('x;y\n1.234;0,5').item(0).x).toBe(1234);
    expect(read('x,y\n1.234,5').item(0).x).toBe(1.234);
    expect(valuesOf(read('x,y\n03/04/2020,13/04/2020').field('x'))).toEqual(['2020-04-03']);
  });

  test('the last of many rows decides', () => {
    const a = read(`x,y\n${'0,a\n'.repeat(60_000)}100.1,long\n`);
    expect([a.size, a.item(-1)]).toEqual([60_001, { x: 100.1, y: 'long' }]);
  });

  test('one huge cell among many rows is refused before any allocation', () => {
    const text = `n,x\n${'1,a\n'.repeat(100_000)}2,${'b'.repeat(100_000)}\n`;
    refuses(text, {}, /line 100002, column 2: .* has 100000 characters.*usecols/, 'MemoryError');
    expect(read(text, { usecols: 'n' }).size).toBe(100_001);
  });

  test('quoted line ends and blank rows fall anywhere among the pieces that threads read', () => {
    const rows = Array.from(
      { length: 40_000 },
      (_, i) => `${i},"a\n${i},""b"""\n${i % 7 ? '' : ',\n'}`,
    );
    const a = read(`n,x\n${rows.join('')}`);
    expect(np.arrayEqual(a.field('n'), np.arange(40_000))).toBe(true);
    expect(a.field('x').toArray()).toEqual(rows.map((_, i) => `a\n${i},"b"`));
  });
});

describe('options', () => {
  test.each([
    ['1.234', { decimal: ',' }, 'i8', 1234],
    ['1.234', { thousands: null }, 'f8', 1.234],
    ['1,234', { thousands: ',' }, 'i8', 1234],
    ['555 123', { thousands: ' ' }, 'i8', 555123],
    ['03/04/2020|1/2/69', { dayFirst: true }, 'M8[D]', '2020-04-03', '1969-02-01'],
    ['-999|1', { missingValues: '-999' }, 'f8', NaN, 1],
    ['NA|DE', { missingValues: ['NA'] }, 'U2', '', 'DE'],
    ['"a', { quotechar: null }, 'U2', '"a'],
    ['1 // one', { comments: '//' }, 'i8', 1],
    ['007|12.0', { dtype: { x: '>i2' } }, 'i2', 7, 12],
    ['1.10', { dtype: 'U' }, 'U4', '1.10'],
    ['0,1', { dtype: 'f4' }, 'f4', Math.fround(0.1)],
    ['yes|N|1', { dtype: { x: 'bool' } }, 'b1', true, false, true],
    ['20240131', { dtype: { x: 'M8' } }, 'M8[D]', '2024-01-31'],
  ])('%s with %j', (cells, options, ...expected) => {
    expect(column(cells.split('|'), options)).toEqual(expected);
  });

  test('choose the rows and columns', () => {
    const text = 'x\n1:2:3\n4:5:6\n\n7:8:9\nrubbish:"';
    const options = { delimiter: ':', skiprows: 1, maxRows: 2, names: ['a', 'b', 'c'] };
    expect(read(text, { ...options, header: true, usecols: [-1, 'a'] }).toArray()).toEqual([
      { c: 6, a: 4 },
      { c: 9, a: 7 },
    ]);
    expect(read('a,b\n', { header: false }).toArray()).toEqual([{ f0: 'a', f1: 'b' }]);
    expect(read('', { names: ['a'] }).shape).toEqual([0]);
    expect(read(`x\n${'1\n'.repeat(60_000)}`, { skiprows: 1 }).size).toBe(60_000);
  });

  test('usemask keeps integers and bools', () => {
    const a = read('n,ok,s\n9007199254740993,,\n,true,NA\n', { usemask: true });
    expect(a.dtype.descr.map(([, type]) => type)).toEqual(['<i8', '|b1', '<U2']);
    expect(a.toArray()).toEqual([
      { n: 9007199254740993n, ok: null, s: null },
      { n: null, ok: true, s: 'NA' },
    ]);
  });

  test.each([
    [{ dtype: 'i1' }, /line 2, column 1: '300' does not fit: 'a' has dtype int8/, 'ValueError'],
    [{ dtype: 'i8' }, /line 3, column 2: the value is missing.*usemask/, 'ValueError'],
    [{ dtype: { c: 'i8' } }, /'dtype' names 'c', which is no column/, 'ValueError'],
    [{ dtype: 'O' }, /cannot have dtype object/, 'TypeError'],
    [{ dtype: 'i8,i8,i8' }, /3 fields, but there are 2 columns/, 'ValueError'],
    [{ usecols: 2 }, /has 2 columns/, 'IndexError'],
    [{ usecols: [0, 'a'] }, /a column twice/, 'ValueError'],
    [{ names: ['a', 'a'] }, /distinct/, 'ValueError'],
    [{ decimal: ',', thousands: ',' }, /are both ','/, 'ValueError'],
    [{ dayfirst: true }, /unknown option 'dayfirst'.*dayFirst/, 'TypeError'],
    [{ maxRows: -1 }, /cannot be negative/, 'ValueError'],
  ])('%j is refused', (options, message, name) =>
    refuses('a,b\n300,1\n2,\n', options, message, name),
  );
});

describe('a round trip through writeCsv', () => {
  const again = (a, options, writing) => (np.writeCsv(file, a, writing), np.readCsv(file, options));

  test('keeps numbers, bools, times and text', () => {
    const tricky = fc.constantFrom('NA', '12', '1.10', 'true', ' a ', '"', 'a\nb', '#', '=1', '');
    const row = fc.record({
      n: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
      x: fc.double(),
      ok: fc.boolean(),
      t: fc.date({ min: new Date(-1e13), max: new Date(1e14), noInvalidDate: true }),
      s: fc.oneof(tricky, fc.string()),
    });
    fc.assert(
      fc.property(fc.array(row, { minLength: 1 }), (rows) => {
        const a = np.fromRecords(rows);
        const writing = { escapeFormulas: false };
        expect(again(a, { dtype: a.dtype }, writing).toArray()).toEqual(a.toArray());
        if (rows.some(({ s }) => s.trim() !== ''))
          expect(again(a, {}, writing).toArray()).toEqual(a.toArray());
      }),
    );
  });

  test('keeps a row in which everything is missing', () => {
    const rows = [NaN, 1.5, NaN].map((x) => ({ x, y: x }));
    expect(again(np.fromRecords(rows)).toArray()).toEqual(rows);
    const table = np.array([
      [NaN, NaN],
      [NaN, 1],
      [NaN, NaN],
    ]);
    expect(again(table).size).toBe(3);
    expect(fs.readFileSync(file, 'utf8')).toBe('"",\n,1.0\n"",\n');
  });

  test('shows the apostrophe that guards a formula', () => {
    expect(again(np.fromRecords([{ s: '=1+1' }])).toArray()).toEqual([{ s: "'=1+1" }]);
  });
});

test('numbers that may be serial dates give a warning', () => {
  read('update,day\n43000,5\n');
  expect(warnings).toEqual([]);
  expect(read('orderDate,n\n43000,5\n,6\n').field('orderDate').toArray()).toEqual([43000, NaN]);
  expect(warnings).toEqual([expect.stringMatching(/'orderDate'.*days since 1899-12-30/)]);
});

test.each(['names', 'usecols', 'comments', 'missingValues'])(
  '%s stops at the first hole of a list',
  (key) => {
    const read = () => np.readCsv(Buffer.from('a\n1'), { [key]: endlessList() });
    expectError(read, 'TypeError', /not undefined/);
  },
);
